import { audit } from "../../../stress/audit/audit.ts";
import { auditPage } from "../../views/html/audit-page.ts";
import { auditLines } from "../../views/terminal/audit-view.ts";
import { withProgress } from "../../views/terminal/progress.ts";
import { defineCommand } from "../command.ts";
import { EXIT } from "../exit.ts";
import { switchFlag } from "../flag-types.ts";
import { jobsFlag, limitFlags, runOptionsOf } from "../flags.ts";
import { catchInterruption } from "../interruption.ts";
import { checkReportPath, outputFlags, printResult, writeReport } from "../outputs.ts";

export const command = defineCommand({
  summary: "Tell how good any pack is",
  operands: ["[PACK]"],
  flags: {
    full: switchFlag("Fill the whole matrix, past each subtask's first failure"),
    jobs: jobsFlag,
    ...limitFlags,
    ...outputFlags,
  },
  examples: [
    ["tests.zip", "Faults, bounds never reached, and surviving wrong submissions"],
    ["--full --report audit.html", "The built-in pack, as a page"],
  ],
  async run([pack], flags) {
    await checkReportPath(flags.report);
    const options = { ...runOptionsOf(flags), pack, full: flags.full, signal: catchInterruption() };
    const result = await withProgress((watchers) => audit({ ...options, ...watchers }));
    printResult(flags.json, result, () => auditLines(result));
    await writeReport(flags.report, () => auditPage(result));
    return result.ok ? EXIT.ok : EXIT.atFault;
  },
});
