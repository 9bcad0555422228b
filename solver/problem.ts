/** The problem itself: what a case is, what a choice of streets touches, and every limit, each written once. */

/** One case. Intersections and streets are numbered from 0 here, and from 1 in files and messages. */
export interface Case {
  /** At most this many streets may be chosen. */
  readonly k: number;
  /** The reading of each intersection; its length is N. */
  readonly readings: Float64Array;
  /** Street `s` joins `endA[s]` and `endB[s]` and costs `costs[s]`; their length is M. */
  readonly endA: Int32Array;
  readonly endB: Int32Array;
  readonly costs: Float64Array;
}

export interface Solution {
  readonly value: number;
  /** The chosen streets, in increasing order. */
  readonly streets: readonly number[];
}

export const LIMITS = {
  cases: 5,
  /** The largest reading or cost. */
  weight: 100_000_000,
  /** The largest sum of 2^K·(N+M) over a file. */
  budget: 1_000_000,
  answer: 2_000_000_000,
  timeMs: 2000,
  memoryMb: 512,
} as const;

/** The smallest case is two intersections and the street between them. */
export const MIN_SIZE = 3;

/** The largest K that the budget leaves room for. */
export const MAX_K: number = 31 - Math.clz32(LIMITS.budget / MIN_SIZE);

/** N+M. */
export function sizeOf(problem: Case): number {
  return problem.readings.length + problem.costs.length;
}

/** What a case with this K and N+M takes from the file's budget. */
export function budgetOf(k: number, size: number): number {
  return 2 ** k * size;
}

/** The largest N+M that `budget` allows at this K. */
export function largestSize(k: number, budget: number = LIMITS.budget): number {
  return Math.floor(budget / 2 ** k);
}

/** The intersections that these streets touch, in increasing order. */
export function touchedBy(problem: Case, streets: readonly number[]): number[] {
  const ends = streets.flatMap((street) => [problem.endA[street], problem.endB[street]]);
  return [...new Set(ends)].sort((a, b) => a - b);
}

/** A case with room for N intersections and M streets, all zero. */
export function blankCase(n: number, m: number, k: number): Case {
  return {
    k,
    readings: new Float64Array(n),
    endA: new Int32Array(m),
    endB: new Int32Array(m),
    costs: new Float64Array(m),
  };
}

/** False when K streets could not pass the cap on the answer even with the largest readings, which spares a solver. */
export function mayPassAnswerCap(problem: Case): boolean {
  return Math.min(2 * problem.k, problem.readings.length) * LIMITS.weight > LIMITS.answer;
}
