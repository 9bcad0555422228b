/** The passes that make the graph and K smaller. */
import type { Case } from "../../../solver/problem.ts";
import {
  keepIntersections,
  keepStreets,
  merge,
  sortedByEnds,
  sortedByReading,
  withK,
  withLowEndsFirst,
  withoutIsolated,
} from "./edits.ts";
import { type Pass, pairsBelow, tryEach, type Workbench } from "./pass.ts";

/** Drops halves, then quarters, and so on down to single items. */
async function dropChunks(
  bench: Workbench,
  countOf: (problem: Case) => number,
  keep: (problem: Case, test: (index: number) => boolean) => Case | undefined,
): Promise<void> {
  for (let chunk = countOf(bench.current); chunk > 1; ) {
    chunk = Math.ceil(Math.min(chunk, countOf(bench.current)) / 2);
    const length = chunk;
    for (let start = 0, refusals = 0; start < countOf(bench.current) && bench.persists(refusals); ) {
      const from = start;
      const dropped = await bench.offer(
        keep(bench.current, (index) => index < from || index >= from + length),
      );
      refusals = dropped ? 0 : refusals + 1;
      if (!dropped) start += length;
    }
    await bench.offer(withoutIsolated(bench.current));
  }
}

export const dropStreets: Pass = (bench) => dropChunks(bench, ({ costs }) => costs.length, keepStreets);

export const dropIntersections: Pass = (bench) =>
  dropChunks(bench, ({ readings }) => readings.length, keepIntersections);

export const lowerK: Pass = async (bench) => {
  for (let k = 1; k < bench.current.k; k++) await bench.offer(withK(bench.current, k));
};

/** A street of the optimum can often go only together with its place in K, and with its ends. */
export function withoutOneChoice(problem: Case, street: number): (Case | undefined)[] {
  const ends = [problem.endA[street], problem.endB[street]];
  const rest = [
    keepIntersections(problem, (at) => !ends.includes(at)),
    keepStreets(problem, (at) => at !== street),
  ];
  return rest.map((smaller) => withK(smaller, problem.k - 1));
}

export const dropChoices: Pass = async (bench) => {
  for (let street = 0, refusals = 0; street < bench.current.costs.length && bench.current.k > 1; street++) {
    if (!bench.persists(refusals++)) return;
    for (const candidate of withoutOneChoice(bench.current, street)) {
      if (!(await bench.offer(candidate))) continue;
      refusals = 0;
      break;
    }
  }
};

export const mergeIntersections: Pass = (bench) =>
  tryEach(
    bench,
    pairsBelow(() => bench.current.readings.length),
    async ([a, b]) =>
      (await bench.offer(merge(bench.current, a, b))) || bench.offer(merge(bench.current, b, a)),
  );

export const renumber: Pass = async (bench) => {
  for (const tidy of [sortedByReading, withLowEndsFirst, sortedByEnds])
    await bench.offer(tidy(bench.current));
};
