/** `stress --slowest`: looks for the legal inputs that cost a program the most time. docs/slowest.md has the method. */
import type { LoopOptions } from "../loop/options.ts";
import { compileFailure, type Found, type StressResult, summarize } from "../loop/result.ts";
import type { Problem, SlowInputs } from "../problem.ts";
import type { Limits } from "../run/runner.ts";
import { limitsOf } from "../settings.ts";
import { buildSubject, type ProgramSubject } from "../subject.ts";
import { Budget } from "./budget.ts";
import { buildCounter, type Meter, type WorkCounter } from "./meter.ts";
import { type SlowestOptions, savedTests, saveFailure, saveSlowest, slowestCommand } from "./save.ts";
import { SlowSearch } from "./search.ts";
import { Timings } from "./timings.ts";

export interface SlowInput {
  /** A path. Empty if no folder could be written. */
  readonly input: string;
  /** On the wall clock where there is no supervisor, which also leaves memory unmeasured. */
  readonly cpuMs: number;
  readonly memoryKb: number | null;
}

export interface SlowestSearch extends ReturnType<SlowInputs["describe"]> {
  readonly limits: Limits;
  readonly climbedOn: "work" | "time";
  /** One run's time on the slowest starting input. */
  readonly startMs: number;
  /** How many runs alone gave the worst time within the limit. With 0 it is that of one run during the search. */
  readonly runsAlone: number;
  /** How many inputs the ordinary build ran, and on how many of them its output could not be checked. */
  readonly timed: number;
  readonly unchecked: number;
}

export interface SlowestResult extends StressResult {
  /** Worst first. */
  readonly slowest: readonly SlowInput[];
  /** Absent if the search never began. */
  readonly search?: SlowestSearch;
}

type Findings = Pick<SlowestResult, "slowest" | "search">;

function requireUsable({ program, iteration, shard, sanitize, ...rest }: LoopOptions): SlowestOptions {
  if (program === undefined) throw new Error("--slowest needs a program to time; name one");
  if ((iteration ?? shard) !== undefined)
    throw new Error(
      "--slowest has no numbered iterations, so leave out --iteration and --shard; vary --seed instead",
    );
  if (sanitize) throw new Error("--slowest times the ordinary build, so it does not go with --sanitize");
  return { ...rest, program };
}

export async function findSlowest(problem: Problem, given: LoopOptions): Promise<SlowestResult> {
  const options = requireUsable(given);
  const budget = new Budget(options);
  let findings: Findings = { slowest: [] };
  const result = await summarize(problem, options, async (tally) => {
    const counting = buildCounter(problem, options.program, options);
    counting.catch(() => {});
    const subject = await buildSubject(problem, options.program, options);
    if ("messages" in subject) return compileFailure(subject, slowestCommand(problem, options));
    const { slowest, search, ...found } = await searchAndSave(problem, subject, counting, budget, options);
    findings = { slowest, search };
    tally.iterations = budget.tried;
    return found;
  });
  return { ...result, ...findings };
}

async function searchAndSave(
  problem: Problem,
  subject: ProgramSubject,
  counter: Promise<WorkCounter | undefined>,
  budget: Budget,
  options: SlowestOptions,
): Promise<Found & Findings> {
  const limits = limitsOf(problem, options);
  const inputs = await problem.slowInputs(budget.overdue);
  const timings = new Timings(subject, inputs);
  const parts = { inputs, timings, budget, counter, clock: clockOf(subject), limitMs: limits.timeMs };
  const search = new SlowSearch(parts, options);
  const earlier = await savedTests(problem, options);
  let error: string | undefined;
  try {
    await search.run(earlier);
    if (timings.count === 0) throw new Error(`nothing ran: ${problem.name} has no input that can be timed`);
    options.onProgress?.({ phase: "running", done: budget.tried, note: "measuring the slowest" });
    await timings.measureAlone(budget.leftMs);
  } catch (thrown) {
    if (!options.signal?.aborted && !timings.failure) {
      const [kept] = await saveSlowest(timings.slowest, options).catch(() => []);
      if (kept) options.onWarning?.(`the slowest input so far is saved as ${kept}`);
      throw thrown;
    }
    if (!options.signal?.aborted) error = (thrown as Error).message;
  }

  const { failure, slowest } = timings;

  const paths = await saveSlowest(slowest, options).catch((thrown) => {
    error ??= (thrown as Error).message;
    return [];
  });
  const saved = earlier.find(({ input }) => input === failure?.test.input)?.saved;
  const recorded =
    failure && (await saveFailure(problem, subject, { ...failure, saved }, budget.leftMs, options));
  return {
    failure: recorded && { ...recorded.failure, retriedFrom: saved?.folder },
    retried: saved ? 0 : Math.min(earlier.length, timings.count),
    error: error ?? recorded?.error,
    slowest: slowest.map(({ timeMs, memoryKb }, at) => ({ input: paths[at] ?? "", cpuMs: timeMs, memoryKb })),
    search: {
      limits,
      ...inputs.describe(),
      climbedOn: search.hasCounted ? "work" : "time",
      startMs: search.startMs,
      runsAlone: slowest.find(({ timeMs }) => timeMs <= limits.timeMs)?.runsAlone ?? 0,
      timed: timings.count,
      unchecked: timings.unchecked,
    },
  };
}

/** A warm start is allowed here, since it takes the same time off every input. */
function clockOf(subject: ProgramSubject): Meter {
  return {
    isNoisy: true,
    async cost(input, signal) {
      const { finding, timeMs } = await subject.examine(
        { input, answer: new Uint8Array() },
        { signal, unchecked: true },
      );
      return finding ? Infinity : timeMs;
    },
  };
}
