/** Shows a result and writes its reports, so that a report that cannot be written loses nothing else. */
import { printError, printJson, printLines } from "../views/terminal/print.ts";
import { interruption } from "./interruption.ts";
import { writeReport } from "./outputs.ts";

type Report = readonly [path: string | undefined, render: () => Promise<string> | string];

/** Returns whether every report was written. */
export async function showWithReports(
  json: boolean | undefined,
  result: object,
  lines: () => readonly string[],
  reports: readonly Report[],
): Promise<boolean> {
  if (!json) printLines(lines());
  const errors: string[] = [];
  for (const [path, render] of reports) {
    await writeReport(path, render).catch((error: Error) => {
      interruption.throwIfAborted();
      errors.push(error.message);
    });
  }
  if (json) printJson(errors.length > 0 ? { ...result, ok: false, error: errors[0] } : result);
  for (const message of errors) printError(message);
  return errors.length === 0;
}
