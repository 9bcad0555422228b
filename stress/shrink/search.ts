/**
 * Runs a shrinker's candidates on all cores, and keeps the first in order that still fails.
 *
 * Candidates take two shortcuts: a warm start, and a lower time limit. What fails through one is only `latest`, and
 * becomes `best` when it has failed an ordinary run too. If it does not, the search goes back and takes no shortcuts.
 */
import { setMaxListeners } from "node:events";
import { HarnessError, ReferenceTooSlow } from "../../checkers/harness-error.ts";
import type { Candidate } from "../../generators/shrinker.ts";
import { sha256 } from "../files/hash.ts";
import { inOrder, runsAhead } from "../in-order.ts";
import type {
  Examined,
  ExamineSettings,
  Failing,
  InputDescription,
  InputShrinker,
  Problem,
  Subject,
  Test,
} from "../problem.ts";
import { jobsOf, limitsOf, type RunOptions } from "../settings.ts";

/** A candidate for TLE gets this share of the limit, and any other this many times the failure's own time. */
const LOWER_LIMIT = { share: 0.1, leastForTleMs: 100, times: 10, leastMs: 500 } as const;
/** The search may take this many times as long as a confirmation before it stops for the next. */
const CONFIRM_AFTER = 2;

export class OutOfTime extends Error {}
class Misled extends Error {}

interface Failed extends Failing {
  readonly byShortcut: boolean;
}

export class Search {
  best: Failing;
  #latest: Failing;
  #shrinker: InputShrinker | undefined;
  #shortcuts = true;
  /** How often each candidate has passed, by its hash; infinity for one that is illegal. */
  readonly #passes = new Map<string, number>();
  #runsEach = 1;
  #runs = 0;
  /** Of an ordinary failing run: the program's own time, how long we waited for it, and when it ended. */
  #ordinary = { timeMs: Infinity, waitedMs: 0, at: 0 };
  readonly #problem: Problem;
  readonly #subject: Subject;
  readonly #deadline: number;
  readonly #options: RunOptions;

  constructor(problem: Problem, subject: Subject, start: Failing, deadline: number, options: RunOptions) {
    this.best = this.#latest = start;
    this.#problem = problem;
    this.#subject = subject;
    this.#deadline = deadline;
    this.#options = options;
  }

  /** Goes on until nothing helps. A candidate is refused after `runsEach` passes, earlier sweeps included. */
  async sweep(runsEach: number): Promise<void> {
    this.#runsEach = runsEach;
    for (;;) {
      this.#requireTime();
      this.#shrinker ??= await this.#newShrinker();
      try {
        await this.#shrinker.shrink((candidates) => this.#firstFailing(candidates));
        return await this.#confirm();
      } catch (error) {
        // The last run is worth going past the deadline for: it decides on all the progress since the one before.
        if (error instanceof OutOfTime) await this.#confirm().catch(() => {});
        if (!(error instanceof Misled)) throw error;
      }
    }
  }

  /** Whether the best input fails one more ordinary run. */
  async rerun(): Promise<boolean> {
    this.#requireTime();
    return (await this.#runOrdinarily(this.best.test)) !== undefined;
  }

  /** Undefined when no candidate was ever proposed. */
  describe(): InputDescription | undefined {
    const described = this.#shrinker?.describe?.();
    return described && this.#latest !== this.best ? { ...described, graph: undefined } : described;
  }

  #newShrinker(): Promise<InputShrinker> {
    const { signal } = new AbortController();
    setMaxListeners(0, signal);
    return this.#problem.shrinker(
      this.best.test,
      async (input) => (await this.#attempt(input, signal)) !== undefined,
      this.#deadline - performance.now(),
    );
  }

  async #firstFailing<Offered extends Candidate>(
    candidates: Iterable<Offered>,
  ): Promise<Offered | undefined> {
    this.#requireTime();
    const batch = new AbortController();
    setMaxListeners(0, batch.signal);
    const attempt = async (candidate: Offered): Promise<[Offered, Failed | undefined]> => [
      candidate,
      await this.#attempt(candidate.input, batch.signal),
    ];
    try {
      for await (const [candidate, failed] of inOrder(
        candidates,
        runsAhead(jobsOf(this.#options)),
        attempt,
      )) {
        if (failed === undefined) continue;
        batch.abort();
        await this.#accept(failed);
        return candidate;
      }
      return undefined;
    } finally {
      batch.abort();
    }
  }

  async #attempt(input: Uint8Array, signal: AbortSignal): Promise<Failed | undefined> {
    this.#requireTime();
    const key = sha256(input);
    const passes = this.#passes.get(key) ?? 0;
    if (passes >= this.#runsEach) return undefined;
    const answer = await this.#shrinker?.answer(input, signal).catch((error) => {
      if (error instanceof ReferenceTooSlow) return undefined;
      throw error;
    });
    const failed = answer && (await this.#runCandidate({ ...this.best.test, input, answer }, passes, signal));
    if (failed === undefined) this.#passes.set(key, answer ? this.#runsEach : Infinity);
    return failed;
  }

  async #runCandidate(test: Test, passes: number, signal: AbortSignal): Promise<Failed | undefined> {
    const timeMs = this.#shortcuts ? this.#lowerLimit() : undefined;
    for (let run = passes; run < this.#runsEach; run++) {
      this.#requireTime();
      const { finding, warm } = await this.#examine(test, { timeMs, cold: !this.#shortcuts, signal });
      if (finding)
        return { test, finding, byShortcut: warm || (finding.verdict === "TLE" && timeMs !== undefined) };
    }
    return undefined;
  }

  #lowerLimit(): number | undefined {
    const { timeMs } = limitsOf(this.#problem, this.#options);
    const lower =
      this.best.finding.verdict === "TLE"
        ? Math.max(LOWER_LIMIT.leastForTleMs, LOWER_LIMIT.share * timeMs)
        : Math.max(LOWER_LIMIT.leastMs, LOWER_LIMIT.times * this.#ordinary.timeMs);
    return lower < timeMs ? Math.ceil(lower) : undefined;
  }

  async #accept({ byShortcut, ...failing }: Failed): Promise<void> {
    this.#latest = failing;
    const { waitedMs, at } = this.#ordinary;
    if (!byShortcut) this.best = failing;
    else if (performance.now() - at >= CONFIRM_AFTER * waitedMs) await this.#confirm();
  }

  async #confirm(): Promise<void> {
    if (this.#latest === this.best) return;
    for (let run = 0; run < this.#runsEach; run++) {
      const failing = await this.#runOrdinarily(this.#latest.test);
      if (failing === undefined) continue;
      this.best = this.#latest = failing;
      return;
    }
    this.#latest = this.best;
    this.#shortcuts = false;
    this.#shrinker = await this.#newShrinker();
    throw new Misled();
  }

  async #runOrdinarily(test: Test): Promise<Failing | undefined> {
    const started = performance.now();
    const { finding, timeMs } = await this.#examine(test, { cold: true });
    if (finding === undefined) return undefined;
    const at = performance.now();
    this.#ordinary = { timeMs, waitedMs: at - started, at };
    return { test, finding };
  }

  /** Only the verdict that is being shrunk counts as a finding. An input that the checker cannot judge has none. */
  async #examine(test: Test, settings: ExamineSettings): Promise<Examined> {
    const note = `${this.best.finding.verdict}, down to ${this.best.test.input.length} bytes; Ctrl-C keeps that`;
    this.#options.onProgress?.({ phase: "shrinking", done: this.#runs++, note });
    try {
      const examined = await this.#subject.examine(test, settings);
      return examined.finding?.verdict === this.best.finding.verdict
        ? examined
        : { ...examined, finding: undefined };
    } catch (error) {
      if (error instanceof HarnessError) return { timeMs: 0, warm: false };
      throw error;
    }
  }

  #requireTime(): void {
    this.#options.signal?.throwIfAborted();
    if (performance.now() >= this.#deadline) throw new OutOfTime();
  }
}
