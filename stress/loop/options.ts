/** What a stress run can be asked, and what follows from that alone. */
import { DEFAULT_SEED, type Seed } from "../../generators/random.ts";
import { commandLine, runFlags } from "../command-line.ts";
import type { ShrinkOptions } from "../failures/record.ts";
import type { Problem } from "../problem.ts";

export const DEFAULT_ITERATIONS = 1000;

export interface LoopOptions extends ShrinkOptions {
  /** A source file or an executable. Without one, the problem's own solvers are tested against each other. */
  readonly program?: string;
  readonly seed?: Seed;
  /** Default: 1000, or no limit when `timeMs` is given. */
  readonly iterations?: number;
  readonly timeMs?: number;
  /** Run only this iteration. */
  readonly iteration?: number;
  /** Run only every `count`-th iteration, starting with number `index`, which counts from 1. */
  readonly shard?: { readonly index: number; readonly count: number };
}

export interface Schedule {
  readonly numbers: Iterable<number>;
  /** Absent when only the clock ends the run. */
  readonly total?: number;
}

export function scheduleOf(options: LoopOptions): Schedule {
  if (options.iteration !== undefined) return { numbers: [options.iteration], total: 1 };
  const last = options.iterations ?? (options.timeMs === undefined ? DEFAULT_ITERATIONS : Infinity);
  const { index, count } = options.shard ?? { index: 1, count: 1 };
  if (index > last) {
    throw new Error(
      `nothing ran: shard ${index}/${count} starts at iteration ${index}, and there are only ${last}; raise --iters`,
    );
  }
  function* numbers(): Generator<number> {
    for (let iteration = index; iteration <= last; iteration += count) yield iteration;
  }
  return { numbers: numbers(), total: last < Infinity ? Math.floor((last - index) / count) + 1 : undefined };
}

/** Generates this iteration's input again, and runs it. */
export function iterationCommand({ invocation }: Problem, options: LoopOptions, iteration: number): string {
  const { program, seed = DEFAULT_SEED } = options;
  const operands = program === undefined ? [] : [program, ...invocation.operands];
  const flags = { seed, iteration, ...invocation.selection, ...invocation.flags, ...runFlags(options) };
  return commandLine(options, "stress", operands, flags);
}
