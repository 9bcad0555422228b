/** The work that runs on other threads: making inputs, answering them, and checking the solvers against each other. */

import { HarnessError } from "../../../checkers/harness-error.ts";
import { formatInput } from "../../../checkers/storm/format.ts";
import { provenAnswers } from "../../../checkers/storm/reference.ts";
import { InputSource, type Selection } from "../../../generators/storm/iteration.ts";
import type { Case } from "../../../solver/problem.ts";
import type { Prepared, Tested } from "../../loop/trial.ts";
import { type Footprint, footprintOf } from "./coverage.ts";
import { crossCheck } from "./cross-check.ts";

export interface Batch {
  readonly selection: Selection;
  readonly iterations: readonly number[];
}

/** An error loses its class and fields between threads, so a harness error travels as a value. */
export interface Reply<Result> {
  readonly results: readonly Result[];
  readonly fault?: Pick<HarnessError, "message" | "input">;
}

/** A pool serves one selection. */
let source: InputSource | undefined;

function forEachInput<Result>(
  { selection, iterations }: Batch,
  work: (iteration: number, cases: readonly Case[], footprint: Footprint) => Result,
): Reply<Result> {
  source ??= new InputSource(selection);
  const results: Result[] = [];
  try {
    for (const iteration of iterations) {
      const { cases, families, size } = source.generate(iteration);
      results.push(work(iteration, cases, { ...footprintOf(cases), families, size }));
    }
  } catch (error) {
    if (error instanceof HarnessError)
      return { results, fault: { message: error.message, input: error.input } };
    throw error;
  }
  return { results };
}

export function prepare(batch: Batch): Reply<Prepared> {
  return forEachInput(batch, (iteration, cases, footprint) => ({
    iteration,
    footprint,
    input: formatInput(cases),
    answers: provenAnswers(cases),
  }));
}

export function checkSolvers(batch: Batch): Reply<Tested> {
  return forEachInput(batch, (iteration, cases, footprint) => {
    const { finding, bruteCases } = crossCheck(cases, `${batch.selection.seed} ${iteration}`);
    return {
      footprint: { ...footprint, bruteCases },
      caught: finding && { iteration, input: formatInput(cases), finding },
    };
  });
}
