/**
 * The passes for failures that need a large input: many streets or intersections, a high label, or labels that
 * agree. They search on the counts and on the labels, in a number of runs that is logarithmic in the size.
 */
import { solveProven } from "../../../checkers/storm/reference.ts";
import { blankCase, type Case, LIMITS, sizeOf, touchedBy } from "../../../solver/problem.ts";
import { powerOfTwoUpTo } from "../families/large.ts";
import { type Edited, halves, type Pass, pairAt, pairCount } from "./case-search.ts";
import {
  endsOf,
  keepIntersections,
  keepStreets,
  mapWeights,
  touchedFlags,
  withoutIsolated,
} from "./edits.ts";

/** Below this many streets, or isolated intersections, the other passes do as well. */
const MANY = 64;

/** Beyond this many, the ends of streets are too many to place one by one. */
const FEW_ENDS = 40;

/** The streets that the answer rests on, or failing that the last one. */
function optimumOf(problem: Case): readonly number[] {
  const { streets } = solveProven(problem);
  return streets.length > 0 ? streets : [problem.costs.length - 1];
}

/** Streets that gain 2 and stand for any others: `count` of them, between `spare` intersections, at an even `cost`. */
interface Filler {
  readonly count: number;
  readonly spare: number;
  readonly cost: number;
}

/** The optimum, with filler streets for all else. Its streets keep their places, or come last if M changes. */
function withFiller(problem: Case, optimum: readonly number[], { count, spare, cost }: Filler): Case {
  const ends = touchedBy(problem, optimum);
  const filled = blankCase(spare + ends.length, count, problem.k);
  filled.readings.fill(cost / 2 + 1);
  for (const [at, end] of ends.entries()) filled.readings[spare + at] = problem.readings[end];
  filled.costs.fill(cost);
  for (let street = 0; street < count; street++)
    [filled.endA[street], filled.endB[street]] = pairAt(street % pairCount(spare));
  for (const [at, street] of optimum.entries()) {
    const place = count === problem.costs.length ? street : count - optimum.length + at;
    filled.endA[place] = spare + ends.indexOf(problem.endA[street]);
    filled.endB[place] = spare + ends.indexOf(problem.endB[street]);
    filled.costs[place] = problem.costs[street];
  }
  return filled;
}

/** Often only the optimum matters: alone, or at its labels, or among so many other streets, parallel or distinct. */
export const keepOptimum: Pass = async (search) => {
  const problem = search.current;
  const count = problem.costs.length;
  if (count < MANY) return;
  const optimum = optimumOf(problem);
  const alone = keepStreets(problem, (street) => optimum.includes(street));
  const edits = [
    (): Edited => alone && withoutIsolated(alone),
    (): Edited => alone,
    (): Edited => withFiller(problem, optimum, { count, spare: 2, cost: 0 }),
    (): Edited => withFiller(problem, optimum, { count, spare: pairAt(count)[1] + 1, cost: 0 }),
  ];
  await search.offer(edits, (edit) => edit());
};

/** Where the length of the file is the cause, fewer lines with longer numbers do as well. */
export const lengthenLines: Pass = async (search) => {
  const count = Math.floor((2 * sizeOf(search.current)) / 3);
  if (count < MANY) return;
  const filler = { count, spare: 2, cost: LIMITS.weight };
  await search.tryAny([withFiller(search.current, optimumOf(search.current), filler)]);
};

/** Finds the least M, by taking away the first streets that are not of the optimum. */
export const cutStreets: Pass = async (search) => {
  if (search.current.costs.length < MANY) return;
  await search.takeAway(powerOfTwoUpTo(search.current.costs.length), (amount) => {
    const optimum = optimumOf(search.current);
    if (amount + optimum.length > search.current.costs.length) return undefined;
    let dropped = 0;
    return keepStreets(search.current, (street) => optimum.includes(street) || dropped++ >= amount);
  });
};

export function hasManyIsolated(problem: Case): boolean {
  return problem.readings.length - endsOf(problem).length >= MANY;
}

/** Readings of 0 make the file a fifth as long, and so every later run quicker. */
export const zeroIsolated: Pass = async (search) => {
  if (!hasManyIsolated(search.current)) return;
  const touched = touchedFlags(search.current);
  await search.tryAny([mapWeights(search.current, (weight, place) => (touched[place] === 0 ? 0 : weight))]);
};

function primeFactorsOf(value: number): number[] {
  for (let factor = 2; factor * factor <= value; factor++)
    if (value % factor === 0) return [factor, ...primeFactorsOf(value / factor)];
  return value > 1 ? [value] : [];
}

/**
 * How far to try moving a label down, furthest first. Closing the gap below it comes first. A power of two keeps the
 * low bits. And where it agrees with a lower end modulo some period, so does a whole fraction of their distance.
 */
function shiftsOf(label: number, lowerEnds: readonly number[]): number[] {
  const room = label - lowerEnds.length;
  const gap = label - 1 - (lowerEnds.at(-1) ?? -1);
  const fractions = lowerEnds
    .slice(-3)
    .flatMap((end) => primeFactorsOf(label - end).map((prime) => label - end - (label - end) / prime));
  const shifts = [...fractions, ...halves(powerOfTwoUpTo(Math.max(1, room)))].sort((a, b) => b - a);
  return [...new Set([gap, ...shifts])].filter((shift) => shift > 0 && shift <= room);
}

/** Drops the nearest `count` isolated intersections below this label. */
function shiftedDown(problem: Case, label: number, count: number): Edited {
  const touched = touchedFlags(problem);
  let from = label;
  for (let left = count; left > 0; ) left -= 1 - touched[--from];
  return keepIntersections(problem, (at) => at < from || at >= label || touched[at] === 1);
}

/** Finds the least N, and then the least label for each end of a street, from the highest down. */
export const lowerLabels: Pass = async (search) => {
  if (!hasManyIsolated(search.current)) return;
  const count = endsOf(search.current).length;
  // N itself moves like one more end, above the others.
  for (let rank = count; rank >= (count > FEW_ENDS ? count : 0); rank--) {
    for (let most: number | undefined = Infinity; most !== undefined; ) {
      const ends = endsOf(search.current);
      const label = ends[rank] ?? search.current.readings.length;
      const limit: number = most;
      const shifts = shiftsOf(label, ends.slice(0, rank)).filter((shift) => shift <= limit);
      most = await search.offer(shifts, (shift) => shiftedDown(search.current, label, shift));
    }
  }
};
