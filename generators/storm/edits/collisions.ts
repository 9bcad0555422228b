/**
 * The pass for two streets whose keys collide. Under a key such as `a * N + b`, no label and not even N can move alone,
 * so this finds which common key they share, and puts them where they collide at a smaller N.
 */
import { blankCase, type Case } from "../../../solver/problem.ts";
import { keyOf, PAIR_KEYS, type Pair, type PairKey, targetAt, twinsOf } from "../families/pair-keys.ts";
import { type Edited, type Pass, pairAt, pairCount } from "./case-search.ts";
import { endsOf } from "./edits.ts";

/** The pass is for a few streets among many intersections. */
const APPLIES = { mostStreets: 12, leastN: 64 } as const;
/** How much each N that is considered exceeds the one before, and how many of those that fit are tried. */
const SIZES = { growth: 1.02, tried: 3 } as const;

/** The case at this N, with the `moved` ends at their new labels and the others as low as they can be. */
function relabelled(problem: Case, n: number, moved: readonly (readonly [number, number])[]): Edited {
  const label = new Map(moved);
  const taken = new Set(label.values());
  // Streets that share an end must still share it, and no others.
  if (taken.size !== label.size || moved.some(([from, to]) => label.get(from) !== to)) return undefined;
  let free = 0;
  for (const end of endsOf(problem)) {
    if (label.has(end)) continue;
    while (taken.has(free)) free++;
    label.set(end, free++);
  }
  if (free > n) return undefined;
  const { readings } = blankCase(n, 0, problem.k);
  for (const [from, to] of label) readings[to] = problem.readings[from];
  const relabel = (end: number): number => label.get(end) ?? end;
  return { ...problem, readings, endA: problem.endA.map(relabel), endB: problem.endB.map(relabel) };
}

function withPairsAt(problem: Case, n: number, from: readonly Pair[], to: readonly Pair[]): Edited {
  const labels = to.flat();
  return relabelled(
    problem,
    n,
    from.flat().map((end, at) => [end, labels[at]]),
  );
}

/** The smallest cases in which these two streets still share this key. */
function* collidingAgain(problem: Case, streets: readonly Pair[], key: PairKey): Generator<Case> {
  let tried = 0;
  for (let n = 5; n < problem.readings.length && tried < SIZES.tried; n = Math.ceil(n * SIZES.growth)) {
    const [edited] = twinsOf(n, key).flatMap(
      (twin) => withPairsAt(problem, n, streets, [targetAt(n), twin]) ?? [],
    );
    if (edited === undefined) continue;
    tried++;
    yield edited;
  }
}

/** Any key `a * base + b` with a fixed base still collides when both low ends move alike, and both high ends. */
function translated(problem: Case, streets: readonly Pair[]): Edited {
  const [[a, b], [c, d]] = streets;
  const lowShift = Math.min(a, c);
  const highShift = Math.min(b - (a - lowShift), d - (c - lowShift)) - 1;
  const n = Math.max(b, d) - highShift + 1;
  return withPairsAt(
    problem,
    Math.max(n, endsOf(problem).length),
    streets,
    streets.map(([low, high]) => [low - lowShift, high - highShift]),
  );
}

function* movedTogether(problem: Case, streets: readonly number[]): Generator<Edited> {
  const { readings, endA, endB } = problem;
  const pairs = streets.map((at): Pair => [Math.min(endA[at], endB[at]), Math.max(endA[at], endB[at])]);
  const [[a, b], [c, d]] = pairs;
  if (a === c && b === d) return;
  for (const key of PAIR_KEYS) {
    if (keyOf(pairs[0], readings.length, key) !== keyOf(pairs[1], readings.length, key)) continue;
    const firstIsOuter = key.leading === "low" ? a < c : b > d;
    yield* collidingAgain(problem, firstIsOuter ? pairs : pairs.toReversed(), key);
  }
  yield translated(problem, pairs);
}

export const shrinkCollisions: Pass = async (search) => {
  const { readings, costs } = search.current;
  if (costs.length > APPLIES.mostStreets || readings.length < APPLIES.leastN) return;
  for (let pair = 0; pair < pairCount(costs.length); pair++)
    await search.tryAny(movedTogether(search.current, pairAt(pair)));
};
