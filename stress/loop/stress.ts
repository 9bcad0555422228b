/** The stress loop: retry what failed before, search, then shrink and save what is found. */
import { DEFAULT_SEED } from "../../generators/random.ts";
import { recordFailure } from "../failures/record.ts";
import { type Retry, retrySaved } from "../failures/retry.ts";
import type { Problem } from "../problem.ts";
import type { Progress } from "../settings.ts";
import { buildSubject, type ProgramSubject } from "../subject.ts";
import { Inputs } from "./inputs.ts";
import { iterationCommand, type LoopOptions, scheduleOf } from "./options.ts";
import { compileFailure, type Found, type StressResult, summarize, type Tally } from "./result.ts";
import { firstFailure, type SearchOptions, searchProgram } from "./search.ts";

export function stress(problem: Problem, options: LoopOptions): Promise<StressResult> {
  return summarize(problem, options, async (tally) => {
    const { numbers, total } = scheduleOf(options);
    const { program } = options;
    const found = await (program === undefined
      ? stressSolvers(problem, numbers, { ...options, total }, tally)
      : stressProgram(problem, numbers, { ...options, total, program }, tally));
    if (found.failure || tally.iterations > 0) return found;
    throw new Error(`nothing ran: ${problem.name} has no input for the iterations that were asked for`);
  });
}

async function stressSolvers(
  problem: Problem,
  iterations: Iterable<number>,
  options: LoopOptions & SearchOptions,
  tally: Tally,
): Promise<Found> {
  const { selfTest } = problem;
  if (selfTest === undefined) throw new Error("there is no program to test; name one");
  const caught = await firstFailure(selfTest.trials(iterations), options, tally);
  if (caught === undefined) return {};
  const { seed = DEFAULT_SEED } = options;
  const origin = { ...caught, seed, replay: iterationCommand(problem, options, caught.iteration) };
  return recordFailure(problem, selfTest.subject(caught.iteration), origin, options);
}

type ProgramOptions = LoopOptions & SearchOptions & { readonly program: string };

async function stressProgram(
  problem: Problem,
  iterations: Iterable<number>,
  options: ProgramOptions,
  tally: Tally,
): Promise<Found> {
  const inputs = new Inputs(problem, iterations);
  try {
    const building = buildSubject(problem, options.program, options);
    void inputs.makeEarly(problem.build(), building);
    const subject = await building;
    if ("messages" in subject) return compileFailure(subject, iterationCommand(problem, options, 1));
    return await retryAndSearch(problem, subject, inputs, options, tally);
  } finally {
    inputs.end();
  }
}

async function retryAndSearch(
  problem: Problem,
  subject: ProgramSubject,
  inputs: Inputs,
  options: ProgramOptions,
  tally: Tally,
): Promise<Found> {
  const { program, seed = DEFAULT_SEED } = options;
  // Only the first shard retries, so that shards with one output folder still add up to one run.
  const retries = options.iteration === undefined && (options.shard?.index ?? 1) === 1;
  const { retried, failing }: Retry = retries ? await retrySaved(problem, subject, options) : { retried: 0 };
  if (failing) {
    inputs.end();
    const { notes, folder } = failing.saved;
    // The result names this run's seed, under which another seed's iteration is a different input.
    const iteration = notes.seed === seed ? notes.iteration : null;
    const origin = {
      ...failing,
      program,
      iteration,
      replay: iterationCommand(problem, options, iteration ?? 1),
    };
    const { failure, error } = await recordFailure(problem, subject, origin, options);
    return { retried, failure: { ...failure, retriedFrom: folder }, error };
  }

  // A fix is confirmed at once, however long the search then takes.
  const note = retried > 0 ? "saved failures pass" : undefined;
  const onProgress = (progress: Progress): void => options.onProgress?.({ ...progress, note });
  const caught = await searchProgram(inputs, subject, { ...options, onProgress }, tally);
  if (caught === undefined) return { retried };
  const origin = { ...caught, program, seed, replay: iterationCommand(problem, options, caught.iteration) };
  return { retried, ...(await recordFailure(problem, subject, origin, options)) };
}
