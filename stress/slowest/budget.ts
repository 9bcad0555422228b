/** How much of the search is left, by the clock and by the number of inputs tried. */

import { setMaxListeners } from "node:events";

const DEFAULT_SLOWEST_MS = 60_000;

const LONGEST_TIMER_MS = 2 ** 31 - 1;

export class Budget {
  tried = 0;
  /** Kept back for measuring the slowest inputs. */
  reservedMs = 0;
  readonly timeMs: number;
  /** Aborts when the whole time is up. */
  readonly overdue: AbortSignal;
  readonly #started = performance.now();
  readonly #iterations: number;

  constructor({ timeMs, iterations }: { readonly timeMs?: number; readonly iterations?: number }) {
    this.timeMs = timeMs ?? (iterations === undefined ? DEFAULT_SLOWEST_MS : Infinity);
    this.#iterations = iterations ?? Infinity;
    this.overdue = AbortSignal.timeout(Math.ceil(Math.min(this.timeMs, LONGEST_TIMER_MS)));
    setMaxListeners(0, this.overdue);
  }

  /** Of the whole command, so the reserve is part of it. */
  get leftMs(): number {
    return this.timeMs - (performance.now() - this.#started);
  }

  /** From 0, and 1 or more when the search must end. */
  get spent(): number {
    const byClock = (performance.now() - this.#started) / Math.max(1, this.timeMs - this.reservedMs);
    return Math.max(byClock, this.tried / this.#iterations);
  }
}
