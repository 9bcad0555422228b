/** Runs of the ordinary build: they give every time that is shown, and every verdict. */
import { sha256 } from "../files/hash.ts";
import type { SlowInputs, SlowTest } from "../problem.ts";
import type { ProgramSubject } from "../subject.ts";
import type { Finding } from "../verdict.ts";

export interface Timed {
  readonly test: SlowTest;
  /** The middle one of the runs that count. On the wall clock where CPU time is not measured. */
  readonly timeMs: number;
  readonly wallMs: number;
  readonly memoryKb: number | null;
  /** How many runs with nothing beside them it comes from; 0 for one run during the search. */
  readonly runsAlone: number;
}

export interface SlowFailure {
  readonly test: SlowTest;
  readonly finding: Finding;
}

const KEPT = 5;
/** Fewer runs are better than keeping fewer inputs than this. */
const FEW = 3;
const RUNS_ALONE = { least: 2, most: 3 } as const;
/** Quick inputs are worth this much overtime. */
const GRACE_MS = 1500;
/** Shares of the whole time. */
const RESERVE = { usual: 0.18, most: 0.5 } as const;

export class Timings {
  /** The first failure. It ends the search. */
  failure: SlowFailure | undefined;
  /** Inputs whose output could not be checked, as nothing answered them. */
  unchecked = 0;

  /** Worst first. */
  slowest: readonly Timed[] = [];
  readonly #times = new Map<string, number>();
  /** At the time limit, so another run has nothing to tell. */
  readonly #stopped = new Set<SlowTest>();
  readonly #subject: ProgramSubject;
  readonly #inputs: SlowInputs;

  constructor(subject: ProgramSubject, inputs: SlowInputs) {
    this.#subject = subject;
    this.#inputs = inputs;
  }

  get count(): number {
    return this.#times.size;
  }

  /** Of a legal input. Undefined if it turns out that nothing vouches for it. */
  async time(given: SlowTest): Promise<number | undefined> {
    const key = sha256(given.input);
    if (this.#times.has(key)) return this.#times.get(key);
    const test = given.answer ? given : await this.#inputs.answered(given);
    if (test === undefined) return undefined;
    const timed = await this.#run(test);
    const { timeMs } = timed;
    if (this.#times.has(key)) return timeMs;
    this.#times.set(key, timeMs);
    if (test.answer === undefined) this.unchecked++;
    this.#rank([...this.slowest, timed]);
    return timeMs;
  }

  /** How much of the whole time to keep back: for the last climb's run, and then for `measureAlone`. */
  reserveOf(wholeMs: number): number {
    const worstMs = this.slowest[0]?.wallMs ?? 0;
    const wantedMs = RUNS_ALONE.most * this.slowest.reduce((sum, { wallMs }) => sum + wallMs, 0);
    const fairMs = Math.max(RESERVE.usual * wholeMs, 2 * RUNS_ALONE.least * worstMs);
    return Math.min(RESERVE.most * wholeMs, worstMs + Math.min(wantedMs, fairMs));
  }

  /** Measures the slowest again, one run at a time and in turns, and drops those for which there is no time. */
  async measureAlone(leftMs: number): Promise<void> {
    const fitting = (runs: number): Timed[] => {
      let neededMs = 0;
      return this.slowest.filter((timed, at) => {
        neededMs += this.#stopped.has(timed.test) ? 0 : runs * timed.wallMs;
        return at === 0 || neededMs <= Math.max(leftMs, GRACE_MS);
      });
    };
    const hasTime = fitting(RUNS_ALONE.most).length >= Math.min(FEW, this.slowest.length);
    const rounds = hasTime ? RUNS_ALONE.most : RUNS_ALONE.least;
    this.slowest = fitting(rounds);
    const runsOf = new Map(this.slowest.map(({ test }) => [test, [] as Timed[]]));
    for (let round = 1; round <= rounds; round++) {
      for (const [test, runs] of runsOf) {
        if (this.#stopped.has(test)) continue;
        const latest = await this.#run(test);
        runs.push(latest);
        const middle = runs.toSorted((a, b) => a.timeMs - b.timeMs)[(runs.length - 1) >> 1];
        const measured = { ...(this.#stopped.has(test) ? latest : middle), runsAlone: round };
        this.#rank(this.slowest.map((other) => (other.test === test ? measured : other)));
      }
    }
  }

  #rank(timed: readonly Timed[]): void {
    // A program that waits for ever has used little CPU time, and is the slowest all the same.
    const stopped = (one: Timed): number => Number(this.#stopped.has(one.test));
    this.slowest = timed.toSorted((a, b) => stopped(b) - stopped(a) || b.timeMs - a.timeMs).slice(0, KEPT);
  }

  async #run(test: SlowTest): Promise<Timed> {
    const { input, answer = new Uint8Array(), name } = test;
    const settings = { cold: true, unchecked: test.answer === undefined };
    const { finding, timeMs, run } = await this.#subject.examine({ input, answer, name }, settings);
    if (finding) this.failure ??= { test, finding };
    if (finding?.verdict === "TLE") this.#stopped.add(test);
    return { test, timeMs, wallMs: run?.wallMs ?? 0, memoryKb: run?.memoryKb ?? null, runsAlone: 0 };
  }
}
