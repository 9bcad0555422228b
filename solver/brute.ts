/**
 * The reference exponential solver: every set of at most K streets, straight from the definition.
 * It shares no logic with the other solvers. Time: one step for each set.
 */
import type { Case, Solution } from "./problem.ts";
import { Refusal } from "./refusal.ts";

/** A few seconds' work. */
const MAX_SETS = 500_000_000;

/** How many sets have at most K streets. Counting stops once it is past what `solveBrute` takes. */
export function bruteSetCount({ k, costs }: Case): number {
  let total = 1;
  for (let size = 1, ofSize = 1; size <= Math.min(k, costs.length) && total <= MAX_SETS; size++) {
    ofSize = (ofSize * (costs.length - size + 1)) / size;
    total += ofSize;
  }
  return total;
}

/** Throws a `Refusal` for a case that `solveBrute` could not finish. */
export function admitBrute(problem: Case): void {
  if (bruteSetCount(problem) <= MAX_SETS) return;
  throw new Refusal(
    `brute force would try more than ${MAX_SETS} sets of up to ${problem.k} of the ` +
      `${problem.costs.length} streets; use the exact solver`,
  );
}

export function solveBrute(problem: Case): Solution {
  admitBrute(problem);
  const { k, readings, endA, endB, costs } = problem;
  const touches = new Int32Array(readings.length);
  const chosen: number[] = [];
  let best: Solution = { value: 0, streets: [] };
  // The depth is below 30, since a set of d streets has 2^d subsets.
  const extend = (firstStreet: number, score: number): void => {
    if (score > best.value) best = { value: score, streets: [...chosen] };
    if (chosen.length === k) return;
    for (let street = firstStreet; street < costs.length; street++) {
      const a = endA[street];
      const b = endB[street];
      const gained = (touches[a]++ === 0 ? readings[a] : 0) + (touches[b]++ === 0 ? readings[b] : 0);
      chosen.push(street);
      extend(street + 1, score + gained - costs[street]);
      chosen.pop();
      touches[a]--;
      touches[b]--;
    }
  };
  extend(0, 0);
  return best;
}
