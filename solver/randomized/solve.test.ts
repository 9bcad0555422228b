import { expect, test } from "vitest";
import { streetsFault } from "../../checkers/storm/proof.ts";
import { solveBrute } from "../brute.ts";
import { arbitraryCase, caseOf, forAll } from "../cases.testkit.ts";
import { solveExact } from "../exact/solve.ts";
import { blankCase } from "../problem.ts";
import { DEFAULT_MISS } from "../settings.ts";
import { solveRandomized, trialsFor } from "./solve.ts";

const options = { seed: "test", miss: DEFAULT_MISS };

test.each([
  ["brute force on small cases", solveBrute, { n: 9, m: 12, k: 6 }, 3000],
  ["the exact solver on medium cases", solveExact, { n: 70, m: 120, k: 8 }, 300],
])("agrees with %s, and its streets score its value", (_, reference, bounds, runs) => {
  forAll(arbitraryCase(bounds), runs, (problem) => {
    const solution = solveRandomized(problem, options);
    expect(solution.value).toBe(reference(problem).value);
    expect(streetsFault(problem, solution)).toBeUndefined();
  });
});

test("the number of trials follows from the miss probability", () => {
  expect(trialsFor(14, DEFAULT_MISS)).toBe(226_354);
  for (const k of [1, 5, 12]) expect((1 - 2 ** -k) ** trialsFor(k, 1e-3)).toBeLessThanOrEqual(1e-3);
});

test("misses a unique optimum of K disjoint streets about as often as it is allowed to", () => {
  const k = 6;
  const needle = caseOf(
    k,
    Array(2 * k).fill(5),
    Array.from({ length: k }, (_, at) => [2 * at + 1, 2 * at + 2, 1]),
  );
  const values = Array.from(
    { length: 1000 },
    (_, seed) => solveRandomized(needle, { seed: `${seed}`, miss: 0.2 }).value,
  );
  expect(Math.max(...values)).toBe(9 * k);
  const misses = values.filter((value) => value < 9 * k).length;
  expect(misses).toBeGreaterThan(150);
  expect(misses).toBeLessThan(240);
});

test("refuses what it could not finish, and points to the exact solver", () => {
  expect(() => solveRandomized(blankCase(500, 500, 40), options)).toThrow(/14\*2\^40 trials.*exact solver/);
});
