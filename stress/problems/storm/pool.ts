/** Spreads iterations over worker threads in batches, and streams the results back in order. */
import { pathToFileURL } from "node:url";
import { HarnessError } from "../../../checkers/harness-error.ts";
import type { Selection } from "../../../generators/storm/iteration.ts";
import type { Size } from "../../../generators/storm/sizes.ts";
import { shippedPath } from "../../files/shipped.ts";
import { inOrder } from "../../in-order.ts";
import type { Generated, Tried } from "../../problem.ts";
import type { StormFeatures } from "./coverage.ts";
import { type Batch, prepare, type Reply } from "./worker.ts";

/** Enough iterations to outweigh the cost of a message, and few enough to keep memory and latency low. */
const BATCH_LENGTH: Readonly<Record<Size, number>> = { tiny: 128, small: 64, medium: 16, max: 1, mixed: 32 };

/** Most wrong programs fail within this many iterations, which take less time to make than a thread takes to start. */
const OPENING = 16;

/** Inputs with their proven answers. Programs need most of the cores, so this takes half. */
export async function* preparedInputs(
  selection: Selection,
  iterations: Iterable<number>,
  jobs: number,
): AsyncGenerator<Generated<StormFeatures>> {
  const numbers = iterations[Symbol.iterator]();
  for (let made = 0; made < OPENING && selection.size !== "max"; made++) {
    const { done, value } = numbers.next();
    if (done) return;
    yield* resultsOf(prepare({ selection, iterations: [value] }));
  }
  yield* stream("prepare", selection, { [Symbol.iterator]: () => numbers }, Math.ceil(jobs / 2), 2);
}

function* resultsOf<Result>({ results, fault }: Reply<Result>): Generator<Result> {
  yield* results;
  if (fault) throw new HarnessError(fault.message, fault.input);
}

/** The window is deep, so that one slow input does not leave the other threads idle. */
export function checkedSolvers(
  selection: Selection,
  iterations: Iterable<number>,
  jobs: number,
): AsyncGenerator<Tried<StormFeatures>> {
  return stream("checkSolvers", selection, iterations, jobs, 32);
}

async function* stream<Result>(
  name: "prepare" | "checkSolvers",
  selection: Selection,
  iterations: Iterable<number>,
  threads: number,
  batchesPerThread: number,
): AsyncGenerator<Result> {
  const filename = pathToFileURL(shippedPath("dist", "stress", "problems", "storm", "worker.js")).href;
  // A small young generation keeps the threads' memory flat; nearly all that they allocate dies at once.
  const resourceLimits = { maxYoungGenerationSizeMb: 8 };
  const { Tinypool } = await import("tinypool");
  const pool = new Tinypool({
    filename,
    name,
    minThreads: threads,
    maxThreads: threads,
    execArgv: [],
    resourceLimits,
  });
  const run = (batch: number[]): Promise<Reply<Result>> =>
    pool.run({ selection, iterations: batch } satisfies Batch);
  try {
    const batches = batchesOf(iterations, BATCH_LENGTH[selection.size]);
    for await (const reply of inOrder(batches, threads * batchesPerThread, run)) yield* resultsOf(reply);
  } finally {
    await pool.destroy();
  }
}

function* batchesOf(iterations: Iterable<number>, length: number): Generator<number[]> {
  let batch: number[] = [];
  for (const iteration of iterations) {
    if (batch.push(iteration) < length) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}
