import { beforeEach, expect, test } from "vitest";
import { formatInput } from "../../../checkers/storm/format.ts";
import { formatAnswers } from "../../../checkers/storm/output.ts";
import { provenAnswers } from "../../../checkers/storm/reference.ts";
import { InputSource } from "../../../generators/storm/iteration.ts";
import { withBuilder } from "../../settings.ts";
import { buildSubject } from "../../subject.ts";
import { requireTools } from "../../toolchain.testkit.ts";
import { knownSubmissions } from "./known.ts";
import { ENOUGH_TESTS } from "./pack.ts";
import { completeTest, plannedInput, planTests } from "./pack-tests.ts";
import { StormProblem, selectionOf } from "./storm.ts";

const wrong = knownSubmissions().filter(({ verdict }) => verdict !== "AC");
const LONG = { timeout: 900_000 };

beforeEach((context) => requireTools(context, "g++", "gcc", "python3", "javac"));

/** For each submission, the kinds of input that have stopped it. Trying those first saves most of the runs. */
const stoppedBy = new Map(wrong.map(({ name }) => [name, new Set()]));

/** What `judgeOne` says of each wrong submission, given its way to ask whether any of some inputs stops it. */
function forEachWrong(judgeOne) {
  return withBuilder({}, async (builder) => {
    const problem = new StormProblem(builder, {});
    const judged = wrong.map(async (submission) => {
      const subject = await buildSubject(problem, submission.path, {});
      const kinds = stoppedBy.get(submission.name);
      const fails = async (inputs) => {
        for (const input of inputs.toSorted((a, b) => kinds.has(b.kind) - kinds.has(a.kind))) {
          if ((await subject.examine(input)).finding === undefined) continue;
          kinds.add(input.kind);
          return true;
        }
        return false;
      };
      return [submission.name, await judgeOne(submission, fails)];
    });
    return Object.fromEntries(await Promise.all(judged));
  });
}

const allTrue = Object.fromEntries(wrong.map(({ name }) => [name, true]));

/** To score no more than this, a submission must fail a test in each of these groups of subtasks. */
const MUST_FAIL = { 0: [[1], [2]], 30: [[1, 2]], 60: [[3]] };

test.each([
  [1, ENOUGH_TESTS],
  [2, 29],
  [3, 29],
])("with seed %i, %i tests give none more than its due", LONG, async (seed, most) => {
  const tests = planTests(0, most).map((planned) => ({
    ...completeTest({ name: planned.id, subtasks: [planned.subtask], input: plannedInput(planned, seed) }),
    kind: planned.cases.map(([family]) => family).join(),
  }));
  const held = await forEachWrong(async ({ score }, fails) => {
    for (const group of MUST_FAIL[score])
      if (!(await fails(tests.filter(({ subtasks }) => group.includes(subtasks[0]))))) return false;
    return true;
  });
  expect(held).toEqual(allTrue);
});

test.each([1, 2, 3, 4, 5])(
  "with seed %i, 500 iterations of stress catch each wrong one",
  LONG,
  async (seed) => {
    const source = new InputSource(selectionOf({ seed }));
    const inputs = Array.from({ length: 500 }, (_, at) => {
      const { cases, families } = source.generate(at + 1);
      return {
        input: formatInput(cases),
        answer: formatAnswers(provenAnswers(cases)),
        kind: families.join(),
      };
    });
    expect(await forEachWrong((_, fails) => fails(inputs))).toEqual(allTrue);
  },
);
