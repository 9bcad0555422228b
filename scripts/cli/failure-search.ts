/** What `stress` and `shrink` have in common: their flags for failures, and how a run is shown. */
import type { InferredOptionTypes } from "yargs";
import { DEFAULT_SHRINK_MS, type ShrinkOptions } from "../../stress/failures/record.ts";
import { DEFAULT_OUT } from "../../stress/failures/store.ts";
import type { StressResult } from "../../stress/loop/result.ts";
import type { Package } from "../../stress/packs/package.ts";
import { rolesOf } from "../../stress/problems/programs/roles.ts";
import type { ProblemListeners } from "../library/problem.ts";
import { programToTest } from "../library/stress.ts";
import { colour } from "../views/terminal/layout.ts";
import { printError, printLines, printNote, safe } from "../views/terminal/print.ts";
import { withProgress } from "../views/terminal/progress.ts";
import { explainError } from "./errors.ts";
import { EXIT } from "./exit.ts";
import { durationFlag, textFlag } from "./flag-types.ts";
import { jobsFlag, programFlags, runOptionsOf } from "./flags.ts";
import { launcher } from "./launcher.ts";
import { checkReportPath, outputFlags } from "./outputs.ts";
import { roleFlags } from "./problem-flags.ts";
import { showWithReports } from "./reports.ts";

export const failureFlags = {
  ...roleFlags,
  out: textFlag("out", `Where failures are saved (default ${DEFAULT_OUT})`),
  "shrink-time": durationFlag(
    "shrink-time",
    `Time to spend shrinking (default ${DEFAULT_SHRINK_MS / 1000}s)`,
    0,
  ),
  jobs: jobsFlag,
  ...programFlags,
  ...outputFlags,
};

type FailureFlags = InferredOptionTypes<typeof failureFlags>;

type RoleFlags = FailureFlags & { readonly slowest?: boolean };

/** The first line says which file has which role. */
function printRoles(own: Package, program: string | undefined, { json, slowest }: RoleFlags): void {
  const roles = rolesOf(own, programToTest(own, program, slowest));
  if (json) printNote(roles.map((pair) => pair.join(" ")).join(", "));
  else printLines([roles.map(([role, words]) => `${colour.dim(role)} ${safe(words)}`).join(", ")]);
}

export async function findFailure<Result>(
  program: string | undefined,
  flags: RoleFlags,
  signal: AbortSignal,
  search: (options: ShrinkOptions & ProblemListeners) => Promise<Result>,
): Promise<Result> {
  await checkReportPath(flags.report);
  const options = {
    ...runOptionsOf(flags),
    out: flags.out,
    shrinkTimeMs: flags["shrink-time"],
    launcher: launcher(),
    signal,
    onPackage: (own: Package) => printRoles(own, program, flags),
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
  page = async (): Promise<string> => (await import("../views/html/stress-page.ts")).stressPage(result),
): Promise<number> {
  const written = await showWithReports(flags.json, result, lines, [[flags.report, page]]);
  if (result.error !== undefined) printError(result.error);
  if (result.interrupted) return EXIT.interrupted;
  return result.error !== undefined || !written ? EXIT.couldNotRun : result.ok ? EXIT.ok : EXIT.atFault;
}
