/** Turns a family and dimensions into a legal case: filled, shuffled, and held under the cap on the answer. */
import { solveProven } from "../../checkers/storm/reference.ts";
import { blankCase, type Case, LIMITS, mayPassAnswerCap } from "../../solver/problem.ts";
import type { Random } from "../random.ts";
import { Draft, type Family } from "./families/family.ts";

export interface CasePlan {
  readonly family: Family;
  readonly n: number;
  readonly m: number;
  readonly k: number;
}

/** Splits N+M as the family likes it. */
export function planCase(family: Family, size: number, k: number, random: Random): CasePlan {
  const n = Math.max(2, Math.min(size - 1, family.intersections(size, k, random)));
  return { family, n, m: size - n, k };
}

export function buildCase({ family, n, m, k }: CasePlan, random: Random): Case {
  const draft = new Draft(n, m, k);
  family.fill(draft, random);
  const problem = arrange(draft.problem, family, random);
  if (family.answer !== undefined && 2 * k * LIMITS.weight >= family.answer)
    return holdAnswerTo(problem, family.answer);
  return mayPassAnswerCap(problem) ? holdAnswerTo(problem, LIMITS.answer) : problem;
}

function arrange(drawn: Case, { position }: Family, random: Random): Case {
  const n = drawn.readings.length;
  const m = drawn.costs.length;
  const order = (count: number): Int32Array => {
    if (position === undefined || position === "strided") return random.permutation(count);
    const identity = new Int32Array(count).map((_, at) => at);
    return position === "last" ? identity.reverse() : identity;
  };
  const label = order(n);
  if (position === "strided") setApart(label, random);
  const place = order(m);
  const problem = blankCase(n, m, drawn.k);
  for (let at = 0; at < n; at++) problem.readings[label[at]] = drawn.readings[at];
  for (let street = 0; street < m; street++) {
    const flipped = position !== "given" && random.chance(0.5);
    problem.endA[place[street]] = label[(flipped ? drawn.endB : drawn.endA)[street]];
    problem.endB[place[street]] = label[(flipped ? drawn.endA : drawn.endB)[street]];
    problem.costs[place[street]] = drawn.costs[street];
  }
  return problem;
}

/** The bits that people take from one random word, other than a power of two. Each stands for its divisors too. */
const WORD_PERIODS = [60, 62, 63];

function setApart(label: Int32Array, random: Random): void {
  const widest = label.length - 1;
  const strides = [2 ** (31 - Math.clz32(widest)), 10 ** (String(widest).length - 1), ...WORD_PERIODS];
  let placed = 0;
  for (const stride of strides) {
    const taken = label.subarray(0, placed);
    const lows = label.filter(
      (low) => low + stride <= widest && !taken.includes(low) && !taken.includes(low + stride),
    );
    if (lows.length === 0) continue;
    const low = lows[random.int(0, lows.length - 1)];
    for (const wanted of [low, low + stride]) {
      label[label.indexOf(wanted)] = label[placed];
      label[placed++] = wanted;
    }
  }
}

/**
 * Raises the costs, in turn and by one at a time, until the answer is no more than `target`. A step lowers the
 * answer by at most one, so the first that is low enough is exact. With every cost at the maximum, K streets
 * gain at most K times the maximum, which is under the cap.
 */
function holdAnswerTo(problem: Case, target: number): Case {
  if (solveProven(problem).value <= target) return problem;
  const m = problem.costs.length;
  const raisedBy = (steps: number): Case => ({
    ...problem,
    costs: problem.costs.map((cost, street) =>
      Math.min(LIMITS.weight, cost + Math.floor((steps + street) / m)),
    ),
  });
  let tooFew = 0;
  let enough = m * LIMITS.weight;
  while (enough - tooFew > 1) {
    const steps = Math.floor((tooFew + enough) / 2);
    if (solveProven(raisedBy(steps)).value > target) tooFew = steps;
    else enough = steps;
  }
  return raisedBy(enough);
}
