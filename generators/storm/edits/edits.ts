/** Structural edits of a case. Each returns a case that is well formed, or undefined when there is none. */
import { blankCase, type Case } from "../../../solver/problem.ts";

/**
 * The case whose intersections are the old `intersections` and whose streets are the old `streets`, in those
 * orders. A street that loses an end, or whose ends meet, goes. `alias` may send an end to another intersection.
 */
function rebuild(
  problem: Case,
  intersections: readonly number[],
  streets: readonly number[],
  alias: (end: number) => number = (end) => end,
): Case | undefined {
  const number = new Int32Array(problem.readings.length).fill(-1);
  intersections.forEach((old, at) => {
    number[old] = at;
  });
  const endA = (street: number): number => number[alias(problem.endA[street])];
  const endB = (street: number): number => number[alias(problem.endB[street])];
  const kept = streets.filter(
    (street) => endA(street) >= 0 && endB(street) >= 0 && endA(street) !== endB(street),
  );
  if (kept.length === 0) return undefined;
  const result = blankCase(intersections.length, kept.length, problem.k);
  intersections.forEach((old, at) => {
    result.readings[at] = problem.readings[old];
  });
  kept.forEach((street, at) => {
    result.endA[at] = endA(street);
    result.endB[at] = endB(street);
    result.costs[at] = problem.costs[street];
  });
  return result;
}

/** The numbers below `count` that pass the test. */
export function indices(count: number, keep: (index: number) => boolean = () => true): number[] {
  const kept: number[] = [];
  for (let index = 0; index < count; index++) if (keep(index)) kept.push(index);
  return kept;
}

export function keepStreets(problem: Case, keep: (street: number) => boolean): Case | undefined {
  return rebuild(problem, indices(problem.readings.length), indices(problem.costs.length, keep));
}

export function keepIntersections(problem: Case, keep: (intersection: number) => boolean): Case | undefined {
  return rebuild(problem, indices(problem.readings.length, keep), indices(problem.costs.length));
}

/** 1 for each intersection that has a street, and 0 for each isolated one. */
export function touchedFlags(problem: Case): Uint8Array {
  const touched = new Uint8Array(problem.readings.length);
  for (const end of problem.endA) touched[end] = 1;
  for (const end of problem.endB) touched[end] = 1;
  return touched;
}

/** The intersections that have a street, in increasing order. */
export function endsOf(problem: Case): number[] {
  const touched = touchedFlags(problem);
  return indices(touched.length, (at) => touched[at] === 1);
}

export function withoutIsolated(problem: Case): Case | undefined {
  const touched = touchedFlags(problem);
  return keepIntersections(problem, (at) => touched[at] === 1);
}

/** Hands the streets of intersection `gone` to `kept`. */
export function merge(problem: Case, kept: number, gone: number): Case | undefined {
  const intersections = indices(problem.readings.length, (at) => at !== gone);
  return rebuild(problem, intersections, indices(problem.costs.length), (end) => (end === gone ? kept : end));
}

export function withK(problem: Case | undefined, k: number): Case | undefined {
  return problem && k >= 1 ? { ...problem, k } : undefined;
}

export function sortedByReading(problem: Case): Case | undefined {
  const order = indices(problem.readings.length).sort((a, b) => problem.readings[a] - problem.readings[b]);
  return rebuild(problem, order, indices(problem.costs.length));
}

export function withLowEndsFirst(problem: Case): Case {
  const { endA, endB } = problem;
  return {
    ...problem,
    endA: endA.map((end, street) => Math.min(end, endB[street])),
    endB: endB.map((end, street) => Math.max(end, endA[street])),
  };
}

export function sortedByEnds(problem: Case): Case | undefined {
  const { endA, endB } = problem;
  const order = indices(problem.costs.length).sort((a, b) => endA[a] - endA[b] || endB[a] - endB[b]);
  return rebuild(problem, indices(problem.readings.length), order);
}

/** The readings, then the costs, as one list. */
export function weightsOf({ readings, costs }: Case): Float64Array {
  const weights = new Float64Array(readings.length + costs.length);
  weights.set(readings);
  weights.set(costs, readings.length);
  return weights;
}

/** Changes each weight, given its place in `weightsOf`. */
export function mapWeights(problem: Case, change: (weight: number, place: number) => number): Case {
  const n = problem.readings.length;
  return {
    ...problem,
    readings: problem.readings.map((weight, at) => change(weight, at)),
    costs: problem.costs.map((weight, street) => change(weight, n + street)),
  };
}
