/**
 * The last resort for a small case. The other passes take one step at a time, and stop where a street is needed
 * only because of the weights that it happens to have. This one takes a step and draws small weights afresh.
 */

import { type Case, sizeOf } from "../../../solver/problem.ts";
import { Random } from "../../random.ts";
import type { Pass } from "./case-search.ts";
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

export const reweigh: Pass = async (search) => {
  if (sizeOf(search.current) <= LARGEST_SIZE) await search.tryAny(reweighed(search.current));
};
