/** Failures that do not always repeat. */
import { setTimeout as sleep } from "node:timers/promises";

export interface Rate {
  readonly fails: number;
  readonly runs: number;
}

export const SEEN_ONCE: Rate = { fails: 1, runs: 1 };

/** The accepted chance of taking an input for passed that fails at the given rate. */
const OVERLOOK = 0.05;

/** How many runs an input needs before its passing means anything. */
export function runsNeeded({ fails, runs }: Rate): number {
  return fails === runs ? 1 : Math.max(2, Math.ceil(Math.log(OVERLOOK) / Math.log(1 - fails / runs)));
}

/** A program that seeds from time(0) does the same until then. */
export function nextSecond(signal: AbortSignal | undefined): Promise<void> {
  return sleep(1005 - (Date.now() % 1000), undefined, { signal });
}
