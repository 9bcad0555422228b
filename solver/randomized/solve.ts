/**
 * The randomized solver: colour coding. Each trial colours the intersections at random, keeps the streets whose
 * ends differ, and solves that bipartite graph. The result is never too high.
 * Time: ln(1/miss) · 2^K trials of O(K · (N + M)). Tested against brute force and the exact solver.
 */
import alea from "seedrandom/lib/alea.js";
import { type Case, type Solution, sizeOf } from "../problem.ts";
import { Refusal } from "../refusal.ts";
import { ceilingOf } from "./ceiling.ts";
import { BipartiteFlow } from "./flow.ts";
import { Screen } from "./screen.ts";

/** Trials × K × (N+M): twenty times what a legal input needs at the default miss probability. */
const MAX_STEPS = 4e9;

/** Below this, the flow is as quick as the screen. */
const SCREEN_FROM_K = 4;

export interface RandomizedOptions {
  readonly seed: string;
  /** The highest chance, for one case, that the result is below the optimum. */
  readonly miss: number;
}

/** An optimum of k streets survives a trial with probability at least 2^-k, and (1 - 2^-k)^t ≤ e^(-t/2^k). */
export function trialsFor(k: number, miss: number): number {
  return Math.ceil(2 ** k * -Math.log(miss));
}

/** Some optimum is a forest, so it has fewer streets than there are intersections. */
function mostStreets({ k, readings, costs }: Case): number {
  return Math.min(k, costs.length, readings.length - 1);
}

/** Throws a `Refusal` for a case that `solveRandomized` could not finish. */
export function admitRandomized(problem: Case, miss: number): void {
  if (!(miss > 0 && miss < 1))
    throw new Error(`the miss probability must be above 0 and below 1, not ${miss}`);
  const k = mostStreets(problem);
  if (trialsFor(k, miss) * k * sizeOf(problem) <= MAX_STEPS) return;
  throw new Refusal(
    `the randomized solver would need ${Math.ceil(-Math.log(miss))}*2^${k} trials on N+M = ${sizeOf(problem)}, ` +
      "which it could not finish; use the exact solver",
  );
}

export function solveRandomized(whole: Case, { seed, miss }: RandomizedOptions): Solution {
  admitRandomized(whole, miss);
  const { problem, streetOf } = withoutUseless(whole);
  const { readings, endA, endB, costs } = problem;
  if (costs.length === 0) return { value: 0, streets: [] };
  const k = mostStreets(problem);
  // Swapping the two colours changes nothing. Where the colourings are fewer than the trials, try each once.
  const colourings = 2 ** (readings.length - 1);
  const exhaustive = colourings <= trialsFor(k, miss);
  const trials = exhaustive ? colourings : trialsFor(k, miss);

  const random = alea(seed);
  const colours = new Int32Array((readings.length + 31) >> 5);
  const flow = new BipartiteFlow(readings, costs.length, k);
  const { left, right, cost } = flow;
  const kept = new Int32Array(costs.length);
  const bestStreets = new Int32Array(k);
  let bestCount = 0;
  let best = 0;
  let bestBeforeLast = 0;
  const ceiling = ceilingOf(problem, k);
  const screen = k >= SCREEN_FROM_K ? new Screen(problem, k) : undefined;
  for (let trial = 0; trial < trials && best < ceiling; trial++) {
    for (let word = 0; word < colours.length; word++) colours[word] = exhaustive ? trial : random.int32();
    let count = 0;
    // No branches here: a test of random colours would be mispredicted every other time.
    for (let street = 0; street < costs.length; street++) {
      const a = endA[street];
      const b = endB[street];
      const colourA = (colours[a >> 5] >> a) & 1;
      const swap = (a ^ b) & -colourA;
      left[count] = a ^ swap;
      right[count] = b ^ swap;
      cost[count] = costs[street];
      kept[count] = street;
      count += colourA ^ ((colours[b >> 5] >> b) & 1);
    }
    if (screen && !screen.mayBeat(best, count, kept, left, right)) continue;
    const score = flow.run(count, k, best);
    if (score > best || flow.scoreBeforeLast > bestBeforeLast) {
      bestBeforeLast = Math.max(bestBeforeLast, flow.scoreBeforeLast);
      // The right price is what the k-th street adds to the best k-1, as far as the trials have shown.
      screen?.setPrice(Math.max(best, score) - bestBeforeLast);
    }
    if (score <= best) continue;
    best = score;
    bestCount = flow.chosenCount;
    for (let index = 0; index < bestCount; index++) bestStreets[index] = streetOf[kept[flow.chosen[index]]];
  }
  return { value: best, streets: Array.from(bestStreets.subarray(0, bestCount)).sort((a, b) => a - b) };
}

/** Drops the streets that cost as much as both their readings, then the intersections that have no street. */
function withoutUseless(whole: Case): { problem: Case; streetOf: Int32Array } {
  const readings = new Float64Array(Math.min(whole.readings.length, 2 * whole.costs.length));
  const numberPlusOne = new Int32Array(whole.readings.length);
  let n = 0;
  const renumber = (intersection: number): number => {
    if (numberPlusOne[intersection] === 0) {
      readings[n] = whole.readings[intersection];
      numberPlusOne[intersection] = ++n;
    }
    return numberPlusOne[intersection] - 1;
  };
  const streetOf = new Int32Array(whole.costs.length);
  const endA = new Int32Array(streetOf.length);
  const endB = new Int32Array(streetOf.length);
  const costs = new Float64Array(streetOf.length);
  let m = 0;
  for (let street = 0; street < streetOf.length; street++) {
    if (whole.readings[whole.endA[street]] + whole.readings[whole.endB[street]] <= whole.costs[street])
      continue;
    endA[m] = renumber(whole.endA[street]);
    endB[m] = renumber(whole.endB[street]);
    costs[m] = whole.costs[street];
    streetOf[m++] = street;
  }
  return {
    problem: { k: whole.k, readings: readings.subarray(0, n), endA, endB, costs: costs.subarray(0, m) },
    streetOf,
  };
}
