/** Shrinks a failing input that the user already has. */
import { describeFault } from "../../checkers/fault.ts";
import { ReferenceTooSlow } from "../../checkers/harness-error.ts";
import { shrinkCommand } from "../command-line.ts";
import { DEFAULT_SHRINK_MS, recordFailure, type ShrinkOptions } from "../failures/record.ts";
import { savedFailureOf } from "../failures/store.ts";
import { displayName, readUserFile } from "../files/read.ts";
import type { Failing, Problem, Test } from "../problem.ts";
import { failingPart } from "../shrink/failing-part.ts";
import { buildSubject, type ProgramSubject } from "../subject.ts";
import { compileFailure, type StressResult, summarize } from "./result.ts";

export interface ShrinkFileOptions extends ShrinkOptions {
  readonly file: string;
  readonly program: string;
  /** Runs to wait for the failure. */
  readonly repeat: number;
}

export async function shrinkFile(problem: Problem, options: ShrinkFileOptions): Promise<StressResult> {
  const { file, program } = options;
  const bytes = readUserFile(file);
  const saved = await savedFailureOf(problem, file);
  const replay = shrinkCommand(problem.invocation, options, file, program);
  return summarize(problem, { ...options, seed: saved?.notes.seed }, async (tally) => {
    const building = buildSubject(problem, program, options);
    building.catch(() => {});
    const validation = await problem.validate(bytes);
    if (!validation.ok) {
      const fault = describeFault(validation.fault);
      throw new Error(`${displayName(file)} is illegal, so no program can be blamed for it: ${fault}`);
    }
    const subject = await building;
    if ("messages" in subject) return compileFailure(subject, replay);
    options.onProgress?.({ phase: "running", done: 0, note: displayName(file) });
    const failing = await failureIn(
      problem,
      subject,
      { input: validation.input, name: saved?.notes.test },
      options,
    );
    tally.add(validation.features);
    if (failing === undefined) return {};
    const iteration = saved?.notes.iteration ?? null;
    const isSaved = saved && failing.test.input === validation.input;
    const origin = {
      ...failing,
      program,
      iteration,
      replay,
      saved: isSaved ? { ...saved, path: file } : undefined,
    };
    return recordFailure(problem, subject, origin, options);
  });
}

/** In the whole input, or in a part of it if the whole is too large for the reference. */
async function failureIn(
  problem: Problem,
  subject: ProgramSubject,
  { input, name }: Omit<Test, "answer">,
  options: ShrinkFileOptions,
): Promise<Failing | undefined> {
  try {
    const test = { input, answer: await problem.answer(input), name };
    const finding = await subject.firstFinding(test, options.repeat);
    return finding && { test, finding };
  } catch (error) {
    if (!(error instanceof ReferenceTooSlow)) throw error;
    const tooLarge = `the reference times out on ${displayName(options.file)}`;
    options.onWarning?.(`${tooLarge}, so parts of it are tried instead`);
    const part = await failingPart(
      problem,
      subject,
      input,
      options.shrinkTimeMs ?? DEFAULT_SHRINK_MS,
      options,
    );
    if (part) return part;
    throw new Error(`${tooLarge}, and no part that it could answer fails; give a faster reference`);
  }
}
