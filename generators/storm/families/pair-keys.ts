/**
 * A trap for code that finds parallel streets by a key such as `a * base + b`, `a << 16 | b` or `a ^ b`, kept in 16 or
 * 32 bits. The lightest street of the optimum, the target, comes last and costs most. Under each common key it has an
 * earlier and cheaper twin that is not parallel to it. That twin is heavier too if it leaves a hub, which is an end of
 * one of the optimum's other streets. So the target is lost whichever of two twins the code keeps.
 */
import { LIMITS } from "../../../solver/problem.ts";
import type { Random } from "../../random.ts";
import type { Draft } from "./family.ts";

export type Pair = readonly [low: number, high: number];

/** What the target gains. A hub adds half as much to each of its streets. */
const GAIN = LIMITS.weight / 5;

const SHIFTS = [16, 20, 17, 18, 19, 15, 10, 8].map((bits) => 2 ** bits);
const BOUNDS = [1e6, 1e5, 5e5, 2e5, 1e4, 1000, 100];
const HASH_BASES = [1_000_000_007, 998_244_353, 19_260_817, 13_331, 2333, 233, 131, 31];
/** What people add to a bound, to be safe. */
const MARGINS = [0, 1, 3, 5, 7, 10];

/** The key `a * base + b` in so many bits, where `a` is the `leading` end. */
export interface PairKey {
  readonly base: (n: number) => number;
  readonly bits: number;
  readonly leading: "low" | "high";
}

/** Base 1 stands for the sum and the exclusive or. */
const LIKELIEST_BASES: readonly PairKey["base"][] = [() => 1, (n) => n, (n) => n + 1];
const OTHER_BASES: readonly PairKey["base"][] = [
  ...[...BOUNDS.flatMap((bound) => MARGINS.map((margin) => bound + margin)), ...SHIFTS, ...HASH_BASES].map(
    (base) => () => base,
  ),
  (n) => n + 2,
  (n) => 2 * n,
  (n) => 2 * n + 1,
];

/** The likeliest first, as they get the hubs. */
export const PAIR_KEYS: readonly PairKey[] = [32, 16].flatMap((bits) =>
  [LIKELIEST_BASES, OTHER_BASES].flatMap((bases) =>
    (["low", "high"] as const).flatMap((leading) => bases.map((base) => ({ base, bits, leading }))),
  ),
);

const maskOf = (bits: number): number => (2 ** bits - 1) | 0;

export function keyOf([low, high]: Pair, n: number, { base, bits, leading }: PairKey): number {
  const [a, b] = leading === "low" ? [low, high] : [high, low];
  return (Math.imul(a, base(n)) + b) & maskOf(bits);
}

/** With labels from 1, it leaves label 2 and its nearest twins leave 3, so `|` and `^` act as `+` does. */
export function targetAt(n: number): Pair {
  return [Math.min(1, n - 2), n - 1];
}

/**
 * An N, at most `most`, at which bases N and N+1 can share a hub, as a multiple of N lies just above 2^32. It is 3
 * modulo 4, which keeps the target's twin under exclusive or in range.
 */
export function collidingSize(most: number): number {
  let n = most - ((most + 1) % 4);
  while (n > 2 ** 16 && 2 ** 32 % n < n - n / 16) n -= 4;
  return n;
}

/** The first few pairs that have the target's key. */
export function twinsOf(n: number, { base, bits, leading }: PairKey): Pair[] {
  const [low, high] = targetAt(n);
  const [factor, mask] = [base(n), maskOf(bits)];
  const twins: Pair[] = [];
  for (let step = 1; step < high - low && twins.length < 8; step++) {
    const back = (Math.imul(step, factor) & mask) >>> 0;
    if (step + back >= high - low) continue;
    twins.push(leading === "low" ? [low + step, high - back] : [low + back, high - step]);
  }
  return twins;
}

/** One twin of the target for each key, and the hubs that as many of them as possible leave. */
function chooseTwins(n: number, mostHubs: number): { twins: Pair[]; hubs: Set<number> } {
  const hubs = new Set<number>();
  const twins = new Map<number, Pair>();
  for (const key of PAIR_KEYS) {
    const found = twinsOf(n, key);
    if (found.length === 0) continue;
    const fromHub = found.find((ends) => ends.some((end) => hubs.has(end)));
    const twin = fromHub ?? found[0];
    if (!fromHub && hubs.size < mostHubs) hubs.add(twin[key.leading === "low" ? 0 : 1]);
    twins.set(twin[0] * n + twin[1], twin);
  }
  return { twins: [...twins.values()], hubs };
}

export function plantPairKeys(draft: Draft, random: Random): void {
  const { n, m, k } = draft;
  const target = targetAt(n);
  const hubCount = 2 * (Math.min(k, n >> 1, m) - 1);
  const { twins, hubs } = chooseTwins(n, hubCount);
  for (let at = 0; hubs.size < hubCount; at++) if (!target.includes(at)) hubs.add(at);

  const { readings } = draft.problem;
  const share = (at: number): number => (hubs.has(at) ? GAIN / 2 : 0);
  for (let at = 0; at < n; at++)
    readings[at] = target.includes(at) ? (5 * GAIN) / 2 : share(at) + random.int(GAIN / 2, GAIN);
  const join = (a: number, b: number, slack: number): void =>
    draft.joinGaining(a, b, GAIN + share(a) + share(b) - slack);

  const ends = [...hubs].sort((a, b) => a - b);
  for (let at = 0; at < hubCount; at += 2) join(ends[at], ends[at + 1], 0);
  // After the twins come those of every small base in turn. Slack grows, so that no kernel drops the likeliest.
  for (let turn = 0; draft.count < m - 1; turn++) {
    const [low, high] = target;
    const smallBase: Pair =
      n > 4 ? [low + 1, high - 1 - (Math.max(0, turn - twins.length) % (n - 4))] : target;
    join(...(twins[turn] ?? smallBase), 1 + turn);
  }
  join(...target, 0);
}
