/** What a run on a problem made of programs has covered: how many of its inputs differed. */
import { createHash } from "node:crypto";
import type { Coverage, CoverageCounter } from "../../problem.ts";

/** Beyond this many the count stands still, and so does its memory. */
const MOST_COUNTED = 5_000_000;

/** Enough of a hash to count by. */
export function fingerprintOf(input: Uint8Array): number {
  return createHash("sha1").update(input).digest().readUIntLE(0, 6);
}

export class DistinctInputs implements CoverageCounter<number> {
  cases = 0;
  readonly #seen = new Set<number>();

  add(fingerprint: number): void {
    this.cases++;
    if (this.#seen.size < MOST_COUNTED) this.#seen.add(fingerprint);
  }

  get coverage(): Coverage {
    const sizes = { tiny: 0, small: 0, medium: 0, max: 0 };
    return {
      families: 0,
      familiesKnown: 0,
      sizes,
      ks: [],
      largestSize: 0,
      bruteCases: 0,
      distinct: this.#seen.size,
    };
  }
}
