/** Cheap measures of what an input costs a program, by which the climb compares neighbours. */
import { commandOf } from "../command.ts";
import type { Problem } from "../problem.ts";
import { languageOf } from "../run/languages.ts";
import { type Limits, MissingToolError, type Program } from "../run/runner.ts";
import { buildOptionsOf, limitsOf, type RunOptions } from "../settings.ts";

/** Infinity when the run failed, and undefined when it says nothing. */
export type Cost = (input: Uint8Array, signal: AbortSignal) => Promise<number | undefined>;

export interface Meter {
  readonly cost: Cost;
  /** Whether a second run may give another cost. */
  readonly isNoisy: boolean;
}

interface Count {
  readonly work: number;
  readonly endedEarly: boolean;
  /** For a profile: the hits of each block that ran from the start to the end. */
  readonly hits: ReadonlyMap<number, number>;
}

/** The run ends at this hit of this block. */
type Stop = readonly [block: number, hits: number];

const PROFILE: Stop = [0, 0];
const COUNTED_LANGUAGES = ["c", "cpp"];
/** Counting makes a program a few times slower, and its tables take a few megabytes. */
const ALLOWANCE = { timeFactor: 8, memoryMb: 16 } as const;
/** With fewer trials than this, the climb fits itself to their random choices. */
const LEAST_TRIALS = 48;

/** The program, built to count its basic blocks and with its clock and entropy fixed, so that a count repeats. */
export class WorkCounter {
  readonly #program: Program;
  readonly #args: readonly string[];
  readonly #limits: Limits;
  /** The block that each trial of the program passes once. */
  #trial: number | undefined;

  constructor(program: Program, args: readonly string[], limits: Limits) {
    this.#program = program;
    this.#args = args;
    this.#limits = {
      ...limits,
      timeMs: limits.timeMs * ALLOWANCE.timeFactor,
      memoryMb: limits.memoryMb + ALLOWANCE.memoryMb,
    };
  }

  /** Of two inputs that ask for equally many trials: the rarest block that both pass equally often, all along. */
  async findTrials(inputs: readonly [Uint8Array, Uint8Array], signal: AbortSignal): Promise<void> {
    const [one, other] = await Promise.all(inputs.map((input) => this.#count(input, PROFILE, 1, signal)));
    if (typeof one !== "object" || typeof other !== "object") return;
    const steady = [...one.hits].filter(
      ([block, hits]) => hits >= LEAST_TRIALS && other.hits.get(block) === hits,
    );
    this.#trial = steady.sort(([, a], [, b]) => a - b)[0]?.[0];
  }

  /**
   * For inputs like this one. Where the program repeats trials, a run ends after as many as do about `work` on it.
   * Undefined if the program leaves no count.
   */
  async meterFor(
    input: Uint8Array,
    work: number,
    seed: number,
    signal: AbortSignal,
  ): Promise<Meter | undefined> {
    const fewest: Stop | undefined = this.#trial === undefined ? undefined : [this.#trial, LEAST_TRIALS];
    const first = await this.#count(input, fewest, seed, signal);
    if (typeof first !== "object") return undefined;
    const stop: Stop | undefined =
      fewest && first.endedEarly
        ? [fewest[0], Math.ceil(LEAST_TRIALS * Math.max(1, work / first.work))]
        : undefined;
    const cost: Cost = async (candidate, until) => {
      const count = await this.#count(candidate, stop, seed, until);
      return count === "failed" ? Infinity : count?.work;
    };
    return { cost, isNoisy: false };
  }

  async #count(
    input: Uint8Array,
    stop: Stop | undefined,
    seed: number,
    signal: AbortSignal,
  ): Promise<Count | "failed" | undefined> {
    const files = stop && new Map([["storm-count", Buffer.from(stop.join(" "))]]);
    const settings = { args: this.#args, seed, files, collect: ["storm-work"], signal };
    const run = await this.#program.run(input, this.#limits, settings);
    if (run.verdict !== undefined) return "failed";
    const lines = new TextDecoder().decode(run.files.get("storm-work")).trim().split("\n");
    const [[work, endedEarly], ...hits] = lines.map(
      (line) => line.split(" ").map(Number) as [number, number],
    );
    return work > 0 ? { work, endedEarly: endedEarly === 1, hits: new Map(hits) } : undefined;
  }
}

/** Undefined where work cannot be counted: in another language, in a dialogue, or with this compiler or system. */
export async function buildCounter(
  problem: Problem,
  words: string,
  options: RunOptions,
): Promise<WorkCounter | undefined> {
  const { path, args, language: named } = commandOf(words);
  const language = options.language ?? named ?? languageOf(path)?.name ?? "";
  if (problem.interact || !COUNTED_LANGUAGES.includes(language)) return undefined;
  try {
    const own = { ...buildOptionsOf(options), language, fast: true, seeded: true, counted: true };
    const build = await problem.buildSubmission(path, own);
    return build.ok ? new WorkCounter(build.program, args, limitsOf(problem, options)) : undefined;
  } catch (error) {
    if (error instanceof MissingToolError) return undefined;
    throw error;
  }
}
