/**
 * The last resort for a small case. The other passes take one step at a time, and stop where a street is needed
 * only because of the weights that it happens to have. This one takes a step and draws small weights afresh.
 */

import { budgetOf, type Case, LIMITS, sizeOf } from "../../../solver/problem.ts";
import { Random } from "../../random.ts";
import type { FailsTogether, Pass } from "./case-search.ts";
import {
  indices,
  keepIntersections,
  keepStreets,
  mapWeights,
  merge,
  withK,
  withoutIsolated,
} from "./edits.ts";
import { withoutOneChoice } from "./structure.ts";

const LARGEST_SIZE = 24;
const DRAWS = 400;
const FILES_AT_ONCE = 20;

function oneStepSmaller(problem: Case): Case[] {
  const { k, readings, endA, endB, costs } = problem;
  const steps = [
    withK(problem, k - 1),
    ...indices(readings.length).map((gone) => keepIntersections(problem, (at) => at !== gone)),
    ...indices(costs.length).flatMap((gone) => [
      keepStreets(problem, (street) => street !== gone),
      merge(problem, endA[gone], endB[gone]),
      ...withoutOneChoice(problem, gone),
    ]),
  ];
  return steps.flatMap((step) => (step ? [step, withoutIsolated(step) ?? step] : []));
}

function* reweighed(problem: Case): Generator<Case> {
  // The same draws each time, so that a second visit to a case costs no runs.
  const random = new Random("reweigh");
  const shapes = oneStepSmaller(problem);
  for (let draw = 0; draw < DRAWS; draw++) {
    const shape = shapes.length === 0 || draw % 4 === 3 ? problem : random.pick(shapes);
    const topReading = random.lowInt(1, 6);
    const topCost = random.int(0, topReading);
    yield mapWeights(shape, (_, place) =>
      random.int(0, place < shape.readings.length ? topReading : topCost),
    );
  }
}

function inGroups<Item>(items: readonly Item[], size: number): Item[][] {
  return indices(Math.ceil(items.length / size)).map((at) => items.slice(at * size, (at + 1) * size));
}

/** Whether a full file of such cases is legal, and the failure shows in the middle of one too. */
async function showsAmong(
  problem: Case,
  others: readonly Case[],
  failsTogether: FailsTogether,
): Promise<boolean> {
  if (LIMITS.cases * budgetOf(problem.k, sizeOf(problem)) > LIMITS.budget) return false;
  return failsTogether(others.slice(0, LIMITS.cases).with(LIMITS.cases >> 1, problem));
}

/** Nearly all draws pass, so they run a full file at a time where they can, and only those of a failing file alone. */
export const reweigh: Pass = async (search) => {
  const { current, failsTogether } = search;
  if (sizeOf(current) > LARGEST_SIZE) return;
  const draws = [...reweighed(current)];
  if (failsTogether === undefined || !(await showsAmong(current, draws, failsTogether))) {
    await search.tryAny(draws);
    return;
  }
  for (const files of inGroups(inGroups(draws, LIMITS.cases), FILES_AT_ONCE)) {
    const failing = await Promise.all(files.map(failsTogether));
    if (await search.tryAny(files.filter((_, at) => failing[at]).flat())) return;
  }
};
