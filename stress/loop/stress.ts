/** The stress loop: retry what failed before, search, then shrink and save what is found. It returns a record. */

import type { Seed } from "../../generators/random.ts";
import { selectFamilies } from "../../generators/storm/families/catalogue.ts";
import { shrinkCommand } from "../command-line.ts";
import { type Failure, recordFailure, type ShrinkOptions } from "../failures/record.ts";
import { retrySaved } from "../failures/retry.ts";
import { type Coverage, Tally } from "../problems/storm/coverage.ts";
import type { Runner } from "../run/runner.ts";
import { buildOptionsOf, limitsOf, type Progress, withRunner } from "../settings.ts";
import { programSubject, solversSubject } from "../subjects.ts";
import { replayCommand, type StressOptions, selectionOf } from "./options.ts";
import { searchProgram, searchSolvers } from "./search.ts";

/** The program did not compile, so there is no input to show. `detail` holds the compiler's messages. */
export interface CompileFailure {
  readonly verdict: "CE";
  readonly detail: string;
  readonly iteration: null;
  readonly original: null;
  readonly minimal: null;
  readonly replay: string;
}

export interface StressResult {
  /** True when the run came to its end and nothing failed. */
  readonly ok: boolean;
  readonly interrupted: boolean;
  readonly seed: Seed;
  /** Iterations run, the failing one included, and their cases. */
  readonly iterations: number;
  readonly cases: number;
  /** Inputs of earlier failures that were run first, and passed. */
  readonly retried: number;
  readonly elapsedMs: number;
  readonly coverage: Coverage;
  readonly failure?: Failure | CompileFailure;
}

export type Outcome = Partial<Pick<StressResult, "failure" | "retried">>;

export function stress(options: StressOptions = {}): Promise<StressResult> {
  return summarize(options, (tally) => {
    const { program, generator, reference } = options;
    selectFamilies(selectionOf(options).families);
    if (program !== undefined)
      return withRunner(options, (runner) => stressProgram(runner, program, options, tally));
    if (generator === undefined && reference === undefined) return stressSolvers(options, tally);
    throw new Error("a generator or a reference needs a program to test; name one");
  });
}

/** Runs the work and makes a result of it. An interruption is a result too, with what was done by then. */
export async function summarize(
  options: ShrinkOptions & Pick<StressOptions, "seed">,
  work: (tally: Tally) => Promise<Outcome>,
): Promise<StressResult> {
  const started = performance.now();
  const tally = new Tally();
  let outcome: Outcome = {};
  try {
    outcome = await work(tally);
  } catch (error) {
    if (!options.signal?.aborted) throw error;
  }
  const interrupted = options.signal?.aborted ?? false;
  return {
    ok: outcome.failure === undefined && !interrupted,
    interrupted,
    seed: selectionOf(options).seed,
    iterations: tally.iterations,
    cases: tally.cases,
    retried: outcome.retried ?? 0,
    elapsedMs: Math.round(performance.now() - started),
    coverage: tally.coverage,
    ...(outcome.failure && { failure: outcome.failure }),
  };
}

export function compileFailure(detail: string, replay: string): Outcome {
  return { failure: { verdict: "CE", detail, iteration: null, original: null, minimal: null, replay } };
}

async function stressSolvers(options: StressOptions, tally: Tally): Promise<Outcome> {
  const caught = await searchSolvers(options, tally);
  if (caught === undefined) return {};
  const { seed } = selectionOf(options);
  const origin = { ...caught, seed, replay: replayCommand(options, caught.iteration) };
  return { failure: await recordFailure(solversSubject(`${seed} ${caught.iteration}`), origin, options) };
}

async function stressProgram(
  runner: Runner,
  path: string,
  options: StressOptions,
  tally: Tally,
): Promise<Outcome> {
  options.onProgress?.({ phase: "building", done: 0, note: path });
  const build = await runner.build(path, buildOptionsOf(options));
  if (!build.ok) return compileFailure(build.messages, replayCommand(options, 1));
  const subject = await programSubject(path, build.program, limitsOf(options));

  const replayOf = (input: string): string => shrinkCommand(options, input, path);
  // Only the first shard retries, so that shards with one output folder still add up to one run.
  const retries = options.iteration === undefined && (options.shard?.index ?? 1) === 1;
  const retry = retries
    ? await retrySaved(subject, path, replayOf, selectionOf(options), options)
    : { retried: 0 };
  if (retry.failure) return retry;

  // A fix is confirmed at once, however long the search then takes.
  const note = retry.retried > 0 ? "saved failures pass" : undefined;
  const onProgress = (progress: Progress): void => options.onProgress?.({ ...progress, note });
  const caught = await searchProgram(runner, build.program, { ...options, onProgress }, tally);
  if (caught === undefined) return retry;
  const origin = {
    ...caught,
    program: path,
    seed: selectionOf(options).seed,
    replay: replayCommand(options, caught.iteration),
  };
  await build.program.cancel();
  return { ...retry, failure: await recordFailure(subject, origin, options) };
}
