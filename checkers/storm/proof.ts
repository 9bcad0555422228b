/**
 * Checks that an answer is optimal: its streets score it, and its certificate bounds every other choice.
 * It works from the problem's definition and takes only types from the solvers, so that no mistake is shared.
 * Time: O(N + M), times the depth of the odd sets for edges inside them.
 */
import type { Certificate, ProvenSolution } from "../../solver/certificate.ts";
import type { Case, Solution } from "../../solver/problem.ts";

/** Why the solution is not proven, or undefined when it is. */
export function proofFault(problem: Case, solution: ProvenSolution): string | undefined {
  return streetsFault(problem, solution) ?? boundFault(problem, solution.certificate, solution.value);
}

/** Why these streets are not a legal choice that scores `value`, or undefined when they are. */
export function streetsFault(problem: Case, { value, streets }: Solution): string | undefined {
  if (streets.length > problem.k) return `${streets.length} streets are chosen, but K = ${problem.k}`;
  if (new Set(streets).size < streets.length) return "a street is chosen twice";
  if (!streets.every((street) => isIndex(street, problem.costs.length)))
    return "a chosen street does not exist";
  let score = 0n;
  const touched = new Set<number>();
  for (const street of streets) {
    score -= BigInt(problem.costs[street]);
    touched.add(problem.endA[street]).add(problem.endB[street]);
  }
  for (const intersection of touched) score += BigInt(problem.readings[intersection]);
  return isWhole(value) && score === BigInt(value) ? undefined : `the streets score ${score}, not ${value}`;
}

function boundFault(
  problem: Case,
  { lambda, vertices, oddSets }: Certificate,
  value: number,
): string | undefined {
  const vertexCount = 2 * problem.readings.length;
  if (!isWhole(lambda)) return "lambda is negative or not whole";
  let bound = BigInt(problem.k) * BigInt(lambda);

  const y = new Float64Array(vertexCount);
  for (const dual of vertices) {
    if (!isIndex(dual.vertex, vertexCount) || !isWhole(dual.y))
      return "a y is negative, not whole or misplaced";
    y[dual.vertex] += dual.y;
    bound += BigInt(dual.y);
  }

  const innermost = new Map<number, number>();
  const parent = new Map<number, number>();
  const sizes: number[] = [];
  for (const [set, { z, vertices: members, subsets }] of oddSets.entries()) {
    let size = members.length;
    for (const vertex of members) {
      if (!isIndex(vertex, vertexCount) || innermost.has(vertex))
        return `odd set ${set} has a bad or repeated vertex`;
      innermost.set(vertex, set);
    }
    for (const subset of subsets) {
      if (!isIndex(subset, set) || parent.has(subset)) return `odd set ${set} has a bad or repeated subset`;
      parent.set(subset, set);
      size += sizes[subset];
    }
    if (!isWhole(z) || size % 2 === 0) return `odd set ${set} is even, or its z is negative or not whole`;
    sizes.push(size);
    bound += BigInt(z) * BigInt((size - 1) / 2);
  }
  if (bound !== 2n * BigInt(value)) return `the doubled bound is ${bound}, not twice ${value}`;

  /** The sum of z over the sets that hold both. A parent comes after its subsets, so the lower index climbs. */
  const shared = (a: number, b: number): number => {
    let [low, high] = [innermost.get(a), innermost.get(b)];
    while (low !== undefined && high !== undefined && low !== high) {
      [low, high] = [parent.get(Math.min(low, high)), Math.max(low, high)];
    }
    let sum = 0;
    for (let set = low === high ? low : undefined; set !== undefined; set = parent.get(set))
      sum += oddSets[set].z;
    return sum;
  };
  // Sums of non-negative whole doubles are exact below 2^53, and stay above any doubled weight beyond it.
  return uncoveredEdge(problem, lambda, (a, b, weight) => {
    const cover = lambda + y[a] + y[b];
    return cover >= 2 * weight || cover + shared(a, b) >= 2 * weight;
  });
}

/** A private edge weighs a reading less its cheapest street, so covering it for every street is the same test. */
function uncoveredEdge(
  problem: Case,
  lambda: number,
  covers: (a: number, b: number, weight: number) => boolean,
): string | undefined {
  const { readings, endA, endB, costs } = problem;
  const n = readings.length;
  for (let street = 0; street < costs.length; street++) {
    const a = endA[street];
    const b = endB[street];
    const cost = costs[street];
    // Lambda alone covers nearly every street of a large case.
    if (lambda >= 2 * (Math.max(readings[a] + readings[b], readings[a], readings[b]) - cost)) continue;
    if (!covers(a, b, readings[a] + readings[b] - cost)) return `street ${street + 1} is not covered`;
    if (!covers(a, n + a, readings[a] - cost))
      return `the private edge of intersection ${a + 1} is not covered`;
    if (!covers(b, n + b, readings[b] - cost))
      return `the private edge of intersection ${b + 1} is not covered`;
  }
  return undefined;
}

function isWhole(value: number): boolean {
  return Number.isSafeInteger(value) && value >= 0;
}

function isIndex(value: number, length: number): boolean {
  return isWhole(value) && value < length;
}
