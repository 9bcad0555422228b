/** The bounds and features that the tests of a subtask ought to reach. */
import { solveProven } from "../../../checkers/storm/reference.ts";
import { budgetOf, type Case, LIMITS, type Solution, sizeOf, touchedBy } from "../../../solver/problem.ts";
import { SUBTASKS, type Subtask, type SubtaskId, subtasksOf } from "../../../solver/subtasks.ts";
import type { FeatureReach, SuiteTest } from "../../suite.ts";

interface Solved {
  readonly problem: Case;
  readonly optimum: Solution;
}

interface Feature {
  readonly name: string;
  /** What the feature means in this subtask, or undefined where it does not apply. */
  goal(subtask: Subtask): string | undefined;
  reachedBy(file: readonly Solved[], subtask: Subtask): boolean;
}

function inSomeCase(
  name: string,
  goal: Feature["goal"] | string,
  holds: (solved: Solved, subtask: Subtask) => boolean,
): Feature {
  return {
    name,
    goal: typeof goal === "string" ? (): string => goal : goal,
    reachedBy: (file, subtask) => file.some((solved) => holds(solved, subtask)),
  };
}

function total(file: readonly Solved[], of: (problem: Case) => number): number {
  return file.reduce((sum, { problem }) => sum + of(problem), 0);
}

function hasParallelStreets({ readings, endA, endB }: Case): boolean {
  const pairs = new Set<number>();
  return endA.some(
    (a, street) =>
      pairs.size === pairs.add(Math.min(a, endB[street]) * readings.length + Math.max(a, endB[street])).size,
  );
}

function hasIsolatedIntersection({ readings, endA, endB }: Case): boolean {
  const touched = new Uint8Array(readings.length);
  for (const ends of [endA, endB]) for (const end of ends) touched[end] = 1;
  return touched.includes(0);
}

const highestAnswer = ({ maxK }: Subtask): number => Math.min(LIMITS.answer, 2 * maxK * LIMITS.weight);

/** The largest K at which the budget has room for K disjoint streets. */
function deepestMatching({ maxK }: Subtask): number {
  let k = maxK;
  while (budgetOf(k, 3 * k) > LIMITS.budget) k--;
  return k;
}

const FEATURES: readonly Feature[] = [
  {
    name: "most cases",
    goal: () => `T = ${LIMITS.cases}`,
    reachedBy: (file) => file.length === LIMITS.cases,
  },
  {
    name: "whole budget",
    goal: () => "99% of the budget",
    reachedBy: (file) =>
      total(file, (problem) => budgetOf(problem.k, sizeOf(problem))) >= 0.99 * LIMITS.budget,
  },
  {
    name: "largest N+M",
    goal: ({ maxSize }) => `N+M = ${maxSize}`,
    reachedBy: (file, { maxSize }) => total(file, sizeOf) === maxSize,
  },
  inSomeCase(
    "largest N",
    ({ maxSize }) => `N = ${maxSize - 1}`,
    ({ problem }, { maxSize }) => problem.readings.length === maxSize - 1,
  ),
  inSomeCase(
    "largest M",
    ({ maxSize }) => `M = ${maxSize - 2}`,
    ({ problem }, { maxSize }) => problem.costs.length === maxSize - 2,
  ),
  inSomeCase(
    "largest K",
    ({ maxK }) => `K = ${maxK}`,
    ({ problem }, { maxK }) => problem.k === maxK,
  ),
  inSomeCase("smallest K", "K = 1", ({ problem }) => problem.k === 1),
  inSomeCase("K above M", "K > M", ({ problem }) => problem.k > problem.costs.length),
  inSomeCase("largest reading", `a reading of ${LIMITS.weight}`, ({ problem }) =>
    problem.readings.includes(LIMITS.weight),
  ),
  inSomeCase("largest cost", `a cost of ${LIMITS.weight}`, ({ problem }) =>
    problem.costs.includes(LIMITS.weight),
  ),
  inSomeCase("zero reading", "a reading of 0", ({ problem }) => problem.readings.includes(0)),
  inSomeCase("zero cost", "a cost of 0", ({ problem }) => problem.costs.includes(0)),
  inSomeCase("zero answer", "an answer of 0", ({ optimum }) => optimum.value === 0),
  inSomeCase(
    "highest answer",
    (subtask) => `an answer of ${highestAnswer(subtask)}`,
    ({ optimum }, subtask) => optimum.value === highestAnswer(subtask),
  ),
  inSomeCase("parallel streets", "parallel streets", ({ problem }) => hasParallelStreets(problem)),
  inSomeCase("isolated intersection", "an isolated intersection", ({ problem }) =>
    hasIsolatedIntersection(problem),
  ),
  inSomeCase(
    "optimum below K",
    "an optimum that leaves some of K unused",
    ({ problem, optimum }) =>
      optimum.value > 0 && optimum.streets.length < Math.min(problem.k, problem.costs.length),
  ),
  inSomeCase(
    "optimum with a star",
    "an optimum whose streets share an end",
    ({ problem, optimum }) => touchedBy(problem, optimum.streets).length < 2 * optimum.streets.length,
  ),
  inSomeCase(
    "deepest optimum",
    (subtask) => `an optimum of ${deepestMatching(subtask)} disjoint streets`,
    ({ problem, optimum }, subtask) =>
      touchedBy(problem, optimum.streets).length >= 2 * deepestMatching(subtask),
  ),
  {
    name: "outside subtasks 1, 2",
    goal: ({ needs }) => (needs.length > 0 ? "a file that no other subtask allows" : undefined),
    reachedBy: (file) => subtasksOf(file.map(({ problem }) => problem)).length === 1,
  },
];

/** A subtask also has the tests of those that it needs. */
export function featureReach(
  tests: readonly (SuiteTest & { readonly cases: readonly Case[] })[],
): FeatureReach[] {
  const files = tests.map((test) => ({
    test,
    file: test.cases.map((problem) => ({ problem, optimum: solveProven(problem) })),
  }));
  return FEATURES.flatMap((feature) =>
    SUBTASKS.flatMap((subtask) => {
      const goal = feature.goal(subtask);
      if (goal === undefined) return [];
      const counts = (id: number): boolean => id === subtask.id || subtask.needs.includes(id as SubtaskId);
      const first = files.find(
        ({ test, file }) => test.subtasks.some(counts) && feature.reachedBy(file, subtask),
      );
      return [{ feature: feature.name, subtask: subtask.id, goal, test: first?.test.name ?? null }];
    }),
  );
}
