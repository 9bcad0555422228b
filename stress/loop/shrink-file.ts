/** Shrinks a failing input that the user already has. */
import { describeFault } from "../../checkers/fault.ts";
import { shrinkCommand } from "../command-line.ts";
import { recordFailure, type ShrinkOptions } from "../failures/record.ts";
import { savedFailureOf } from "../failures/store.ts";
import { displayName, readUserFile } from "../files/read.ts";
import type { Problem } from "../problem.ts";
import { buildSubject } from "../subject.ts";
import { compileFailure, type StressResult, summarize } from "./result.ts";

export interface ShrinkFileOptions extends ShrinkOptions {
  readonly file: string;
  readonly program: string;
  /** Runs to wait for the failure. */
  readonly repeat: number;
}

export async function shrinkFile(problem: Problem, options: ShrinkFileOptions): Promise<StressResult> {
  const { file, program, repeat } = options;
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
    const { input, features } = validation;
    const test = { input, answer: await problem.answer(input), name: saved?.notes.test };
    const finding = await subject.firstFinding(test, repeat);
    tally.add(features);
    if (finding === undefined) return {};
    const iteration = saved?.notes.iteration ?? null;
    const origin = { test, finding, program, iteration, replay, saved: saved && { ...saved, path: file } };
    return recordFailure(problem, subject, origin, options);
  });
}
