/** Progress and warnings, on standard error: one live line on a terminal, and a plain line now and then in a log. */
import type { Progress, RunOptions } from "../../../stress/settings.ts";
import { grouped, seconds } from "../words.ts";
import { printError, printNote, safe } from "./print.ts";

const LIVE_EVERY_MS = 100;
const LOG_FIRST_MS = 1000;
const LOG_EVERY_MS = 5000;
const BAR_WIDTH = 20;

function describe({ phase, done, total, note }: Progress, elapsedMs: number, withBar: boolean): string {
  const filled = total ? Math.round((BAR_WIDTH * done) / total) : 0;
  const parts = [
    phase,
    withBar && total && `[${"#".repeat(filled)}${".".repeat(BAR_WIDTH - filled)}]`,
    total ? `${grouped(done)}/${grouped(total)}` : done > 0 && grouped(done),
    note && safe(note),
    seconds(elapsedMs),
  ];
  return parts.filter(Boolean).join("  ");
}

/** Shows the progress of `work` while it lasts. A timer draws, so reporting progress costs the work nothing. */
export async function withProgress<Result>(
  work: (watchers: Required<Pick<RunOptions, "onProgress" | "onWarning">>) => Promise<Result>,
): Promise<Result> {
  const isLive = process.stderr.isTTY && process.env.TERM !== "dumb";
  const live = isLive
    ? (await import("log-update")).createLogUpdate(process.stderr, { showCursor: true })
    : undefined;
  const started = performance.now();
  let latest: Progress | undefined;
  let nextLogAt = LOG_FIRST_MS;
  const timer = setInterval(() => {
    const elapsed = performance.now() - started;
    if (latest === undefined) return;
    if (live) live(describe(latest, elapsed, true).slice(0, (process.stderr.columns || 80) - 1));
    else if (elapsed >= nextLogAt) {
      nextLogAt = elapsed + LOG_EVERY_MS;
      printNote(describe(latest, elapsed, false));
    }
  }, LIVE_EVERY_MS);
  try {
    return await work({
      onProgress: (progress) => {
        latest = progress;
      },
      onWarning: (message) => {
        live?.clear();
        printError(message, "warning:");
      },
    });
  } finally {
    clearInterval(timer);
    live?.clear();
  }
}
