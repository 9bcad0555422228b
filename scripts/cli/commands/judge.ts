import { resolve } from "node:path";
import { judgeProblem } from "../../library/judge.ts";
import { judgePage } from "../../views/html/judge-page.ts";
import { junitXml } from "../../views/junit.ts";
import { judgeLines } from "../../views/terminal/judge-view.ts";
import { withProgress } from "../../views/terminal/progress.ts";
import { defineCommand } from "../command.ts";
import { EXIT } from "../exit.ts";
import { integerFlag, seedFlag, switchFlag, textFlag } from "../flag-types.ts";
import { jobsFlag, programFlags, runOptionsOf } from "../flags.ts";
import { catchInterruption } from "../interruption.ts";
import { launcher } from "../launcher.ts";
import { checkReportPath, outputFlags } from "../outputs.ts";
import { problemFlag, problemPath } from "../problem-flags.ts";
import { showWithReports } from "../reports.ts";

export const command = defineCommand({
  summary: "Score submissions by subtask",
  operands: ["PROGRAM..."],
  flags: {
    problem: problemFlag,
    pack: textFlag("pack", "A folder or zip of Storm's tests (default: the built-in pack)"),
    seed: seedFlag("For the tests that a --problem generates"),
    repeat: integerFlag("repeat", "Run each test this often; one failure fails it", 1),
    "fail-fast": switchFlag("Skip tests that cannot change the score"),
    jobs: jobsFlag,
    ...programFlags,
    ...outputFlags,
    junit: textFlag("junit", "Also write this JUnit XML file"),
  },
  examples: [
    ["solution.cpp", "Verdicts, times and the score"],
    ["submissions/ --pack tests.zip", "Compare a folder of programs"],
    ["solution.cpp --problem package.zip", "As that package's judge would"],
    ["solution.cpp --repeat 10 --junit results.xml", "Catch rare misses, in CI"],
  ],
  async run(programs, flags) {
    const { pack, repeat, json, report, junit } = flags;
    if (report !== undefined && junit !== undefined && resolve(report) === resolve(junit))
      throw new Error("--report and --junit name the same file; give each its own");
    await Promise.all([report, junit].map(checkReportPath));
    const options = {
      ...runOptionsOf(flags),
      programs,
      problem: pack === undefined ? problemPath(flags.problem) : flags.problem,
      seed: flags.seed,
      pack,
      repeat,
      failFast: flags["fail-fast"],
      launcher: launcher(),
    };
    const result = await withProgress((watchers) =>
      judgeProblem({ ...options, ...watchers, signal: catchInterruption() }),
    );
    const written = await showWithReports(json, result, () => judgeLines(result), [
      [report, () => judgePage(result)],
      [junit, () => junitXml(result)],
    ]);
    if (!written || result.packFaults.length + result.unjudged.length > 0) return EXIT.couldNotRun;
    return result.ok ? EXIT.ok : EXIT.atFault;
  },
});
