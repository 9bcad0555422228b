import { execFileSync } from "node:child_process";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { requireThat, requireTools } from "../../toolchain.testkit.ts";
import { built, MODES, NOTHING, outputOf, ROOMY, runnerFor, text, write } from "../runner.testkit.ts";
import { expectDecidedBySeed, seededOutputs } from "./seeding.testkit.ts";

const requireLinux = (context) => requireThat(context, process.platform === "linux", "this needs Linux");

const C = `#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>
int main(void) {
  struct timeval now;
  gettimeofday(&now, 0);
  printf("%d %ld %ld %ld %d %ld", rand(), lrand48(), time(0), clock(), getpid(), now.tv_usec);
}`;

test.for(MODES)("the seed decides a C generator: %s", async (mode, context) => {
  requireLinux(context);
  await expectDecidedBySeed(await runnerFor(context, mode), write({ "a.c": C }));
});

test("the seed decides a generator that is already built", async (context) => {
  requireLinux(context);
  const runner = await runnerFor(context, "sandbox");
  const cwd = dirname(write({ "a.c": C }));
  execFileSync("cc", ["a.c"], { cwd });
  await expectDecidedBySeed(runner, join(cwd, "a.out"));
});

test.for([
  [
    "g++",
    "a.cpp",
    `#include <chrono>
     #include <cstdio>
     #include <random>
     using namespace std::chrono;
     long early = steady_clock::now().time_since_epoch().count(), drawn = rand();
     int main() { printf("%ld %ld %ld %u", early, drawn, system_clock::now().time_since_epoch().count(), std::random_device()()); }`,
  ],
  [
    "python3",
    "random.py",
    `import os, random, time
from datetime import datetime
print(random.random(), random.Random().random(), random.SystemRandom().random(), os.getpid())
random.seed()
print(random.random(), int(time.time()), time.time_ns(), time.perf_counter(), datetime.now().microsecond)
print("".join(set("abcdefghijkl")) + str(time.time()))`,
  ],
  ["sh", "a.js", "console.log(Math.random(), Date.now(), +new Date(), performance.now())"],
])("the seed decides a generator for %s", async ([tool, name, source], context) => {
  requireLinux(context);
  requireTools(context, tool);
  await expectDecidedBySeed(await runnerFor(context, "sandbox"), write({ [name]: source }));
});

test.for([
  [
    "cc",
    "a.c",
    '#include <stdio.h>\n#include <stdlib.h>\nint time;\nint main(int n, char **v) { srand(atoi(v[1])); printf("%d", rand() + time); }',
  ],
  ["python3", "a.py", "import random, sys\nrandom.seed(int(sys.argv[1]))\nprint(random.random())"],
])("a generator for %s that seeds itself keeps its bytes", async ([tool, name, source], context) => {
  requireTools(context, tool);
  const runner = await runnerFor(context, "sandbox");
  const path = write({ [name]: source });
  const plain = await (await built(runner, path)).run(NOTHING, ROOMY, { args: ["7"] });
  expect(await seededOutputs(runner, path, [1], ["7"])).toEqual([[text(plain.stdout).trim()]]);
});

test.for([
  [
    "cc",
    "a.c",
    "#include <time.h>\n#include <unistd.h>\nint main(void) { while (clock() < CLOCKS_PER_SEC / 10) usleep(50000); }",
  ],
  ["python3", "a.py", "import time\nend = time.time() + 0.1\nwhile time.time() < end: time.sleep(0.05)"],
  [
    "sh",
    "a.js",
    "const end = Date.now() + 100;\n(function wait() { if (Date.now() < end) setTimeout(wait, 50); })()",
  ],
])("a generator for %s that waits for its clock ends", async ([tool, name, source], context) => {
  requireTools(context, tool);
  await seededOutputs(await runnerFor(context, "sandbox"), write({ [name]: source }), [1]);
});

test("a seeded Python generator is the main module, and its traceback is its own", async (context) => {
  requireTools(context, "python3");
  const runner = await runnerFor(context, "sandbox");
  const source = write({ "gén.py": "import kit\nif __name__ == '__main__': 1 / kit.N", "kit.py": "N = 0" });
  const { stderr } = await (await built(runner, source, { seeded: true })).run(NOTHING, ROOMY, { seed: 1 });
  expect(text(stderr)).toMatch(/^Traceback.*\n {2}File "\/program\/gén\.py", line 2/);
});

test("a generator that cannot be seeded still runs, with a warning", async (context) => {
  const warnings = [];
  const runner = await runnerFor(context, "sandbox", { onWarning: (warning) => warnings.push(warning) });
  const compiler = write({ cc: '#!/bin/sh\ncase "$*" in *--wrap*) exit 1; esac; exec cc "$@"' });
  const source = write({ "a.c": '#include <stdio.h>\nint main(void) { puts("27"); }' });
  expect(await outputOf(runner, source, { seeded: true, compiler })).toBe("27\n");
  expect(warnings).toEqual([expect.stringContaining("its inputs may repeat")]);
});
