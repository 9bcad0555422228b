// Calls the written programs as each judge's own source does.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compare } from "../../../checkers/compare/compare.ts";
import { Random } from "../../../generators/random.ts";
import { requireTools } from "../../toolchain.testkit.ts";
import { laidOut, packOf, programOf, runnable } from "./adapt.testkit.ts";

const byMessage = ({ stderr }) =>
  /^ok /.test(stderr) ? "AC" : /^wrong answer /.test(stderr) ? "WA" : "fail";
const byScore = (text, full) => (text.trim() === "" ? "fail" : { [full]: "AC", 0: "WA" }[Number(text)]);

/** The format, and the call with its verdict. The files are called input, user_out and answer. */
const JUDGES = {
  Hydro: ["hydro", (run) => byMessage(run(["input", "user_out", "answer"]))],
  DMOJ: ["dmoj", (run) => ({ 0: "AC", 1: "WA" })[run(["input", "user_out", "answer"]).status] ?? "fail"],
  LibreOJ: ["loj", (run) => byMessage(run(["input", "user_out", "answer"]))],
  SYZOJ: ["loj", (run) => byScore(run([]).stdout, 100)],
  CMS: ["cms", (run) => byScore(run(["input", "answer", "user_out"]).stdout, 1)],
  Kattis: [
    "kattis",
    (run, output) => ({ 42: "AC", 43: "WA" })[run(["input", "answer", "feedback"], output).status] ?? "fail",
  ],
};

// Each accepts input + answer + its argument, fails by itself on 0, and prints what it should not.
const READ =
  '#include <stdio.h>\n#include <stdlib.h>\nint at(char* p) { int n = 0; fscanf(p ? fopen(p, "r") : stdin, "%d", &n); return n; }\n';
const CHECKERS = {
  "testlib, C": [
    "testlib",
    "c.c",
    `${READ}int main(int c, char** v) { int n = at(v[2]); puts("7"); fputs("hm\\n", stderr);
    if (!n) exit(3); if (n != at(v[1]) + at(v[3]) + atoi(v[4])) return 2; }`,
  ],
  "kattis, C": [
    "kattis",
    "c.c",
    `${READ}int main(int c, char** v) { int n = at(0); char p[99]; sprintf(p, "%s/judgemessage.txt", v[3]);
    fputs("hm", fopen(p, "a")); exit(!n ? 1 : n == at(v[1]) + at(v[2]) + atoi(v[4]) ? 42 : 43); }`,
  ],
  "cms, C": [
    "cms",
    "c.c",
    `${READ}int main(int c, char** v) { int n = at(v[3]);
    if (n) printf(n == at(v[1]) + at(v[2]) + atoi(v[4]) ? "1.0" : "0.0"); }`,
  ],
  "testlib, Python": [
    "testlib",
    "c.py",
    `import sys\ni, o, a = (int(open(p).read()) for p in sys.argv[1:4])\nprint(7)
print("hm", file=sys.stderr)\n1 / o\nif o != i + a + int(sys.argv[4]): raise SystemExit(1)\n`,
  ],
  "kattis, Python": [
    "kattis",
    "c.py",
    `import os, sys\ni, a = (int(open(p).read()) for p in sys.argv[1:3])\no = int(input())\n1 / o
with open(sys.argv[3] + "/judgemessage.txt", "w") as f: f.write("hm")\nos._exit(42 if o == i + a + int(sys.argv[4]) else 43)\n`,
  ],
  "cms, Python": [
    "cms",
    "c.py",
    `import sys\ni, a, o = (int(open(p).read()) for p in sys.argv[1:4])\n1 / o
print(float(o == i + a + int(sys.argv[4])))\n`,
  ],
};

function written(parts, format, name) {
  const { files } = laidOut(packOf([1], parts), format);
  return Object.entries(files).find(([path]) => name.test(path));
}

const CHECKER = /(^|\/)(chk|checker)\.\w+$/;

function verdictsOf(checker, judge) {
  const [format, call] = JUDGES[judge];
  const run = runnable(...written({ checker }, format, CHECKER));
  return ["10\n", "11\n", "0\n"].map((output) => {
    const files = { input: "2\n", answer: "3\n", user_out: output, "feedback/.keep": "" };
    return call((args, stdin) => run(args, stdin, files), output);
  });
}

function checkerOf(kind) {
  const [convention, name, source] = CHECKERS[kind];
  return { ...programOf({ [name]: source }, ["5"]), convention };
}

const everyJudge = (verdicts) =>
  Object.fromEntries(Object.keys(JUDGES).map((judge) => [judge, verdicts(judge)]));

test.for(Object.keys(CHECKERS))("a checker for %s gives its verdicts on every judge", (kind, context) => {
  requireTools(context, "gcc", "python3");
  expect(everyJudge((judge) => verdictsOf(checkerOf(kind), judge))).toEqual(
    everyJudge(() => ["AC", "WA", "fail"]),
  );
});

test.for(["testlib, C", "testlib, Python"])(
  "a checker for %s goes from pack to pack to pack",
  (kind, context) => {
    requireTools(context, "gcc", "python3");
    let checker = checkerOf(kind);
    for (const convention of ["kattis", "cms"]) {
      const [path, source] = written({ checker }, convention, CHECKER);
      checker = { ...programOf({ [path]: source }), convention };
    }
    expect(verdictsOf(checker, "Hydro")).toEqual(["AC", "WA", "fail"]);
  },
);

test("a C++ program keeps its streams, its destructors and its main without a return", (context) => {
  requireTools(context, "g++");
  const source = `#include <cstdlib>\n#include <iostream>\n#define int long long
    int n; struct Guard { ~Guard() { if (n == 2) std::exit(1); } } guard;
    signed main() { std::ios::sync_with_stdio(false); std::cin >> n; std::cout << "bye"; if (n == 3) std::exit(1); }`;
  const interactor = { ...programOf({ "i.cpp": source }), convention: "testlib" };
  const run = runnable(...written({ interactor }, "loj", /^interactor/), [
    "-O2",
    "-std=c++03",
    "-Wall",
    "-Werror",
  ]);
  const results = ["1", "2", "3"].map((said) => {
    const { stdout, cwd, ...rest } = run([], said, { input: "" });
    const score = join(cwd, "score.txt");
    return [stdout, byMessage(rest), existsSync(score) && byScore(readFileSync(score, "utf8"), 100)];
  });
  expect(results).toEqual([
    ["bye", "AC", "AC"],
    ["bye", "WA", "WA"],
    ["bye", "WA", "WA"],
  ]);
});

test("a testlib checker goes unchanged to a judge that calls it so", () => {
  const source = '#include "testlib.h"\nint main() {}\n';
  const checker = { ...programOf({ "c.cpp": source }), convention: "testlib" };
  expect(written({ checker }, "uoj", CHECKER)[1]).toBe(source);
});

test.for([
  ["v.c", `${READ}int main(int c, char** v) { return c == 3 && at(0) <= atoi(v[2]) ? 42 : 1; }`],
  ["v.py", "import sys\nassert int(input()) <= int(sys.argv[2])\n"],
])("the validator %s gets each group's own arguments", ([name, source], context) => {
  requireTools(context, "gcc", "python3");
  const validators = [{ ...programOf({ [name]: source }, ['say "?\\']), accepts: [0, 42] }];
  const parts = {
    validators,
    validatorArgs: ["99"],
    subtasks: [{ id: 1, points: 1, needs: [], validatorArgs: { v: ["5"] } }],
  };
  const codes = (format, ...calls) => {
    const run = runnable(...written(parts, format, /val\w*(\/v)?\.(c|py)$/));
    return calls.flatMap((args) => ["5", "6"].map((input) => run(args, input).status));
  };
  expect(codes("dmoj", ["--group", "st1"], ["--group", "st0"])).toEqual([0, 3, 0, 0]);
  expect(codes("kattis", ["--group", "1"])).toEqual([42, 43]);
  expect(codes("hydro", [])).toEqual([0, 0]);
});

test.for([
  { spacing: "tokens", absolute: 0.1, relative: 0.01 },
  { spacing: "lines", ignoreCase: true },
  { spacing: "lines", ignoreBlankLines: true },
  { spacing: "lines", ignoreBlankLines: true, indents: true },
  { spacing: "trimmed", finalBreaks: true },
  { spacing: "exact", anyLineEnds: true, finalBreaks: false },
  { spacing: "trimmed", relative: 0.1 },
  { spacing: "exact", ignoreCase: true },
  { spacing: "exact", anyLineEnds: true },
])("the written checker for %j agrees with the harness", (checker, context) => {
  requireTools(context, "g++");
  const run = runnable(...written({ checker }, "dmoj", CHECKER), [
    "-std=c++03",
    "-Wall",
    "-Wextra",
    "-Werror",
  ]);
  const ALIKE = [
    ["", "", " ", "\n"],
    ["1", "1.1", "1.", "+1", "1e0", "0x1", "1e", "1.11", "100", "101", "nan", "1e999"],
    [" ", "\n", " \n", "\r\n", "\n\n", "\n ", "\t", ""],
    ["a", "A", "b"],
    ["", "\n", " ", "\n\n"],
  ];
  const random = new Random(1, "compare");
  const draw = (list) => list[random.int(0, list.length - 1)];
  const seen = new Set();
  for (let trial = 0; trial < 80; trial++) {
    const parts = ALIKE.map(draw);
    const [answer, output] = [parts, parts.with(trial % 5, draw(ALIKE[trial % 5]))].map((own) =>
      own.join(""),
    );
    const right = compare(Buffer.from(output), Buffer.from(answer), checker).status === "ok";
    const { status } = run(["input", "output", "answer"], "", { output, answer });
    expect(status, JSON.stringify([output, answer])).toBe(right ? 0 : 1);
    seen.add(`${right} ${output === answer}`);
  }
  expect(seen.size).toBe(3);
});
