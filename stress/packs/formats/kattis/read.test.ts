import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, expect, test } from "vitest";
import { scoreGroups } from "../../../judge/score.ts";
import { folderWith, named, pairs } from "../../packs.testkit.ts";
import { openPackage } from "../../read.ts";

const open = (files) =>
  openPackage(folderWith({ "problem.yaml": "", ...named("input_validators/v.py"), ...files }));
const LATEST = "problem_format_version: 2025-09\n";
const ONE = pairs("data/secret/1");
const GROUPS = pairs(
  "data/sample/1",
  "data/secret/a/1",
  "data/secret/a/2",
  "data/secret/b/1",
  "data/secret/b/2",
);

/** The verdict and the score of a program that fails these tests. */
async function scored({ groups, tests }, failing) {
  const outcomes = new Map(tests.map(({ name }) => [name, { verdict: failing[name] ?? "AC" }]));
  const { verdict, score } = (await scoreGroups({ scoring: groups }, outcomes)).get(groups.name);
  return `${verdict} ${score}`;
}

describe("limits", () => {
  test.each([
    [{ ".timelimit": "1.5\n", "domjudge-problem.ini": "timelimit=9" }, 1500],
    [{ "domjudge-problem.ini": "name = 'A'\r\ntimelimit = '3'\r\n" }, 3000],
    [{ "domjudge-problem.ini": "name =\nTimeLimit = 4 ; seconds" }, 4000],
    [{ "problem.yaml": `${LATEST}limits: {time_limit: 0.5}` }, 500],
  ])("%j states the time", async (files, timeMs) => {
    expect(await open({ ...ONE, ...files })).toMatchObject({ limits: { timeMs }, timeRule: undefined });
  });

  test.each([
    ["", { multiplier: 5, stepMs: 1000, margin: 2 }],
    [`${LATEST}limits: {time_resolution: 0.5}`, { multiplier: 2, stepMs: 500, margin: 1.5 }],
  ])("%j leaves it to a rule", async (yaml, timeRule) => {
    expect((await open({ ...ONE, "problem.yaml": yaml })).timeRule).toEqual(timeRule);
  });
});

describe("validators", () => {
  test("arguments are inherited, and a test in two groups keeps those of both", async () => {
    const { tests, checker, validators, warnings } = await open({
      ...GROUPS,
      "problem.yaml": "type: scoring\nvalidator_flags: float_tolerance 1e-3",
      "data/testdata.yaml": "input_validator_flags: n=9",
      "data/secret/a/testdata.yaml": "input_validator_flags: n=2",
      "data/sample/testdata.yaml": "output_validator_flags: case_sensitive",
      "data/secret/b/3.in": "data/secret/a/1.in",
      "data/secret/b/3.ans": "data/secret/a/1.ans",
      ...named("input_format_validators/old/v.cpp", "input_validators/v.ctd", "output_validators/unused.cpp"),
      "input_validators/two.py": "print 'no'",
    });
    expect(tests.map(({ validatorArgs }) => validatorArgs.join())).toEqual([
      "n=9",
      "n=2",
      "n=2",
      "n=9",
      "n=9",
    ]);
    expect(tests[1]).toMatchObject({ subtasks: [1, 2], moreValidatorArgs: [["n=9"]] });
    expect(checker).toEqual({ spacing: "tokens", ignoreCase: true, absolute: 1e-3, relative: 1e-3 });
    expect(tests[0].checker).toMatchObject({ ignoreCase: false, absolute: 1e-3 });
    expect(validators.map(({ path }) => basename(path))).toEqual(["v.py", "old"]);
    expect(warnings.join("\n")).toMatch(
      /unused.cpp is not switched on.*two.py is written in Python 2.*v.ctd is a checktestdata/s,
    );
  });

  test("in later versions the output validator is on by being there, and constants are filled in", async () => {
    const { interactor } = await open({
      ...ONE,
      "problem.yaml": `${LATEST}type: [interactive]\nconstants: {most: {value: 7}}`,
      "output_validator/v.py": "MOST = {{most}}; {{other}}",
    });
    expect(readFileSync(`${interactor.path}/v.py`, "utf8")).toBe("MOST = 7; {{other}}");
  });
});

describe("scores", () => {
  const legacy = {
    "problem.yaml": "type: scoring",
    "data/testdata.yaml": "on_reject: continue\ngrader_flags: ignore_sample\nrange: 0 100",
    "data/secret/testdata.yaml": "grader_flags: first_error accept_if_any_accepted",
    "data/secret/a/testdata.yaml": "on_reject: break\naccept_score: 40\ngrader_flags: min",
    "data/secret/b/testdata.yaml": "accept_score: 30\ngrader_flags: sum",
  };
  const latest = {
    "problem.yaml": `${LATEST}type: scoring`,
    "data/secret/a/test_group.yaml": "max_score: 40",
    "data/secret/b/test_group.yaml": "max_score: 60\nscore_aggregation: sum\nrequire_pass: secret/a",
  };
  const draft = {
    "problem.yaml": "problem_format_version: 2023-07-draft\ntype: scoring",
    "data/secret/a/testdata.yaml": "scoring: {score: 40}",
    "data/secret/b/testdata.yaml": "scoring: {aggregation: min}",
  };

  test.each([
    ["legacy", legacy, { "sample/1": "WA" }, "AC 100"],
    ["legacy", legacy, { "secret/b/1": "WA" }, "AC 70"],
    ["legacy", legacy, { "secret/a/2": "TLE", "secret/b/1": "WA", "secret/b/2": "RE" }, "TLE 0"],
    [
      "legacy",
      { ...legacy, "data/secret/testdata.yaml": "grader_flags: avg" },
      { "secret/a/1": "WA", "secret/b/1": "RE" },
      "RE 15",
    ],
    [
      "legacy",
      { ...legacy, "data/secret/testdata.yaml": "on_reject: break\ngrader_flags: ''" },
      { "secret/a/1": "WA" },
      "WA 0",
    ],
    ["2025-09", latest, { "secret/b/2": "WA" }, "WA 70"],
    ["2025-09", latest, { "secret/a/2": "WA" }, "WA 0"],
    ["draft", draft, { "secret/a/2": "WA" }, "WA 60"],
  ])("%s (%#)", async (_version, files, failing, expected) => {
    expect(await scored(await open({ ...GROUPS, ...files }), failing)).toBe(expected);
  });

  test("the flat subtasks say how far they score as the groups do", async () => {
    const flat = async (files) =>
      (await open({ ...GROUPS, ...files })).subtasks.map(({ points, scoring }) => [points, scoring]);
    expect(await flat(legacy)).toEqual([
      [40, undefined],
      [60, "sum"],
    ]);
    expect((await flat({ ...legacy, "data/secret/testdata.yaml": "grader_flags: max" }))[0]).toEqual([
      40,
      "custom",
    ]);
  });
});

test("submissions are filed by folder, by submissions.yaml and by what their sources expect", async () => {
  const { submissions, solution, warnings } = await open({
    ...GROUPS,
    "problem.yaml": LATEST,
    ...named(
      "submissions/accepted/a.py",
      "submissions/accepted/b/b.cpp",
      "submissions/wrong_answer/c.py",
      "submissions/ideas/d.py",
      "submissions/accepted/name.cpp.template",
    ),
    "submissions/mixed/e.c": "// @EXPECTED_RESULTS@: TIMELIMIT, CORRECT\n",
    "submissions/submissions.yaml":
      "wrong_answer: {permitted: [AC, WA, TLE]}\n'*/{x, c}.py': {secret/a: {permitted: [AC]}}\naccepted/b: {entrypoint: b.cpp}",
  });
  expect(Object.fromEntries(submissions.map(({ name, expectations }) => [name, expectations]))).toEqual({
    "accepted/a.py": [{ permitted: ["AC"] }],
    "accepted/b": [{ permitted: ["AC"] }],
    "mixed/e.c": [{ verdict: ["TLE", "OLE", "AC"] }],
    "wrong_answer/c.py": [
      { permitted: ["AC", "WA", "OLE", "TLE"], required: ["WA", "OLE"] },
      { permitted: ["AC"], group: "secret/a", tests: ["secret/a/1", "secret/a/2"] },
    ],
  });
  expect([basename(solution.path), warnings]).toEqual([
    "b.cpp",
    [expect.stringContaining("name.cpp.template"), expect.stringContaining("ideas/d.py")],
  ]);
});

describe("generators.yaml", () => {
  const files = {
    ...named("generators/gen.py", "generators/hand/x.in", "generators/run.sh"),
    "generators/generators.yaml": `data:
  sample: {data: [{"": {in: 1 2, ans: "3"}}]}
  secret:
    data:
      - stored: gen.py 1
      - many: {generate: "gen.py {count} {seed:1}", count: 2}
      - hand: {copy: hand/x}
      - shell: run.sh`,
  };

  test("fills in the tests that are not stored, under BAPCtools' names and seeds", async () => {
    const { tests, generators, warnings } = await open({ ...files, ...pairs("data/secret/2-stored") });
    const inputOf = ({ input }) =>
      typeof input === "string" ? readFileSync(input, "utf8") : input.args.join(" ");
    expect(Object.fromEntries(tests.map((test) => [test.name, inputOf(test)]))).toEqual({
      "sample/1": "1 2\n",
      "secret/2-stored": "data/secret/2-stored.in",
      "secret/3-many-1": "1 1827560093",
      "secret/4-many-2": "2 1453342600",
      "secret/5-hand": "generators/hand/x.in",
    });
    expect(generators.map(({ args }) => args.join(" "))).toEqual(["1 {seed}", "2 {seed}"]);
    expect(warnings).toEqual([expect.stringContaining("6-shell.in"), expect.stringContaining("5-hand.in")]);
  });

  test("a validator that is linked in as a generator is told to generate", async () => {
    const { generators } = await open({
      "generators/generators.yaml": "data: {secret: {data: {a: 'generator {seed} -n 5'}}}",
      "generators/generator/v.cpp": "int main(int argc, char** argv) { InputValidator v(argc, argv); }",
    });
    expect(generators[0].args).toEqual(["--generate", "{seed}", "-n", "5"]);
  });

  test("adds nothing to tests that another version numbered", async () => {
    expect((await open({ ...files, ...pairs("data/secret/1-stored") })).tests).toHaveLength(1);
  });
});

describe("a setter's slips", () => {
  const SCORED = { ...GROUPS, "problem.yaml": `${LATEST}type: scoring` };
  const LEGACY = { ...GROUPS, "problem.yaml": "type: scoring" };
  const A = "data/secret/a/test_group.yaml";
  const B = "data/secret/b/test_group.yaml";

  test.each([
    [{ ...ONE, "problem.yaml": "validator_flag: x" }, '"validator_flag"; did you mean validator_flags?'],
    [{ ...ONE, "problem.yaml": "limits: {timelimit: 1}" }, "did you mean time_limit?"],
    [{ ...SCORED, [B]: "requires_pass: secret/a" }, `${B} has the unknown key "requires_pass"`],
    [
      { ...SCORED, [A]: "max_score: 45", [B]: "max_score: 60" },
      "allows 100 points, but its members can earn 105",
    ],
    [{ ...LEGACY, [A]: "grader_flags: mni" }, "did you mean min?"],
    [{ ...LEGACY, [A]: "accept_score: 20\nrange: 0 20" }, "allows 20 points, but its members can earn 40"],
    [{ ...ONE, "data/secret/2.in": "2" }, "no .ans file: data/secret/2.in"],
    [{ ...SCORED, "submissions/submissions.yaml": "rejected/a.c: {score: 0}" }, "matches no submission"],
    [
      {
        ...SCORED,
        ...named("submissions/rejected/a.c"),
        "submissions/submissions.yaml": "rejected: {secret/c: {score: 0}}",
      },
      '"secret/c" matches no test',
    ],
  ])("are warned of: %#", async (files, words) => {
    expect((await open(files)).warnings).toEqual([expect.stringContaining(words)]);
  });

  test.each([
    [
      { ...SCORED, [B]: "require_pass: secret/group1" },
      "requires the group secret/group1, which does not exist",
    ],
    [{ ...SCORED, [A]: "max_score: 2O" }, `${A} has "2O" for a score`],
    [{ ...ONE, "problem.yaml": "validator_flags: float_tolerence 1" }, "problem.yaml gives the default"],
  ])("are refused where no score would be true: %#", async (files, words) => {
    await expect(open(files)).rejects.toThrow(words);
  });

  test("an empty group that states no points has none", async () => {
    const files = { ...LEGACY, "data/testdata.yaml": "range: 0 100", "data/secret/c/testdata.yaml": "" };
    expect((await open(files)).subtasks.at(-1)).toMatchObject({ name: "c", points: 0 });
  });

  test("a needed group may be named as a neighbour", async () => {
    const own = await open({ ...SCORED, [A]: "max_score: 40", [B]: "max_score: 60\nrequire_pass: a" });
    expect(await scored(own, { "secret/a/1": "WA" })).toBe("WA 0");
  });

  test.each([
    [SCORED, "max_score: 20"],
    [LEGACY, "accept_score: 20\nrange: 0 20"],
  ])("a group with settings and no tests stays a subtask: %#", async (files, yaml) => {
    const { subtasks } = await open({ ...files, "data/secret/c/test_group.yaml": yaml });
    expect(subtasks.at(-1)).toMatchObject({ id: 3, name: "c", points: 20 });
  });
});
