/** Solutions as users see them: numbered from 1, with the arithmetic behind the value. */

import { HarnessError } from "../../../checkers/harness-error.ts";
import { formatInput } from "../../../checkers/storm/format.ts";
import { streetsFault } from "../../../checkers/storm/proof.ts";
import { solveProven } from "../../../checkers/storm/reference.ts";
import { DEFAULT_SEED, type Seed } from "../../../generators/random.ts";
import { admitBrute, solveBrute } from "../../../solver/brute.ts";
import type { Certificate } from "../../../solver/certificate.ts";
import { type Case, type Solution, touchedBy } from "../../../solver/problem.ts";
import { admitRandomized, solveRandomized } from "../../../solver/randomized/solve.ts";
import { Refusal } from "../../../solver/refusal.ts";
import { DEFAULT_MISS, type SOLVERS } from "../../../solver/settings.ts";

export interface SolveOptions {
  /** Default: `exact`, the only one that proves its answers. */
  readonly solver?: (typeof SOLVERS)[number];
  /** These two are for the randomized solver. `miss` is the highest chance of too low an answer for one case. */
  readonly seed?: Seed;
  readonly miss?: number;
}

export interface SolvedCase {
  readonly value: number;
  readonly streets: readonly {
    readonly street: number;
    readonly a: number;
    readonly b: number;
    readonly cost: number;
  }[];
  readonly intersections: readonly { readonly intersection: number; readonly reading: number }[];
  /** Present when the value is proven. Its vertices and sets are numbered from 1 too. */
  readonly certificate?: Certificate;
}

/** Any refusal comes before any work, so that a late case cannot waste the time of the earlier ones. */
export function solveCases(cases: readonly Case[], options: SolveOptions = {}): SolvedCase[] {
  const { solver = "exact", seed = DEFAULT_SEED, miss = DEFAULT_MISS } = options;
  if (solver === "exact") return cases.map(provenCase);
  for (const [index, problem] of cases.entries()) {
    try {
      if (solver === "brute") admitBrute(problem);
      else admitRandomized(problem, miss);
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(`case ${index + 1}: ${error.message}`) : error;
    }
  }
  return cases.map((problem, index) => {
    const solution =
      solver === "brute" ? solveBrute(problem) : solveRandomized(problem, { seed: `${seed} ${index}`, miss });
    const fault = streetsFault(problem, solution);
    if (fault !== undefined)
      throw new HarnessError(`the ${solver} solver is wrong: ${fault}`, formatInput([problem]));
    return solvedCase(problem, solution);
  });
}

export function provenCase(problem: Case): SolvedCase {
  const solution = solveProven(problem);
  const { lambda, vertices, oddSets } = solution.certificate;
  const fromOne = (numbers: readonly number[]): number[] => numbers.map((number) => number + 1);
  const certificate = {
    lambda,
    vertices: vertices.map(({ vertex, y }) => ({ vertex: vertex + 1, y })),
    oddSets: oddSets.map((set) => ({
      z: set.z,
      vertices: fromOne(set.vertices),
      subsets: fromOne(set.subsets),
    })),
  };
  return { ...solvedCase(problem, solution), certificate };
}

function solvedCase(problem: Case, { value, streets }: Solution): SolvedCase {
  const { readings, endA, endB, costs } = problem;
  return {
    value,
    streets: streets.map((at) => ({ street: at + 1, a: endA[at] + 1, b: endB[at] + 1, cost: costs[at] })),
    intersections: touchedBy(problem, streets).map((at) => ({ intersection: at + 1, reading: readings[at] })),
  };
}

/** Such as "readings 30 - costs 3 = 27". */
export function arithmeticOf({ value, streets }: SolvedCase): string {
  const costs = streets.reduce((sum, { cost }) => sum + cost, 0);
  return `readings ${value + costs} - costs ${costs} = ${value}`;
}
