/**
 * Families for limits that only large inputs reach: buffers, arrays, packed fields and colours that repeat. They choose
 * their own labels and order. A street of the optimum comes last, and ends at the highest label.
 */
import { LIMITS } from "../../../solver/problem.ts";
import type { Random } from "../../random.ts";
import type { Draft } from "./family.ts";

type Pair = readonly [number, number];

const MAX = LIMITS.weight;
/** Past what a float holds exactly, yet below many readings, so that a leaf with a wrong cost beats it too. */
const GAIN = 0.4 * MAX;

export const powerOfTwoUpTo = (most: number): number => 2 ** (31 - Math.clz32(most));
export const powerOfTenUpTo = (most: number): number => 10 ** (String(Math.floor(most)).length - 1);

/** Every number has as many digits as it can, except that the last street is cheaper by 1. */
export function plantLongestFile(draft: Draft, random: Random): void {
  const first = Math.min(powerOfTenUpTo(draft.n) - 1, draft.n - 2);
  const { readings, costs } = draft.problem;
  while (draft.count < draft.m - 1) draft.joinAtRandom(random, first, draft.n - first);
  draft.join(draft.n - 2, draft.n - 1);
  readings.fill(MAX);
  costs.fill(MAX)[draft.m - 1]--;
}

/**
 * These pairs are the optimum, and every other street gains almost as much, from readings that differ widely. So the
 * answer rests on the whole input: a street with a wrong label, reading or cost is as likely as not to beat it. The
 * gains also differ by less than a float can tell.
 */
function plantAmongNearTies(draft: Draft, random: Random, pairs: readonly Pair[]): void {
  const { n, m } = draft;
  const { readings } = draft.problem;
  for (let at = 0; at < n; at++) readings[at] = random.int(GAIN / 2, (MAX + GAIN) / 2 - 1);
  const join = ([a, b]: Pair, slack: number): void => draft.joinGaining(a, b, GAIN - slack);
  const places = pairs.map((_, at) => m - 1 - Math.floor((at * (m - 1)) / Math.max(1, pairs.length - 1)));
  for (let street = 0; street < m; street++) {
    const planted = places.indexOf(street);
    const a = random.int(0, n - 1);
    if (planted >= 0) join(pairs[planted], 0);
    else join([a, random.other(n, a)], random.int(1, 2));
  }
}

function pairCount({ n, m, k }: Draft): number {
  return Math.min(k, n >> 1, m);
}

/** All the ends of the optimum agree in as many low bits as N allows. */
export function plantCongruentLabels(draft: Draft, random: Random): void {
  const count = pairCount(draft);
  const stride = powerOfTwoUpTo(Math.floor((draft.n - 1) / (2 * count - 1)));
  const label = (at: number): number => draft.n - 1 - at * stride;
  plantAmongNearTies(
    draft,
    random,
    Array.from({ length: count }, (_, at) => [label(at + count), label(at)]),
  );
}

function isPrime(value: number): boolean {
  for (let divisor = 2; divisor * divisor <= value; divisor++) if (value % divisor === 0) return false;
  return value > 1;
}

/** The lengths that people give a table, likeliest first. Each stands for its divisors too. */
function periodsUpTo(most: number): number[] {
  const [binary, decimal] = [powerOfTwoUpTo(most), powerOfTenUpTo(most)];
  let [primeAbove, primeBelow] = [decimal, decimal];
  while (!isPrime(primeAbove)) primeAbove++;
  while (primeBelow > 1 && !isPrime(primeBelow)) primeBelow--;
  return [
    binary,
    decimal,
    primeAbove,
    decimal + 5,
    decimal + 10,
    binary - 1 || 1,
    primeBelow,
    decimal + 1,
    binary + 1,
  ];
}

/** The ends of each street of the optimum lie another period apart, where colours that repeat are alike. */
export function plantPeriods(draft: Draft, random: Random): void {
  const free = new Uint8Array(draft.n).fill(1);
  const pairs: Pair[] = [];
  const periods = periodsUpTo(draft.n - 1);
  while (pairs.length < pairCount(draft)) {
    const period = periods[pairs.length] ?? 1;
    const high = free.findLastIndex((isFree, at) => isFree && free[at - period]);
    const pair: Pair = high < 0 ? [free.indexOf(1), free.lastIndexOf(1)] : [high - period, high];
    for (const end of pair) free[end] = 0;
    pairs.push(pair);
  }
  plantAmongNearTies(draft, random, pairs);
}
