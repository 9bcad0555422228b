import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { requireTools } from "../toolchain.testkit.ts";
import { built, NOTHING, ROOMY, runnerFor, startHarness, write } from "./runner.testkit.ts";

test.for([
  [
    "g++",
    { "a.cpp": "int concept; int main() {}" },
    /builds with -std=gnu\+\+17.*gnu\+\+20.*--flags=-std=gnu\+\+17/,
  ],
  ["g++", { "a.cpp": "int constexpr; int main() {}" }, /--flags=-std=gnu\+\+98/],
  ["g++", { "a.cpp": "static_assert(__cplusplus > 202002); int main() {}" }, /--flags=-std=gnu\+\+2b/],
  ["g++", { "a.cpp": "int main() { return typo; }" }, /^none$/],
  ["cc", { "a.c": '#include "testlib.h"' }, /beside the source/],
  ["cc", { "a.c": "#include <conio.h>" }, /conio\.h exists only on Windows/],
  ["cc", { "a.c": "#include <math.h>\nint y1;" }, /function called y1/],
  [
    "cc",
    { "a.c": 'int a =\n#include "a.txt"\n;', "a.txt": "1" },
    /sandbox hides .*a\.txt: pass --sandbox off/,
  ],
  ["python3", { "a.py": "print 27" }, /Python 2/],
])("CE by %s: %j", async ([tool, files, hint], context) => {
  requireTools(context, tool);
  const build = await (await runnerFor(context, "sandbox")).build(write(files));
  expect(build.ok).toBe(false);
  expect(build.hint ?? "none").toMatch(hint);
});

test.for([
  ["python3", { "a.py": "import no_such_kit" }, /no module no_such_kit/],
  ["python3", { "a.py": "def f(): f()\nf()" }, /call sys\.setrecursionlimit/],
  ["python3", { "a.py": "open('input.txt')" }, /opens the file input\.txt.*standard input/],
  ["python3", { "a.py": "open(__file__[:-2] + 'txt')", "a.txt": "" }, /sandbox hides .*a\.txt/],
  ["python3", { "a.py": "1 / 0" }, /^none$/],
  ["sh", { wrapper: '#!/bin/sh\ncat "$(dirname "$0")/a.txt"', "a.txt": "" }, /sandbox hides .*a\.txt/],
  ["sh", { wrapper: "#!/bin/sh\ncat a.txt", "a.txt": "" }, /a\.txt in its working folder/],
  ["g++", { "a.cpp": "volatile int n;\nint f() { n = 1; }\nint main() { f(); }" }, /line 2 returns no value/],
])("RE under %s: %j", async ([tool, files, hint], context) => {
  requireTools(context, tool);
  const program = await built(await runnerFor(context, "sandbox"), write(files));
  expect(program.hint(await program.run(NOTHING, ROOMY), "RE") ?? "none").toMatch(hint);
});

test("an exception that ends only a thread is a hint for the wrong answer", async (context) => {
  requireTools(context, "python3");
  const source = write({ "a.py": "import threading\nthreading.Thread(target=lambda: [][0]).start()" });
  const program = await built(await runnerFor(context, "sandbox"), source);
  expect(program.hint(await program.run(NOTHING, ROOMY), "WA")).toContain("a thread died of IndexError");
});

test("a flag or a compiler that can build nothing is named", async (context) => {
  requireTools(context, "gcc", "g++");
  const runner = await runnerFor(context, "sandbox");
  await expect(runner.build(write({ "a.c": "int main() {}" }), { flags: ["-Wl,--stack=1"] })).rejects.toThrow(
    /--stack=1.*another system's linker/,
  );
  const source = write({ "a.cpp": "int main() { throw 1; }" });
  await expect(runner.build(source, { compiler: "gcc" })).rejects.toThrow(/name g\+\+/);
});

test("an initialised array that is too large to store is named", async (context) => {
  const runner = await runnerFor(context, "sandbox");
  const build = await runner.build(
    write({ "a.c": "int a[70000000] = {-1};\nint main(int n) { return a[n]; }" }),
  );
  expect(build.hint).toContain("global array with an initial value");
  expect(build.messages).not.toMatch(/bug/);
});

test("a low hard limit on the stack is named, but only where the stack ran out", async (context) => {
  requireTools(context, "cc", "prlimit");
  const folder = dirname(
    write({
      "deep.c":
        "int f(int n) { volatile char b[100]; b[0] = 0; return n ? f(n - 1) + b[0] : 0; }\nint main() { return f(2e6); }",
      "null.c": "int *volatile cell;\nint main() { return *cell; }",
    }),
  );
  const harness = startHarness(`
    const { execFileSync } = await import("node:child_process");
    execFileSync("prlimit", ["--pid", String(process.pid), "--stack=8388608:8388608"]);
    const runner = await openRunner({ jobs: 1, sandbox: "off" });
    for (const path of ${JSON.stringify(["deep.c", "null.c"].map((name) => join(folder, name)))}) {
      const { program } = await runner.build(path);
      console.log(program.hint(await program.run(new Uint8Array(), ${JSON.stringify(ROOMY)}), "RE"));
    }
    await runner.close();`);
  expect(await harness.printed).toMatch(/^the stack limit here is 8 MB.*512 MB.*\nundefined\n$/);
});
