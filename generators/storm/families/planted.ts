/** Families with a planted optimum, since random graphs are easy for wrong solutions. */
import { LIMITS } from "../../../solver/problem.ts";
import type { Random } from "../../random.ts";
import { plantAliases } from "./aliases.ts";
import type { Draft, Family } from "./family.ts";
import { plantAtEdge, plantCrowded, plantDisjoint, plantLightest, plantLongPath } from "./pairs.ts";

/**
 * A clique whose street i-j costs in proportion to (i+1)(j+1), the classic worst case of the assignment problem.
 * The best streets pair the first with the last, so under any colouring each augmentation moves every earlier
 * street, and a queue finds each better distance only after it has passed on the worse ones.
 */
function plantSlowQueue(draft: Draft, random: Random): void {
  const members = Math.min(draft.n, cliqueFor(draft.k));
  const reading = random.int(LIMITS.weight / 100, LIMITS.weight / 2);
  const step = random.int(1, 100);
  draft.problem.readings.fill(reading);
  for (let copy = 0; !draft.full; copy = 1) {
    for (let sum = 1; sum < 2 * members; sum++) {
      for (let a = Math.max(0, sum - members + 1); 2 * a < sum; a++) {
        draft.join(a, sum - a, reading + step * (a + 1) * (sum - a + 1) + copy);
      }
    }
  }
}

/** A few more than the optimum touches, as a colouring rarely splits them evenly. */
function cliqueFor(k: number): number {
  return 2 * k + 4;
}

/**
 * A hub with the largest reading has most of the streets, all heavier than any other, but only one of them pays
 * well. The rest of the optimum is a star around an intersection that reads 0, whose leaves have neither the
 * highest readings nor the cheapest streets.
 */
function plantHiddenStar(draft: Draft, random: Random): void {
  const { n, k } = draft;
  const { readings } = draft.problem;
  const unit = random.pick([100, LIMITS.weight / 10]);
  const [hub, centre] = [0, 1];
  const leavesEnd = Math.min(n, k + 1);
  readings[hub] = 10 * unit;
  for (let at = 2; at < n; at++) readings[at] = at < leavesEnd ? 6 * unit : random.int(4 * unit, 9 * unit);
  for (let leaf = 2; leaf < leavesEnd; leaf++) draft.join(centre, leaf, 2 * unit - random.int(1, unit / 10));
  for (let turn = 0; !draft.full; turn++) {
    const decoy = n > leavesEnd ? leavesEnd + (turn % (n - leavesEnd)) : random.int(1, n - 1);
    const cost = Math.max(0, readings[decoy] - 4 * unit) + random.int(0, unit / 10);
    draft.join(turn % 4 === 3 && decoy !== centre ? centre : hub, decoy, cost);
  }
}

/**
 * The one optimum is as many stars of two streets as K allows. A flow that lets only one colour be a centre loses
 * half of its good colourings to each star. Any other street costs more than the outsiders that it could add.
 */
function plantSmallStars(draft: Draft, random: Random): void {
  const unit = random.pick([100, LIMITS.weight / 10]);
  const { readings } = draft.problem;
  const members = Math.min(draft.n, smallStarsFor(draft.k));
  for (let at = 0; at < draft.n; at++)
    readings[at] = at < members ? random.int(8 * unit, 9 * unit) : random.int(0, unit);
  for (let at = 0; at < members; at++)
    if (at % 3 > 0) draft.join(at - (at % 3), at, random.int(0, unit / 10));
  while (!draft.full) {
    const a = random.int(0, members - 1);
    draft.join(a, random.other(draft.n, a), random.int(3 * unit, 4 * unit));
  }
}

/** How many intersections K streets touch, two to a star. */
function smallStarsFor(k: number): number {
  return k + Math.ceil(k / 2);
}

/**
 * Fewer than K triangles have all the best streets. Each can give one, but a relaxation that allows half streets
 * takes one and a half. Every street costs at least a reading, so no star pays.
 */
function plantTriangles(draft: Draft, random: Random): void {
  const unit = random.pick([100, LIMITS.weight / 20]);
  const { readings } = draft.problem;
  for (let at = 0; at < draft.n; at++) readings[at] = 10 * unit + random.int(0, unit);
  const join = (a: number, b: number, units: number): void =>
    draft.join(a, b, readings[a] + readings[b] - units * unit - random.int(0, unit / 10));
  const corners = 3 * Math.min(Math.floor((2 * draft.k) / 3), Math.floor(draft.n / 3));
  for (let at = 0; at < corners; at++) join(at, at % 3 === 2 ? at - 2 : at + 1, 9);
  while (!draft.full) {
    const a = random.int(0, draft.n - 1);
    join(a, random.other(draft.n, a), random.int(3, 6));
  }
}

/** Room for the pairs, and a share of what is left for outsiders. */
function pairsAnd(percent: number): Family["intersections"] {
  return (size, k) =>
    Math.min(Math.floor((2 * size) / 3), 2 * k + Math.floor((Math.max(0, size - 5 * k) * percent) / 100));
}

export const PLANTED: readonly Family[] = [
  {
    name: "planted:disjoint",
    catches: "too few trials: one colouring in 2^K finds the optimum",
    intersections: pairsAnd(15),
    fill: plantDisjoint,
    position: "strided",
  },
  {
    name: "planted:long-path",
    catches: "local search: the last augmenting path has 2K-1 streets",
    intersections: pairsAnd(30),
    fill: plantLongPath,
  },
  {
    name: "planted:decoys",
    catches: "keeping only heavy streets: the lightest one is needed",
    intersections: pairsAnd(25),
    fill: plantLightest,
    position: "strided",
  },
  {
    name: "planted:crowded",
    catches: "keeping an intersection's cheapest streets, or under 2K-1",
    intersections: (size, k) =>
      Math.min(Math.floor((2 * size) / 3), 2 * k + Math.floor(Math.max(0, size - k * (2 * k + 1)) / 3)),
    fill: plantCrowded,
  },
  {
    name: "planted:hidden-star",
    catches: "pruning by reading, cost or gain: a hub hides a star",
    intersections: (size) => (size >> 1) + 1,
    fill: plantHiddenStar,
  },
  {
    name: "planted:small-stars",
    catches: "a flow in which only one colour can be a star's centre",
    intersections: (size, k) => Math.min(size >> 1, Math.max(smallStarsFor(k), size >> 2)),
    fill: plantSmallStars,
  },
  {
    name: "planted:triangles",
    catches: "relaxations: half streets beat every true choice",
    intersections: pairsAnd(20),
    fill: plantTriangles,
  },
  {
    name: "planted:slow-queue",
    catches: "queue-based shortest paths, which keep rescanning",
    intersections: (size, k) => Math.min(size >> 1, cliqueFor(k)),
    fill: plantSlowQueue,
  },
  {
    name: "planted:aliases",
    catches: "a key for parallel streets that overflows or collides",
    intersections: (size) => size - Math.min(size >> 1, 3000),
    fill: plantAliases,
    position: "last",
  },
  {
    name: "planted:first",
    catches: "skipping the first intersections or streets",
    intersections: pairsAnd(50),
    fill: plantAtEdge,
    position: "first",
  },
  {
    name: "planted:last",
    catches: "never reaching the last intersections or streets",
    intersections: pairsAnd(50),
    fill: plantAtEdge,
    position: "last",
  },
];
