/** Runs of the ordinary build: they give every time that is shown, and every verdict. */
import { sha256 } from "../files/hash.ts";
import type { Examined, SlowInputs, SlowTest } from "../problem.ts";
import type { ProgramSubject } from "../subject.ts";
import type { Finding } from "../verdict.ts";

export interface Timed {
  readonly test: SlowTest;
  /** The middle one of the runs that count. On the wall clock where CPU time is not measured. */
  readonly timeMs: number;
  readonly memoryKb: number | null;
  /** How many runs with nothing beside them it comes from; 0 for one run during the search. */
  readonly runsAlone: number;
}

export interface SlowFailure {
  readonly test: SlowTest;
  readonly finding: Finding;
}

export const KEPT = 5;
export const RUNS_ALONE = 3;

export class Timings {
  /** The first failure. It ends the search. */
  failure: SlowFailure | undefined;
  /** Inputs whose output could not be checked, as nothing answered them. */
  unchecked = 0;
  /** The longest that a run has taken on the wall clock. */
  longestRunMs = 0;
  /** Worst first. */
  slowest: readonly Timed[] = [];
  readonly #times = new Map<string, number>();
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
    const { timeMs, run } = await this.#run(test);
    if (this.#times.has(key)) return timeMs;
    this.#times.set(key, timeMs);
    if (test.answer === undefined) this.unchecked++;
    this.#rank([...this.slowest, { test, timeMs, memoryKb: run?.memoryKb ?? null, runsAlone: 0 }]);
    return timeMs;
  }

  /**
   * Measures the slowest again, one run at a time and in turns, and drops those for which there is no time. A run
   * that exceeded the limit was stopped, so it has nothing more to tell.
   */
  async measureAlone(leftMs: number): Promise<void> {
    const room = Math.max(1, Math.floor(leftMs / (RUNS_ALONE * this.longestRunMs)));
    this.slowest = this.slowest.slice(0, room);
    const isOver = ({ test }: Timed): boolean =>
      test === this.failure?.test && this.failure.finding.verdict === "TLE";
    const runsOf = new Map(this.slowest.map(({ test }) => [test, [] as Examined[]]));
    for (let round = 0; round < RUNS_ALONE; round++) {
      for (const timed of this.slowest) {
        if (isOver(timed)) continue;
        const runs = runsOf.get(timed.test) ?? [];
        const latest = await this.#run(timed.test);
        runs.push(latest);
        const middle = runs.toSorted((a, b) => a.timeMs - b.timeMs)[runs.length >> 1];
        const { timeMs, run } = isOver(timed) ? latest : middle;
        const measured = {
          test: timed.test,
          timeMs,
          memoryKb: run?.memoryKb ?? null,
          runsAlone: runs.length,
        };
        this.#rank(this.slowest.map((other) => (other.test === timed.test ? measured : other)));
      }
    }
  }

  #rank(timed: readonly Timed[]): void {
    this.slowest = timed.toSorted((a, b) => b.timeMs - a.timeMs).slice(0, KEPT);
  }

  async #run(test: SlowTest): Promise<Examined> {
    const { input, answer = new Uint8Array(), name } = test;
    const settings = { cold: true, unchecked: test.answer === undefined };
    const examined = await this.#subject.examine({ input, answer, name }, settings);
    if (examined.finding) this.failure ??= { test, finding: examined.finding };
    else this.longestRunMs = Math.max(this.longestRunMs, examined.run?.wallMs ?? 0);
    return examined;
  }
}
