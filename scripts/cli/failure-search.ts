/** What `stress` and `shrink` have in common: their flags for failures, and how a run is shown. */
import type { InferredOptionTypes } from "yargs";
import { DEFAULT_SHRINK_MS, type ShrinkOptions } from "../../stress/failures/record.ts";
import { DEFAULT_OUT } from "../../stress/failures/store.ts";
import type { StressResult } from "../../stress/loop/stress.ts";
import { withProgress } from "../views/terminal/progress.ts";
import { explainError } from "./errors.ts";
import { EXIT } from "./exit.ts";
import { durationFlag, textFlag } from "./flag-types.ts";
import { programFlags, runOptionsOf } from "./flags.ts";
import { launcher } from "./launcher.ts";
import { checkReportPath, outputFlags, printResult, writeReport } from "./outputs.ts";

export const failureFlags = {
  out: textFlag("out", `Where failures are saved (default ${DEFAULT_OUT})`),
  "shrink-time": durationFlag(
    "shrink-time",
    `Time to spend shrinking (default ${DEFAULT_SHRINK_MS / 1000}s)`,
    0,
  ),
  ...programFlags,
  ...outputFlags,
};

type FailureFlags = InferredOptionTypes<typeof failureFlags> & { jobs?: number };

export async function findFailure(
  flags: FailureFlags,
  signal: AbortSignal,
  search: (options: ShrinkOptions) => Promise<StressResult>,
): Promise<StressResult> {
  await checkReportPath(flags.report);
  const options = {
    ...runOptionsOf(flags),
    out: flags.out,
    shrinkTimeMs: flags["shrink-time"],
    launcher: launcher(),
    signal,
  };
  try {
    return await withProgress((watchers) => search({ ...options, ...watchers }));
  } catch (error) {
    throw new Error(await explainError(error, flags.out));
  }
}

/** Returns the exit code. */
export async function showResult(
  result: StressResult,
  flags: FailureFlags,
  lines: () => readonly string[],
): Promise<number> {
  printResult(flags.json, result, lines);
  await writeReport(flags.report, async () =>
    (await import("../views/html/stress-page.ts")).stressPage(result),
  );
  return result.interrupted ? EXIT.interrupted : result.ok ? EXIT.ok : EXIT.atFault;
}
