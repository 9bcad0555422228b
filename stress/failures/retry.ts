/** Runs a program on the failures saved earlier, so that a fix is confirmed, or not, at once. */
import { describeFault } from "../../checkers/fault.ts";
import { HarnessError } from "../../checkers/harness-error.ts";
import { sha256 } from "../files/hash.ts";
import { readUserFile } from "../files/read.ts";
import type { Failing, Problem, Test } from "../problem.ts";
import { runsNeeded } from "../shrink/rate.ts";
import type { ProgramSubject } from "../subject.ts";
import type { Origin, ShrinkOptions } from "./record.ts";
import { DEFAULT_OUT, type SavedFailure, savedFailures } from "./store.ts";

export interface Retry {
  /** How many different inputs passed. */
  readonly retried: number;
  readonly failing?: Failing & Required<Pick<Origin, "saved">>;
}

export async function retrySaved(
  problem: Problem,
  subject: ProgramSubject,
  options: ShrinkOptions,
): Promise<Retry> {
  const passed = new Set<string>();
  const failures = await savedFailures(problem, options.out ?? DEFAULT_OUT, options.onWarning);
  for (const [done, saved] of failures.entries()) {
    options.onProgress?.({ phase: "retrying", done, total: failures.length });
    for (const path of saved.inputs) {
      const answered = await savedTest(problem, path, passed, options);
      if (answered === undefined) continue;
      const test = { ...answered, name: saved.notes.test };
      const finding = await subject.firstFinding(test, runsNeeded(saved.notes.rate));
      if (finding) {
        await warnIfOutdated(problem, saved, options);
        return { retried: passed.size, failing: { test, finding, saved: { ...saved, path } } };
      }
      passed.add(sha256(test.input));
    }
  }
  return { retried: passed.size };
}

/** The generator may have been what was wrong. Only the user can tell, so the failure stands. */
async function warnIfOutdated(
  problem: Problem,
  { folder, inputs, notes }: SavedFailure,
  { onWarning }: ShrinkOptions,
): Promise<void> {
  if (notes.iteration === null || notes.problem === undefined) return;
  const reason = await problem.outdated?.(readUserFile(inputs[inputs.length - 1]), notes.problem);
  if (reason) onWarning?.(`the input in ${folder} may be illegal: ${reason}; if so, remove that folder`);
}

/** Its answer is made anew, since the reference may have been mended. */
async function savedTest(
  problem: Problem,
  path: string,
  passed: ReadonlySet<string>,
  { onWarning }: ShrinkOptions,
): Promise<Test | undefined> {
  try {
    const validation = await problem.validate(readUserFile(path));
    if (validation.ok) {
      const { input } = validation;
      if (passed.has(sha256(input)) || !(await problem.selects(input))) return undefined;
      return { input, answer: await problem.answer(input) };
    }
    onWarning?.(`${path} is not retried, as it is illegal: ${describeFault(validation.fault)}`);
  } catch (error) {
    if (!(error instanceof HarnessError)) throw error;
    onWarning?.(`${path} is not retried, as ${error.message}`);
  }
  return undefined;
}
