import { expect, test } from "vitest";
import { hintForRun, hintForToolchain } from "./hints.ts";
import { languageOf } from "./languages.ts";

function hintOnWrongAnswer(name, source, stdout) {
  const program = {
    path: `/${name}`,
    base: "/",
    access: { sandboxed: true },
    language: languageOf(name),
    content: Buffer.from(source),
  };
  return hintForRun(program, {
    verdict: "WA",
    detail: "",
    stdout: Buffer.from(stdout),
    stderr: Buffer.alloc(0),
  });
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

test.each([
  ["a.kt", "error: unresolved reference: readln", true],
  ["a.kt", "error: unresolved reference: readlnn", false],
  ["a.cpp", "error: #error unresolved reference: readln", false],
])("for %s, %j blames an old compiler: %s", (name, messages, blames) => {
  expect(hintForToolchain(languageOf(name), messages, "outdated") !== undefined).toBe(blames);
});
