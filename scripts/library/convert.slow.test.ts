// A converted package must judge as it did, or be refused.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { folderWith } from "../../stress/packs/packs.testkit.ts";
import { requireTools, scratchFolder } from "../../stress/toolchain.testkit.ts";
import { judgeProblem } from "./judge.ts";
import { splitProblem, splitter } from "./pack.testkit.ts";
import { packProblem } from "./pack.ts";

beforeEach((context) => requireTools(context, "gcc", "python3", "bwrap"));

const printing = (number) => `#include <stdio.h>\nint main(void) { puts("${number}"); }\n`;

/** Its answer is 10, and `validator` names the files of its output validator. */
function kattis(validator, yaml = "validation: custom") {
  return folderWith({
    "problem.yaml": yaml,
    ".timelimit": "1",
    "data/secret/1.in": "1\n",
    "data/secret/1.ans": "10\n",
    "submissions/accepted/a.c": printing(10),
    ...Object.fromEntries(
      Object.entries(validator).map(([name, text]) => [`output_validators/v/${name}`, text]),
    ),
  });
}

const within = (tolerance) => `import os, sys\nsys.exit(42 + (abs(int(input()) - 10) > ${tolerance}))\n`;

async function convert(problem, format) {
  const out = join(scratchFolder(), "pack");
  return packProblem({ problem, format, out, extra: 0, force: false });
}

async function verdicts(problem) {
  const folder = folderWith({ "11.c": printing(11), "12.c": printing(12) });
  const programs = [join(folder, "11.c"), join(folder, "12.c")];
  return (await judgeProblem({ problem, programs })).results.map(({ verdict }) => verdict);
}

test.each([
  [
    "scripts",
    { "a.py": within("int(sys.argv[1])"), run: '#!/bin/sh\nexec python3 "$(dirname "$0")/a.py" 1\n' },
  ],
  [
    "a data file",
    { "a.py": within('int(open(os.path.dirname(__file__) + "/most.txt").read())'), "most.txt": "1" },
  ],
])("a validator with %s stays a folder", async (_, files) => {
  const problem = kattis(files);
  const { out } = await convert(problem, "kattis");
  expect(readdirSync(join(out, "output_validators/checker")).sort()).toEqual(Object.keys(files));
  expect(await verdicts(out)).toEqual(["AC", "WA"]);
  await expect(convert(problem, "hydro")).rejects.toThrow("a folder with scripts or data files");
});

test("a validator whose text does not show its convention keeps it in storm.yaml", async () => {
  const { out } = await convert(kattis({ "a.py": within(1), "README.md": "" }), "plain");
  expect(await verdicts(out)).toEqual(["AC", "WA"]);
});

test("a header is no data file", async () => {
  const problem = kattis({
    "a.c": '// Needs "a.h".\n#include "a.h"\n',
    "a.h": "int main(void) { return 42; }\n",
  });
  expect((await convert(problem, "hydro")).ok).toBe(true);
});

test("a Java validator keeps the name of its class", async (context) => {
  requireTools(context, "javac");
  const source = "public class Check { public static void main(String[] a) { System.exit(42); } }";
  const { out } = await convert(kattis({ "Check.java": source }), "kattis");
  expect(readdirSync(join(out, "output_validators/checker"))).toEqual(["Check.java"]);
});

test("a validator that gives scores is refused", async () => {
  const problem = kattis({ "a.py": within(1) }, "type: scoring\nvalidation: custom score");
  await expect(convert(problem, "hydro")).rejects.toThrow("gives each output its own score");
});

test("a checker that would accept nothing in the pack is refused, and nothing is written", async () => {
  const check = '#include <stdio.h>\nint main(void) { fputs("points 1", stderr); return 7; }\n';
  const problem = splitProblem({ files: { "jury/check.c": check } });
  const out = join(scratchFolder(), "pack");
  await expect(packProblem({ problem, format: "kattis", out, extra: 0, force: false })).rejects.toThrow(
    "check.c does not work in the kattis format as it does in Split: the solution gets WA",
  );
  expect(existsSync(out)).toBe(false);
});

test("for Kattis, a failing submission that passes a group is partially accepted", async () => {
  const problem = splitProblem({
    tests: "submissions: s\nsubtasks: [{ points: 0, tests: [1.in] }, { points: 100, tests: [2.in, 50.in] }]",
    files: { "s/wrong_answer/some.c": splitter("n == 50"), "s/wrong_answer/all.c": splitter("n < 3") },
  });
  const { out } = await convert(problem, "kattis");
  const filed = (folder) => readdirSync(join(out, "submissions", folder));
  expect([filed("partially_accepted"), filed("wrong_answer")]).toEqual([["some.c"], ["all.c"]]);
});

test("a solution's arguments go into storm.yaml, and any other format warns of them", async () => {
  const problem = folderWith({
    "storm.yaml": "solution: echo.py 11\ntests: [1.in]",
    "1.in": "1\n",
    "echo.py": "import sys\nprint(sys.argv[1])\n",
  });
  const { out, warnings } = await convert(problem, "plain");
  expect([warnings.join(), (await convert(out, "dmoj")).warnings.join()]).toEqual([
    expect.not.stringContaining("arguments"),
    expect.stringContaining('the solution needs the arguments "11"'),
  ]);
});

test("a checker that rejects in words alone is refused where the judge reads its exit code", async () => {
  const problem = folderWith({
    "config.yaml": "checker_type: testlib\nchecker: chk.py",
    "1.in": "1\n",
    "1.out": "10\n",
    "chk.py":
      "import sys\nsys.stderr.write('ok 10' if open(sys.argv[2]).read().strip() == '10' else 'wrong answer no')\n",
  });
  expect(await verdicts(problem)).toEqual(["WA", "WA"]);
  await expect(convert(problem, "kattis")).rejects.toThrow("an empty output is accepted");
});

test("LibreOJ's checker in DOMjudge's interface is not taken for one that gives scores", async () => {
  const problem = folderWith({
    "libreoj.yaml": "checker: { type: custom, interface: domjudge, filename: a.py }",
    "a.py": within(1),
    "1.in": "1\n",
    "1.out": "10\n",
  });
  expect(await verdicts((await convert(problem, "kattis")).out)).toEqual(["AC", "WA"]);
});
