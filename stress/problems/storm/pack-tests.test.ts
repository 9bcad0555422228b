import { expect, test } from "vitest";
import { validateInput } from "../../../checkers/storm/validate.ts";
import { PLAN, RETIRED } from "../../../generators/storm/plan.ts";
import { completeTest, plannedInput, plannedTest, planTests } from "./pack-tests.ts";

test("the plan has 29 tests, and extra ones are spread over the subtasks", () => {
  const countsOf = (tests) => [1, 2, 3].map((id) => tests.filter(({ subtask }) => subtask === id).length);
  expect(countsOf(planTests(0))).toEqual([11, 14, 4]);
  expect(countsOf(planTests(60))).toEqual([31, 34, 24]);
  expect(new Set(planTests(60).map(({ id }) => id)).size).toBe(89);
});

test("a cap drops the least needed tests, and leaves each subtask one", () => {
  const idsOf = (tests) => tests.map(({ id }) => id);
  expect(idsOf(planTests(5, 20))).toEqual(expect.arrayContaining(idsOf(planTests(0, 19))));
  expect(planTests(5, 20)).toHaveLength(20);
  expect(planTests(0, 3).map(({ subtask }) => subtask)).toEqual([1, 2, 3]);
  expect(() => planTests(0, 2)).toThrow(/room for 3 tests/);
});

test("no row has the id of an earlier one", () => {
  const ids = [...PLAN, ...RETIRED].map(({ subtask, name }) => `${subtask}-${name}`);
  expect(ids).toEqual([...new Set(ids)]);
});

test("every test of subtask 3 is one that the others do not allow", () => {
  for (const planned of planTests(0).filter(({ subtask }) => subtask === 3)) {
    expect(validateInput(plannedInput(planned, 5)).subtasks).toEqual([3]);
  }
});

test("an id and a seed make a test again", () => {
  const extra = planTests(3).find(({ id }) => id === "1-corners.2");
  expect(plannedInput(plannedTest("1-corners.2"), 4)).toEqual(plannedInput(extra, 4));
  expect(plannedInput(plannedTest("1-corners"), 4)).not.toEqual(plannedInput(extra, 4));
  expect(plannedTest("4-corners")).toBeUndefined();
});

test("an input that is illegal, or outside its subtask, never becomes a test", () => {
  const complete = (text, group) =>
    completeTest({ name: "x", subtasks: group === "sample" ? [] : [group], input: Buffer.from(text) });
  expect(Buffer.from(complete("1\n2 1 10\n3 4\n1 2 5\n", 1).answer).toString()).toBe("2\n");
  expect(() => complete("1\n2 1 10\n3 4\n1 2 5\n", 2)).toThrow(/subtask 2 allows/);
  expect(() => complete("1\n2 1 1\n3 4\n1 2 5", 1)).toThrow(/illegal/);
});
