/** Shrinks a finding within a time budget, keeping its verdict and allowing for failures that do not always repeat. */
import type { Failing, InputDescription, Problem, Subject } from "../problem.ts";
import type { RunOptions } from "../settings.ts";
import { nextSecond, type Rate, runsNeeded, SEEN_ONCE } from "./rate.ts";
import { OutOfTime, Search } from "./search.ts";

export interface Minimized extends Failing {
  /** How often the minimal input fails, the run that found it included. */
  readonly rate: Rate;
  /** `done` when nothing more helps; otherwise what cut the search short. */
  readonly shrinking: "done" | "out-of-time" | "interrupted";
  readonly description?: InputDescription;
  /** What interrupted it, unless that was the user. */
  readonly error?: unknown;
}

/** A failure that shows in every run of this many, or for this long, is taken as certain. */
const CERTAIN = { runs: 10, ms: 2000 } as const;
/** Any other gets this many, within this share of the budget. */
const UNCERTAIN = { runs: 50, share: 0.2 } as const;
const CLOCK_SECONDS = 4;

/** The rate of the search's best input, counted afresh whenever that changes. */
class RateMeter {
  #of: Failing;
  #rate = SEEN_ONCE;
  #spentMs = 0;
  #seconds = 0;
  readonly #search: Search;
  readonly #budgetMs: number;

  constructor(search: Search, budgetMs: number) {
    this.#of = search.best;
    this.#search = search;
    this.#budgetMs = budgetMs;
  }

  get rate(): Rate {
    return this.#of === this.#search.best ? this.#rate : SEEN_ONCE;
  }

  /** Until runs have begun in so many different `seconds` of the clock, each waits for the next. */
  async measure(seconds: number, signal: AbortSignal | undefined): Promise<Rate> {
    if (this.#of !== this.#search.best) {
      [this.#of, this.#rate, this.#spentMs, this.#seconds] = [this.#search.best, SEEN_ONCE, 0, 0];
    }
    while (this.#spentMs < UNCERTAIN.share * this.#budgetMs) {
      if (this.#seconds++ < seconds) await nextSecond(signal);
      else if (this.#isKnown()) break;
      const started = performance.now();
      const failed = await this.#search.rerun();
      this.#spentMs += performance.now() - started;
      this.#rate = { fails: this.#rate.fails + Number(failed), runs: this.#rate.runs + 1 };
    }
    this.#seconds = Math.min(this.#seconds, seconds);
    return this.#rate;
  }

  #isKnown(): boolean {
    const { fails, runs } = this.#rate;
    return fails === runs ? runs >= CERTAIN.runs || this.#spentMs >= CERTAIN.ms : runs >= UNCERTAIN.runs;
  }
}

/** Never throws: whatever happens, the best input so far is the result. */
export async function minimize(
  problem: Problem,
  subject: Subject,
  start: Failing,
  budgetMs: number,
  options: RunOptions,
): Promise<Minimized> {
  const { signal } = options;
  const search = new Search(problem, subject, start, performance.now() + budgetMs, options);
  const meter = new RateMeter(search, budgetMs);
  const result = (shrinking: Minimized["shrinking"]): Minimized => ({
    ...search.best,
    rate: meter.rate,
    shrinking,
    description: search.describe(),
  });
  try {
    let needed = runsNeeded(await meter.measure(0, signal));
    // The first sweep runs each candidate once, which is most of the progress; later ones top the runs up.
    for (let runsEach = 1; ; runsEach = Math.min(needed, 2 * runsEach)) {
      await search.sweep(runsEach);
      needed = Math.max(
        needed,
        runsNeeded(await meter.measure(subject.mayReadClock ? CLOCK_SECONDS : 0, signal)),
      );
      if (runsEach >= needed) return result("done");
      if (subject.mayReadClock) await nextSecond(signal);
    }
  } catch (error) {
    if (signal?.aborted) return result("interrupted");
    return error instanceof OutOfTime ? result("out-of-time") : { ...result("interrupted"), error };
  }
}
