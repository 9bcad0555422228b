/** How programs are built and run: the options that stress, shrink, judge and audit share, and their defaults. */
import { availableParallelism } from "node:os";
import { LIMITS } from "../solver/problem.ts";
import type { BuildOptions, Limits, Runner, SandboxMode } from "./run/runner.ts";

export const SANDBOX_MODES: readonly SandboxMode[] = ["auto", "require", "off"];

export interface RunOptions extends BuildOptions {
  /** Default: the problem's, 2000. */
  readonly timeLimitMs?: number;
  /** Default: the problem's, 512. */
  readonly memoryLimitMb?: number;
  /** Default: `auto`. */
  readonly sandbox?: SandboxMode;
  /** Default: one for each core. */
  readonly jobs?: number;
  readonly signal?: AbortSignal;
  readonly onWarning?: (message: string) => void;
  readonly onProgress?: (progress: Progress) => void;
}

export interface Progress {
  readonly phase: "building" | "generating" | "retrying" | "running" | "shrinking" | "writing";
  readonly done: number;
  /** Absent when only the clock ends the phase. */
  readonly total?: number;
  readonly note?: string;
}

export function jobsOf(options: RunOptions): number {
  return options.jobs ?? availableParallelism();
}

export function limitsOf(options: RunOptions): Limits {
  return { timeMs: options.timeLimitMs ?? LIMITS.timeMs, memoryMb: options.memoryLimitMb ?? LIMITS.memoryMb };
}

export function buildOptionsOf({ language, compiler, flags, sanitize }: RunOptions): BuildOptions {
  return { language, compiler, flags, sanitize };
}

/** Lends a runner to `use`, and closes it whatever happens. Loaded late: work with no program needs no execa. */
export async function withRunner<Result>(
  options: RunOptions,
  use: (runner: Runner) => Promise<Result>,
): Promise<Result> {
  const { openRunner } = await import("./run/runner.ts");
  const { sandbox = "auto", signal, onWarning } = options;
  const runner = await openRunner({ jobs: jobsOf(options), sandbox, signal, onWarning });
  try {
    return await use(runner);
  } finally {
    await runner.close();
  }
}
