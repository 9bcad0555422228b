/** The work that runs on other threads: making inputs, answering them, and checking the solvers against each other. */

import { HarnessError } from "../../../checkers/harness-error.ts";
import { formatInput } from "../../../checkers/storm/format.ts";
import { formatAnswers } from "../../../checkers/storm/output.ts";
import { provenAnswers } from "../../../checkers/storm/reference.ts";
import { InputSource, type Selection } from "../../../generators/storm/iteration.ts";
import type { Case } from "../../../solver/problem.ts";
import type { Generated, Test, Tried } from "../../problem.ts";
import { featuresOf, type StormFeatures } from "./coverage.ts";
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

function forEachInput<Result>(
  { selection, iterations }: Batch,
  work: (iteration: number, cases: readonly Case[], features: StormFeatures) => Result,
): Reply<Result> {
  const source = new InputSource(selection);
  const results: Result[] = [];
  try {
    for (const iteration of iterations) {
      const { cases, families, size } = source.generate(iteration);
      results.push(work(iteration, cases, { ...featuresOf(cases), families, size }));
    }
  } catch (error) {
    if (error instanceof HarnessError)
      return { results, fault: { message: error.message, input: error.input } };
    throw error;
  }
  return { results };
}

function testOf(cases: readonly Case[]): Test {
  // A pooled buffer would take its whole pool along to the other thread.
  return { input: formatInput(cases), answer: new Uint8Array(formatAnswers(provenAnswers(cases))) };
}

export function prepare(batch: Batch): Reply<Generated<StormFeatures>> {
  return forEachInput(batch, (iteration, cases, features) => ({ iteration, features, test: testOf(cases) }));
}

export function checkSolvers(batch: Batch): Reply<Tried<StormFeatures>> {
  return forEachInput(batch, (iteration, cases, features) => {
    const { finding, bruteCases } = crossCheck(cases, `${batch.selection.seed} ${iteration}`);
    return {
      iteration,
      features: { ...features, bruteCases },
      failing: finding && { test: testOf(cases), finding },
    };
  });
}
