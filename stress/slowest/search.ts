/**
 * Times the problem's starting inputs, then climbs from the slowest in stages. Each stage shares its time among
 * fewer climbers, and the ordinary build says after each climb whether it was a gain.
 */
import { setMaxListeners } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { DEFAULT_SEED, Random } from "../../generators/random.ts";
import type { Variant } from "../../generators/variant.ts";
import { inOrder } from "../in-order.ts";
import type { LoopOptions } from "../loop/options.ts";
import type { SlowInputs, SlowTest } from "../problem.ts";
import { jobsOf } from "../settings.ts";
import type { Budget } from "./budget.ts";
import { climb, together } from "./climb.ts";
import type { Meter, WorkCounter } from "./meter.ts";
import type { Timings } from "./timings.ts";

export interface SearchParts {
  readonly inputs: SlowInputs;
  readonly timings: Timings;
  readonly budget: Budget;
  /** It is built while the starting inputs run. */
  readonly counter: Promise<WorkCounter | undefined>;
  /** For when work cannot be counted. */
  readonly clock: Meter;
  readonly limitMs: number;
}

interface Climber {
  variant: Variant;
  timeMs: number;
}

interface Leg {
  readonly work: number;
  readonly width: number;
  /** The share of the budget at which it ends. */
  readonly until: number;
}

/** `work` is what one counted run should do: late gains are small, and take more trials to tell from chance. */
const STAGES = [
  { climbers: 5, work: 2e6 },
  { climbers: 3, work: 3e6 },
  { climbers: 2, work: 4e6 },
  { climbers: 1, work: 6e6 },
] as const;
/** `starts` and `opening` are shares of the whole budget, `leaps` of a stage, and `timing` of all the stages. */
const SHARE = { starts: 0.25, opening: 0.5, leaps: 0.12, timing: 0.4 } as const;
/** One run's time is uncertain by about this factor, so a climb that loses less may still be a gain. */
const NOISE = 1.1;

export class SlowSearch {
  /** The time of the slowest starting input. */
  startMs = 0;
  /** Whether any climb went by counted work. */
  hasCounted = false;
  readonly #parts: SearchParts;
  readonly #options: LoopOptions;
  readonly #random: Random;
  readonly #ended = new AbortController();
  readonly #hurry = new AbortController();
  readonly #climbers: Climber[] = [];

  constructor(parts: SearchParts, options: LoopOptions) {
    this.#parts = parts;
    this.#options = options;
    this.#random = new Random(options.seed ?? DEFAULT_SEED, "slowest");
    setMaxListeners(0, this.#ended.signal);
  }

  /** `first` are run before the problem's own starting inputs. */
  async run(first: readonly SlowTest[]): Promise<void> {
    const { budget, timings } = this.#parts;
    // Only what is done for the climb is cut short. A run of the ordinary build may be about to fail.
    const watch = setInterval(() => {
      if (budget.spent >= SHARE.opening) this.#hurry.abort();
      if (budget.spent >= 1 && timings.count > 0) this.#ended.abort();
    }, 100);
    try {
      await this.#open(await this.#timeStarts(first));
      const stages = this.#affordableStages();
      for (const [at, { climbers, work }] of stages.entries()) {
        const share = (1 - budget.spent) / (stages.length - at);
        await this.#stage(climbers, work, budget.spent + share);
        if (at < stages.length - 1) await this.#leap(budget.spent + SHARE.leaps * share);
      }
    } catch (error) {
      if (error !== this.#ended.signal.reason || error === undefined) throw error;
    } finally {
      clearInterval(watch);
      this.#ended.abort();
    }
  }

  /** Each climb ends with a run of the ordinary build. Where those would crowd out the climbing, fewer climb. */
  #affordableStages(): (typeof STAGES)[number][] {
    const { budget, timings } = this.#parts;
    const runs = (SHARE.timing * (budget.leftMs - budget.reservedMs)) / (timings.slowest[0]?.wallMs || 1);
    const runsFrom = (first: number): number =>
      STAGES.slice(first).reduce(
        (sum, { climbers }) => sum + 1 + Math.ceil(climbers / jobsOf(this.#options)),
        0,
      );
    return STAGES.filter((_, at) => at === STAGES.length - 1 || runsFrom(at) <= runs);
  }

  #goesOn(until: number): boolean {
    const { budget, timings } = this.#parts;
    const worstMs = Math.round(timings.slowest[0]?.timeMs ?? 0);
    const note = timings.count > 0 ? `slowest ${worstMs} ms` : undefined;
    this.#options.onProgress?.({ phase: "running", done: budget.tried, note });
    return budget.spent < Math.min(1, until) && !timings.failure && !this.#options.signal?.aborted;
  }

  async #time(test: SlowTest): Promise<number | undefined> {
    const { budget, timings } = this.#parts;
    const timeMs = await timings.time(test);
    budget.reservedMs = timings.reserveOf(budget.timeMs);
    return timeMs;
  }

  /** Returns them slowest first. */
  async #timeStarts(first: readonly SlowTest[]): Promise<Uint8Array[]> {
    const { inputs, budget } = this.#parts;
    const { signal } = this.#ended;
    const goesOn = (): boolean => budget.tried === 0 || this.#goesOn(SHARE.starts);
    async function* starts(): AsyncGenerator<SlowTest> {
      for (const source of [first, inputs.starts(signal)]) {
        for await (const start of source) {
          budget.tried++;
          yield start;
          if (!goesOn()) return;
        }
      }
    }
    const timed: { input: Uint8Array; timeMs: number }[] = [];
    const timeOne = async (start: SlowTest): Promise<void> => {
      const timeMs = (await this.#time(start)) ?? 0;
      timed.push({ input: start.input, timeMs });
      this.startMs = Math.max(this.startMs, timeMs);
    };
    for await (const _ of inOrder(starts(), jobsOf(this.#options), timeOne));
    return timed.sort((a, b) => b.timeMs - a.timeMs).map(({ input }) => input);
  }

  async #open(starts: readonly Uint8Array[]): Promise<void> {
    const { inputs, counter, budget } = this.#parts;
    if (!this.#goesOn(1)) return;
    for await (const variant of inputs.variants(starts, budget.leftMs, this.#hurry.signal)) {
      await this.#enter(variant);
      if (this.#climbers.length >= STAGES[0].climbers || !this.#goesOn(SHARE.opening)) break;
    }
    if (inputs.equalTrials && this.#goesOn(1))
      await (await counter)?.findTrials(inputs.equalTrials, this.#ended.signal);
  }

  async #timeAtFullSize(variant: Variant | undefined): Promise<number | undefined> {
    const input = variant?.input();
    return input && (await this.#parts.inputs.isLegal(input)) ? this.#time({ input }) : undefined;
  }

  async #enter(variant: Variant | undefined): Promise<void> {
    const timeMs = await this.#timeAtFullSize(variant);
    if (variant && timeMs !== undefined) this.#climbers.push({ variant, timeMs });
  }

  #leaders(count: number): Climber[] {
    this.#climbers.sort((a, b) => b.timeMs - a.timeMs).splice(STAGES[0].climbers);
    return this.#climbers.slice(0, count);
  }

  /** The climbers run side by side, so that the cores are busy while one of them is being timed. */
  async #stage(count: number, work: number, until: number): Promise<void> {
    const leaders = this.#leaders(count);
    // One more run than there are jobs, so that a change is being made while the others run.
    const width = Math.ceil((jobsOf(this.#options) + 1) / leaders.length);
    await together(
      leaders.map(async (climber) => {
        while (this.#goesOn(until)) if (!(await this.#climb(climber, { work, width, until }))) break;
      }),
    );
  }

  /** Whether it got anywhere. */
  async #climb(climber: Climber, { work, width, until }: Leg): Promise<boolean> {
    const { inputs, counter, clock, budget, limitMs } = this.#parts;
    const { signal } = this.#ended;
    const random = this.#random;
    const counting = await (await counter)?.meterFor(
      climber.variant.sample,
      work,
      random.int(1, 2 ** 30),
      signal,
    );
    this.hasCounted ||= counting !== undefined;
    const { variant, failed } = await climb(climber.variant, {
      meter: counting ?? clock,
      random,
      width,
      enough: NOISE * Math.max(NOISE, limitMs / Math.max(1, climber.timeMs)),
      signal,
      isLegal: (input) => inputs.isLegal(input),
      mayTry: () => this.#goesOn(until) && ++budget.tried > 0,
    });
    if (failed && (await inputs.isLegal(variant.sample))) await this.#time({ input: variant.sample });
    if (variant === climber.variant || this.#parts.timings.failure) return false;
    const timeMs = await this.#timeAtFullSize(variant);
    if (timeMs !== undefined && timeMs * NOISE >= climber.timeMs)
      Object.assign(climber, { variant, timeMs: Math.max(timeMs, climber.timeMs) });
    return true;
  }

  async #leap(until: number): Promise<void> {
    const leaders = this.#leaders(2);
    const leapOn = async (): Promise<void> => {
      while (leaders.length > 0 && this.#goesOn(until)) {
        this.#parts.budget.tried++;
        await this.#enter(this.#random.pick(leaders).variant.leap(this.#random));
        await nextTurn();
      }
    };
    await together(Array.from({ length: jobsOf(this.#options) }, leapOn));
  }
}
