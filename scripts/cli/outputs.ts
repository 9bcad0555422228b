/** Where a result goes: the terminal or JSON, and the report files that the user asked for. */
import { open } from "node:fs/promises";
import { causeOf } from "../../stress/files/read.ts";
import { fileBehind, writeThrough } from "../../stress/files/write-through.ts";
import { printJson, printLines, printNote } from "../views/terminal/print.ts";
import { switchFlag, textFlag } from "./flag-types.ts";
import { interruption } from "./interruption.ts";

export const jsonFlag = switchFlag("Print one JSON object instead of text");

export const outputFlags = {
  json: jsonFlag,
  report: textFlag("report", "Also write this HTML page"),
};

/** Near the top of every report, so that one can be told from a file of the user's own. */
export const REPORT_MARK = "<!-- Written by storm-harness, which may replace it. -->";

/** Throws, before any work is done, if writing a report here would destroy something. */
export async function checkReportPath(path: string | undefined): Promise<void> {
  if (path === undefined) return;
  try {
    if (fileBehind(path) === undefined) return;
    const file = await open(path);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(256)).finally(() => file.close());
    if (bytesRead > 0 && !buffer.includes(REPORT_MARK))
      throw new Error("it exists, and is not a report; choose another name");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT")
      throw new Error(`cannot write ${path}: ${causeOf(error)}`);
  }
}

export async function writeReport(
  path: string | undefined,
  render: () => Promise<string> | string,
): Promise<void> {
  if (path === undefined) return;
  const content = await render();
  await checkReportPath(path);
  await writeThrough(path, content, interruption).catch((error) => {
    throw new Error(`cannot write ${path}: ${causeOf(error)}`);
  });
  printNote(`Wrote ${path}`);
}

export function printResult(json: boolean | undefined, result: object, lines: () => readonly string[]): void {
  if (json) printJson(result);
  else printLines(lines());
}
