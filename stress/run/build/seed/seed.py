# Starts a generator so that STORM_SEED decides its randomness, its clocks and its process id. seed.c explains the clocks.
import os
import random
import sys
import time

REPEATABLE_FOR = 0.25


def seed_entropy(seed):
    entropy = random.Random(seed)
    reseed = random.Random.seed

    def seed_or_draw(self, a=None, *rest, **named):
        reseed(self, entropy.getrandbits(64) if a is None else a, *rest, **named)

    random.Random.seed = seed_or_draw
    random.seed = random._inst.seed
    random.seed()
    # NumPy, secrets and uuid start from here.
    os.urandom = random._urandom = lambda count: bytes(bytearray(entropy.getrandbits(8) for _ in range(count)))
    real_pid = os.getpid
    offset = (1 << 24) + seed % (1 << 30) - real_pid()
    os.getpid = lambda: real_pid() + offset


def seed_clocks(seed):
    real_time = getattr(time, "monotonic", time.time)
    state = {"readings": 0}

    def elapsed():
        now = real_time()
        state["readings"] += 1
        counted, real = state["readings"] * 1e-6, now - state.setdefault("first", now)
        return counted if real < REPEATABLE_FOR else max(counted, real)

    def replace(name, origin):
        if hasattr(time, name):
            setattr(time, name, lambda: origin + elapsed())
        if hasattr(time, name + "_ns"):
            setattr(time, name + "_ns", lambda: int(origin * 1e9) + int(elapsed() * 1e9))

    replace("time", seed % 1700000000 + seed % 499979 * 1e-6)
    for name in "monotonic", "perf_counter":
        replace(name, seed * 1.001e-3)
    for name in "process_time", "clock":
        replace(name, seed % 20011 * 1e-6)


def seed_dates():
    import datetime

    class SeededDatetime(datetime.datetime):
        now = classmethod(lambda cls, tz=None: cls.fromtimestamp(time.time(), tz))
        utcnow = classmethod(lambda cls: cls.utcfromtimestamp(time.time()))

    datetime.datetime = SeededDatetime


def report_without_this_file(kind, error, trace):
    while trace and trace.tb_frame.f_globals is globals():
        trace = trace.tb_next
    error.__traceback__ = trace
    sys.__excepthook__(kind, error, trace)


def start(name):
    path = sys.argv[0] = os.path.join(os.path.dirname(__file__), name)
    with open(path, "rb") as file:
        source = file.read()
    seed = int(os.environ.get("STORM_SEED", 0)) * 2654435761 % (1 << 31)
    if seed:
        seed_entropy(seed)
        seed_clocks(seed)
        if b"datetime" in source:
            seed_dates()
    main = type(sys)("__main__")
    main.__file__ = path
    # Python 2 empties a module that nothing refers to.
    sys.modules["storm_seed"], sys.modules["__main__"] = sys.modules["__main__"], main
    sys.excepthook = report_without_this_file
    exec(globals().get("COMPILED") or compile(source, path, "exec"), main.__dict__)
