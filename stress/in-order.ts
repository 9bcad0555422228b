/** Work on many items at once, with the results taken in the order of the items. */

const END = Symbol("the end of the items");

/**
 * Runs `work` on each item, up to `window` of them at once. An error, of the work or of the items themselves, is
 * raised in its turn, so it hides no earlier result. Work under way when the caller stops is left to end by itself.
 */
export async function* inOrder<Item, Result>(
  items: Iterable<Item> | AsyncIterable<Item>,
  window: number | Window,
  work: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const source = Symbol.asyncIterator in items ? items[Symbol.asyncIterator]() : items[Symbol.iterator]();
  const started: Promise<Result | typeof END>[] = [];
  let stopped = false;
  const startNext = async (): Promise<Result | typeof END> => {
    const { done, value } = await source.next();
    return done || stopped ? END : work(value);
  };
  try {
    for (let taken = 0; ; taken++) {
      for (const size = typeof window === "number" ? window : window(taken); started.length < size; ) {
        const result = startNext();
        result.catch(() => {});
        started.push(result);
      }
      const result = await (started.shift() as Promise<Result | typeof END>);
      if (result === END) return;
      yield result;
    }
  } finally {
    stopped = true;
    // Not awaited: an asynchronous source ends only after the items that it was already asked for.
    Promise.resolve(source.return?.()).catch(() => {});
  }
}

/** How many items may be under way, after so many results. */
export type Window = (taken: number) => number;

const AHEAD = { ms: 250, runsEachJob: 32 } as const;

/**
 * Enough runs to keep every job busy while a slow one holds the line, but only a moment's worth of them, and no more
 * than have been taken: what lies ahead delays the first result, and is wasted after a failure.
 */
export function runsAhead(jobs: number): Window {
  const started = performance.now();
  return (taken) => {
    const inAMoment = Math.max(jobs, (taken * AHEAD.ms) / (performance.now() - started + 1));
    return jobs + Math.floor(Math.min(taken, inAMoment, (AHEAD.runsEachJob - 1) * jobs));
  };
}
