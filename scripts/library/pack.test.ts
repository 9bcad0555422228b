import { existsSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, describe, expect, test } from "vitest";
import { parse } from "yaml";
import { filesIn, folderWith } from "../../stress/packs/packs.testkit.ts";
import { requireTools, scratchFolder } from "../../stress/toolchain.testkit.ts";
import { splitProblem, splitter } from "./pack.testkit.ts";
import { packProblem, planPack } from "./pack.ts";

beforeEach((context) => requireTools(context, "gcc"));

async function pack(problem, options = {}) {
  const out = join(scratchFolder(), "pack");
  const result = await packProblem({ problem, format: "plain", extra: 0, force: false, out, ...options });
  const files = filesIn(out);
  const inputs = JSON.parse(files["manifest.json"]).tests.map((own) => ({
    ...own,
    n: Number(files[own.input.path]),
  }));
  return { ...result, files, inputs };
}

test("the seed alone decides the bytes, and further draws leave the planned tests as they are", async () => {
  const problem = splitProblem();
  const [first, again, other] = await Promise.all(
    [{ seed: 5 }, { seed: 5, jobs: 1 }, { seed: 6 }].map((options) => pack(problem, options)),
  );
  expect(again.files).toEqual(first.files);
  expect(other.inputs.map(({ n }) => n)).not.toEqual(first.inputs.map(({ n }) => n));
  const { inputs } = await pack(problem, { seed: 5, extra: 2 });
  expect(inputs.map(({ n }) => n)).toEqual([
    ...first.inputs.map(({ n }) => n),
    expect.any(Number),
    expect.any(Number),
  ]);
  const plan = await planPack({ problem, format: "plain", extra: 2 });
  expect(plan.map(({ subtask, purpose }) => [subtask, purpose])).toEqual(
    inputs.map(({ subtask, purpose }) => [subtask, purpose]),
  );
});

test.each([
  [{ "2.in": "11\n" }, /subtask1.* is illegal/],
  [{ "3.ans": "1 2\n", "main.c": splitter("n == 3") }, /rejects|disagrees/],
])("a faulty test leaves no pack (%#)", async (files, message) => {
  const out = join(scratchFolder(), "pack");
  await expect(pack(splitProblem({ files }), { out })).rejects.toThrow(message);
  expect(existsSync(out)).toBe(false);
});

test("a checker that does not compile in the judge's language is refused", async (context) => {
  requireTools(context, "g++");
  const files = { "jury/check.c": "int main(void) { int class = 0; return class; }\n" };
  await expect(pack(splitProblem({ files }), { format: "luogu" })).rejects.toThrow(
    "checker.cpp does not compile",
  );
});

describe("a package's scoring", () => {
  const hydroWith = (type) =>
    folderWith({
      "config.yaml": `time: 1s\nsubtasks:\n  - { id: 1, score: 40, type: ${type}, cases: [{ input: a.in, output: a.out }, { input: b.in, output: b.out }] }
  - { id: 2, score: 60, type: min, if: [1], cases: [{ input: c.in, output: c.out }] }\n`,
      ...Object.fromEntries(
        ["a", "b", "c"].flatMap((name) => [".in", ".out"].map((end) => [name + end, `${name}\n`])),
      ),
    });

  test("a sum of tests becomes a subtask for each", async () => {
    const { files } = await pack(hydroWith("sum"), { format: "dmoj" });
    expect(parse(files["init.yml"]).test_cases).toMatchObject([
      { points: 20 },
      { points: 20 },
      { points: 60, dependencies: [1, 2] },
    ]);
  });

  test("the best of some tests is refused, with a program that would score otherwise", async () => {
    await expect(pack(hydroWith("max"))).rejects.toThrow(/fails only .* gets 40, and would get 0/);
  });
});

describe("against", () => {
  function against(programs, problem = {}, options = {}) {
    const folder = folderWith(programs);
    return pack(splitProblem(problem), { against: [folder], timeMs: 500, ...options });
  }
  const outcomes = (result) =>
    result.against.map(({ status, scoreBefore, scoreAfter }) => [status, scoreBefore, scoreAfter]);
  const found = ({ inputs }) =>
    inputs.filter((own) => own.against).map(({ subtask, n, against }) => [subtask, n, ...against.programs]);

  test("what breaks a program joins each subtask that it fits and that the program would keep", async () => {
    const result = await against(
      { "a.c": splitter("n == 7"), "b.c": splitter("n == 7 || n == 50") },
      {},
      { timeMs: 60_000 },
    );
    expect(outcomes(result)).toEqual([
      ["stopped", 100, 0],
      ["stopped", 70, 0],
    ]);
    expect(found(result)).toEqual([
      [1, 7, "a.c", "b.c"],
      [2, 7, "a.c"],
    ]);
    expect(result.against[0].subtasks.map((attempt) => attempt.test)).toEqual([
      "03-against-a",
      "05-against-a",
      "03-against-a",
    ]);
    expect(result.inputs[3].against.origins).toEqual([expect.stringMatching(/^gen\.c 1 20 \d+$/)]);
  });

  test("a program that is right, stopped or broken adds nothing", async () => {
    const result = await against({ "a.c": splitter("0", "2"), "b.c": splitter("1"), "c.c": "oops" });
    expect(outcomes(result)).toEqual([
      ["unbroken", 100, 100],
      ["already-stopped", 0, 0],
      ["not-run", 0, 0],
    ]);
    expect([found(result), result.ok]).toEqual([[], false]);
  });

  const PASS_FAIL = "tests: [1.in, 2.in, { run: gen.c 500 1000, count: 3 }]\n";

  test("an input that fails every time is preferred, and a lucky failure in the pack does not count", async () => {
    const result = await against(
      { "a.c": splitter("n == 7 || (n % 4 == 1 && coin() && coin())") },
      { tests: PASS_FAIL },
      { timeMs: 60_000 },
    );
    expect([outcomes(result), found(result)]).toEqual([[["stopped", 100, 0]], [[null, 7, "a.c"]]]);
  });

  test("at the judge's cap a spare test gives way, but not one that a submission needs", async () => {
    // At 10 s Hydro takes 6 tests: these five and the sample.
    const problem = { time: "10s", tests: `${PASS_FAIL}submissions: known\n` };
    const [, , , first, second, last] = (await pack(splitProblem({ tests: PASS_FAIL }))).inputs.map(
      ({ n }) => n,
    );
    const files = { "known/wrong_answer/w.c": splitter(`n == ${last}`) };
    const result = await against(
      { "a.c": splitter("n == 7"), "b.c": splitter("n == 8") },
      { ...problem, files },
      { format: "hydro", timeMs: 60_000 },
    );
    expect(result.inputs.map(({ n }) => n)).toEqual([3, 1, 2, first, last, 7]);
    expect([first, last]).not.toContain(second);
    expect(result).toMatchObject({
      ok: false,
      warnings: [],
      dropped: ["gen"],
      against: [{ status: "stopped" }, { subtasks: [{ status: "no-room" }] }],
    });
  });

  test("a subtask that no validator can tell gets only its own generators' inputs", async () => {
    const tests = "subtasks:\n  - { points: 40, tests: [1.in] }\n  - { points: 60, tests: [2.in] }\n";
    const result = await against({ "a.c": splitter("n == 7") }, { tests }, { timeMs: 60_000 });
    expect(result.against[0].subtasks.map(({ status }) => status)).toEqual(["no-inputs", "stopped"]);
  });
});
