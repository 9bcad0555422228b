/** `stress` on whichever problem the options name. */

import { commandWord } from "../../stress/command.ts";
import type { LoopOptions } from "../../stress/loop/options.ts";
import type { StressResult } from "../../stress/loop/result.ts";
import { stress } from "../../stress/loop/stress.ts";
import type { Package } from "../../stress/packs/package.ts";
import { type ProblemListeners, type ProblemOptions, withProblem } from "./problem.ts";

export interface StressOptions extends LoopOptions, ProblemOptions {
  /** Look for the inputs that cost the program the most time. `timeMs` then bounds the whole call: a minute by default. */
  readonly slowest?: boolean;
}

/** With no program named, a problem's own solution is tested against its reference. */
export function programToTest(
  { name, solution, reference, interactor }: Package,
  program: string | undefined,
  isOnlyTimed = false,
): string {
  if (program !== undefined) return program;
  if (solution && (isOnlyTimed || (reference ?? interactor))) return commandWord(solution);
  throw new Error(`name a program to test; ${name} has only one solution, and nothing to compare it with`);
}

export function stressProblem(options: StressOptions & ProblemListeners): Promise<StressResult> {
  let { program } = options;
  const onPackage = (own: Package): void => {
    program = programToTest(own, program, options.slowest);
    options.onPackage?.(own);
  };
  return withProblem({ ...options, onPackage }, async (problem) => {
    const search = options.slowest ? (await import("../../stress/slowest/slowest.ts")).findSlowest : stress;
    return search(problem, { ...options, program });
  });
}
