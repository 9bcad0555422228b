import { extname } from "node:path";
import { describeFault, type InputFault } from "../../../checkers/fault.ts";
import { formatInput } from "../../../checkers/storm/format.ts";
import { validateInput } from "../../../checkers/storm/validate.ts";
import { type SubtaskId, subtaskMisfit } from "../../../solver/subtasks.ts";
import { causeOf, displayName, readUserFile, STANDARD_INPUT } from "../../../stress/files/read.ts";
import { writeNewFile } from "../../../stress/files/write.ts";
import { colour } from "../../views/terminal/layout.ts";
import { printError, safe } from "../../views/terminal/print.ts";
import { defineCommand } from "../command.ts";
import { EXIT } from "../exit.ts";
import { switchFlag } from "../flag-types.ts";
import { subtaskFlag } from "../flags.ts";
import { jsonFlag, printResult } from "../outputs.ts";

interface FileResult {
  readonly file: string;
  readonly ok: boolean;
  /** Those that the file, or its clean copy, fits. */
  readonly subtasks?: readonly SubtaskId[];
  /** A misfit with `--subtask` has no place, only a message. */
  readonly fault?: InputFault | { readonly message: string };
  /** Whether only the encoding or the whitespace is wrong. */
  readonly fixable?: boolean;
  /** The path of the clean copy. */
  readonly fixed?: string;
  /** Why the file could not be examined. */
  readonly error?: string;
}

async function validateFile(file: string, subtask: SubtaskId | undefined, fix: boolean): Promise<FileResult> {
  const bytes = readUserFile(file);
  const strict = validateInput(bytes);
  const content = strict.ok ? strict : validateInput(bytes, "legal");
  if (!content.ok)
    return { file, ok: false, fault: fix || strict.ok ? content.fault : strict.fault, fixable: false };
  const { subtasks, cases } = content;
  const misfit = subtask && subtaskMisfit(cases, subtask);
  if (misfit) return { file, ok: false, subtasks, fault: { message: misfit }, fixable: false };
  if (strict.ok) return { file, ok: true, subtasks };
  if (!fix) return { file, ok: false, fault: strict.fault, fixable: true };
  const stem = file === STANDARD_INPUT ? "stdin" : file.slice(0, file.length - extname(file).length);
  const fixed = await writeNewFile(`${stem}.clean`, extname(file) || ".in", formatInput(cases)).catch(
    (error) => {
      throw new Error(`cannot write a clean copy of ${file}: ${causeOf(error)}`);
    },
  );
  return { file, ok: true, subtasks, fault: strict.fault, fixable: true, fixed };
}

function linesOf({ file, ok, subtasks = [], fault, fixable, fixed, error }: FileResult): string[] {
  const name = safe(displayName(file));
  const fits = `${colour.green("ok")}, fits subtask${subtasks.length > 1 ? "s" : ""} ${subtasks.join(", ")}`;
  if (error !== undefined) return [];
  if (fault === undefined) return [`${name}: ${fits}`];
  const found = `${name}: ${colour.red("illegal")}: ${"line" in fault ? describeFault(fault) : fault.message}`;
  if (ok) return [found, `${safe(fixed ?? "")}: clean copy, ${fits}`];
  return fixable ? [found, "  Only the format is wrong; --fix writes a clean copy."] : [found];
}

export const command = defineCommand({
  summary: "Hold inputs to the exact format and limits",
  operands: ["FILE..."],
  flags: {
    subtask: subtaskFlag("Also require this subtask"),
    fix: switchFlag("Write NAME.clean.in where only the format is wrong"),
    json: jsonFlag,
  },
  examples: [
    ["tests/*.in", "Which subtasks does each fit?"],
    ["--fix windows.in", "Copy it without CRLF or a byte-order mark"],
  ],
  async run(paths, { subtask, fix = false, json }) {
    const files: FileResult[] = [];
    for (const file of paths) {
      try {
        files.push(await validateFile(file, subtask, fix));
      } catch (thrown) {
        const error = await (await import("../errors.ts")).explainError(thrown);
        printError(error);
        files.push({ file, ok: false, error });
      }
    }
    const ok = files.every((file) => file.ok);
    printResult(json, { ok, files }, () => files.flatMap(linesOf));
    return ok ? EXIT.ok : files.some(({ error }) => error !== undefined) ? EXIT.couldNotRun : EXIT.atFault;
  },
});
