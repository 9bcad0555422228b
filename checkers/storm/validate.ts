/** Is this input legal, and for which subtasks? */
import { type Case, LIMITS, mayPassAnswerCap } from "../../solver/problem.ts";
import { type SubtaskId, subtasksOf } from "../../solver/subtasks.ts";
import { InputError, type PlacedFault } from "../fault.ts";
import { readCases } from "./parse.ts";
import { solveProven } from "./reference.ts";

export type Validation =
  | { readonly ok: true; readonly cases: readonly Case[]; readonly subtasks: readonly SubtaskId[] }
  | { readonly ok: false; readonly fault: PlacedFault };

/** Holds an input to every limit of the problem and, when `strict`, to its exact whitespace. */
export function validateInput(bytes: Uint8Array, strictness: "strict" | "legal" = "strict"): Validation {
  try {
    const cases = readCases(bytes, strictness, answerCapFault);
    return { ok: true, cases, subtasks: subtasksOf(cases) };
  } catch (error) {
    if (error instanceof InputError) return { ok: false, fault: error.fault };
    throw error;
  }
}

/** Why this case's answer is illegal, or undefined when it is within the cap. */
export function answerCapFault(problem: Case): string | undefined {
  if (!mayPassAnswerCap(problem)) return undefined;
  const { value } = solveProven(problem);
  return value > LIMITS.answer ? `the answer is ${value}; at most ${LIMITS.answer} is allowed` : undefined;
}
