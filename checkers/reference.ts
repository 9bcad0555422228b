/** The reference: the exact solver's answer, handed out only once its proof has been checked. */
import type { ProvenSolution } from "../solver/certificate.ts";
import { solveExact } from "../solver/exact/solve.ts";
import type { Case } from "../solver/problem.ts";
import { formatInput } from "./format.ts";
import { proofFault } from "./proof.ts";

/** The harness is at fault, never a program. `input` is the case that shows it, for the caller to save. */
export class ProofError extends Error {
  override readonly name = "ProofError";
  readonly input: Uint8Array;

  constructor(reason: string, input: Uint8Array) {
    super(reason);
    this.input = input;
  }
}

export function solveProven(problem: Case): ProvenSolution {
  let fault: string | undefined;
  try {
    const solution = solveExact(problem);
    fault = proofFault(problem, solution);
    if (fault === undefined) return solution;
  } catch (error) {
    fault = `the solver stopped with ${error}`;
  }
  throw new ProofError(`the exact solver's proof failed: ${fault}`, formatInput([problem]));
}

export function provenAnswers(cases: readonly Case[]): number[] {
  return cases.map((problem) => solveProven(problem).value);
}
