/** What every family of cases provides, and the draft that it builds a case in. */
import { blankCase, type Case } from "../../../solver/problem.ts";
import type { Random } from "../../random.ts";

export interface Described {
  readonly name: string;
  /** The mistake that it is there to catch. */
  readonly catches: string;
}

export interface Family extends Described {
  /** The N that suits the family at this N+M. The caller brings it into range. */
  intersections(size: number, k: number, random: Random): number;
  /** Sets every street and reading of the draft, for any N ≥ 2, M ≥ 1 and K ≥ 1. */
  fill(draft: Draft, random: Random): void;
  /**
   * Where position is the point. `first` keeps the draft's order and `last` reverses it. `strided` shuffles, but
   * sets intersections 0 and 1, 2 and 3 and so on a common period apart, where colours that repeat are alike.
   * `given` keeps even the order of each street's ends.
   */
  readonly position?: "first" | "last" | "strided" | "given";
  /** The answer that the family aims for, which takes a large K. */
  readonly answer?: number;
}

export class Draft {
  readonly n: number;
  readonly m: number;
  readonly k: number;
  readonly problem: Case;
  /** How many streets there are so far. */
  count = 0;

  constructor(n: number, m: number, k: number) {
    this.n = n;
    this.m = m;
    this.k = k;
    this.problem = blankCase(n, m, k);
  }

  get full(): boolean {
    return this.count === this.m;
  }

  /** Adds a street, unless there are M already. */
  join(a: number, b: number, cost = 0): void {
    if (this.full) return;
    this.problem.endA[this.count] = a;
    this.problem.endB[this.count] = b;
    this.problem.costs[this.count++] = cost;
  }

  /** Adds a street that gains this much on its own. The readings of its ends must be set. */
  joinGaining(a: number, b: number, gain: number): void {
    this.join(a, b, this.problem.readings[a] + this.problem.readings[b] - gain);
  }

  /** Adds a street between two random intersections of the `count` that start at `first`. */
  joinAtRandom(random: Random, first: number, count: number): void {
    const a = random.int(0, count - 1);
    this.join(first + a, first + random.other(count, a));
  }
}
