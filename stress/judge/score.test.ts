import fc from "fast-check";
import { expect, test } from "vitest";
import { groupOfSubtasks } from "../scoring.ts";
import { openTests, scoreGroups, subtaskScores } from "./score.ts";

const tests = ["a", "b"].map((name) => ({ name, subtasks: [1] }));
const total = async (scoring, outcomes) =>
  (await scoreGroups({ scoring }, new Map(outcomes))).get(scoring.name).score;

test.each([
  [undefined, 0],
  ["min", 20],
  ["sum", 26],
  ["max", 32],
  ["product", 16],
])(
  "a subtask of 40 points under the rule %s, with shares of 0.5 and 0.8, earns %d",
  async (scoring, score) => {
    const outcomes = [
      ["a", { verdict: "WA", share: 0.5 }],
      ["b", { verdict: "WA", share: 0.8 }],
    ];
    expect(await total(groupOfSubtasks([{ id: 1, points: 40, needs: [], scoring }], tests), outcomes)).toBe(
      score,
    );
  },
);

test("needs carry on through a subtask that passes, and a circle of them ends", async () => {
  const subtasks = [[], [1], [2], [5], [4]].map((needs, at) => ({ id: at + 1, points: 10, needs }));
  const own = subtasks.map(({ id }) => ({ name: `t${id}`, subtasks: [id] }));
  const scoring = groupOfSubtasks(subtasks, own);
  const scores = await scoreGroups(
    { scoring },
    new Map(own.map(({ name }) => [name, { verdict: name === "t1" ? "WA" : "AC" }])),
  );
  expect(subtaskScores(scoring, scores).map(({ status }) => status)).toEqual([
    "failed",
    "blocked",
    "blocked",
    "passed",
    "passed",
  ]);
});

test("an extra test costs its penalty only when everything else passes", async () => {
  const scoring = groupOfSubtasks(
    [{ id: 1, points: 100, needs: [], scoring: "sum" }],
    [...tests, { name: "x", subtasks: [], penalty: 3 }],
  );
  const outcomes = (b) => Object.entries({ a: { verdict: "AC" }, b: { verdict: b }, x: { verdict: "WA" } });
  expect([await total(scoring, outcomes("AC")), await total(scoring, outcomes("WA"))]).toEqual([97, 50]);
});

test("leaving out the tests that are not open never changes the score", async () => {
  const subtask = fc.record({
    scoring: fc.constantFrom(undefined, "min", "sum", "max", "product"),
    needs: fc.subarray([1, 2]),
    needing: fc.constantFrom(undefined, "points", "share"),
  });
  const one = fc.record({ subtasks: fc.subarray([1, 2, 3]), verdict: fc.constantFrom("AC", "AC", "WA") });
  const property = fc.asyncProperty(
    fc.tuple(subtask, subtask, subtask),
    fc.array(one, { maxLength: 8 }),
    async (rules, drawn) => {
      const own = drawn.map((test, at) => ({ ...test, name: String(at) }));
      const subtasks = rules.map(({ scoring, needs, needing }, at) => ({
        id: at + 1,
        points: 60,
        scoring,
        needing,
        needs: needs.filter((need) => need <= at),
      }));
      const scoring = groupOfSubtasks(subtasks, own);
      const run = new Map();
      for (const test of own) if (openTests(scoring, run).has(test.name)) run.set(test.name, test);
      expect(await total(scoring, run)).toBe(
        await total(
          scoring,
          own.map((test) => [test.name, test]),
        ),
      );
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 500 });
});
