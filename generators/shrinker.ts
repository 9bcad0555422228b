/** The terms between the search, which runs programs, and a shrinker, which only proposes simpler inputs. */

export interface Candidate {
  readonly input: Uint8Array;
}

/**
 * The first of these, in order, that is legal and still fails; it becomes the best input. Later ones are run ahead on
 * other cores, so the iterable may be read past the one returned: it must be lazy, and reading it must have no effect
 * on the shrinker's state. An input that was tried before costs no run. To stop the search, it throws.
 */
export type FirstFailing = <Offered extends Candidate>(
  candidates: Iterable<Offered>,
) => Promise<Offered | undefined>;

export interface Shrinker {
  /** Offers ever simpler inputs until nothing helps. It may be called again, and goes on from its best. */
  shrink(firstFailing: FirstFailing): Promise<void>;
}
