/** Goes through the iterations in order, so the failure that it reports is the lowest-numbered one. */
import { setMaxListeners } from "node:events";
import { HarnessError } from "../../checkers/harness-error.ts";
import { inOrder, runsAhead } from "../in-order.ts";
import type { Failing, Generated, Problem, SelfTest, Tried } from "../problem.ts";
import { jobsOf } from "../settings.ts";
import type { ProgramSubject } from "../subject.ts";
import { type LoopOptions, scheduleOf } from "./options.ts";
import type { Tally } from "./result.ts";

export interface Caught extends Failing {
  readonly iteration: number;
}

export function searchSolvers(
  selfTest: SelfTest,
  options: LoopOptions,
  tally: Tally,
): Promise<Caught | undefined> {
  return firstFailure(selfTest.trials(scheduleOf(options).numbers), options, tally, () => undefined);
}

export async function searchProgram(
  problem: Pick<Problem, "inputs">,
  subject: ProgramSubject,
  options: LoopOptions,
  tally: Tally,
): Promise<Caught | undefined> {
  const ended = new AbortController();
  setMaxListeners(0, ended.signal);
  let lowest: Caught | undefined;
  const tryOne = async ({ iteration, test, features }: Generated): Promise<Tried> => {
    const finding = await subject.firstFinding(test, 1, ended.signal);
    if (finding && iteration < (lowest?.iteration ?? Infinity)) lowest = { iteration, test, finding };
    return { iteration, features, failing: finding && { test, finding } };
  };
  const inputs = problem.inputs(scheduleOf(options).numbers, ended.signal);
  try {
    return await firstFailure(
      inOrder(inputs, runsAhead(jobsOf(options)), tryOne),
      options,
      tally,
      () => lowest,
    );
  } finally {
    ended.abort();
  }
}

/** `seenAhead` is a failure among the results whose turn has not come. Neither the clock nor a signal loses it. */
async function firstFailure(
  trials: AsyncIterable<Tried>,
  options: LoopOptions,
  tally: Tally,
  seenAhead: () => Caught | undefined,
): Promise<Caught | undefined> {
  const { signal, onProgress, timeMs = Infinity } = options;
  const deadline = performance.now() + timeMs;
  const { total } = scheduleOf(options);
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
