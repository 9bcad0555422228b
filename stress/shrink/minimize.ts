/** Shrinks a finding within a time budget, keeping its verdict and allowing for failures that do not always repeat. */
import { setTimeout as sleep } from "node:timers/promises";
import { formatInput } from "../../checkers/storm/format.ts";
import { Shrinker } from "../../generators/storm/edits/shrinker.ts";
import { type Case, sizeOf } from "../../solver/problem.ts";
import type { RunOptions } from "../settings.ts";
import type { Finding } from "../verdict.ts";

/** What is being tested: a program, or the built-in solvers. */
export interface Subject {
  examine(cases: readonly Case[], input: Uint8Array): Promise<Finding | undefined>;
  /** A program that seeds from time(0) repeats itself within a second, so its reruns must be spread over several. */
  readonly mayReadClock: boolean;
}

export interface Rate {
  readonly fails: number;
  readonly runs: number;
}

export interface Minimized {
  readonly cases: readonly Case[];
  readonly finding: Finding;
  /** How often the minimal input fails, the run that found it included. */
  readonly rate: Rate;
  /** `done` when nothing more helps; otherwise what cut the search short. */
  readonly shrinking: "done" | "out-of-time" | "interrupted";
}

/** A failure that shows this many times running is taken as certain; one that does not gets the longer count. */
const CERTAIN_AFTER = 10;
const RATE_RUNS = 50;
const CLOCK_SECONDS = 4;
/** The accepted chance of refusing a candidate that fails as often as the best one. */
const OVERLOOK = 0.05;

/** How many runs a candidate needs before its passing means anything. */
export function runsNeeded({ fails, runs }: Rate): number {
  return fails === runs ? 1 : Math.max(2, Math.ceil(Math.log(OVERLOOK) / Math.log(1 - fails / runs)));
}

/** Runs one input until it fails, at most `runs` times. */
export async function firstFinding(
  subject: Subject,
  cases: readonly Case[],
  input: Uint8Array,
  runs: number,
): Promise<Finding | undefined> {
  for (let run = 0; run < runs; run++) {
    const finding = await subject.examine(cases, input);
    if (finding) return finding;
  }
  return undefined;
}

class OutOfTime extends Error {}

export async function minimize(
  subject: Subject,
  cases: readonly Case[],
  finding: Finding,
  budgetMs: number,
  { signal, onProgress }: Pick<RunOptions, "signal" | "onProgress">,
): Promise<Minimized> {
  const deadline = performance.now() + budgetMs;
  let best = { cases, finding, rate: { fails: 1, runs: 1 } };
  let runs = 0;
  let secondsWaited = 0;
  const nextSecond = (): Promise<void> => sleep(1005 - (Date.now() % 1000), undefined, { signal });

  const examine = async (candidate: readonly Case[], input: Uint8Array): Promise<Finding | undefined> => {
    signal?.throwIfAborted();
    if (performance.now() >= deadline) throw new OutOfTime();
    const size = best.cases.reduce((sum, problem) => sum + sizeOf(problem), 0);
    onProgress?.({ phase: "shrinking", done: runs++, note: `down to N+M = ${size}; Ctrl-C keeps that` });
    const found = await subject.examine(candidate, input);
    return found?.verdict === finding.verdict ? found : undefined;
  };

  /** Reruns the best input, for at most a fifth of the budget. Until `seconds` have begun, each run waits for one. */
  const measure = async (seconds: number): Promise<void> => {
    const input = formatInput(best.cases);
    const { rate } = best;
    const until = performance.now() + budgetMs / 5;
    while (performance.now() < until) {
      if (secondsWaited < seconds) {
        secondsWaited++;
        await nextSecond();
      } else if (rate.runs >= (rate.fails === rate.runs ? CERTAIN_AFTER : RATE_RUNS)) return;
      if (await examine(best.cases, input)) rate.fails++;
      rate.runs++;
    }
  };

  const shrinker = new Shrinker(cases, async (candidate, input) => {
    const found = await examine(candidate, input);
    if (found === undefined) return false;
    best = { cases: candidate, finding: found, rate: { fails: 1, runs: 1 } };
    secondsWaited = 0;
    return true;
  });

  try {
    await measure(0);
    // The first sweep runs each candidate once, which is most of the progress; later ones top the runs up.
    let needed = runsNeeded(best.rate);
    for (let runsEach = 1; ; runsEach = Math.min(needed, 2 * runsEach)) {
      await shrinker.shrink(runsEach);
      await measure(subject.mayReadClock ? CLOCK_SECONDS : 0);
      needed = Math.max(needed, runsNeeded(best.rate));
      if (runsEach >= needed) return { ...best, shrinking: "done" };
      if (subject.mayReadClock) await nextSecond();
    }
  } catch (error) {
    if (signal?.aborted) return { ...best, shrinking: "interrupted" };
    if (error instanceof OutOfTime) return { ...best, shrinking: "out-of-time" };
    throw error;
  }
}
