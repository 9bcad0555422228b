/** Goes through the iterations in order, so the failure that it reports is the lowest-numbered one. */
import { HarnessError } from "../../checkers/harness-error.ts";
import { inOrder, runsAhead } from "../in-order.ts";
import type { Failing, Generated, Tried } from "../problem.ts";
import { jobsOf } from "../settings.ts";
import type { ProgramSubject } from "../subject.ts";
import type { Inputs } from "./inputs.ts";
import type { LoopOptions } from "./options.ts";
import type { Tally } from "./result.ts";

export interface Caught extends Failing {
  readonly iteration: number;
}

export type SearchOptions = Pick<LoopOptions, "jobs" | "signal" | "timeMs" | "onProgress" | "onWarning"> & {
  /** Of iterations, for the progress line. */
  readonly total?: number;
};

/** Ends the inputs. */
export async function searchProgram(
  inputs: Inputs,
  subject: ProgramSubject,
  options: SearchOptions,
  tally: Tally,
): Promise<Caught | undefined> {
  let lowest: Caught | undefined;
  const tryOne = async ({ iteration, test, features }: Generated): Promise<Tried> => {
    const finding = await subject.firstFinding(test, 1, inputs.signal);
    if (finding && iteration < (lowest?.iteration ?? Infinity)) lowest = { iteration, test, finding };
    return { iteration, features, failing: finding && { test, finding } };
  };
  try {
    return await firstFailure(
      inOrder(inputs, runsAhead(jobsOf(options)), tryOne),
      options,
      tally,
      () => lowest,
    );
  } finally {
    inputs.end();
  }
}

/** `seenAhead` is a failure among the results whose turn has not come. Neither the clock nor a signal loses it. */
export async function firstFailure(
  trials: AsyncIterable<Tried>,
  options: SearchOptions,
  tally: Tally,
  seenAhead: () => Caught | undefined = () => undefined,
): Promise<Caught | undefined> {
  const { signal, onProgress, total, timeMs = Infinity } = options;
  const deadline = performance.now() + timeMs;
  onProgress?.({ phase: "running", done: 0, total });
  try {
    for await (const { iteration, features, failing } of trials) {
      tally.add(features);
      if (failing) return { iteration, ...failing };
      onProgress?.({ phase: "running", done: tally.iterations, total });
      if (signal?.aborted || (performance.now() >= deadline && !seenAhead())) break;
    }
  } catch (error) {
    // A program of the problem's fails on the same iteration whatever the jobs are, but the machine may fail at any.
    if (signal?.aborted) return seenAhead();
    if (error instanceof HarnessError || !seenAhead()) throw error;
    options.onWarning?.((error as Error).message);
  }
  return seenAhead();
}
