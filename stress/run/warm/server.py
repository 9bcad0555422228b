"""
A fork server: `python server.py SCRIPT`. It loads modules and compiles the script once. For each request from the
supervisor (see supervisor/warm.c) it forks, and the fork runs the script as `python SCRIPT ARGUMENTS` would.
Most of a short run's cost is in copying the pages that it writes to, so a fork touches as little as it can.
"""
FRESH_GLOBALS = dict(globals(), __doc__=None)

import sys

STARTED_WITH = set(sys.modules)

import _io
import _socket
import _struct
import _thread
import atexit
import gc
import os
import time

SUPERVISOR = 3
STREAMS = 3

# After this many seconds, freeing a run's objects may take long enough to matter to its verdict.
SHORT_RUN = 0.04

FILE_TYPES = (_io.FileIO, _io.BufferedReader, _io.BufferedWriter, _io.TextIOWrapper)


def preload(modules, program_modules):
    """Gives up if a file of the program's would have been imported in place of a standard module."""
    for name in modules:
        __import__(name)
    if any(name.split(".")[0] in program_modules for name in set(sys.modules) - STARTED_WITH):
        os._exit(1)


def compile_script(path):
    with open(path, "rb") as file:
        return compile(file.read(), path, "exec")


def compile_if_silent(path):
    """Returns None if there are warnings, which every run has to print."""
    stderr, sys.stderr = sys.stderr, _io.StringIO()
    code = compile_script(path)
    warnings, sys.stderr = sys.stderr.getvalue(), stderr
    return None if warnings else code


def pose_as(script):
    if sys.path[0] == os.path.dirname(__file__):
        sys.path[0] = os.path.dirname(script)
    if hasattr(sys, "orig_argv"):
        sys.orig_argv.remove(__file__)
    del sys.argv[0]


def receive(channel, count):
    data = b""
    while len(data) < count:
        data += channel.recv(count - len(data)) or os._exit(0)
    return data


def serve(notices_hashes):
    """Returns in each fork, with the streams, the arguments and the variables of its run."""
    channel = _socket.socket(_socket.AF_UNIX, _socket.SOCK_STREAM, 0, SUPERVISOR)
    channel.send(b"h" if notices_hashes else b".")
    while True:
        head, ancillary, _, _ = channel.recvmsg(8, _socket.CMSG_SPACE(4 * STREAMS))
        argument_count, word_bytes = _struct.unpack("II", head)
        streams = _struct.unpack("iii", ancillary[0][2])
        words = os.fsdecode(receive(channel, word_bytes)).split("\0")[:-1]
        child = os.fork()
        if child == 0:
            os.setpgid(0, 0)
            channel.send(_struct.pack("i", os.getpid()))
            channel.close()
            return streams, words[:argument_count], words[argument_count:]
        receive(channel, 1)
        _, status, used = os.wait4(child, 0)
        channel.send(_struct.pack("iId", status, used.ru_maxrss, 1000 * (used.ru_utime + used.ru_stime)))
        for stream in streams:
            os.close(stream)


def enter_run(script, streams, arguments, variables):
    """Returns the globals of a new __main__."""
    for number, stream in enumerate(streams):
        os.dup2(stream, number)
        os.close(stream)
    sys.argv.extend(arguments)
    getattr(sys, "orig_argv", []).extend(arguments)
    for variable in variables:
        name, _, value = variable.partition("=")
        os.environ[name] = value
    main = sys.modules["__main__"] = type(sys)("__main__")
    vars(main).update(FRESH_GLOBALS, __file__=script, __loader__=type(__loader__)("__main__", script))
    return vars(main)


def exit_code_after(error):
    """Reports an uncaught exception as the interpreter does, without this file's frame."""
    if isinstance(error, SystemExit):
        if error.code is None or type(error.code) is int and 0 <= error.code < 256:
            return error.code or 0
        raise error
    error.__traceback__ = error.__traceback__.tb_next
    sys.excepthook(type(error), error, error.__traceback__)
    return 1


def acts_when_freed(thing):
    kind = type(thing)
    if kind in FILE_TYPES:
        return not thing.closed and thing.writable()
    if kind.__name__ == "generator":
        return thing.gi_frame is not None and thing.gi_code.co_name != "<genexpr>"
    return kind not in (_io.StringIO, _io.BytesIO)


def can_skip_shutdown():
    """Whether nothing could tell if the interpreter frees its objects. The collector lists only the run's own."""
    if time.clock_gettime(time.CLOCK_PROCESS_CPUTIME_ID) > SHORT_RUN or _thread._count() or "ctypes" in sys.modules:
        return False
    things = gc.get_objects()
    finalized = {kind for kind in set(map(type, things)) if hasattr(kind, "__del__")}
    return not any(acts_when_freed(thing) for thing in things if type(thing) in finalized)


def finish(exit_code):
    """In the interpreter's order: threads, exit functions, streams. On any doubt, it shuts down by itself."""
    if hasattr(gc, "freeze"):
        try:
            if "threading" in sys.modules:
                sys.modules["threading"]._shutdown()
            atexit._run_exitfuncs()
            if can_skip_shutdown():
                for stream in sys.stdout, sys.stderr, sys.__stdout__, sys.__stderr__:
                    stream.flush()
                os._exit(exit_code)
        except Exception:
            pass
        gc.unfreeze()
    sys.exit(exit_code)


def start(modules, program_modules, launched, notices_hashes):
    # Before 3.7, `random` does not seed itself anew after a fork.
    if not hasattr(os, "register_at_fork"):
        os._exit(1)
    script = sys.argv[1]
    preload(modules, program_modules)
    code = compile_if_silent(script)
    if launched:
        # The script is seed.py, which would otherwise compile the generator in each run.
        FRESH_GLOBALS["COMPILED"] = compile_if_silent(os.path.join(os.path.dirname(script), launched))
    pose_as(script)
    if hasattr(gc, "freeze"):
        gc.freeze()
    main_globals = enter_run(script, *serve(notices_hashes))
    uncaught = None
    try:
        exec(code or compile_script(script), main_globals)
    except BaseException as error:
        uncaught = error
    del main_globals
    finish(0 if uncaught is None else exit_code_after(uncaught))
