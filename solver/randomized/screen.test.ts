import fc from "fast-check";
import { expect, test } from "vitest";
import { arbitraryCase, forAll } from "../cases.testkit.ts";
import { solveExact } from "../exact/solve.ts";
import { ceilingOf } from "./ceiling.ts";
import { Screen } from "./screen.ts";

/** The streets between even and odd intersections: one colouring, as a case of its own. */
const bipartite = arbitraryCase({ n: 24, m: 120, k: 12 }).map((problem) => {
  const crosses = (_, street) => (problem.endA[street] + problem.endB[street]) % 2 === 1;
  const [endA, endB, costs] = [problem.endA, problem.endB, problem.costs].map((values) =>
    values.filter(crosses),
  );
  return { ...problem, endA, endB, costs };
});

function screenOf(problem, price) {
  const { k, endA, endB } = problem;
  const screen = new Screen(problem, k);
  screen.setPrice(price);
  const side = (parity) => endA.map((a, street) => (a % 2 === parity ? a : endB[street]));
  return (best) => screen.mayBeat(best, endA.length, Int32Array.from(endA.keys()), side(0), side(1));
}

test("at any price, the screen lets a better trial through", () => {
  forAll(fc.tuple(bipartite, fc.double({ min: 0, max: 1, noNaN: true })), 2000, ([problem, share]) => {
    const price = Math.floor(share * 2 * Math.max(...problem.readings));
    expect(screenOf(problem, price)(solveExact(problem).value - 1)).toBe(true);
  });
});

test("at the price of the last street, the screen is exact", () => {
  forAll(bipartite, 2000, (problem) => {
    const { value } = solveExact(problem);
    const mayBeat = screenOf(problem, value - solveExact({ ...problem, k: problem.k - 1 }).value);
    expect([mayBeat(value - 1), mayBeat(value)]).toEqual([true, false]);
  });
});

test("the ceiling is never below the optimum, and meets it on a bipartite graph", () => {
  forAll(arbitraryCase({ n: 20, m: 40, k: 10 }), 1000, (problem) => {
    expect(ceilingOf(problem, problem.k)).toBeGreaterThanOrEqual(solveExact(problem).value);
  });
  forAll(bipartite, 300, (problem) => expect(ceilingOf(problem, problem.k)).toBe(solveExact(problem).value));
});
