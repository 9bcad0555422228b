/** What a shrinking pass works with: one case of the best input so far, and ways to offer simpler ones in batches. */
import type { Case } from "../../../solver/problem.ts";

/** The result of an edit, which is undefined when the edit does not apply. */
export type Edited = Case | undefined;

/** The first move whose edit is simpler and still fails. Edits are made lazily, some of them ahead of their turn. */
export type Offer = <Move>(moves: Iterable<Move>, edit: (move: Move) => Edited) => Promise<Move | undefined>;

/** Whether the program fails on a file of these cases. It never becomes the best input. */
export type FailsTogether = (cases: readonly Case[]) => Promise<boolean>;

export type Pass = (search: CaseSearch) => Promise<void>;

/** Numbered moves, each of which has one edit or several. */
interface Moves {
  /** Asked again after each success. */
  count(): number;
  edits(move: number): Iterable<Edited>;
  /** Which move follows the success of this one's edit. Default: the next. */
  after?(move: number, edit: number): number | Promise<number>;
  /** A lower patience than the search's own. */
  readonly patience?: number;
}

export class CaseSearch {
  readonly offer: Offer;
  /** Absent while the best input has other cases beside this one. */
  readonly failsTogether: FailsTogether | undefined;
  /** Whether moves were left untried for lack of patience. */
  gaveUp = false;
  readonly #current: () => Case;
  readonly #patience: number;

  /**
   * A pass gives up after `patience` moves in a row are refused, so that one which cannot help does not use up the
   * time of those that can.
   */
  constructor(current: () => Case, offer: Offer, patience: number, failsTogether: FailsTogether | undefined) {
    this.failsTogether = failsTogether;
    this.#current = current;
    this.offer = offer;
    this.#patience = patience;
  }

  get current(): Case {
    return this.#current();
  }

  /** Whether any of these is simpler and still fails. */
  async tryAny(edits: Iterable<Edited>): Promise<boolean> {
    return (await this.offer(edits, (edited) => edited)) !== undefined;
  }

  /** Goes through the moves in order. All those up to the next success are one batch. */
  async tryEach({ count, edits, after = (move) => move + 1, patience = Infinity }: Moves): Promise<void> {
    for (let from = 0; from < count(); ) {
      const end = Math.min(count(), from + Math.min(patience, this.#patience));
      const found = await this.offer(numberedEdits(from, end, edits), ({ edited }) => edited);
      if (found === undefined) {
        this.gaveUp ||= end < count();
        return;
      }
      from = await after(found.move, found.edit);
    }
  }

  /** A binary search for how much can be taken away: each amount for as long as it works, then half of it. */
  async takeAway(most: number, edit: (amount: number) => Edited): Promise<void> {
    for (let amount: number | undefined = most; amount !== undefined; )
      amount = await this.offer(halves(amount), edit);
  }
}

function* numberedEdits(
  from: number,
  end: number,
  edits: Moves["edits"],
): Generator<{ move: number; edit: number; edited: Edited }> {
  for (let move = from; move < end; move++) {
    let edit = 0;
    for (const edited of edits(move)) yield { move, edit: edit++, edited };
  }
}

/** The number itself, its half, its quarter, and so on down to 1. */
export function halves(most: number): number[] {
  return most < 1 ? [] : [most, ...halves(Math.floor(most / 2))];
}

/** How many pairs of different numbers lie below `count`. */
export function pairCount(count: number): number {
  return (count * (count - 1)) / 2;
}

/** Those pairs in order: [0, 1], [0, 2], [1, 2], [0, 3] and so on. */
export function pairAt(index: number): [number, number] {
  const high = Math.floor((1 + Math.sqrt(1 + 8 * index)) / 2);
  return [index - pairCount(high), high];
}
