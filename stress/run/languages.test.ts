import { expect, test } from "vitest";
import { requireTools } from "../toolchain.testkit.ts";
import { javaEntry } from "./build/languages/jvm.ts";
import { isSourceFile, languageOf, languageOfTool } from "./languages.ts";
import { runnerFor, write } from "./runner.testkit.ts";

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
