import { join } from "node:path";
import { beforeEach, describe, expect, test } from "vitest";
import { filesIn, folderWith } from "../../stress/packs/packs.testkit.ts";
import { requireTools, scratchFolder } from "../../stress/toolchain.testkit.ts";
import { splitProblem, splitter } from "./pack.testkit.ts";
import { packProblem } from "./pack.ts";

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
