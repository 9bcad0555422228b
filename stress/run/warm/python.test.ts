import { describe, expect, test } from "vitest";
import { requireTools } from "../../toolchain.testkit.ts";
import {
  built,
  eventually,
  marker,
  NOTHING,
  ROOMY,
  runnerFor,
  SUPERVISED_MODES,
  text,
  write,
} from "../runner.testkit.ts";

/** Runs its first argument, so that one build and one server serve many cases. */
const EVALUATOR = "import collections, os, random, sys, threading\nexec(sys.argv[1])\n";

async function pythonFor(context, mode, { files = { "a.py": EVALUATOR }, ...options } = {}) {
  requireTools(context, "python3");
  if (process.platform !== "linux") context.skip("warm runs need Linux");
  const runner = await runnerFor(context, mode, { jobs: 1 });
  const program = await built(runner, write(files), { fast: true, ...options });
  const run = (code, { limits, input = NOTHING, ...rest } = {}) =>
    program.run(input, { ...ROOMY, ...limits }, { args: [code, "a b", "шторм"], ...rest });
  return { run, runner };
}

const seen = ({ verdict, detail, stdout, stderr }) => [verdict, detail, text(stdout), text(stderr)];

const ALIKE = [
  "print(__name__, __file__, sys.argv, sys.path, sorted(globals()), sorted(os.environ.items()))",
  "print(input(), sys.stdin.read(), os.fstat(0).st_size, sys.stdout.seekable(), sys.stdout.encoding, os.listdir('/proc/self/fd'))",
  "import resource; print(resource.getrlimit(resource.RLIMIT_STACK), os.getpgrp() == os.getpid(), os.listdir())",
  "import atexit; atexit.register(print, 'last'); threading.Timer(0.02, print, ['late']).start(); sys.exit(3)",
  "out = open(1, 'w'); out.write('never flushed')",
  "class Loud:\n  def __del__(self): print('freed')\nkept = Loud()",
  "def lines():\n  try: yield\n  finally: print('closed')\nkept = lines(); next(kept)",
  "import io; sys.stdout = io.TextIOWrapper(sys.stdout.buffer); print('wrapped')",
  "print('before'); raise SystemExit(256 + 7)",
  "print('before'); [][0]",
  "sys.exit('a message')",
  "os.abort()",
];

describe.each(SUPERVISED_MODES)("%s", (mode) => {
  test("a warm run does what an ordinary one does", async (context) => {
    const { run } = await pythonFor(context, mode);
    const options = { input: Buffer.from("é\r\n2\n"), seed: 7 };
    for (const code of mode === "sandbox" ? ALIKE : ALIKE.slice(0, 2)) {
      const [warm, cold] = [await run(code, options), await run(code, { ...options, cold: true })];
      expect([warm.warm, cold.warm, ...seen(warm)]).toEqual([true, false, ...seen(cold)]);
    }
  });

  test("each run has fresh state and fresh randomness, and leaves no process", async (context) => {
    const { run, runner } = await pythonFor(context, mode);
    const { word, alive } = marker();
    const code = `print(hasattr(collections, 'note'), os.listdir(), 'STORM_SEED' in os.environ, random.random(), flush=True)
collections.note = open('note', 'w')
import subprocess; subprocess.Popen(['sh', '-c', 'sleep 19; :', '${word}'], start_new_session=True)`;
    await run("pass", { seed: 1 });
    const outputs = [await run(code), await run(code)].map(({ stdout }) => text(stdout));
    for (const output of outputs) expect(output).toMatch(/^False \[\] False \d[\d.e-]+\n/);
    expect([outputs[0] === outputs[1], alive()]).toEqual([false, 0]);
    await runner.close();
  });
});

test("a seeded generator gives the same input warm or not, and another for another seed", async (context) => {
  const files = {
    "a.py": "import os, random, time\nprint(random.random(), os.urandom(4), time.time(), hash('a'))",
  };
  const { run } = await pythonFor(context, "sandbox", { files, seeded: true });
  const runs = await Promise.all(
    [{ seed: 1 }, { seed: 1, cold: true }, { seed: 2 }].map((options) => run("", options)),
  );
  const [first, cold, second] = runs.map(({ stdout }) => text(stdout));
  expect(runs.map(({ warm }) => warm)).toEqual([true, false, true]);
  expect([first === cold, first === second]).toEqual([true, false]);
});

test("a run that loses its server is still judged, and so is the next", async (context) => {
  const { run } = await pythonFor(context, "sandbox");
  const orphaned = await run("os.kill(os.getppid(), 9); print('on'); sys.exit(3)");
  expect(seen(orphaned)).toEqual(["RE", "exit code 3", "on\n", ""]);
  expect(await run("pass")).toMatchObject({ verdict: undefined, warm: true });
});

test("limits hold for warm runs, and the server outlives them", async (context) => {
  const { run } = await pythonFor(context, "sandbox");
  const limits = { timeMs: 100, memoryMb: 64 };
  expect(await run("while True: pass", { limits })).toMatchObject({ verdict: "TLE", warm: true });
  expect(await run("x = b'x' * 10**8", { limits: { memoryMb: 64 } })).toMatchObject({
    verdict: "MLE",
    warm: true,
  });
  expect(await run("pass", { limits: { memoryMb: 64 } })).toMatchObject({ verdict: undefined, warm: true });
});

test("a run near a limit is repeated in the ordinary way", async (context) => {
  const { run } = await pythonFor(context, "sandbox");
  const burn = "import time\nwhile time.process_time() < 0.25: pass\nos._exit(0)";
  // A stall of the machine can take it past the limit, where it is no close call.
  await eventually(async () => (await run(burn, { limits: { timeMs: 290 } })).warm).toBe(false);
  expect((await run("def f(): f()\nf()")).warm).toBe(false);
  const { memoryKb } = await run("pass");
  expect((await run("pass", { limits: { memoryMb: memoryKb / 1024 + 2 } })).warm).toBe(false);
});

test("where a warm run could differ or cannot work, it is an ordinary one", async (context) => {
  const files = { "a.py": "import statistics\nprint(statistics.mine)", "statistics.py": "mine = 5" };
  const programs = [await pythonFor(context, "sandbox", { files }), await pythonFor(context, "fallback")];
  for (const { run } of programs) {
    const result = await run("print(5)");
    expect([result.warm, text(result.stdout)]).toEqual([false, "5\n"]);
  }
});

test.for(["print(*set('abcdefgh'))", "print(*{c for c in 'abcdefgh'})"])(
  "warm runs of %s meet many hash seeds",
  async (code, context) => {
    const { run } = await pythonFor(context, "sandbox", { files: { "a.py": code } });
    const runs = await Promise.all(Array.from({ length: 40 }, () => run("")));
    expect(runs.every(({ warm }) => warm)).toBe(true);
    expect(new Set(runs.map(({ stdout }) => text(stdout))).size).toBeGreaterThanOrEqual(6);
  },
);
