/** The inputs of one search. The first can be made while the program still compiles. */
import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Generated, Problem } from "../problem.ts";

/** A build that takes less is in the cache. Most wrong programs fail within so many inputs; more slow the compiler. */
const EARLY = { afterMs: 150, inputs: 16, bytes: 32 * 2 ** 20 } as const;

export class Inputs implements AsyncIterable<Generated> {
  readonly #ended = new AbortController();
  readonly #source: AsyncIterator<Generated>;
  /** An error among them is raised in its turn. */
  readonly #early: Promise<IteratorResult<Generated>>[] = [];

  constructor(problem: Pick<Problem, "inputs">, iterations: Iterable<number>) {
    setMaxListeners(0, this.#ended.signal);
    this.#source = problem.inputs(iterations, this.#ended.signal)[Symbol.asyncIterator]();
  }

  /** Aborts when the search has ended. */
  get signal(): AbortSignal {
    return this.#ended.signal;
  }

  /** Makes inputs from when the problem's own programs are `built` until `compiled` settles. Never rejects. */
  async makeEarly(built: Promise<unknown>, compiled: Promise<unknown>): Promise<void> {
    let waiting = true;
    void Promise.allSettled([compiled]).then(() => {
      waiting = false;
    });
    try {
      await Promise.all([built, sleep(EARLY.afterMs, undefined, { signal: this.signal })]);
      for (let bytes = 0; waiting && this.#early.length < EARLY.inputs && bytes < EARLY.bytes; ) {
        const next = this.#source.next();
        this.#early.push(next);
        const { done, value } = await next;
        if (done) return;
        bytes += value.test.input.length + value.test.answer.length;
      }
    } catch {
      // The build or the search reports it.
    }
  }

  [Symbol.asyncIterator](): AsyncIterator<Generated> {
    return { next: () => this.#early.shift() ?? this.#source.next() };
  }

  end(): void {
    this.#ended.abort();
    // Not awaited: the source ends only after the inputs that it was already asked for.
    this.#source.return?.().catch(() => {});
  }
}
