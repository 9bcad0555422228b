/** The weight profiles. A profile sets every reading and cost of a graph that a shape has drawn. */
import { type Case, LIMITS } from "../../../solver/problem.ts";
import type { Random } from "../../random.ts";
import type { Described, Family } from "./family.ts";

export interface Profile extends Described, Pick<Family, "answer"> {
  weigh(problem: Case, random: Random): void;
}

const MAX = LIMITS.weight;

/** `cost` is given the sum of the readings at the street's ends. */
function assign(problem: Case, reading: () => number, cost: (ends: number) => number): void {
  const { readings, endA, endB, costs } = problem;
  for (let at = 0; at < readings.length; at++) readings[at] = reading();
  for (let street = 0; street < costs.length; street++) {
    costs[street] = Math.max(0, Math.min(MAX, cost(readings[endA[street]] + readings[endB[street]])));
  }
}

function uniformly(problem: Case, random: Random, readings: [number, number], costs: [number, number]): void {
  assign(
    problem,
    () => random.int(readings[0], readings[1]),
    () => random.int(costs[0], costs[1]),
  );
}

/** As high as the shape allows; costs then rise until the answer is the profile's. */
function weighRichly(problem: Case, random: Random): void {
  uniformly(problem, random, [MAX, MAX], [0, problem.k > 10 ? 1000 : 0]);
}

export const PROFILES: readonly Profile[] = [
  {
    name: "uniform",
    catches: "everyday slips, over the whole range",
    weigh: (problem, random) => uniformly(problem, random, [0, MAX], [0, MAX]),
  },
  {
    name: "cheap",
    catches: "forgetting stars, which low costs favour",
    weigh(problem, random) {
      const top = random.pick([20, 1000, MAX]);
      uniformly(problem, random, [0, top], [0, top / 10]);
    },
  },
  {
    name: "close",
    catches: "greedy matching and rounding, as all streets gain nearly alike",
    weigh(problem, random) {
      const spread = random.pick([5, 100, 10_000]);
      const low = random.pick([4 * spread, MAX - spread]);
      uniformly(problem, random, [low, low + random.pick([0, spread])], [low, low + spread]);
    },
  },
  {
    name: "ties",
    catches: "careless tie-breaking and zero-cost loops, in a tiny range",
    weigh: (problem, random) => uniformly(problem, random, [0, random.int(1, 5)], [0, random.int(1, 3)]),
  },
  {
    name: "zeros",
    catches: "taking 0 to mean absent",
    weigh(problem, random) {
      const mostlyZero = (share: number) => (): number => (random.chance(share) ? 0 : random.int(1, 100));
      assign(problem, mostlyZero(random.pick([0, 0.5, 0.5, 1])), mostlyZero(random.pick([0.5, 1])));
    },
  },
  {
    name: "maximum",
    catches: "a small infinity; 32-bit sums",
    weigh(problem, random) {
      const freeShare = random.pick([0, 0.3, 0.7]);
      assign(
        problem,
        () => MAX,
        () => (random.chance(freeShare) ? 0 : MAX),
      );
    },
  },
  {
    name: "unprofitable",
    catches: "choosing a street when none pays",
    weigh(problem, random) {
      const top = random.pick([5, MAX / 4]);
      assign(
        problem,
        () => random.int(0, top),
        (ends) => ends + random.int(1, top),
      );
    },
  },
  {
    name: "marginal",
    catches: "< for <=, on gains of exactly 0 and 1",
    weigh(problem, random) {
      const top = random.pick([3, MAX / 2]);
      assign(
        problem,
        () => random.int(0, top),
        (ends) => ends - random.int(0, 1),
      );
    },
  },
  {
    name: "under-cap",
    catches: "floating point, on an answer one below the cap",
    answer: LIMITS.answer - 1,
    weigh: weighRichly,
  },
  {
    name: "at-cap",
    catches: "overflow, on an answer at the cap",
    answer: LIMITS.answer,
    weigh: weighRichly,
  },
];
