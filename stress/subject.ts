/** The user's program as the subject of `stress` and `shrink`. */
import { readFile } from "node:fs/promises";
import { commandOf } from "./command.ts";
import type { Examined, ExamineSettings, Problem, Subject, Test } from "./problem.ts";
import type { Build } from "./run/runner.ts";
import { buildOptionsOf, limitsOf, type RunOptions } from "./settings.ts";
import { runTest, withoutChecker } from "./trial.ts";
import type { Finding } from "./verdict.ts";

/** How the languages that we run ask for the time in seconds or milliseconds. A binary has only the name. */
const CLOCK_CALL =
  /\btime\s*\(|\btime\.Now\b|\btime\0|\bDate\b|currentTimeMillis|SystemTime|system_clock|gettimeofday|\b[Rr]andomize\b/;
/** Runs of each kind that tell a failure which comes and goes from one that only a warm start causes. */
const SETTLING_RUNS = 20;

export type CompileError = Extract<Build, { ok: false }>;

export class ProgramSubject implements Subject {
  readonly mayReadClock: boolean;
  readonly #run: Subject["examine"];
  #alwaysCold = false;

  constructor(run: Subject["examine"], mayReadClock: boolean) {
    this.#run = run;
    this.mayReadClock = mayReadClock;
  }

  examine(test: Test, settings: ExamineSettings = {}): Promise<Examined> {
    return this.#run(test, this.#alwaysCold ? { ...settings, cold: true } : settings);
  }

  /** A failure in one of `runs` runs, unless a judge's way of starting the program would never show it. */
  async firstFinding(test: Test, runs: number, signal?: AbortSignal): Promise<Finding | undefined> {
    for (let run = 0; run < runs; run++) {
      const { finding, warm } = await this.examine(test, { signal, cold: runs > 1 });
      if (finding) return warm ? this.#confirm(test, finding, signal).catch(() => finding) : finding;
    }
    return undefined;
  }

  async #confirm(test: Test, seen: Finding, signal: AbortSignal | undefined): Promise<Finding | undefined> {
    const ordinary = await this.firstFinding(test, SETTLING_RUNS, signal);
    if (ordinary) return ordinary;
    for (let run = 0; run < SETTLING_RUNS; run++) {
      // It passes when warm too, so the start is not the cause: the failure is rare, and real.
      if ((await this.#run(test, { signal })).finding === undefined) return seen;
    }
    this.#alwaysCold = true;
    return undefined;
  }
}

/** Builds the program, and the problem's own programs beside it. Its CE comes before their faults. */
export async function buildSubject(
  problem: Problem,
  words: string,
  options: RunOptions,
): Promise<ProgramSubject | CompileError> {
  const { path, args, language } = commandOf(words);
  const building = problem.buildSubmission(path, {
    ...buildOptionsOf(options),
    language: options.language ?? language,
    fast: true,
  });
  const others = problem.build();
  others.catch(() => {});
  const build = await building;
  if (!build.ok) return build;
  await others;
  const limits = limitsOf(problem, options);
  const examine: Subject["examine"] = async (test, { timeMs = Infinity, unchecked, ...settings } = {}) => {
    const own = { ...limits, timeMs: Math.min(timeMs, limits.timeMs) };
    const { run, finding } = await runTest(
      unchecked ? withoutChecker(problem) : problem,
      build.program,
      test,
      own,
      { ...settings, args },
    );
    return { finding, timeMs: run.cpuMs ?? run.wallMs, warm: run.warm, run };
  };
  const texts = await Promise.all(
    build.program.sources.map((file) => readFile(file, "latin1").catch(() => "")),
  );
  return new ProgramSubject(
    examine,
    texts.some((text) => CLOCK_CALL.test(text)),
  );
}
