import { execFileSync } from "node:child_process";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { requireTools } from "../toolchain.testkit.ts";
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

test("Java may use most of the limit for one array, and a full heap is MLE", async (context) => {
  requireTools(context, "javac");
  const program = await built(await runnerFor(context, "sandbox"), write({ "a.java": JAVA }));
  expect(text((await program.run(NOTHING, ROOMY, { args: ["400"] })).stdout)).toBe("400\n");
  expect((await program.run(NOTHING, ROOMY, { args: ["600"] })).verdict).toBe("MLE");
});

test.for(["sandbox", "fallback"])("Kotlin runs: %s", async (mode, context) => {
  requireTools(context, "kotlinc");
  const source = write({ "a b.kt": "fun main() = println(2 * readLine()!!.toInt())" });
  expect(await outputOf(await runnerFor(context, mode), source, {}, "21\n")).toBe("42\n");
});

test("a jar runs, and serves as a library", async (context) => {
  requireTools(context, "javac", "jar");
  const runner = await runnerFor(context, "sandbox");
  const cwd = dirname(
    write({
      "Kit.java": "public class Kit { public static void main(String[] a) { System.out.print(42); } }",
    }),
  );
  execFileSync("javac", ["Kit.java"], { cwd });
  execFileSync("jar", ["cfe", "kit.jar", "Kit", "Kit.class"], { cwd });
  const jar = join(cwd, "kit.jar");
  expect(await outputOf(runner, jar)).toBe("42");
  const user = write({ "A.java": "class A { public static void main(String[] a) { Kit.main(a); } }" });
  expect(await outputOf(runner, user, { flags: ["-cp", jar] })).toBe("42");
});

test.for([
  [
    "javac",
    {
      "app/A.java":
        "package app; import kit.*; class A { public static void main(String[] a) { System.out.print(B.N + C.N); } }",
      "app/B.java": "package app; class B { static int N = 40; }",
      "kit/C.java": "package kit; public class C { public static int N = 2; }",
      "app/Unrelated.java": "not Java",
    },
  ],
  [
    "javac",
    {
      "A.java":
        "import java.util.*; class A { public static void main(String[] a) { int B = new Stack<Integer>().push(42); System.out.print(B); } }",
      "B.java": "public class Main {}",
      "Stack.java": "public class Stack {}",
    },
  ],
  ["rustc", { "a.rs": 'mod b; fn main() { print!("{}", b::N); }', "b.rs": "pub const N: i32 = 42;" }],
  [
    "fpc",
    {
      "a.pas": "uses Kit; {$I two.inc} begin write(N + Two) end.",
      "kit.pas": "unit Kit; interface const N = 40; implementation end.",
      "two.inc": "const Two = 2;",
    },
  ],
])("%s uses those files beside the source that it needs: %#", async ([tool, files], context) => {
  requireTools(context, tool);
  expect(await outputOf(await runnerFor(context, "sandbox"), write(files))).toBe("42");
});

test.for([
  [
    "javac",
    {
      "A.java": "class A { static int N = 42; }",
      "Z.java": "public class Z { public static void main(String[] a) { System.out.print(A.N); } }",
    },
  ],
  ["kotlinc", { "a.kt": "val N = 42", "z.kt": "fun main() = print(N)" }],
  [
    "go",
    {
      "a.go": "package main\nconst N = 42",
      "z.go": 'package main\nimport "fmt"\nfunc main() { fmt.Print(N) }',
    },
  ],
])("%s builds a folder as one program", async ([tool, files], context) => {
  requireTools(context, tool);
  expect(await outputOf(await runnerFor(context, "sandbox"), dirname(write(files)))).toBe("42");
});
