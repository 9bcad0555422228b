/** The record that `stress` and `shrink` return. The terminal, JSON and HTML are three views of it. */
import { DEFAULT_SEED, type Seed } from "../../generators/random.ts";
import type { Failure } from "../failures/record.ts";
import type { Coverage, CoverageCounter, Problem } from "../problem.ts";
import type { CompileError } from "../subject.ts";
import type { LoopOptions } from "./options.ts";

/** The program did not compile, so there is no input to show. `detail` holds the compiler's messages. */
export interface CompileFailure {
  readonly verdict: "CE";
  readonly detail: string;
  readonly hint?: string;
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
  /** What went wrong after the failure was seen, such as a full disk. */
  readonly error?: string;
}

export type Found = Partial<Pick<StressResult, "failure" | "retried" | "error">>;

export class Tally {
  iterations = 0;
  readonly counter: CoverageCounter;

  constructor(problem: Problem) {
    this.counter = problem.newCoverage();
  }

  add(features: unknown): void {
    this.iterations++;
    this.counter.add(features);
  }
}

/** Runs the work and makes a result of it. An interruption is a result too, with what was done by then. */
export async function summarize(
  problem: Problem,
  { signal, seed = DEFAULT_SEED }: LoopOptions,
  work: (tally: Tally) => Promise<Found>,
): Promise<StressResult> {
  const started = performance.now();
  const tally = new Tally(problem);
  const {
    failure,
    retried = 0,
    error,
  } = await work(tally).catch((thrown): Found => {
    if (signal?.aborted) return {};
    throw thrown;
  });
  const interrupted = signal?.aborted ?? false;
  return {
    ok: failure === undefined && !interrupted,
    interrupted,
    seed,
    iterations: tally.iterations,
    cases: tally.counter.cases,
    retried,
    elapsedMs: Math.round(performance.now() - started),
    coverage: tally.counter.coverage,
    ...(failure && { failure }),
    ...(error && { error }),
  };
}

export function compileFailure({ messages: detail, hint }: CompileError, replay: string): Found {
  return { failure: { verdict: "CE", detail, hint, iteration: null, original: null, minimal: null, replay } };
}
