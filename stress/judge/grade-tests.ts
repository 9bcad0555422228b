/** Runs one program on tests that are in memory and belong to no suite, as those of a pack that is being made. */
import type { Command } from "../command.ts";
import type { Test } from "../problem.ts";
import type { Limits } from "../run/runner.ts";
import { groupOfSubtasks } from "../scoring.ts";
import type { KnownSubmission } from "../suite.ts";
import { type Grade, type GradePlan, grade, type Judging } from "./grade.ts";

export function gradeTests(
  { problem, options }: Pick<Judging, "problem" | "options">,
  command: Command & Pick<KnownSubmission, "root">,
  given: readonly Required<Test>[],
  { limits, ...plan }: Pick<GradePlan, "wants" | "repeat"> & { readonly limits: Partial<Limits> },
): Promise<Grade> {
  const tests = given.map(({ name, input, answer }) => ({
    name,
    path: undefined,
    subtasks: [],
    load: async () => ({ input, answer }),
  }));
  return grade({ problem, suite: { tests, scoring: groupOfSubtasks([], tests) }, options }, command, {
    ...plan,
    limitsOf: () => ({ ...problem.limits, ...limits }),
    onTest: () => {},
  });
}
