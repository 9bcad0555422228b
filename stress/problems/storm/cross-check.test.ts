import { afterEach, expect, test, vi } from "vitest";
import * as brute from "../../../solver/brute.ts";
import { SAMPLE } from "../../../solver/cases.testkit.ts";
import * as randomized from "../../../solver/randomized/solve.ts";
import { crossCheck } from "./cross-check.ts";

afterEach(() => vi.restoreAllMocks());

/** True to its one street, but not the best. */
const TOO_LOW = { value: 22, streets: [3] };

test("solvers that agree give no finding", () => {
  expect(crossCheck([SAMPLE, SAMPLE], "1")).toEqual({ finding: undefined, bruteCases: 2 });
});

test.each([
  [TOO_LOW, "it found 22, not 27"],
  [{ value: 27, streets: [3] }, "the streets score 22, not 27"],
])("a solver that returns %j is blamed", (solution, fault) => {
  vi.spyOn(brute, "solveBrute").mockReturnValue(solution);
  expect(crossCheck([SAMPLE], "1").finding).toMatchObject({
    verdict: "WA",
    detail: `the brute solver is wrong: ${fault} (case 1)`,
  });
});

test("the randomized solver is blamed only when it misses again", () => {
  const solveRandomized = vi.spyOn(randomized, "solveRandomized").mockReturnValueOnce(TOO_LOW);
  expect(crossCheck([SAMPLE], "1").finding).toBeUndefined();
  solveRandomized.mockReturnValue(TOO_LOW);
  expect(crossCheck([SAMPLE], "1").finding?.detail).toMatch(/^the randomized solver is wrong/);
});
