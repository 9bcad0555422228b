/** Holds the brute-force and randomized solvers to the proven answer, and each to its own streets. */

import { streetsFault } from "../../../checkers/storm/proof.ts";
import { provenAnswers } from "../../../checkers/storm/reference.ts";
import { bruteSetCount, solveBrute } from "../../../solver/brute.ts";
import type { Case, Solution } from "../../../solver/problem.ts";
import { solveRandomized } from "../../../solver/randomized/solve.ts";
import { DEFAULT_MISS } from "../../../solver/settings.ts";
import type { Finding } from "../../verdict.ts";

/** Brute force takes part wherever it needs no more than a few milliseconds, which includes every case with K = 1. */
const BRUTE_SETS = 500_000;

/** The randomized solver may miss. It is blamed only if it misses again at these odds. */
const SETTLING_MISS = 1e-18;

export interface CrossCheck {
  readonly finding: Finding | undefined;
  /** How many of the cases brute force took. */
  readonly bruteCases: number;
}

export function crossCheck(cases: readonly Case[], seed: string): CrossCheck {
  const expected = provenAnswers(cases);
  let bruteCases = 0;
  for (const [index, problem] of cases.entries()) {
    let randomized = solveRandomized(problem, { seed, miss: DEFAULT_MISS });
    if (randomized.value < expected[index] && streetsFault(problem, randomized) === undefined) {
      randomized = solveRandomized(problem, { seed: `${seed} again`, miss: SETTLING_MISS });
    }
    const solutions: [string, Solution][] = [["randomized", randomized]];
    if (bruteSetCount(problem) <= BRUTE_SETS) {
      solutions.push(["brute", solveBrute(problem)]);
      bruteCases++;
    }
    for (const [solver, solution] of solutions) {
      const differs =
        solution.value === expected[index] ? undefined : `it found ${solution.value}, not ${expected[index]}`;
      const fault = streetsFault(problem, solution) ?? differs;
      if (fault === undefined) continue;
      const detail = `the ${solver} solver is wrong: ${fault} (case ${index + 1})`;
      const stdout = `${expected.with(index, solution.value).join("\n")}\n`;
      return {
        bruteCases,
        finding: { verdict: "WA", detail, case: index + 1, expected, stdout, stderr: "" },
      };
    }
  }
  return { finding: undefined, bruteCases };
}
