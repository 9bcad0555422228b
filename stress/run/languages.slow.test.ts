import { execFileSync } from "node:child_process";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { requireTools } from "../toolchain.testkit.ts";
import { outputOf, runnerFor, write } from "./runner.testkit.ts";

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
