// What each judge's own source gives a program on a package that its users might write. Nothing is built or run.
import { expect, test } from "vitest";
import { compare } from "../../checkers/compare/compare.ts";
import { openTests, scoreGroups } from "../judge/score.ts";
import { allOrNothing } from "../problems/programs/pack/scoring.ts";
import { readStored } from "../problems/programs/stored.ts";
import { groupOfSubtasks } from "../scoring.ts";
import { folderWith, named, pairs, text } from "./packs.testkit.ts";
import { openPackage } from "./read.ts";

const open = (files) => openPackage(folderWith(files));
const THREE = pairs("a1", "a2", "a3");
const UOJ = "n_tests 3\ninput_pre a\ninput_suf in\noutput_pre a\noutput_suf ans\nuse_builtin_checker ncmp\n";
const HALF = { verdict: "WA", share: 0.5 };
const WRONG = { verdict: "WA" };

const LOJ = `subtasks:
  - { scoringType: Sum, points: 40, testcases: [{ inputFile: a1.in }, { inputFile: a2.in }] }
  - { scoringType: GroupMin, points: 60, dependencies: [0], testcases: [{ inputFile: a3.in }] }`;
const UOJ_MIN = `${UOJ}n_subtasks 2\nsubtask_type min\nsubtask_end_1 2\nsubtask_score_1 40\nsubtask_score_2 60\nsubtask_dependence_2 1`;
const DMOJ = `checker: { name: bridged, args: { files: c.cpp, type: testlib } }
test_cases:
  - { points: 40, batched: [{ in: a1.in }, { in: a2.in }] }
  - { points: 60, dependencies: [1], batched: [{ in: a3.in }] }`;
const HYDRO_MAX =
  "subtasks: [{ type: max, score: 100, cases: [{ input: a1.in, score: 40 }, { input: a2.in }] }]";

test.each([
  ["UOJ gives 100 for every test", { "problem.conf": UOJ }, {}, 100],
  ["UOJ gives 33 for each of three", { "problem.conf": UOJ }, { a1: WRONG }, 66],
  ["UOJ's min subtask inherits a share", { "problem.conf": UOJ_MIN }, { a1: HALF }, 50],
  ["LibreOJ skips a subtask only after no points", { "libreoj.yaml": LOJ }, { a1: WRONG }, 80],
  ["and then it does", { "libreoj.yaml": LOJ }, { a1: WRONG, a2: WRONG }, 0],
  ["DMOJ passes a case that has some points", { "init.yml": DMOJ, ...named("c.cpp") }, { a1: HALF }, 80],
  ["Hydro keeps a case's own score", { "config.yaml": HYDRO_MAX }, { a2: WRONG }, 40],
  ["Hydro rounds a share down", { "config.yaml": "time: 1s" }, { a1: HALF }, 83],
  [
    "Hydro puts unnumbered tests in subtask 1",
    { "config.yaml": "time: 1s", ...pairs("b2-1") },
    { "b2-1": WRONG },
    50,
  ],
  [
    "Hydro reads config.ini",
    { "config.ini": "2\na1.in|a1.ans|1|30\na2.in|a2.ans|1|70\n" },
    { a1: WRONG },
    70,
  ],
])("%s", async (_, files, failing, score) => {
  const { subtasks, tests, fullScore } = await open({ ...THREE, ...files });
  const scoring = groupOfSubtasks(subtasks, tests, fullScore);
  // Only the tests that can still matter are run.
  const outcomes = new Map();
  for (const { name } of tests)
    if (openTests(scoring, outcomes).has(name)) outcomes.set(name, failing[name] ?? { verdict: "AC" });
  expect((await scoreGroups({ scoring }, outcomes)).get(scoring.name).score).toBe(score);
});

test("UOJ's odd points become a subtask of all the tests", async () => {
  const own = await open({ ...THREE, "problem.conf": UOJ });
  const { subtasks, subtasksOf } = allOrNothing(own);
  expect([subtasks.map(({ points }) => points), subtasksOf(own.tests[1])]).toEqual([
    [33, 33, 33, 1],
    [2, 4],
  ]);
});

test.each([
  ["", "1\n2\n3\n"],
  ["binary_data: true\n", "1\r\n2\r3"],
])("DMOJ with %j hands a program %j", async (setting, input) => {
  const own = await open({ "a.in": "1\r\n2\r3", "init.yml": `${setting}test_cases: [{ in: a.in }]` });
  expect(text(await readStored(own, own.tests[0].input))).toBe(input);
});

test("Hydro's strict comparison forgives only the ends of lines", async () => {
  const { checker } = await open({ ...THREE, "config.yaml": "checker_type: strict" });
  const outputs = ["1\n2\n", "1\r\n2", "1 \n2\n", "1\n2\n\n"];
  expect(
    outputs.map((output) => compare(Buffer.from(output), Buffer.from("1\r\n2"), checker).status),
  ).toEqual(["ok", "ok", "wrong-answer", "wrong-answer"]);
});

const RSTRIPPED = "test_cases: [{ in: a1.in }]\nchecker: ";

test.each([
  [{ "config.yaml": "checker_type: strict" }, ["1\n2\n", "1\r\n2"], ["1 \n2\n", "1\n2\n\n"]],
  [
    { "problem.conf": UOJ.replace("ncmp", "fcmp") },
    ["1\r\n2", "1\n2\n \n"],
    ["1 \n2\n", "1\n2 \n", "1\n\n2\n"],
  ],
  [{ "init.yml": `${RSTRIPPED}rstripped` }, ["1 \n2 \n"], ["1\n2", "1\n2\n\n", "1\n 2\n"]],
  [
    { "init.yml": `${RSTRIPPED}{ name: rstripped, args: { filter_new_line: true } }` },
    ["\n1 \n\n2"],
    ["1\n 2\n", "1 2\n"],
  ],
  [
    { "data.yml": "inputFile: a#.in\nsubtasks: [{ score: 100, type: sum, cases: [1] }]" },
    ["\n1 \n \n2"],
    [" 1\n2\n", "1\n 2\n", "1 2\n"],
  ],
])("%j forgives only %j", async (files, forgiven, others) => {
  const { checker } = await open({ ...THREE, ...files });
  const passes = (output) => compare(Buffer.from(output), Buffer.from("1\n2\n"), checker).status === "ok";
  expect([...forgiven, ...others].filter(passes)).toEqual(forgiven);
});

test.each([
  [{ "problem.conf": `${UOJ}output_limit 1` }, { limits: { outputMb: 1 } }],
  [{ "init.yml": "output_limit_length: 524288\ntest_cases: [{ in: a1.in }]" }, { limits: { outputMb: 0.5 } }],
  [
    { "config.yaml": "type: interactive\ninteractor: i.cpp", ...named("i.cpp") },
    { interactor: { convention: "testlib" } },
  ],
  [named("spj_cpp.cpp"), { checker: { convention: "syzoj" } }],
])("%j is heeded", async (files, described) => {
  expect(await open({ ...THREE, ...files })).toMatchObject(described);
});

test("DOMjudge's ini file cannot change the judging in silence", async () => {
  const files = { ...pairs("data/secret/1"), ".timelimit": "3" };
  const { warnings } = await open({ ...files, "domjudge-problem.ini": "timelimit=1" });
  expect(warnings).toContainEqual(expect.stringContaining("domjudge-problem.ini says 1 s"));
  await expect(open({ ...files, "domjudge-problem.ini": "special_compare=float" })).rejects.toThrow(
    "special_compare",
  );
});
