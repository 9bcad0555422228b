/** From a case to the graph H: an edge for each street, and a private edge for each intersection. Time: O(N + M). */
import type { Case } from "../problem.ts";
import type { WeightedGraph } from "./graph.ts";

/** The floor lies just below the weight at this rank among so many streets, in a case that has many times more. */
const SAMPLE = { streets: 512, rank: 4, leastCase: 8192 } as const;

/** A weight that about one street in a hundred exceeds, or more where they tie; 0 for a small case. */
export function heavyFloor({ readings, endA, endB, costs }: Case): number {
  if (costs.length < SAMPLE.leastCase) return 0;
  const weights = new Float64Array(SAMPLE.streets).map((_, at) => {
    const street = Math.floor((at * costs.length) / SAMPLE.streets);
    return readings[endA[street]] + readings[endB[street]] - costs[street];
  });
  return Math.max(0, weights.sort()[SAMPLE.streets - 1 - SAMPLE.rank] - 1);
}

function streetsAbove({ readings, endA, endB, costs }: Case, floor: number): Int32Array {
  const streets = new Int32Array(costs.length);
  let count = 0;
  for (let street = 0; street < costs.length; street++)
    if (readings[endA[street]] + readings[endB[street]] - costs[street] > floor) streets[count++] = street;
  return streets.subarray(0, count);
}

/**
 * The edges of H that weigh more than `floor`, and the street behind each. A private edge is no heavier than its
 * street's own, so the other streets do not matter.
 */
export function reduce(problem: Case, floor: number): { graph: WeightedGraph; streetOf: Int32Array } {
  const { readings, endA, endB, costs } = problem;
  const n = readings.length;
  const streets = streetsAbove(problem, floor);
  const room = streets.length + Math.min(n, 2 * streets.length);
  const edgeA = new Int32Array(room);
  const edgeB = new Int32Array(room);
  const weights = new Float64Array(room);
  const streetOf = new Int32Array(room);
  let count = 0;
  const add = (a: number, b: number, weight: number, street: number): void => {
    if (weight <= floor) return;
    edgeA[count] = a;
    edgeB[count] = b;
    weights[count] = weight;
    streetOf[count++] = street;
  };

  const cheapest = new Int32Array(n).fill(-1);
  for (let at = 0; at < streets.length; at++) {
    const street = streets[at];
    const a = endA[street];
    const b = endB[street];
    const cost = costs[street];
    add(a, b, readings[a] + readings[b] - cost, street);
    if (cheapest[a] < 0 || cost < costs[cheapest[a]]) cheapest[a] = street;
    if (cheapest[b] < 0 || cost < costs[cheapest[b]]) cheapest[b] = street;
  }
  for (let a = 0; a < n; a++) {
    if (cheapest[a] >= 0) add(a, n + a, readings[a] - costs[cheapest[a]], cheapest[a]);
  }
  return {
    graph: { vertexCount: 2 * n, endA: edgeA, endB: edgeB, weights: weights.subarray(0, count) },
    streetOf,
  };
}
