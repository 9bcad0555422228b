import { expect, test } from "vitest";
import { formatInput } from "../../../checkers/storm/format.ts";
import { solveProven } from "../../../checkers/storm/reference.ts";
import { touchedBy } from "../../../solver/problem.ts";
import { Random } from "../../random.ts";
import { keepStreets } from "../edits/edits.ts";
import { casesOf, gainsOf, hasOneOptimum } from "./families.testkit.ts";

const endsOf = ({ endA, endB }, street) => [endA[street], endB[street]].sort((a, b) => a - b);

test.each([
  ["early-stop", 170, 10],
  ["local-search", 180, 11],
  ["local-search", 12, 2],
  ["dijkstra", 260, 9],
  ["sink-exit", 260, 9],
  ["kernel", 330, 9],
  ["label-bits", 600, 3],
  ["periods", 1250, 4],
  ["pair-keys", 1400, 5],
  ["few-trials", 42, 14],
])("anti:%s at N+M = %i has one optimum, of %i disjoint streets", (name, size, k) => {
  for (const problem of casesOf(`anti:${name}`, size, k)) {
    expect(touchedBy(problem, solveProven(problem).streets)).toHaveLength(2 * k);
    expect(hasOneOptimum(problem)).toBe(true);
  }
});

test("anti:few-trials needs 14 streets at the least N+M that has room for them", () => {
  for (const problem of casesOf("anti:few-trials", 29, 14))
    expect(solveProven(problem).streets).toHaveLength(14);
});

test("anti:early-stop scores 1 below the optimum under fifty times as many colourings as reach it", () => {
  const [problem] = casesOf("anti:early-stop", 200, 9);
  const { value } = solveProven(problem);
  const random = new Random(1);
  const scores = Array.from({ length: 512 }, () => {
    const colours = problem.readings.map(() => random.int(0, 1));
    return solveProven(keepStreets(problem, (at) => colours[problem.endA[at]] !== colours[problem.endB[at]]))
      .value;
  });
  expect(scores.filter((score) => score === value - 1).length).toBeGreaterThan(50);
});

test("anti:local-search falls short by 1 without any street of its optimum, which 72 others outweigh", () => {
  for (const problem of casesOf("anti:local-search", 200, 9)) {
    const { value, streets } = solveProven(problem);
    expect(solveProven(keepStreets(problem, (at) => !streets.includes(at))).value).toBe(value - 1);
    const gains = gainsOf(problem);
    expect(gains.filter((gain) => streets.every((at) => gain > gains[at]))).toHaveLength(72);
  }
});

test("anti:dijkstra undoes earlier choices on the way to its optimum", () => {
  for (const problem of casesOf("anti:dijkstra", 260, 9)) {
    const optima = Array.from({ length: 9 }, (_, at) => solveProven({ ...problem, k: at + 1 }).streets);
    expect(new Set(optima.flat()).size).toBeGreaterThan(9 + 5);
  }
});

test("anti:kernel needs a street that ranks 2K-1 at both its ends, behind 4(K-1)² others", () => {
  for (const problem of casesOf("anti:kernel", 400, 9)) {
    const gains = gainsOf(problem);
    const [lightest] = solveProven(problem).streets.toSorted((a, b) => gains[a] - gains[b]);
    const heavier = [...gains.keys()]
      .filter((at) => gains[at] > gains[lightest])
      .map((at) => endsOf(problem, at));
    expect(new Set(heavier.map(String)).size).toBe(4 * 8 * 8 + 8);
    for (const end of endsOf(problem, lightest)) {
      const atEnd = heavier.filter((ends) => ends.includes(end));
      expect([new Set(atEnd.map(String)).size, atEnd.length > 50]).toEqual([16, true]);
    }
  }
});

test("anti:tie-breaks has a hundred best streets, between intersections of uneven degrees past 16", () => {
  for (const problem of casesOf("anti:tie-breaks", 450, 1)) {
    const gains = gainsOf(problem);
    const best = [...gains.keys()].filter((at) => gains[at] === Math.max(...gains));
    const ends = [...problem.endA, ...problem.endB];
    const degrees = touchedBy(problem, best).map((member) => ends.filter((end) => end === member).length);
    expect(best.length).toBeGreaterThan(100);
    expect(Math.min(...degrees)).toBeGreaterThanOrEqual(16);
    expect(new Set(degrees).size).toBeGreaterThan(8);
  }
});

test("anti:read-buffer comes within 200 bytes of the longest legal file, and its last line is the optimum", () => {
  const [problem] = casesOf("anti:read-buffer", 500_000, 1, 1);
  // The longest has N = 10,001: ten bytes for each reading, 22 for each street, and 17 in its first two lines.
  expect(10_001 * 10 + 489_999 * 22 + 17 - formatInput([problem]).length).toBeLessThan(200);
  expect(solveProven(problem).streets).toEqual([problem.costs.length - 1]);
});

test("anti:label-bits has its optimum first and last, at the last label and at others that agree in 16 bits", () => {
  const [problem] = casesOf("anti:label-bits", 300_000, 2, 1);
  const { streets } = solveProven(problem);
  expect(streets).toEqual([0, 99_999]);
  expect(touchedBy(problem, streets)).toEqual([3, 2, 1, 0].map((steps) => 199_999 - steps * 2 ** 16));
  expect(new Set(gainsOf(problem).map(Math.fround)).size).toBe(1);
});

test("anti:periods has an optimal street for each common length of a table", () => {
  const [problem] = casesOf("anti:periods", 1250, 9, 1);
  const strides = solveProven(problem).streets.map((at) => Math.abs(problem.endA[at] - problem.endB[at]));
  expect(strides.sort((a, b) => a - b)).toEqual([997, 1000, 1001, 1005, 1009, 1010, 1023, 1024, 1025]);
});

const [large] = casesOf("anti:pair-keys", 120_000, 3, 1);
const [small] = casesOf("anti:pair-keys", 1400, 5, 1);

test.each([
  ["a * N + b", large, "heavier", (a, b, n) => a * n + b],
  ["a * (N + 1) + b", large, "heavier", (a, b, n) => a * (n + 1) + b],
  ["b * N + a", large, "heavier", (a, b, n) => b * n + a],
  ["a << 16 | b", large, "heavier", (a, b) => (a << 16) | b],
  ["a * 100000 + b", large, "heavier", (a, b) => a * 100_000 + b],
  ["a ^ b", large, "heavier", (a, b) => a ^ b],
  ["a + b", large, "heavier", (a, b) => a + b],
  ["a * 1000003 + b", large, "cheaper", (a, b) => a * 1_000_003 + b],
  ["a << 20 | b", large, "cheaper", (a, b) => (a << 20) | b],
  ["a * 131 + b", small, "heavier", (a, b) => a * 131 + b],
  ["a * N + b in 16 bits", small, "heavier", (a, b, n) => (a * n + b) & 0xffff],
])("anti:pair-keys has a false twin of its last street under %s", (_, problem, twinIs, key) => {
  const { readings, costs } = problem;
  const keyOf = (at) => key(...endsOf(problem, at).map((end) => end + 1), readings.length) | 0;
  const last = costs.length - 1;
  const gains = gainsOf(problem);
  const twins = [...costs.keys()].filter((at) => keyOf(at) === keyOf(last) && costs[at] < costs[last]);
  expect(solveProven(problem).streets).toContain(last);
  expect(twins.some((at) => twinIs === "cheaper" || gains[at] > gains[last])).toBe(true);
});
