/** Seeded randomness. Only exactly rounded arithmetic is used, so a seed gives the same bytes on any machine. */
import alea from "seedrandom/lib/alea.js";

export type Seed = number | string;

export const DEFAULT_SEED: Seed = 1;

export class Random {
  private readonly next: () => number;

  /** Each list of labels gives its own stream from the same seed. */
  constructor(seed: Seed, ...labels: readonly (number | string)[]) {
    this.next = alea(JSON.stringify([String(seed), ...labels]));
  }

  /** From `min` to `max`, both included. */
  int(min: number, max: number): number {
    return min + Math.floor(this.next() * (max - min + 1));
  }

  /** Like `int`, but small values come up more often. */
  lowInt(min: number, max: number): number {
    return Math.min(this.int(min, max), this.int(min, max));
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.int(0, items.length - 1)];
  }

  /** From 0 to `count - 1`, but not `excluded`. */
  other(count: number, excluded: number): number {
    const drawn = this.int(0, count - 2);
    return drawn < excluded ? drawn : drawn + 1;
  }

  /** The numbers from 0 to `count - 1` in random order. */
  permutation(count: number): Int32Array {
    const order = new Int32Array(count);
    for (let at = 0; at < count; at++) {
      const swapped = this.int(0, at);
      order[at] = order[swapped];
      order[swapped] = at;
    }
    return order;
  }
}
