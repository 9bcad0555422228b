import fc from "fast-check";
import { expect, test } from "vitest";
import { packOf } from "./adapt.testkit.ts";
import { groupsFor } from "./groups.ts";

const subtasksOf = (rows) =>
  rows.map(([points, ...needs], at) => ({ id: at + 1, points, needs, validatorArgs: [] }));

function arrange(rows, tests, rules) {
  const warnings = [];
  const pack = packOf(tests, { subtasks: subtasksOf(rows) });
  const remarks = { judge: "J", warn: (text) => warnings.push(text) };
  return {
    pack,
    groups: groupsFor(pack, { points: "any", dependencies: true, ...rules }, remarks),
    warnings,
  };
}

/** From the definition: a subtask scores unless a failed test is in it, or in one that it reaches. */
function score(subtasks, fails) {
  const lost = (id, open) =>
    !open.includes(id) && (fails(id) || subtasks[id - 1].needs.some((need) => lost(need, [...open, id])));
  return subtasks.reduce((sum, { id, points }) => sum + (lost(id, []) ? 0 : points), 0);
}

test("under any judge's rules, every set of failed tests gets the problem's own score", () => {
  const ids = fc.subarray([1, 2, 3, 4]);
  const rows = fc.array(fc.tuple(fc.integer({ min: 0, max: 3 }), ids), { minLength: 4, maxLength: 4 });
  const rules = fc.record({
    dependencies: fc.boolean(),
    worthless: fc.constantFrom(undefined, "last", "nowhere"),
  });
  const property = fc.property(rows, fc.array(ids, { maxLength: 3 }), rules, (drawn, more, rule) => {
    const { pack, groups } = arrange(
      drawn.map((row) => row.flat()),
      [1, 2, 3, 4, ...more],
      rule,
    );
    for (const { id, needs, tests } of groups) {
      expect(tests.length).toBeGreaterThan(0);
      expect(
        needs.filter((need) => !rule.dependencies || need >= id || groups[need - 1].points === 0),
      ).toEqual([]);
    }
    for (let mask = 0; mask < 2 ** pack.tests.length; mask++) {
      const failed = pack.tests.filter((_, at) => (mask >> at) & 1);
      const wanted = score(pack.subtasks, (id) => failed.some(({ subtasks }) => subtasks.includes(id)));
      const got = score(groups, (id) => groups[id - 1].tests.some((own) => failed.includes(own)));
      if (got !== wanted) return false;
    }
    return true;
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a subtask that repeats another's tests needs it instead, and holds only the rest", () => {
  const { groups } = arrange([[40], [60]], [[1, 2], [1, 2], 2]);
  expect(groups.map(({ needs, tests }) => [needs, tests.length])).toEqual([
    [[], 2],
    [[1], 1],
  ]);
});

test.each([
  ["whole, 100 in all", [1, 1, 1], [34, 33, 33], 1],
  ["whole, 100 in all", [10, 0, 40], [20, 0, 80], 1],
  ["whole, 100 in all", [30, 30, 40], [30, 30, 40], 0],
  ["whole", [1, 1, 1], [1, 1, 1], 0],
  ["whole", [12.5, 12.5, 25], [25, 25, 50], 1],
])("points that must be %s: %j become %j", (points, given, expected, warned) => {
  const { groups, warnings } = arrange(
    given.map((own) => [own]),
    [1, 2, 3],
    { points },
  );
  expect([groups.map((group) => group.points), warnings.length]).toEqual([expected, warned]);
});

test("a subtask is never rounded to nothing", () => {
  expect(() => arrange([[1], [999]], [1, 2], { points: "whole, 100 in all" })).toThrow("leaves none");
});

test("a test that the judge would never run is named", () => {
  expect(arrange([[0], [100]], [1, 2], { worthless: "nowhere" }).warnings).toEqual([
    expect.stringContaining("00-t"),
  ]);
});

test("without subtasks a failed sample costs the points too", () => {
  const count = (rules) => arrange([], ["sample", []], rules).groups[0].tests.length;
  expect([count({}), count({ samplesDecide: true })]).toEqual([2, 1]);
});
