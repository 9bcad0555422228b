import fc from "fast-check";
import loadHighs from "highs";
import { expect, test, vi } from "vitest";
import { proofFault } from "../../checkers/storm/proof.ts";
import { solveBrute } from "../brute.ts";
import { arbitraryCase, caseOf, forAll, SAMPLE } from "../cases.testkit.ts";
import { MAX_EXACT_TOTAL } from "../precision.ts";
import { Blossoms } from "./blossoms.ts";
import { kernelOf } from "./kernel.ts";
import { heavyFloor, reduce } from "./reduction.ts";
import { solveExact } from "./solve.ts";

function provenValue(problem) {
  const solution = solveExact(problem);
  expect(proofFault(problem, solution)).toBeUndefined();
  return solution.value;
}

test("answers the sample with its streets", () => {
  expect(solveExact(SAMPLE)).toMatchObject({ value: 27, streets: [2, 4] });
});

test("agrees with brute force on small cases, ties included", () => {
  forAll(arbitraryCase({ n: 10, m: 14, k: 6 }), 5000, (problem) => {
    expect(provenValue(problem)).toBe(solveBrute(problem).value);
  });
});

test("its proof covers the streets that the kernel drops", () => {
  forAll(arbitraryCase({ n: 14, m: 400, k: 3 }), 500, provenValue);
});

test.each([
  ["spread out", (at) => [1 + (at % 5000), 5001 + ((7 * at) % 5000), (at * at) % 9973]],
  ["tied", (at) => [1 + (at % 1000), 1001 + (at % 1000), 2 * ((37 * at) % 1000)]],
  [
    "all at one hub",
    (at) => (at % 2 ? [1, 2 + (at % 5000), at % 977] : [2 + (at % 5000), 6000 + (at % 99), 5000 + at]),
  ],
])("a large case whose heaviest streets are %s is proven", (where, streetAt) => {
  const streets = Array.from({ length: 20_000 }, (_, at) => streetAt(at));
  const readings = Array.from({ length: 10_000 }, (_, at) => 4000 + ((at * 37) % 1000));
  const problem = caseOf(5, readings, streets);
  expect(kernelOf(reduce(problem, heavyFloor(problem)).graph, 5).complete).toBe(where !== "all at one hub");
  expect(provenValue(problem)).toBeGreaterThan(0);
});

test("contracts and expands nested blossoms, and still proves its answers", () => {
  const nested = { contracted: 0, expanded: 0 };
  const holdsCycle = (blossoms, blossom) =>
    blossoms.childrenOf(blossom).some((child) => !blossoms.isVertex(child));
  const { wrap, unwrap } = Blossoms.prototype;
  vi.spyOn(Blossoms.prototype, "wrap").mockImplementation(function (links) {
    const blossom = wrap.call(this, links);
    if (holdsCycle(this, blossom)) nested.contracted++;
    return blossom;
  });
  vi.spyOn(Blossoms.prototype, "unwrap").mockImplementation(function (blossom) {
    if (holdsCycle(this, blossom)) nested.expanded++;
    unwrap.call(this, blossom);
  });
  forAll(arbitraryCase({ n: 50, m: 150, k: 60 }), 1500, provenValue);
  vi.restoreAllMocks();
  expect(nested.contracted).toBeGreaterThan(500);
  expect(nested.expanded).toBeGreaterThan(20);
});

test("agrees with an integer program on the problem's own formula", async () => {
  const highs = await loadHighs();
  const problems = fc.sample(arbitraryCase({ n: 40, m: 90, k: 18 }), { seed: 7, numRuns: 60 });
  for (const problem of problems.filter(({ readings }) => readings.every((reading) => reading < 1000))) {
    const { k, readings, endA, endB, costs } = problem;
    const streets = Array.from(costs, (_, street) => `x${street}`);
    const touching = (at) => streets.filter((_, street) => endA[street] === at || endB[street] === at);
    const program = `Maximize
      score: ${Array.from(readings, (reading, at) => `+ ${reading} t${at}`).join(" ")} ${streets.map((x, at) => `- ${costs[at]} ${x}`).join(" ")}
      Subject To
      count: ${streets.join(" + ")} <= ${k}
      ${Array.from(readings, (_, at) => `touch${at}: ${[`t${at}`, ...touching(at)].join(" - ")} <= 0`).join("\n")}
      Binary
      ${streets.join(" ")} ${Array.from(readings, (_, at) => `t${at}`).join(" ")}
      End`;
    const result = highs.solve(program, { mip_rel_gap: 0 });
    expect(result.Status).toBe("Optimal");
    expect(provenValue(problem)).toBeCloseTo(result.ObjectiveValue, 3);
  }
});

test("relabelling, reordering and turning streets round keep the answer", () => {
  forAll(fc.tuple(arbitraryCase({ n: 30, m: 60, k: 12 }), fc.nat(29)), 500, ([problem, shift]) => {
    const n = problem.readings.length;
    const label = (at) => n - 1 - ((at + shift) % n);
    const readings = new Float64Array(n);
    for (let at = 0; at < n; at++) readings[label(at)] = problem.readings[at];
    const [endA, endB] = [problem.endB, problem.endA].map((ends) => ends.map(label).reverse());
    expect(provenValue({ k: problem.k, readings, endA, endB, costs: problem.costs.toReversed() })).toBe(
      provenValue(problem),
    );
  });
});

test("stays exact at the largest weights that are accepted", () => {
  const unit = Math.floor(MAX_EXACT_TOTAL / 1500);
  forAll(arbitraryCase({ n: 6, m: 8, k: 4 }), 500, (small) => {
    const enlarge = (weight, at) => (weight % 101) * unit + at;
    const problem = { ...small, readings: small.readings.map(enlarge), costs: small.costs.map(enlarge) };
    expect(provenValue(problem)).toBe(solveBrute(problem).value);
  });
});

test("needs no deep stack for a long augmenting path", () => {
  const n = 100_000;
  const path = Array.from({ length: n - 1 }, (_, at) => [at + 1, at + 2, at % 2 === 0 ? n + 1 : n]);
  expect(provenValue(caseOf(n, Array(n).fill(n), path))).toBe((n / 2) * (n - 1));
});

test("needs no deep stack for blossoms nested thousands deep", () => {
  const depth = 5000;
  const base = 10 * depth;
  const streets = [];
  for (let level = 1; level <= depth; level++) {
    const [a, b] = [2 * level, 2 * level + 1];
    streets.push([a, b, base], [a, a - 1, base + 1], [b, Math.max(1, a - 2), base + 1]);
  }
  // Reaching the pendant from the innermost triangle rematches every level.
  streets.push([2, 2 * depth + 2, base + 2 * depth]);
  const problem = caseOf(2 * depth, Array(2 * depth + 2).fill(base), streets);
  const solution = solveExact(problem);
  expect(proofFault(problem, solution)).toBeUndefined();
  expect(solution.certificate.oddSets.length).toBeGreaterThan(depth / 2);
});
