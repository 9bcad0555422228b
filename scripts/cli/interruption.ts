/** Ctrl-C, as a signal that long commands pass down so that they can stop in good order. */
import { EXIT } from "./exit.ts";

const controller = new AbortController();

export const interruption: AbortSignal = controller.signal;

/** A launcher such as npx passes on the Ctrl-C that the terminal has sent already; that echo is not a second one. */
const ECHO_MS = 500;

/** From now on the first Ctrl-C aborts `interruption`, and a second one exits at once. */
export function catchInterruption(): AbortSignal {
  let firstAt = 0;
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(name, () => {
      if (!interruption.aborted) firstAt = performance.now();
      else if (performance.now() - firstAt > ECHO_MS) process.exit(EXIT.interrupted);
      controller.abort();
    });
  }
  return interruption;
}
