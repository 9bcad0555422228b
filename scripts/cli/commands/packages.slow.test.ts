// `judge` and `audit` on other people's packages.
import { chmodSync, readFileSync } from "node:fs";
import { beforeEach, expect, test } from "vitest";
import { zipBytes } from "../../../stress/packs/packs.testkit.ts";
import { requireTools } from "../../../stress/toolchain.testkit.ts";
import { workspace } from "../cli.testkit.ts";

beforeEach((context) => requireTools(context, "gcc"));

const c = (body) => `#include <stdio.h>\n#include <stdlib.h>\nint main(int argc, char** argv) { ${body} }\n`;
/** Doubles a number. */
const doubling = (mistake = "") => c(`volatile int n; scanf("%d", &n); ${mistake}; printf("%d\\n", 2 * n);`);
const stored = (stem, n) => ({ [`${stem}.in`]: `${n}\n`, [`${stem}.ans`]: `${2 * n}\n` });

const KATTIS = {
  "p/problem.yaml": "type: scoring\nlimits: {time_resolution: 0.2}",
  "p/data/testdata.yaml": "on_reject: continue\ngrader_flags: ignore_sample\nrange: 0 100",
  "p/data/secret/testdata.yaml": "grader_flags: accept_if_any_accepted",
  "p/data/secret/a/testdata.yaml": "accept_score: 40\ngrader_flags: min\ninput_validator_flags: 9",
  "p/data/secret/b/testdata.yaml": "accept_score: 60\ngrader_flags: min\ninput_validator_flags: 99",
  ...stored("p/data/secret/a/1", 1),
  ...stored("p/data/secret/b/1", 50),
  ...stored("p/data/secret/b/2", 60),
  "p/input_validators/v.c": c('int n; scanf("%d", &n); return n <= atoi(argv[1]) ? 42 : 43;'),
  "p/submissions/accepted/a.c": doubling(),
};
const SMALL_ONLY = doubling("if (n > 9) n++");

test("a package's own programs may need another compiler's headers or standard, but a contestant's may not", async (context) => {
  requireTools(context, "g++");
  const { json } = workspace({
    ...stored("p/data/secret/1", 1),
    "p/.timelimit": "2",
    "p/input_validators/v.cpp": "int main() { return std::array<int, 1>{42}[0]; }",
    "p/submissions/accepted/a.cpp": doubling("int concept = 0"),
  });
  const { ok, stderr } = await json("audit", "--problem", "p");
  expect([ok, stderr.match(/\S+ builds here only with [^,]+/g).sort()]).toEqual([
    true,
    ["a.cpp builds here only with -std=gnu++17", "v.cpp builds here only with -include bits/stdc++.h"],
  ]);
  const { results } = await json("judge", "p/submissions/accepted/a.cpp", "--problem", "p");
  expect(results[0].verdict).toBe("CE");
});

test("audit holds each submission to its folder, derives the limit, and runs no test that cannot matter", async () => {
  const { json, storm } = workspace({
    ...KATTIS,
    "p/submissions/partially_accepted/b.c": SMALL_ONLY,
    "p/submissions/time_limit_exceeded/c.c": doubling("while (n) {}"),
    "p/submissions/wrong_answer/d.c": doubling(),
    "p/submissions/wrong_answer/e.hs": "",
  });
  const result = await json("audit", "--problem", "p");
  expect(result).toMatchObject({
    exitCode: 1,
    faults: [],
    limits: { timeMs: 200 },
    matrix: [
      { verdict: "AC", score: 40, verdicts: ["AC", "WA", null], mismatch: null },
      { verdict: "TLE", mismatch: null },
      { mismatch: "it gets AC" },
    ],
    survivors: ["wrong_answer/d.c"],
    skipped: ["wrong_answer/e.hs"],
    slowestAccepted: { submission: "accepted/a.c" },
    fastestTooSlow: { submission: "time_limit_exceeded/c.c", stopped: true },
  });
  const { stdout, stderr, exitCode } = await storm(
    "judge",
    "p/submissions/partially_accepted/b.c",
    "--problem",
    "p",
  );
  expect(stdout).toMatch(
    /WA, 40 of 100 points.*Expected\n +100\n.*Actual\n +102\n.*shrink p\/data\/secret\/b\/1.in \S+ --problem p/s,
  );
  expect([exitCode, stderr]).toEqual([1, expect.stringContaining("200 ms is 5 times the slowest run")]);
});

test("audit names illegal inputs and wrong answers, and concludes nothing when no accepted submission passes", async () => {
  const { json } = workspace({
    ...KATTIS,
    ...stored("p/data/secret/a/2", 10),
    ...stored("p/data/secret/b/3", 100),
    "p/data/secret/b/1.ans": "7\n",
    "p/submissions/wrong_answer/b.c": SMALL_ONLY,
  });
  const { faults, inconclusive, matrix, exitCode } = await json("audit", "--problem", "p");
  expect(faults.map(({ test, kind }) => `${test} ${kind}`)).toEqual([
    "secret/a/2 wrong-subtask",
    "secret/b/3 illegal-input",
    "secret/b/1 wrong-answer",
  ]);
  expect([inconclusive, matrix, exitCode]).toEqual([expect.stringContaining("accepted/a.c fails"), [], 1]);
});

test("a validator's scores go through the package's own grader, and included code joins the submission", async () => {
  const { json } = workspace({
    "p/problem.yaml": "type: scoring\nvalidation: custom score",
    "p/.timelimit": "1",
    "p/data/secret/testdata.yaml": "grading: custom\ngrader_flags: 3\nrange: 0 30",
    ...stored("p/data/secret/1", 4),
    "p/output_validators/v.c": c(
      'int n; scanf("%d", &n); fprintf(fopen("feedback/score.txt", "w"), "%d", n); return 42;',
    ),
    "p/graders/g.c": c('int n; scanf("AC %d", &n); printf("AC %d", n * atoi(argv[1]));'),
    "p/include/c/main.c": `int twice(int);\n${c('int n; scanf("%d", &n); printf("%d", twice(n));')}`,
    "a.c": "int twice(int n) { return 2 * n; }",
  });
  expect(await json("judge", "a.c", "--problem", "p")).toMatchObject({
    exitCode: 1,
    fullScore: 30,
    results: [{ verdict: "AC", score: 24 }],
  });
});

test.each([
  [
    "CMS",
    {
      "p/task.yaml": 'n_input: 1\ninfile: ""',
      "p/input/input0.txt": "4\n",
      "p/output/output0.txt": "32\n",
      "p/check/checker.c": c(
        'int a, o; fscanf(fopen(argv[2], "r"), "%d", &a); fscanf(fopen(argv[3], "r"), "%d", &o); printf("%f", 1.0 * o / a);',
      ),
    },
  ],
  [
    "SYZOJ",
    {
      "p/data.yml":
        '{inputFile: "#.in", outputFile: "#.ans", specialJudge: {fileName: s.c}, subtasks: [{score: 100, type: min, cases: [1]}]}',
      "p/1.in": "4\n",
      "p/1.ans": "32\n",
      "p/s.c": c(
        'int a, o; fscanf(fopen("answer", "r"), "%d", &a); fscanf(fopen("user_out", "r"), "%d", &o); printf("%d", 100 * o / a);',
      ),
    },
  ],
])("a checker in the convention of %s gives part of the points", async (_judge, files) => {
  const { results } = await workspace({ ...files, "a.c": doubling() }).json("judge", "a.c", "--problem", "p");
  expect(results).toMatchObject([{ verdict: "WA", score: 25 }]);
});

test("a zipped storm.yaml has its tests generated and answered, and its submissions audited", async () => {
  const { json } = workspace({
    "p.zip": zipBytes({
      "p/storm.yaml":
        'solution: a.c\nsubmissions: s\nsubtasks: [{points: 30, tests: ["g.c 3"]}, {points: 70, tests: ["g.c 30"]}]',
      "p/a.c": doubling(),
      "p/g.c": c("puts(argv[1]);"),
      "p/s/WA-30/b.c": SMALL_ONLY,
      "p/s/WA-0/b.c": SMALL_ONLY,
    }),
  });
  const { matrix, survivors } = await json("audit", "--problem", "p.zip");
  expect([matrix.map(({ mismatch }) => mismatch), survivors]).toEqual([
    ["it scores 30, not 0", null],
    ["WA-0/b.c"],
  ]);
});

test("a program that cannot be run, or a checker that breaks, costs no other result", async () => {
  const { json, storm, path } = workspace({
    "p/problem.yaml": "validation: custom",
    "p/.timelimit": "1",
    ...stored("p/data/secret/1", 1),
    ...stored("p/data/secret/2", 50),
    "p/output_validators/v.c": c('int n; scanf("%d", &n); return n == 102 ? 9 : 42;'),
    "all/a.c": doubling(),
    "all/b.c": SMALL_ONLY,
    "all/c": "#!/no/such/interpreter\n",
  });
  chmodSync(path("all/c"), 0o755);
  expect(await json("judge", "all", "--problem", "p", "--junit", "j.xml")).toMatchObject({
    exitCode: 2,
    results: [{ program: "all/a.c", verdict: "AC" }],
    unjudged: [
      { program: "all/b.c", error: expect.stringMatching(/secret\/2.*checker/), tests: [{ verdict: "AC" }] },
      { program: "all/c", error: expect.stringContaining("/no/such/interpreter") },
    ],
  });
  expect(readFileSync(path("j.xml"), "utf8")).toMatch(
    /<testsuite name="all\/c" tests="1" failures="0" errors="1"/,
  );
  expect((await storm("judge", "all", "--problem", "p")).stdout).toMatch(
    /\na\.c +AC .*\nb\.c +not judged\nc +not judged/,
  );
});

test("a derived limit has a margin downwards for a partial submission, and a flood of output is any failure", async () => {
  const burning = doubling("while (n == 60 && clock() < 0.7 * CLOCKS_PER_SEC) {}");
  const { json } = workspace({
    ...KATTIS,
    "p/problem.yaml": "type: scoring\nlimits: {output: 1}",
    "p/submissions/partially_accepted/b.c": `#include <time.h>\n${burning}`,
    "p/submissions/partially_accepted/c.c": doubling(),
    "p/submissions/time_limit_exceeded/d.c": doubling('while (n) puts("y")'),
  });
  const { limits, matrix, stderr } = await json("audit", "--problem", "p");
  expect(limits).toMatchObject({ timeMs: 1000, memoryMb: 2048 });
  expect(matrix.map(({ mismatch }) => mismatch)).toEqual([null, "it gets the full score", null]);
  expect(stderr).toContain("b.c gets its filed result under a limit of 500 ms");
});

test("a derived limit fits every run that may not time out, unless it is opted out", async () => {
  const burning = (seconds, then) =>
    `#include <time.h>\n${doubling(`while (n == 50 && clock() < ${seconds} * CLOCKS_PER_SEC) {} ${then}`)}`;
  const audit = (rules) =>
    workspace({
      "p/problem.yaml": "problem_format_version: 2025-09",
      ...stored("p/data/secret/1", 1),
      ...stored("p/data/secret/2", 50),
      "p/submissions/accepted/a.c": doubling(),
      "p/submissions/wrong_answer/b.c": burning(0.6, "n++"),
      "p/submissions/submissions.yaml": rules,
    }).json("audit", "--problem", "p");
  expect(await audit("")).toMatchObject({ ok: true, limits: { timeMs: 2000 } });
  expect(await audit("wrong_answer: {use_for_time_limit: false}")).toMatchObject({
    limits: { timeMs: 1000 },
  });
});

/** A Polygon package for Windows. Its checker gives `full` points for the answer, and half for any other number. */
const polygon = (full, attributes = "") => ({
  "p/problem.xml": `<problem short-name="p"><judging ${attributes}><testset name="tests">
    <time-limit>5000</time-limit><input-path-pattern>tests/%02d</input-path-pattern>
    <answer-path-pattern>tests/%02d.a</answer-path-pattern><tests><test points="${attributes ? 40 : 0}"/></tests></testset></judging>
    <assets><checker><source path="check.c"/></checker>
    <validators><validator><source path="v.c"/></validator></validators>
    <solutions><solution tag="main"><source path="a.c"/></solution>
    <solution tag="rejected"><source path="b.c"/></solution></solutions></assets></problem>`,
  "p/tests/01": "50\r\n",
  "p/tests/01.a": "100\r\n",
  "p/v.c": c('int n; scanf("%d", &n); return getchar() != 10;'),
  "p/check.c": c(
    `int n; fscanf(fopen(argv[2], "r"), "%d", &n); fprintf(stderr, "points %d", ${full} / (n == 100 ? 1 : 2)); return 7;`,
  ),
  "p/a.c": doubling("if (getchar() != 10) n++"),
  "p/b.c": SMALL_ONLY,
});

test("Polygon's CRLF is a line end, and as many points as the stored answer gets are accepted", async () => {
  const { json } = workspace(polygon(10));
  expect(await json("audit", "--problem", "p")).toMatchObject({
    ok: true,
    accepted: [{ verdict: "AC" }],
    matrix: [{ verdict: "WA" }],
  });
  expect(await json("stress", "p/a.c", "--problem", "p")).toMatchObject({ ok: true, iterations: 1 });
});

test("Polygon's checker may give percentages", async () => {
  const { json } = workspace(polygon(100, 'treat-points-from-checker-as-percent="true"'));
  expect(await json("audit", "--problem", "p")).toMatchObject({
    accepted: [{ score: 40 }],
    matrix: [{ score: 20 }],
  });
});

test("BAPCtools' constants, quoted commands, settings for one test and generators that write files all work", async () => {
  const { json } = workspace({
    "p/problem.yaml": "problem_format_version: 2025-09\nconstants: {most: 9}\nlimits: {time_limit: 5}",
    "p/generators/g.c": c('fprintf(fopen("testcase.in", "w"), "%s\\n", argv[1]);'),
    "p/generators/generators.yaml": `data: {secret: {data: {a: "g.c '{{most}}'", b: {generate: g.c 12, yaml: {input_validator_args: [5]}}, c: g.c 12}}}`,
    "p/input_validators/slack.h": "#define SLACK (argc > 1 ? atoi(argv[1]) : 0)\n",
    "p/input_validators/v.c": `#include "slack.h"\n${c('int n; return scanf("%d", &n) == 1 && n <= {{most}} + SLACK ? 42 : 43;')}`,
    "p/submissions/accepted/a.c": doubling(),
  });
  expect(await json("audit", "--problem", "p")).toMatchObject({
    tests: [{ name: "secret/a" }, { name: "secret/b" }],
    faults: [{ test: "secret/c", kind: "illegal-input" }],
    accepted: [{ mismatch: null }],
  });
});

test("the user's own programs need not lie in the package, and may have arguments", async () => {
  const { json } = workspace({
    ...stored("p/1", 5),
    "p/config.yaml": "time: 1s",
    "right.c": doubling(),
    "wrong.c": doubling("n += argc - 1"),
  });
  const { results } = await json("judge", "wrong.c", "wrong.c 1", "--problem", "p");
  expect(results.map(({ verdict }) => verdict)).toEqual(["AC", "WA"]);
  const { failure } = await json("shrink", "p/1.in", "wrong.c 1", "right.c", "--problem", "p");
  expect(failure).toMatchObject({ verdict: "WA", shrinking: "done" });
});

test("with no solution, a checker gets an empty answer where the package names none", async () => {
  const { json } = workspace({
    "p/1.in": "5\n",
    "p/config.yaml": "checker_type: testlib\nchecker: chk.c\ncases: [{ input: 1.in }]",
    "p/chk.c": c('int n; fscanf(fopen(argv[2], "r"), "%d", &n); return n != 10;'),
    "right.c": doubling(),
  });
  expect((await json("judge", "right.c", "--problem", "p")).results[0].verdict).toBe("AC");
});
