/**
 * Plants disjoint pairs by choosing their proof first (docs/algorithms.md): a price `lambda` for each street and
 * a share `y` for each paired intersection. A planted street gains exactly lambda + y + y and every other street
 * a little less, so the pairs are the one optimum, however heavy the others look.
 */
import { LIMITS } from "../../../solver/problem.ts";
import type { Random } from "../../random.ts";
import type { Draft } from "./family.ts";

/** Lambda, in units of the scale. Shares stay within two units and noise within one, which keeps costs in range. */
const LAMBDA_UNITS = 6;
const LARGEST_SCALE = LIMITS.weight / 20;

type Amount = (at: number, planting: Planting) => number;

export class Planting {
  /** Pair `p` is intersections `2p` and `2p + 1`. The intersections from `paired` on are outsiders. */
  readonly pairs: number;
  readonly paired: number;
  readonly scale: number;
  private readonly shares: number[];
  private readonly draft: Draft;
  private readonly random: Random;

  /** A reading is lambda, the share, and a surplus of at most two units. */
  constructor(
    draft: Draft,
    random: Random,
    shareOf: Amount,
    surplusOf: Amount = (_, { scale }) => scale + random.int(0, scale),
  ) {
    this.draft = draft;
    this.random = random;
    this.pairs = Math.min(draft.k, draft.n >> 1, draft.m);
    this.paired = 2 * this.pairs;
    this.scale = random.pick([100, 10_000, LARGEST_SCALE, LARGEST_SCALE]);
    this.shares = Array.from({ length: this.paired }, (_, at) => shareOf(at, this));
    // Every street then costs more than an end's reading, less lambda and its share, so no star pays.
    for (let at = 0; at < draft.n; at++) {
      draft.problem.readings[at] = LAMBDA_UNITS * this.scale + this.share(at) + surplusOf(at, this);
    }
    for (let pair = 0; pair < this.pairs; pair++) this.join(2 * pair, 2 * pair + 1, 0);
  }

  /** A street that falls short of tight by `slack`. */
  join(a: number, b: number, slack: number): void {
    this.draft.joinGaining(a, b, this.tightGain(a, b) - slack);
  }

  tightGain(a: number, b: number): number {
    return LAMBDA_UNITS * this.scale + this.share(a) + this.share(b);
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

  /** Fills the draft with streets between outsiders, or failing that with dearer twins. */
  fillOutside(slack: () => number): void {
    const { draft, random, paired } = this;
    const outsiders = draft.n - paired;
    while (!draft.full) {
      if (outsiders < 2) this.join(0, 1, slack());
      else {
        const a = random.int(0, outsiders - 1);
        this.join(paired + a, paired + random.other(outsiders, a), slack());
      }
    }
  }

  private share(at: number): number {
    return at < this.paired ? this.shares[at] : 0;
  }
}
