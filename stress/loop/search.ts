/** Goes through the iterations in order, so the failure that it reports is the lowest-numbered one. */
import { inOrder } from "../in-order.ts";
import type { Tally } from "../problems/storm/coverage.ts";
import { checkedSolvers, preparedInputs } from "../problems/storm/pool.ts";
import type { Program, Runner } from "../run/runner.ts";
import { jobsOf, limitsOf } from "../settings.ts";
import { findingOf } from "../verdict.ts";
import { buildCompanion, confirmReference, generatedInputs } from "./companions.ts";
import { type StressOptions, scheduleOf, selectionOf } from "./options.ts";
import type { Caught, Prepared, Tested } from "./trial.ts";

/** Runs that wait their turn, for each job: enough to keep it busy while a slow one holds the line. */
const QUEUED_RUNS = { usual: 32, large: 2 } as const;

export function searchSolvers(options: StressOptions, tally: Tally): Promise<Caught | undefined> {
  const results = checkedSolvers(selectionOf(options), scheduleOf(options).numbers, jobsOf(options));
  return firstFailure(results, options, tally, () => undefined);
}

/** Runs may still be queued on `program` when this returns; the caller cancels them. */
export async function searchProgram(
  runner: Runner,
  program: Program,
  options: StressOptions,
  tally: Tally,
): Promise<Caught | undefined> {
  const selection = selectionOf(options);
  const { numbers } = scheduleOf(options);
  const jobs = jobsOf(options);
  const limits = limitsOf(options);
  const generator =
    options.generator === undefined
      ? undefined
      : await buildCompanion(runner, "generator", options.generator);
  const reference =
    options.reference === undefined
      ? undefined
      : await buildCompanion(runner, "reference", options.reference);
  const window = jobs * (selection.size === "max" || generator ? QUEUED_RUNS.large : QUEUED_RUNS.usual);
  const inputs = generator
    ? generatedInputs(generator, selection, numbers, window)
    : preparedInputs(selection, numbers, jobs);

  let lowest: Caught | undefined;
  const test = async (prepared: Prepared): Promise<Tested> => {
    const { iteration, footprint, input, answers } = prepared;
    const [run] = await Promise.all([
      program.run(input, limits),
      reference && confirmReference(reference, prepared),
    ]);
    const finding = findingOf(run, answers);
    if (finding === undefined) return { footprint };
    const caught = { iteration, input, finding };
    if (lowest === undefined || iteration < lowest.iteration) lowest = caught;
    return { footprint, caught };
  };
  try {
    return await firstFailure(inOrder(inputs, window, test), options, tally, () => lowest);
  } finally {
    await Promise.all([generator?.program.close(), reference?.program.close()]);
  }
}

/** `seenAhead` is a failure among the results whose turn has not come. Neither the clock nor a signal loses it. */
async function firstFailure(
  results: AsyncIterable<Tested>,
  options: StressOptions,
  tally: Tally,
  seenAhead: () => Caught | undefined,
): Promise<Caught | undefined> {
  const { signal, onProgress, timeMs = Infinity } = options;
  const deadline = performance.now() + timeMs;
  const { total } = scheduleOf(options);
  try {
    for await (const { footprint, caught } of results) {
      tally.add(footprint);
      if (caught) return caught;
      onProgress?.({ phase: "running", done: tally.iterations, total: total < Infinity ? total : undefined });
      if (signal?.aborted || (performance.now() >= deadline && !seenAhead())) break;
    }
  } catch (error) {
    if (!signal?.aborted) throw error;
  }
  return seenAhead();
}
