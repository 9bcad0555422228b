/** Numbers are doubles, which hold whole numbers exactly up to 2^53. This is the rule that keeps them there. */
import type { Case } from "./problem.ts";

/** No solver's arithmetic passes four times the sum of a case's readings and costs. */
export const MAX_EXACT_TOTAL = 2e15;

function sumOf(weights: Float64Array): number {
  let total = 0;
  for (let at = 0; at < weights.length; at++) total += weights[at];
  return total;
}

/** Why this case could lose integer precision, or undefined when it cannot. */
export function exactTotalFault({ readings, costs }: Case): string | undefined {
  if (sumOf(readings) + sumOf(costs) <= MAX_EXACT_TOTAL) return undefined;
  return `the readings and costs sum to more than ${MAX_EXACT_TOTAL}, which could lose integer precision`;
}
