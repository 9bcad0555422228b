import { expect, test } from "vitest";
import { blankCase, largestSize, MAX_K } from "./problem.ts";
import { subtaskMisfit, subtasksOf } from "./subtasks.ts";

test("the budget gives the known largest sizes", () => {
  expect(MAX_K).toBe(18);
  expect([1, 9, 10, 14, 18].map((k) => largestSize(k))).toEqual([500_000, 1953, 976, 61, 3]);
});

test.each([
  [[[1000, 500, 9]], [1, 2, 3]],
  [[[1000, 501, 9]], [2, 3]],
  [[[10, 10, 10]], [1, 3]],
  [
    [
      [10, 10, 10],
      [1000, 480, 1],
    ],
    [1, 3],
  ],
  [
    [
      [10, 10, 10],
      [1000, 481, 1],
    ],
    [3],
  ],
])("cases of (N, M, K) %j fit subtasks %j", (dimensions, subtasks) => {
  expect(subtasksOf(dimensions.map(([n, m, k]) => blankCase(n, m, k)))).toEqual(subtasks);
});

test("a misfit names the case and the limit", () => {
  expect(subtaskMisfit([blankCase(2, 1, 1), blankCase(2, 1, 10)], 2)).toBe(
    "case 2 has K = 10; subtask 2 allows at most 9",
  );
});
