import type { Case } from "../../../solver/problem.ts";

/** What a shrinking pass sees: one case of the best input so far, and a way to propose a simpler one. */
export interface Workbench {
  readonly current: Case;
  /** True when the candidate is legal, simpler and still fails; it is then `current`. */
  offer(candidate: Case | undefined): Promise<boolean>;
  /**
   * Whether to go on after so many refusals in a row. Passes give up early at first, so that one which cannot
   * help does not use up the time of those that can, and are run again with more patience later.
   */
  persists(refusals: number): boolean;
}

export type Pass = (bench: Workbench) => Promise<void>;

/** Tries each move in turn, for as long as patience lasts. */
export async function tryEach<Move>(
  bench: Workbench,
  moves: Iterable<Move>,
  attempt: (move: Move) => Promise<boolean>,
): Promise<void> {
  let refusals = 0;
  for (const move of moves) {
    if (!bench.persists(refusals)) return;
    refusals = (await attempt(move)) ? 0 : refusals + 1;
  }
}

/** Every pair of different numbers below `count`, the smaller first. `count` may fall meanwhile. */
export function* pairsBelow(count: () => number): Generator<[number, number]> {
  for (let high = 1; high < count(); high++) {
    for (let low = 0; low < high && high < count(); low++) yield [low, high];
  }
}
