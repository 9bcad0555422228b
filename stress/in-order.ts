/**
 * Runs `work` on each item, up to `window` of them at once, and yields the results in the order of the items.
 * Work that is under way when the caller stops is left to end by itself, and its errors are dropped.
 */
export async function* inOrder<Item, Result>(
  items: Iterable<Item> | AsyncIterable<Item>,
  window: number,
  work: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const started: Promise<Result>[] = [];
  for await (const item of items) {
    const result = work(item);
    // A rejection is raised when its turn comes, not as an unhandled one before that.
    result.catch(() => {});
    started.push(result);
    const oldest = started.length >= window ? started.shift() : undefined;
    if (oldest) yield await oldest;
  }
  for (const result of started) yield await result;
}
