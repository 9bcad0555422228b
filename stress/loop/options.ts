/** What a stress run can be asked, and what follows from that alone. */

import { DEFAULT_SEED } from "../../generators/random.ts";
import type { Selection } from "../../generators/storm/iteration.ts";
import { commandLine, runFlags } from "../command-line.ts";
import type { ShrinkOptions } from "../failures/record.ts";

export const DEFAULT_ITERATIONS = 1000;

export interface StressOptions extends ShrinkOptions, Partial<Selection> {
  /** A source file or an executable. Without one, the built-in solvers are tested against each other. */
  readonly program?: string;
  /** Default: 1000, or no limit when `timeMs` is given. */
  readonly iterations?: number;
  readonly timeMs?: number;
  /** Run only this iteration. */
  readonly iteration?: number;
  /** Run only every `count`-th iteration, starting with number `index`, which counts from 1. */
  readonly shard?: { readonly index: number; readonly count: number };
  /** The user's own generator and reference solver. */
  readonly generator?: string;
  readonly reference?: string;
}

export function selectionOf({
  seed = DEFAULT_SEED,
  size = "mixed",
  families = [],
  subtask,
}: StressOptions): Selection {
  return { seed, size, families, subtask };
}

/** The iterations to run, and how many they are. */
export function scheduleOf(options: StressOptions): { numbers: Iterable<number>; total: number } {
  if (options.iteration !== undefined) return { numbers: [options.iteration], total: 1 };
  const last = options.iterations ?? (options.timeMs === undefined ? DEFAULT_ITERATIONS : Infinity);
  const { index, count } = options.shard ?? { index: 1, count: 1 };
  function* numbers(): Generator<number> {
    for (let iteration = index; iteration <= last; iteration += count) yield iteration;
  }
  return { numbers: numbers(), total: Math.floor((last - index) / count) + 1 };
}

export function replayCommand(options: StressOptions, iteration: number): string {
  const { seed, size, families, subtask } = selectionOf(options);
  return commandLine(options, "stress", options.program === undefined ? [] : [options.program], {
    seed,
    iteration,
    size: size !== "mixed" && size,
    family: families.length > 0 && families.join(","),
    subtask,
    gen: options.generator,
    ...runFlags(options),
  });
}
