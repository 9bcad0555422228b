/** Chooses how many cases a file has, and the K and N+M of each, within a size class and a subtask. */
import { budgetOf, type Case, LIMITS, largestSize, MAX_K, MIN_SIZE, sizeOf } from "../../solver/problem.ts";
import type { Subtask } from "../../solver/subtasks.ts";
import type { Random } from "../random.ts";
import { type CasePlan, planCase } from "./build.ts";
import type { Family } from "./families/family.ts";
import { type Size, type SizeClass, TINY } from "./sizes.ts";

/** The range of N+M, and the largest K, of one case. Five of the largest still fit the budget. */
const RANGES = {
  tiny: { least: MIN_SIZE, most: TINY.n + TINY.m, k: 5 },
  small: { least: 21, most: 60, k: 7 },
  medium: { least: 61, most: 1500, k: 9 },
} as const;

/** What a medium case may take of the budget, which keeps a 2^K solution quick. */
const MEDIUM_BUDGET = 40_000;

/** The least K at which the answer can reach its cap. */
const CAP_K = LIMITS.answer / (2 * LIMITS.weight);

/** Any of these may be fixed by the user. */
export interface Dimensions {
  readonly n?: number;
  readonly m?: number;
  readonly k?: number;
}

/** A file of one to five cases below the budget. `nextFamily` is asked once a case. */
export function layOutBelowBudget(
  size: Exclude<SizeClass, "max">,
  subtask: Subtask,
  nextFamily: () => Family,
  random: Random,
): CasePlan[] {
  const count = random.int(1, LIMITS.cases);
  const plans = Array.from({ length: count }, () => {
    const { least, most, k: mostK } = RANGES[size];
    const k = random.int(1, mostK);
    const room = Math.min(most, Math.floor(subtask.maxSize / count), largestSize(k, MEDIUM_BUDGET));
    return within(size, planCase(nextFamily(), random.int(least, room), k, random));
  });
  // Leftovers of a larger case are what a smaller one trips over, and the reverse finds arrays sized only once.
  const direction = random.pick([-1, -1, 0, 1]);
  return plans.sort((a, b) => direction * (a.n + a.m - b.n - b.m));
}

/** One case that takes the whole budget, or all that the subtask allows. `k` is a wish. */
export function layOutAtBudget(family: Family, k: number, subtask: Subtask, random: Random): CasePlan[] {
  const wanted = family.answer === undefined ? k : random.int(CAP_K, CAP_K + 3);
  const allowed = Math.min(wanted, subtask.maxK);
  return [planCase(family, Math.min(largestSize(allowed), subtask.maxSize), allowed, random)];
}

/** One case with the dimensions that the user fixed. Throws when no legal case has them. */
export function layOutFixed(
  family: Family,
  fixed: Dimensions,
  size: SizeClass,
  subtask: Subtask,
  random: Random,
): CasePlan[] {
  for (const [name, value, min] of [
    ["N", fixed.n, 2],
    ["M", fixed.m, 1],
    ["K", fixed.k, 1],
  ] as const) {
    if (value === undefined || (Number.isInteger(value) && value >= min)) continue;
    throw new Error(`${name} must be a whole number from ${min} up, not ${value}`);
  }
  const least = (fixed.n ?? 2) + (fixed.m ?? 1);
  refuseIllegal(least, fixed.k ?? 1, subtask);
  let mostK = Math.min(subtask.maxK, size === "max" ? MAX_K : RANGES[size].k);
  while (budgetOf(mostK, least) > LIMITS.budget) mostK--;
  const k = fixed.k ?? (size === "max" ? mostK : random.int(1, mostK));
  const room = Math.min(largestSize(k), subtask.maxSize);
  const wish = size === "max" ? room : random.int(RANGES[size].least, RANGES[size].most);
  const free = within(size, planCase(family, Math.min(wish, room), k, random));
  if (size === "max" || (fixed.n === undefined && fixed.m === undefined)) {
    const n = fixed.n ?? (fixed.m === undefined ? free.n : room - fixed.m);
    return [{ family, k, n, m: fixed.m ?? (fixed.n === undefined ? free.m : room - n) }];
  }
  // The missing dimension keeps the family's proportions, as far as the budget allows.
  const n =
    fixed.n ?? Math.max(2, Math.min(room - (fixed.m ?? 1), Math.round(((fixed.m ?? 1) * free.n) / free.m)));
  return [{ family, k, n, m: fixed.m ?? Math.max(1, Math.min(room - n, Math.round((n * free.m) / free.n))) }];
}

/** Whether every case is as small, in N and M, as `size` makes them. */
export function fitsSize(cases: readonly Case[], size: Size): boolean {
  if (size === "max" || size === "mixed") return true;
  const fitsTiny = ({ readings, costs }: Case): boolean =>
    readings.length <= TINY.n && costs.length <= TINY.m;
  const { most } = RANGES[size];
  return cases.every((problem) => sizeOf(problem) <= most && (size !== "tiny" || fitsTiny(problem)));
}

function within(size: SizeClass, plan: CasePlan): CasePlan {
  return size === "tiny" ? { ...plan, n: Math.min(plan.n, TINY.n), m: Math.min(plan.m, TINY.m) } : plan;
}

function refuseIllegal(size: number, k: number, { id, maxK, maxSize }: Subtask): void {
  if (budgetOf(k, size) > LIMITS.budget) {
    throw new Error(
      `N+M = ${size} with K = ${k} is past the budget, 2^K*(N+M) <= ${LIMITS.budget}; lower N, M or K`,
    );
  }
  if (k > maxK) throw new Error(`K = ${k} is outside subtask ${id}, which allows at most ${maxK}`);
  if (size > maxSize)
    throw new Error(`N+M = ${size} is outside subtask ${id}, which allows at most ${maxSize}`);
}
