/** For the commands that use a problem's own programs and test none: `gen`, `solve`, `validate` and `check`. */
import type { Problem } from "../../stress/problem.ts";
import type { ProgramsProblem } from "../../stress/problems/programs/programs.ts";
import { type ProblemListeners, type ProblemOptions, withProblem, withPrograms } from "../library/problem.ts";
import { printError } from "../views/terminal/print.ts";
import { catchInterruption } from "./interruption.ts";

/** Until a program runs, Ctrl-C needs no handler, and with one it could not end a wait for standard input. */
function settled(options: ProblemOptions): ProblemOptions {
  const onWarning = (message: string): void => printError(message, "warning:");
  return { ...options, onWarning, signal: options.problem === undefined ? undefined : catchInterruption() };
}

export function lendProblem<Result>(
  options: ProblemOptions & ProblemListeners,
  use: (problem: Problem) => Promise<Result>,
): Promise<Result> {
  return withProblem(settled(options), use);
}

export function lendPrograms<Result>(
  options: ProblemOptions,
  use: (problem: ProgramsProblem) => Promise<Result>,
): Promise<Result> {
  return withPrograms(settled(options), use);
}
