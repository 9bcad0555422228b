import { expect, test } from "vitest";
import { solveProven } from "../../../checkers/storm/reference.ts";
import { solveBrute } from "../../../solver/brute.ts";
import { touchedBy } from "../../../solver/problem.ts";
import { selectFamilies } from "./catalogue.ts";
import { casesOf, gainsOf, hasOneOptimum } from "./families.testkit.ts";

test("either half of a name selects its families", () => {
  expect(selectFamilies(["tree"])).toHaveLength(10);
  expect(selectFamilies(["ties", "planted:last"])).toHaveLength(17);
  expect(() => selectFamilies(["trees"])).toThrow(/no family/);
});

test.each(["disjoint", "long-path", "decoys", "crowded", "first", "last"])(
  "planted:%s has one optimum, of K disjoint streets",
  (name) => {
    for (const problem of casesOf(`planted:${name}`, 240, 12)) {
      const { streets } = solveProven(problem);
      expect(touchedBy(problem, streets)).toHaveLength(24);
      expect(hasOneOptimum(problem)).toBe(true);
    }
  },
);

test("planted:long-path shares no street between the best K-1 and the best K", () => {
  for (const problem of casesOf("planted:long-path", 200, 9)) {
    const fewer = solveProven({ ...problem, k: 8 }).streets;
    expect(solveProven(problem).streets.filter((street) => fewer.includes(street))).toEqual([]);
  }
});

test("planted:slow-queue moves every street at every augmentation", () => {
  for (const problem of casesOf("planted:slow-queue", 400, 9)) {
    const optima = Array.from({ length: 9 }, (_, at) => solveProven({ ...problem, k: at + 1 }).streets);
    expect(new Set(optima.flat()).size).toBe((9 * 10) / 2);
  }
});

test("planted:decoys needs the lightest street of all", () => {
  for (const problem of casesOf("planted:decoys", 1900, 9)) {
    const gains = gainsOf(problem);
    const lightest = Math.min(...solveProven(problem).streets.map((street) => gains[street]));
    // Only its own dearer twin may be lighter.
    expect(gains.filter((gain) => gain < lightest).length).toBeLessThanOrEqual(1);
  }
});

test("planted:crowded needs a street that 2K-2 neighbours outweigh at both ends", () => {
  for (const problem of casesOf("planted:crowded", 200, 9)) {
    const { endA, endB } = problem;
    const gains = gainsOf(problem);
    const [lightest] = solveProven(problem).streets.toSorted((a, b) => gains[a] - gains[b]);
    for (const end of [endA[lightest], endB[lightest]]) {
      const heavier = [...gains.keys()].filter(
        (at) => gains[at] > gains[lightest] && [endA[at], endB[at]].includes(end),
      );
      expect(new Set(heavier.map((at) => endA[at] + endB[at])).size).toBeGreaterThanOrEqual(16);
    }
  }
});

test("planted:hidden-star is a star of K-1 streets and one street more", () => {
  for (const problem of casesOf("planted:hidden-star", 60, 5)) {
    expect(touchedBy(problem, solveBrute(problem).streets)).toHaveLength(7);
  }
});

test("planted:crowded needs a street that a hundred cheaper ones crowd at both ends", () => {
  for (const problem of casesOf("planted:crowded", 475, 5)) {
    const { endA, endB, costs } = problem;
    const cheaperAt = (end, street) =>
      costs.filter((cost, at) => cost < costs[street] && [endA[at], endB[at]].includes(end)).length;
    const crowds = solveProven(problem).streets.map((at) =>
      Math.min(cheaperAt(endA[at], at), cheaperAt(endB[at], at)),
    );
    expect(Math.max(...crowds)).toBeGreaterThanOrEqual(100);
  }
});

test("planted:small-stars has one optimum, of stars with two streets", () => {
  for (const problem of casesOf("planted:small-stars", 60, 12)) {
    const { streets } = solveProven(problem);
    expect([streets.length, touchedBy(problem, streets).length]).toEqual([12, 18]);
    expect(hasOneOptimum(problem)).toBe(true);
  }
});

test("planted:triangles leaves a gap that only odd sets can close", () => {
  for (const problem of casesOf("planted:triangles", 100, 9)) {
    expect(solveProven(problem).certificate.oddSets.filter(({ z }) => z > 0).length).toBeGreaterThanOrEqual(
      6,
    );
  }
});

test("planted:decoys has optimal streets whose ends are each common period apart", () => {
  for (const problem of casesOf("planted:decoys", 600, 9)) {
    expect(solveProven(problem).streets.map((at) => Math.abs(problem.endA[at] - problem.endB[at]))).toEqual(
      expect.arrayContaining([128, 100, 60, 62, 63]),
    );
  }
});

test.each([1000, 2005, 65_536, 100_000, 107_000, 107_001, 1_000_000, 2 ** 20])(
  "planted:aliases has a cheaper street with the 32-bit key of its optimum, in base %i",
  (base) => {
    const [problem] = casesOf("planted:aliases", 110_000, 2);
    const { endA, endB, costs } = problem;
    const keyOf = (at) => (Math.min(endA[at], endB[at]) * base + Math.max(endA[at], endB[at])) | 0;
    const best = solveProven(problem).streets.at(-1);
    expect(best).toBe(costs.length - 1);
    expect(costs.some((cost, at) => cost < costs[best] && keyOf(at) === keyOf(best))).toBe(true);
  },
);

test("largest-m has its cheapest street last", () => {
  for (const { costs } of casesOf("largest-m:uniform", 5000, 1))
    expect(costs.at(-1)).toBe(Math.min(...costs));
});

test("planted:first and planted:last keep their optimum at the edge", () => {
  for (const problem of casesOf("planted:first", 5000, 2))
    expect(solveProven(problem).streets).toEqual([0, 1]);
  for (const problem of casesOf("planted:last", 5000, 2)) {
    const { streets } = solveProven(problem);
    expect(streets).toEqual([problem.costs.length - 2, problem.costs.length - 1]);
    expect(touchedBy(problem, streets)[0]).toBe(problem.readings.length - 4);
  }
});

test.each([
  ["sparse:at-cap", 10, 2_000_000_000],
  ["sparse:at-cap", 13, 2_000_000_000],
  ["tree:under-cap", 10, 1_999_999_999],
  ["path:under-cap", 12, 1_999_999_999],
  ["dense:unprofitable", 5, 0],
])("%s with K = %i has the answer %i", (name, k, answer) => {
  expect(casesOf(name, 120, k).map((problem) => solveProven(problem).value)).toEqual(Array(5).fill(answer));
});

test("marginal streets gain exactly 0 or 1", () => {
  for (const problem of casesOf("dense:marginal", 200, 3)) {
    expect(new Set(gainsOf(problem).filter((_, at) => problem.costs[at] > 0))).toEqual(new Set([0, 1]));
  }
});

test("isolated intersections have the largest readings", () => {
  for (const problem of casesOf("isolated:uniform", 100, 3)) {
    const top = problem.readings.indexOf(Math.max(...problem.readings));
    expect([...problem.endA, ...problem.endB]).not.toContain(top);
  }
});
