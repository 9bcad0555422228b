import type { Random } from "./random.ts";

/** An input that can be changed at random, in the search for one that makes a program slow. */
export interface Variant {
  /** What a change is judged on: the input itself, or a small one that was made in the same way. */
  readonly sample: Uint8Array;
  /** At full size. Undefined if it breaks a rule there. */
  input(): Uint8Array | undefined;
  /** A neighbour, whose sample can be compared with this one's. Undefined when the change came to nothing. */
  changed(random: Random): Variant | undefined;
  /** Likewise, but so different that only the times of the two inputs can be compared. */
  leap(random: Random): Variant | undefined;
}
