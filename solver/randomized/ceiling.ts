import type { Case } from "../problem.ts";
import { BipartiteFlow } from "./flow.ts";

/**
 * Put a copy of every intersection on each side, and every street in both directions. Any k streets give 2k
 * streets there with twice the score, so half its optimum is a bound: a trial that reaches it ends the search.
 */
export function ceilingOf({ readings, endA, endB, costs }: Case, k: number): number {
  const n = readings.length;
  const m = costs.length;
  const doubled = new Float64Array(2 * n);
  doubled.set(readings);
  doubled.set(readings, n);
  const flow = new BipartiteFlow(doubled, 2 * m, 2 * k);
  for (let street = 0; street < m; street++) {
    flow.left[street] = endA[street];
    flow.right[street] = n + endB[street];
    flow.left[m + street] = endB[street];
    flow.right[m + street] = n + endA[street];
    flow.cost[street] = flow.cost[m + street] = costs[street];
  }
  return Math.floor(flow.run(2 * m, 2 * k, 0) / 2);
}
