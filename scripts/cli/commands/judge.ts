import { resolve } from "node:path";
import { judge } from "../../../stress/judge/judge.ts";
import { judgePage } from "../../views/html/judge-page.ts";
import { junitXml } from "../../views/junit.ts";
import { judgeLines } from "../../views/terminal/judge-view.ts";
import { withProgress } from "../../views/terminal/progress.ts";
import { defineCommand } from "../command.ts";
import { EXIT } from "../exit.ts";
import { integerFlag, switchFlag, textFlag } from "../flag-types.ts";
import { jobsFlag, programFlags, runOptionsOf } from "../flags.ts";
import { catchInterruption } from "../interruption.ts";
import { launcher } from "../launcher.ts";
import { checkReportPath, outputFlags, printResult, writeReport } from "../outputs.ts";

export const command = defineCommand({
  summary: "Score submissions by subtask",
  operands: ["PROGRAM..."],
  flags: {
    pack: textFlag("pack", "A folder or zip of tests (default: the built-in pack)"),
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
      pack,
      repeat,
      failFast: flags["fail-fast"],
      launcher: launcher(),
    };
    const result = await withProgress((watchers) =>
      judge({ ...options, ...watchers, signal: catchInterruption() }),
    );
    printResult(json, result, () => judgeLines(result));
    await writeReport(report, () => judgePage(result));
    await writeReport(junit, () => junitXml(result));
    return result.ok ? EXIT.ok : result.packFaults.length > 0 ? EXIT.couldNotRun : EXIT.atFault;
  },
});
