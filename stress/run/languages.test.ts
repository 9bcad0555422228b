import { describe, expect, test } from "vitest";
import { requireTools } from "../toolchain.testkit.ts";
import { javaEntry } from "./build/languages/jvm.ts";
import { isSourceFile, languageOf, languageOfTool } from "./languages.ts";
import { built, MODES, NOTHING, outputOf, ROOMY, runnerFor, text, write } from "./runner.testkit.ts";

const JAVA = `package contest.round;
/* public class Decoy { */ class Helper { String s = "public class Decoy2 {"; }
public class Solution {
  static int depth(int n) { return n == 0 ? 0 : 1 + depth(n - 1); }
  public static void main(String[] args) {
    if (args.length > 0) System.out.println(new byte[Integer.parseInt(args[0]) << 20].length >> 20);
    else System.out.println(2 * new java.util.Scanner(System.in).nextInt() + depth(200000) - 200000);
  }
}`;

/** Each prints twice the number that it reads. */
const DOUBLERS = [
  [
    "a.cpp",
    "g++",
    '#include <cstdio>\n#ifdef ONLINE_JUDGE\nconsteval int two() { return 2; }\n#endif\nint main() { int n; scanf("%d", &n); printf("%d\\n", two() * n); }',
  ],
  ["heapq.py", "python3", "import heapq\nheapq.heapify([])\nprint(2 * int(input()))"],
  ["pypy.py", "pypy3", "import __pypy__\nprint(2 * int(input()))", { language: "pypy" }],
  ["not named so.java", "javac", JAVA],
  [
    "a b.rs",
    "rustc",
    'fn main() { let mut s = String::new(); std::io::stdin().read_line(&mut s).unwrap(); println!("{}", 2 * s.trim().parse::<i32>().unwrap()); }',
  ],
  [
    "a_test.go",
    "go",
    'package main\nimport "fmt"\nfunc main() { var n int; fmt.Scan(&n); fmt.Println(2 * n) }',
  ],
  [
    "common.js",
    "sh",
    'const deep = (n) => n && 1 + deep(n - 1);\nconsole.log(2 * require("fs").readFileSync("/dev/stdin", "utf8") + deep(200000) - 200000)',
  ],
  [
    "module.js",
    "sh",
    'import { readFileSync } from "node:fs";\nconsole.log(2 * await readFileSync(0, "utf8"))',
  ],
  [
    "mixed.ts",
    "sh",
    'import * as fs from "fs";\nenum K { Two = 2 }\nconst n: number = +fs.readFileSync(0, "utf8");\nrequire("console").log(K.Two * n)',
  ],
  [
    "namespace.ts",
    "sh",
    'namespace N { export const two = 2; }\nconsole.log(N.two * require("fs").readFileSync(0, "utf8"))',
  ],
  [
    "module.ts",
    "sh",
    'const fs = await import("node:fs");\nconsole.log(2 * (fs.readFileSync(0, "utf8") as any))',
  ],
  ["by-line.py", "pypy3", "#!/usr/bin/env pypy3\nimport __pypy__\nprint(2 * int(input()))"],
  ["a b.pas", "fpc", "var n: longint;\nbegin read(n); {$ifdef ONLINE_JUDGE} writeln(2 * n) {$endif} end."],
  [
    "delphi.dpr",
    "fpc",
    "function f(n: integer): integer; begin Result := 2 * n end;\nvar n: integer;\nbegin read(n); writeln(f(n)) end.",
  ],
  ["by-env", "python3", "#!/usr/bin/env python3\nprint(2 * int(input()))"],
  ["shell.sh", "sh", "#!/bin/sh -e\nread n; echo $((2 * n))"],
];

describe.each(MODES)("%s", (mode) => {
  test.for(DOUBLERS)("%s runs", async ([name, tool, source, options], context) => {
    requireTools(context, tool);
    expect(await outputOf(await runnerFor(context, mode), write({ [name]: source }), options, "21\n")).toBe(
      "42\n",
    );
  });

  test("a sanitizer's finding is RE with its report, and a leak is not", async (context) => {
    const source = `#include <stdlib.h>
      int main(int argc, char **argv) {
        volatile int *volatile cells = malloc(8), most = 2147483647;
        if (argc == 2) free((void *)cells);
        if (argc == 3) most += argc;
        cells[0] = 1;
        cells = 0;
      }`;
    const program = await built(await runnerFor(context, mode), write({ "a.c": source }), { sanitize: true });
    expect((await program.run(NOTHING, ROOMY)).verdict).toBeUndefined();
    const freed = await program.run(NOTHING, ROOMY, { args: ["a"] });
    expect(freed).toMatchObject({ verdict: "RE", detail: expect.stringContaining("heap-use-after-free") });
    expect(text(freed.stderr)).toContain("freed by thread");
    expect((await program.run(NOTHING, ROOMY, { args: ["a", "b"] })).detail).toContain(
      "signed integer overflow",
    );
  });
});

test.for([
  ["bad.c", "cc", "int main(void) { return undeclared; }", /bad\.c:1.*undeclared/],
  ["bad.py", "python3", "print(", /"bad\.py", line 1/],
  ["bad.js", "sh", "let let;", /bad\.js:1/],
  ["bad.ts", "sh", "let x: = 1;", /bad\.ts:1: Unexpected token/],
])("%s is CE, with the messages", async ([name, tool, source, messages], context) => {
  requireTools(context, tool);
  const runner = await runnerFor(context, "sandbox");
  expect(await runner.build(write({ [name]: source }))).toMatchObject({
    ok: false,
    messages: expect.stringMatching(messages),
  });
});

test("Java may use most of the limit for one array, and a full heap is MLE", async (context) => {
  requireTools(context, "javac");
  const program = await built(await runnerFor(context, "sandbox"), write({ "a.java": JAVA }));
  expect(text((await program.run(NOTHING, ROOMY, { args: ["400"] })).stdout)).toBe("400\n");
  expect((await program.run(NOTHING, ROOMY, { args: ["600"] })).verdict).toBe("MLE");
});

test.each([
  ["class A {} class B { static public void main(String... a) {} }", "Main.java", "B"],
  [
    "public final class A { char c = '{'; } class B { public static void main(String[] a) {} }",
    "A.java",
    "B",
  ],
  ["class A { public static class In { public static void main(String[] a) {} } }", "Main.java", "A$In"],
  [
    "\uFEFFclass T { void main(int x) {} } public class É { public static void main(String[] a) {} }",
    "É.java",
    "É",
  ],
])("the entry of %s", (source, name, main) => {
  expect(javaEntry(Buffer.from(source))).toMatchObject({ name, main });
});

test.each([
  ["class A { fun f() {} }\nfun main() {}", "MainKt"],
  ["package a.b\nobject Solution { @JvmStatic fun main(a: Array<String>) {} }", "a.b.Solution"],
  ["class A { companion object { @JvmStatic fun main(a: Array<String>) {} } }", "A"],
  ['@file:JvmName("Z")\ndata class P(val x: Int)\nfun main() {}', "Z"],
])("Kotlin starts the right class of %s", (source, main) => {
  expect(languageOf("a.kt").entry(Buffer.from(source)).main).toBe(main);
});

test("source files are known by extension, in any case", () => {
  expect(["a.cpp", "A.CPP", "b.py", "a.in", "a.h", "cpp"].filter(isSourceFile)).toEqual([
    "a.cpp",
    "A.CPP",
    "b.py",
  ]);
});

test("a command tells its language", () => {
  const tools = ["python3", "/usr/bin/pypy3.9", "python2.7", "node", "java", "gen.py"];
  expect(tools.map((tool) => languageOfTool(tool)?.name)).toEqual([
    "python",
    "pypy",
    "python2",
    "javascript",
    "java",
    undefined,
  ]);
});
