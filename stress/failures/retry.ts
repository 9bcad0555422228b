/** Runs a program on the failures saved earlier, so that a fix is confirmed, or not, at once. */

import { describeFault } from "../../checkers/fault.ts";
import { formatInput } from "../../checkers/storm/format.ts";
import { validateInput } from "../../checkers/storm/validate.ts";
import type { Selection } from "../../generators/storm/iteration.ts";
import { fitsSize } from "../../generators/storm/layout.ts";
import { sha256 } from "../files/hash.ts";
import { readUserFile } from "../files/read.ts";
import { firstFinding, runsNeeded, type Subject } from "../shrink/minimize.ts";
import { type Failure, failureOf, minimizeOrigin, recordFailure, type ShrinkOptions } from "./record.ts";
import { DEFAULT_OUT, savedFailures } from "./store.ts";

export interface Retry {
  /** How many different inputs passed. */
  readonly retried: number;
  readonly failure?: Failure;
}

export async function retrySaved(
  subject: Subject,
  program: string,
  replayOf: (input: string) => string,
  { seed, size, subtask = 3 }: Selection,
  options: ShrinkOptions,
): Promise<Retry> {
  const passed = new Set<string>();
  const saved = await savedFailures(options.out ?? DEFAULT_OUT, options.onWarning);
  for (const [done, { folder, inputs, notes }] of saved.entries()) {
    options.onProgress?.({ phase: "retrying", done, total: saved.length });
    for (const path of inputs) {
      const validation = validateInput(readUserFile(path), "legal");
      if (!validation.ok) {
        options.onWarning?.(`${path} is not retried, as it is illegal: ${describeFault(validation.fault)}`);
        continue;
      }
      const input = formatInput(validation.cases);
      const key = sha256(input);
      if (passed.has(key) || !validation.subtasks.includes(subtask) || !fitsSize(validation.cases, size))
        continue;
      const finding = await firstFinding(subject, validation.cases, input, runsNeeded(notes.rate));
      if (finding === undefined) {
        passed.add(key);
        continue;
      }
      // The result names this run's seed, under which another seed's iteration is a different input.
      const iteration = notes.seed === seed ? notes.iteration : null;
      const origin = { input, finding, program, iteration, replay: replayOf(path) };
      const minimized = await minimizeOrigin(subject, origin, options);
      // A failure that is still there, and no smaller, keeps the folder that it has.
      const failure =
        Buffer.compare(formatInput(minimized.cases), input) === 0
          ? failureOf(origin, minimized, inputs[inputs.length - 1], path)
          : await recordFailure(subject, origin, options, minimized);
      return { retried: passed.size, failure: { ...failure, retriedFrom: folder } };
    }
  }
  return { retried: passed.size };
}
