import { expect, test } from "vitest";
import { bruteSetCount, solveBrute } from "./brute.ts";
import { caseOf, SAMPLE } from "./cases.testkit.ts";
import { blankCase } from "./problem.ts";

test("answers the sample with its streets", () => {
  expect(solveBrute(SAMPLE)).toEqual({ value: 27, streets: [2, 4] });
});

test("counts an intersection once, and may choose nothing", () => {
  expect(
    solveBrute(
      caseOf(
        2,
        [10, 3, 3],
        [
          [1, 2, 1],
          [1, 3, 1],
        ],
      ),
    ).value,
  ).toBe(14);
  expect(solveBrute(caseOf(3, [1, 1], [[1, 2, 3]]))).toEqual({ value: 0, streets: [] });
});

test("refuses what it could not finish, and says why", () => {
  expect(bruteSetCount(SAMPLE)).toBe(1 + 5 + 10);
  expect(() => solveBrute(blankCase(100, 800, 10))).toThrow(
    /sets of up to 10 of the 800 streets; use the exact solver/,
  );
});
