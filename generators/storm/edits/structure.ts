/** The passes that make the graph and K smaller. */
import type { Case } from "../../../solver/problem.ts";
import { type CaseSearch, type Edited, type Pass, pairAt, pairCount } from "./case-search.ts";
import {
  endsOf,
  indices,
  keepIntersections,
  keepStreets,
  merge,
  sortedByEnds,
  sortedByReading,
  withK,
  withLowEndsFirst,
  withoutIsolated,
} from "./edits.ts";
import { hasManyIsolated } from "./large.ts";

/** Each run on a list this long is slow, so it is cut into only so many chunks, and few refusals end a round. */
const LONG_LIST = { length: 2048, chunks: 64, patience: 5 } as const;

/** The patience for chunks of this length, out of `count` items. */
export function chunkPatience(length: number, count: number): number {
  if (count < LONG_LIST.length) return Infinity;
  return length * LONG_LIST.chunks < count ? 0 : LONG_LIST.patience;
}

/** Drops halves, then quarters, and so on down to single items. */
async function dropChunks(
  search: CaseSearch,
  count: () => number,
  keep: (problem: Case, test: (index: number) => boolean) => Edited,
): Promise<void> {
  for (let length = count(); length > 1; ) {
    length = Math.ceil(Math.min(length, count()) / 2);
    const patience = chunkPatience(length, count());
    if (patience === 0) return;
    const before = search.current;
    await search.tryEach({
      count: () => Math.ceil(count() / length),
      edits: (chunk) => [keep(search.current, (index) => Math.floor(index / length) !== chunk)],
      after: (chunk) => chunk,
      patience,
    });
    if (search.current !== before || patience === Infinity)
      await search.tryAny([withoutIsolated(search.current)]);
  }
}

export const dropStreets: Pass = (search) =>
  dropChunks(search, () => search.current.costs.length, keepStreets);

export const dropIntersections: Pass = (search) =>
  dropChunks(search, () => search.current.readings.length, keepIntersections);

export const lowerK: Pass = async (search) => {
  await search.offer(indices(search.current.k), (k) => withK(search.current, k));
};

/** A street of the optimum can often go only together with its place in K, and with its ends. */
export function withoutOneChoice(problem: Case, street: number): Edited[] {
  const ends = [problem.endA[street], problem.endB[street]];
  const rest = [
    keepIntersections(problem, (at) => !ends.includes(at)),
    keepStreets(problem, (at) => at !== street),
  ];
  return rest.map((smaller) => withK(smaller, problem.k - 1));
}

export const dropChoices: Pass = (search) =>
  search.tryEach({
    count: () => (search.current.k > 1 ? search.current.costs.length : 0),
    edits: (street) => withoutOneChoice(search.current, street),
  });

/** Isolated intersections by the hundred are there for their number or their labels, and no merge would help. */
function mergeable(problem: Case): number[] {
  return hasManyIsolated(problem) ? endsOf(problem) : indices(problem.readings.length);
}

export const mergeIntersections: Pass = (search) =>
  search.tryEach({
    count: () => pairCount(mergeable(search.current).length),
    edits(pair) {
      const among = mergeable(search.current);
      const [a, b] = pairAt(pair).map((at) => among[at]);
      return [merge(search.current, a, b), merge(search.current, b, a)];
    },
  });

const TIDYINGS = [sortedByReading, withLowEndsFirst, sortedByEnds];

export const renumber: Pass = (search) =>
  search.tryEach({ count: () => TIDYINGS.length, edits: (at) => [TIDYINGS[at](search.current)] });
