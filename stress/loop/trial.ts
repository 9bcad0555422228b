/** One iteration on its way through the loop. */

import type { Footprint } from "../problems/storm/coverage.ts";
import type { Finding } from "../verdict.ts";

/** Ready to be run. */
export interface Prepared {
  readonly iteration: number;
  readonly footprint: Footprint;
  readonly input: Uint8Array;
  readonly answers: readonly number[];
}

/** An input that failed, and how. */
export interface Caught {
  readonly iteration: number;
  readonly input: Uint8Array;
  readonly finding: Finding;
}

export interface Tested {
  readonly footprint: Footprint;
  readonly caught?: Caught;
}
