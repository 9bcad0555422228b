/**
 * Families with a planted optimum, since random graphs are easy for wrong solutions.
 *
 * Most plant disjoint pairs and choose their proof first (docs/algorithms.md): a price `lambda` for each street
 * and a share `y` for each paired intersection. A planted street gains exactly lambda + y + y and every other
 * street a little less, so the pairs are the one optimum, however heavy the others look.
 */
import { LIMITS } from "../../solver/problem.ts";
import type { Random } from "../random.ts";
import type { Draft, Family } from "./family.ts";

/** Lambda, in units of the scale. Shares stay within two units and noise within one, which keeps costs in range. */
const LAMBDA_UNITS = 6;
const LARGEST_SCALE = LIMITS.weight / 20;

class Planting {
  /** Pair `p` is intersections `2p` and `2p + 1`. The intersections from `paired` on are outsiders. */
  readonly pairs: number;
  readonly paired: number;
  readonly scale: number;
  private readonly shares: number[];
  private readonly draft: Draft;
  private readonly random: Random;

  constructor(draft: Draft, random: Random, shareOf: (at: number, planting: Planting) => number) {
    this.draft = draft;
    this.random = random;
    this.pairs = Math.min(draft.k, draft.n >> 1, draft.m);
    this.paired = 2 * this.pairs;
    this.scale = random.pick([100, 10_000, LARGEST_SCALE, LARGEST_SCALE]);
    this.shares = Array.from({ length: this.paired }, (_, at) => shareOf(at, this));
    // Every street then costs more than an end's reading, less lambda and its share, so no star pays.
    for (let at = 0; at < draft.n; at++) {
      draft.problem.readings[at] =
        (LAMBDA_UNITS + 1) * this.scale + this.share(at) + random.int(0, this.scale);
    }
    for (let pair = 0; pair < this.pairs; pair++) this.join(2 * pair, 2 * pair + 1, 0);
  }

  /** A street that falls short of tight by `slack`. */
  join(a: number, b: number, slack: number): void {
    const { readings } = this.draft.problem;
    const gain = LAMBDA_UNITS * this.scale + this.share(a) + this.share(b) - slack;
    this.draft.join(a, b, readings[a] + readings[b] - gain);
  }

  decoy(a: number, b: number = this.random.other(this.draft.n, a)): void {
    this.join(a, b, this.random.int(1, this.scale / 20));
  }

  /** Dearer twins of about half the planted streets. */
  twins(): void {
    for (let pair = 0; pair < this.pairs; pair++)
      if (this.random.chance(0.5)) this.join(2 * pair, 2 * pair + 1, 1);
  }

  /** Fills the draft with decoys that leave the first `count` intersections. */
  decoysFrom(count: number): void {
    while (!this.draft.full) this.decoy(this.random.int(0, count - 1));
  }

  private share(at: number): number {
    return at < this.paired ? this.shares[at] : 0;
  }
}

function plantDisjoint(draft: Draft, random: Random): void {
  const planting = new Planting(draft, random, (_, { scale }) => random.int(0, scale));
  // A triangle on each pair, tied to the pairs before it, defeats colouring by search and by component.
  for (let a = 2; a < planting.paired; a += 2) {
    const earlier = random.int(0, a - 1);
    planting.decoy(a, earlier);
    planting.decoy(a + 1, earlier);
  }
  planting.twins();
  planting.decoysFrom(planting.paired);
}

/** The streets between the pairs are the best K-1, so the last augmentation has to turn the whole path over. */
function plantLongPath(draft: Draft, random: Random): void {
  const planting = new Planting(draft, random, (at, { paired, scale }) =>
    at > 0 && at < paired - 1 ? random.int(scale, 2 * scale) : 0,
  );
  const { paired, scale } = planting;
  for (let a = 1; a + 1 < paired; a += 2) planting.join(a, a + 1, 0);
  // With this street instead of that last augmentation, a solution falls short by just 1.
  if (draft.n >= paired + 2) planting.join(paired, paired + 1, 1);
  while (!draft.full) {
    const a = random.int(0, (random.chance(0.5) ? paired : draft.n) - 1);
    planting.join(a, random.other(draft.n, a), random.int(scale / 2, scale));
  }
}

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

function plantPoorLastPair(draft: Draft, random: Random): Planting {
  return new Planting(draft, random, (at, { paired, scale }) =>
    at < paired - 2 ? random.int(scale, 2 * scale) : 0,
  );
}

/** The last pair has no share, and every decoy has an end with a large one. */
function plantLightest(draft: Draft, random: Random): void {
  const planting = plantPoorLastPair(draft, random);
  planting.twins();
  planting.decoysFrom(Math.max(1, planting.paired - 2));
}

/** Both ends of the last pair have a heavier street to each of the other paired intersections. */
function plantCrowded(draft: Draft, random: Random): void {
  const planting = plantPoorLastPair(draft, random);
  for (let a = planting.paired - 1; a > 0; a--) {
    for (let b = Math.min(a, planting.paired - 2) - 1; b >= 0; b--) planting.decoy(a, b);
  }
  planting.decoysFrom(planting.paired);
}

/** The planted intersections and streets are the draft's first. */
function plantAtEdge(draft: Draft, random: Random): void {
  const planting = new Planting(draft, random, (_, { scale }) => random.int(1, scale));
  planting.decoysFrom(draft.n);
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
    catches: "keeping fewer than 2K-1 streets an intersection",
    intersections: pairsAnd(5),
    fill: plantCrowded,
  },
  {
    name: "planted:hidden-star",
    catches: "pruning by reading, cost or gain: a hub hides a star",
    intersections: (size) => (size >> 1) + 1,
    fill: plantHiddenStar,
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
