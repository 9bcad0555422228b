/**
 * A trap for code that finds parallel streets by a key such as `a * base + b`, `a << 16 | b` or `a ^ b`, kept in 16 or
 * 32 bits. The lightest street of the optimum, the target, comes last and costs most. Under each common key it has an
 * earlier and cheaper twin that is not parallel to it. That twin is heavier too if it leaves a hub, which is an end of
 * one of the optimum's other streets. So the target is lost whichever of two twins the code keeps.
 */
import { LIMITS } from "../../../solver/problem.ts";
import type { Random } from "../../random.ts";
import type { Draft } from "./family.ts";

type Pair = readonly [low: number, high: number];

/** What the target gains. A hub adds half as much to each of its streets. */
const GAIN = LIMITS.weight / 5;

const SHIFTS = [16, 20, 17, 18, 19, 15, 10, 8].map((bits) => 2 ** bits);
const BOUNDS = [1e6, 1e5, 5e5, 2e5, 1e4, 1000, 100];
const HASH_BASES = [1_000_000_007, 998_244_353, 19_260_817, 13_331, 2333, 233, 131, 31];
/** What people add to a bound, to be safe. */
const MARGINS = [0, 1, 3, 5, 7, 10];

/** The likeliest first, as they get the hubs. Base 1 stands for the sum and the exclusive or. */
function basesFor(n: number): number[] {
  const bounds = BOUNDS.flatMap((bound) => MARGINS.map((margin) => bound + margin));
  return [1, n, n + 1, ...bounds, ...SHIFTS, ...HASH_BASES, n + 2, 2 * n, 2 * n + 1];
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

/** The pairs that have the target's key, when the `leading` end is multiplied by the base. */
function twinsOf([low, high]: Pair, base: number, bits: number, leading: "low" | "high"): Pair[] {
  const twins: Pair[] = [];
  const mask = 2 ** bits - 1;
  for (let step = 1; step < high - low && twins.length < 8; step++) {
    const back = (Math.imul(step, base) & mask) >>> 0;
    if (step + back >= high - low) continue;
    twins.push(leading === "low" ? [low + step, high - back] : [low + back, high - step]);
  }
  return twins;
}

/** One twin of the target for each key, and the hubs that as many of them as possible leave. */
function chooseTwins(target: Pair, n: number, mostHubs: number): { twins: Pair[]; hubs: Set<number> } {
  const hubs = new Set<number>();
  const twins = new Map<number, Pair>();
  const bases = basesFor(n);
  const keys = [32, 16].flatMap((bits) =>
    [bases.slice(0, 3), bases.slice(3)].flatMap((group) =>
      (["low", "high"] as const).flatMap((leading) => group.map((base) => ({ base, bits, leading }))),
    ),
  );
  for (const { base, bits, leading } of keys) {
    const found = twinsOf(target, base, bits, leading);
    if (found.length === 0) continue;
    const fromHub = found.find((ends) => ends.some((end) => hubs.has(end)));
    const twin = fromHub ?? found[0];
    if (!fromHub && hubs.size < mostHubs) hubs.add(twin[leading === "low" ? 0 : 1]);
    twins.set(twin[0] * n + twin[1], twin);
  }
  return { twins: [...twins.values()], hubs };
}

export function plantPairKeys(draft: Draft, random: Random): void {
  const { n, m, k } = draft;
  // With labels from 1, the target leaves label 2 and its nearest twins leave 3, so `|` and `^` act as `+` does.
  const target: Pair = [Math.min(1, n - 2), n - 1];
  const hubCount = 2 * (Math.min(k, n >> 1, m) - 1);
  const { twins, hubs } = chooseTwins(target, n, hubCount);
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
