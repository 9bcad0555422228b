/** Shrinks a failing input that the user already has. */
import { describeFault } from "../../checkers/fault.ts";
import { formatInput } from "../../checkers/storm/format.ts";
import { validateInput } from "../../checkers/storm/validate.ts";
import { shrinkCommand } from "../command-line.ts";
import { recordFailure, type ShrinkOptions } from "../failures/record.ts";
import { displayName, readUserFile } from "../files/read.ts";
import { compileFailure, type StressResult, summarize } from "../loop/stress.ts";
import { footprintOf } from "../problems/storm/coverage.ts";
import { buildOptionsOf, limitsOf, withRunner } from "../settings.ts";
import { programSubject } from "../subjects.ts";
import { firstFinding } from "./minimize.ts";

/** The failure may be one that does not always repeat, so one pass is not taken for an answer. */
export const DEFAULT_REPEAT = 20;

export function shrinkFile(
  file: string,
  program: string,
  repeat: number,
  options: ShrinkOptions,
): Promise<StressResult> {
  const validation = validateInput(readUserFile(file), "legal");
  if (!validation.ok) {
    throw new Error(
      `${displayName(file)} is illegal, so no program can be blamed for it: ${describeFault(validation.fault)}`,
    );
  }
  const { cases } = validation;
  const input = formatInput(cases);
  const replay = shrinkCommand(options, file, program);
  return summarize(options, (tally) =>
    withRunner({ ...options, jobs: 1 }, async (runner) => {
      options.onProgress?.({ phase: "building", done: 0, note: program });
      const build = await runner.build(program, buildOptionsOf(options));
      if (!build.ok) return compileFailure(build.messages, replay);
      const subject = await programSubject(program, build.program, limitsOf(options));
      options.onProgress?.({ phase: "running", done: 0, note: displayName(file) });
      const finding = await firstFinding(subject, cases, input, repeat);
      tally.add(footprintOf(cases));
      return finding
        ? {
            failure: await recordFailure(
              subject,
              { input, finding, program, iteration: null, replay },
              options,
            ),
          }
        : {};
    }),
  );
}
