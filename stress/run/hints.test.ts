import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { requireTools } from "../toolchain.testkit.ts";
import { hintForRun } from "./hints.ts";
import { languageOf } from "./languages.ts";
import { built, NOTHING, ROOMY, runnerFor, startHarness, write } from "./runner.testkit.ts";

function hintOnWrongAnswer(name, source, stdout) {
  const program = {
    path: `/${name}`,
    base: "/",
    access: { sandboxed: true },
    language: languageOf(name),
    content: Buffer.from(source),
  };
  return hintForRun(program, { verdict: "WA", detail: "", stdout: Buffer.from(stdout), stderr: NOTHING });
}

const REDIRECT = 'freopen("a.in", "r", stdin); freopen("a.out", "w", stdout);';

test.each([
  ["a.cpp", `int main() { ${REDIRECT} }`, ""],
  ["a.cpp", 'int main() { freopen("a.in", "r", stdin); }', "0"],
  ["a.cpp", `int main() {\n#ifndef LOCAL\n${REDIRECT}\n#endif\n}`, ""],
  ["a.cpp", 'ifstream fin("a.in");\nofstream fout("a.out");\nint main() {}', ""],
  ["a.cpp", `void setIO(string s) { if (s.size()) { ${REDIRECT} } }\nint main() { setIO("a"); }`, ""],
  ["a.py", 'print(27, file=open("a.out", "w"))', ""],
  ["a.java", 'class A { void main() { out = new PrintWriter("a.out"); } }', ""],
  ["a.pas", "begin assign(output, 'a.out'); rewrite(output); end.", ""],
])("%s opens files: %s", (name, source, stdout) => {
  expect(hintOnWrongAnswer(name, source, stdout)).toMatch(/opens files.*standard input and output/);
});

test.each([
  ["a.cpp", `int main() { // ${REDIRECT}\n/* ${REDIRECT} */ }`, ""],
  ["a.cpp", `int main() {\n#ifndef ONLINE_JUDGE\n${REDIRECT}\n#endif\n}`, ""],
  ["a.cpp", `int main() {\n#if defined(ONLINE_JUDGE)\n#else\n${REDIRECT}\n#endif\n}`, ""],
  ["a.cpp", `int main() {\n#ifdef LOCAL\n${REDIRECT}\n#endif\n}`, ""],
  ["a.cpp", `int main() { if (fopen("a.in", "r")) { ${REDIRECT} } }`, ""],
  ["a.cpp", `void setIO() { ${REDIRECT} }\nint main() {}`, ""],
  ["a.cpp", `int main() { ${REDIRECT} }`, "28"],
  ["a.cpp", "int main() { row.assign(n, '.'); }", "28"],
  ["a.py", 'data = open(0).read()\n# open("a.in")', ""],
  ["a.js", "const path = '/dev/stdin';\nconst text = fs.readFileSync(path);", "28"],
  ["a.js", 'const text = fs.readFileSync("/dev/stdin", "utf8");', ""],
  [
    "a.java",
    "class A { void main() { out = new PrintWriter(new FileOutputStream(FileDescriptor.out)); } }",
    "",
  ],
  ["a.pas", "begin {$IFNDEF ONLINE_JUDGE} assign(output, 'a.out'); rewrite(output); {$ENDIF} end.", ""],
])("%s gets no hint: %s", (name, source, stdout) => {
  expect(hintOnWrongAnswer(name, source, stdout)).toBeUndefined();
});

test("%I64d is a hint for a wrong answer", () => {
  expect(hintOnWrongAnswer("a.c", 'int main() { printf("%I64d", n); }', "1")).toContain("%lld");
});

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
