/** The reference: the exact solver's answer, handed out only once its proof has been checked. */
import type { ProvenSolution } from "../../solver/certificate.ts";
import { solveExact } from "../../solver/exact/solve.ts";
import type { Case } from "../../solver/problem.ts";
import { HarnessError } from "../harness-error.ts";
import { formatInput } from "./format.ts";
import { proofFault } from "./proof.ts";

export function solveProven(problem: Case): ProvenSolution {
  let fault: string | undefined;
  try {
    const solution = solveExact(problem);
    fault = proofFault(problem, solution);
    if (fault === undefined) return solution;
  } catch (error) {
    fault = `the solver stopped with ${error}`;
  }
  throw new HarnessError(`the exact solver's proof failed: ${fault}`, formatInput([problem]));
}

export function provenAnswers(cases: readonly Case[]): number[] {
  return cases.map((problem) => solveProven(problem).value);
}
