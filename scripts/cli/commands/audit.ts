import { auditProblem } from "../../library/judge.ts";
import { auditPage } from "../../views/html/audit-page.ts";
import { auditLines } from "../../views/terminal/audit-view.ts";
import { withProgress } from "../../views/terminal/progress.ts";
import { defineCommand } from "../command.ts";
import { EXIT } from "../exit.ts";
import { seedFlag, switchFlag } from "../flag-types.ts";
import { jobsFlag, limitFlags, runOptionsOf } from "../flags.ts";
import { catchInterruption } from "../interruption.ts";
import { checkReportPath, outputFlags } from "../outputs.ts";
import { problemFlag, problemPath } from "../problem-flags.ts";
import { showWithReports } from "../reports.ts";

export const command = defineCommand({
  summary: "Tell how good a pack or a package is",
  operands: ["[PACK]"],
  flags: {
    problem: problemFlag,
    seed: seedFlag("For the tests that a --problem generates"),
    full: switchFlag("Run every submission on every test"),
    jobs: jobsFlag,
    ...limitFlags,
    ...outputFlags,
  },
  examples: [
    ["tests.zip", "Faults, bounds never reached, and surviving wrong submissions"],
    ["--problem package/", "Does each submission get its filed result?"],
    ["--full --report audit.html", "The built-in pack, as a page"],
  ],
  async run([pack], flags) {
    await checkReportPath(flags.report);
    const problem = pack === undefined ? problemPath(flags.problem) : flags.problem;
    const options = {
      ...runOptionsOf(flags),
      problem,
      seed: flags.seed,
      pack,
      full: flags.full,
      signal: catchInterruption(),
    };
    const result = await withProgress((watchers) => auditProblem({ ...options, ...watchers }));
    const written = await showWithReports(flags.json, result, () => auditLines(result), [
      [flags.report, () => auditPage(result)],
    ]);
    // A package answers for its own accepted submissions, but not for those that we ship, nor for a missing compiler.
    const setUpFailed = result.inconclusive !== null && (result.trusted || result.accepted.length === 0);
    if (!written || setUpFailed || result.unjudged.length > 0 || result.unchecked !== null)
      return EXIT.couldNotRun;
    return result.ok ? EXIT.ok : EXIT.atFault;
  },
});
