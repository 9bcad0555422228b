/** How programs are built and run: the options that stress, shrink, judge and audit share, and their defaults. */
import { availableParallelism } from "node:os";
import type { BuildOptions, Limits, Runner, SandboxMode } from "./run/runner.ts";

export const SANDBOX_MODES: readonly SandboxMode[] = ["auto", "require", "off"];

export interface RunOptions extends Pick<BuildOptions, "language" | "compiler" | "flags" | "sanitize"> {
  /** Default: the problem's. */
  readonly timeLimitMs?: number;
  /** Default: the problem's. */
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

export function limitsOf({ limits }: { readonly limits: Limits }, options: RunOptions): Limits {
  const { timeLimitMs: timeMs = limits.timeMs, memoryLimitMb: memoryMb = limits.memoryMb } = options;
  return { ...limits, timeMs, memoryMb };
}

export function buildOptionsOf({ language, compiler, flags, sanitize }: RunOptions): BuildOptions {
  return { language, compiler, flags, sanitize };
}

/** All that the engine needs of a runner. */
export type Builder = Pick<Runner, "build">;

/**
 * Lends a builder to `use`, and ends its programs whatever happens. The runner behind it opens on the first build,
 * since work with no program needs none. `onSources` hears of the user's files that each build used.
 */
export async function withBuilder<Result>(
  options: RunOptions,
  use: (builder: Builder) => Promise<Result>,
  onSources?: (paths: readonly string[]) => void,
): Promise<Result> {
  const { sandbox = "auto", signal, onWarning, onProgress } = options;
  let opened: Promise<Runner> | undefined;
  const building = new Set<string>();
  const build: Builder["build"] = async (path, buildOptions) => {
    const report = (): void => {
      if (building.size > 0) onProgress?.({ phase: "building", done: 0, note: [...building].join(", ") });
    };
    opened ??= import("./run/runner.ts").then(({ openRunner }) =>
      openRunner({ jobs: jobsOf(options), sandbox, signal, onWarning }),
    );
    building.add(path);
    report();
    try {
      const built = await (await opened).build(path, buildOptions);
      onSources?.(built.ok ? built.program.sources : built.sources);
      return built;
    } finally {
      building.delete(path);
      report();
    }
  };
  try {
    return await use({ build });
  } finally {
    await (await opened?.catch(() => undefined))?.close();
  }
}
