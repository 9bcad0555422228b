import { extname } from "node:path";
import { describeFault, type InputFault } from "../../../checkers/fault.ts";
import { causeOf, displayName, readUserFile, STANDARD_INPUT } from "../../../stress/files/read.ts";
import { writeNewFile } from "../../../stress/files/write.ts";
import type { Package } from "../../../stress/packs/package.ts";
import { type Problem, subtasksOf } from "../../../stress/problem.ts";
import { colour } from "../../views/terminal/layout.ts";
import { printError, safe } from "../../views/terminal/print.ts";
import { defineCommand } from "../command.ts";
import { EXIT } from "../exit.ts";
import { integerFlag, switchFlag } from "../flag-types.ts";
import { interruption } from "../interruption.ts";
import { lendProblem } from "../lend-problem.ts";
import { jsonFlag, printResult } from "../outputs.ts";
import { problemFlag, problemPath, sandboxFlag } from "../problem-flags.ts";

interface FileResult {
  readonly file: string;
  readonly ok: boolean;
  /** Those that the file, or its clean copy, fits. */
  readonly subtasks?: readonly number[];
  /** A misfit with `--subtask` has no place, only a message. */
  readonly fault?: InputFault;
  /** Whether only the encoding or the whitespace is wrong. */
  readonly fixable?: boolean;
  /** The path of the clean copy. */
  readonly fixed?: string;
  /** Why the file could not be examined. */
  readonly error?: string;
}

async function validateFile(
  problem: Problem,
  file: string,
  subtask: number | undefined,
  fix: boolean,
): Promise<FileResult> {
  const validation = await problem.validate(readUserFile(file));
  const { untidy } = validation;
  if (!validation.ok) return { file, ok: false, fault: (!fix && untidy) || validation.fault, fixable: false };
  const { input } = validation;
  const subtasks = await subtasksOf(problem, input);
  const misfit = subtask && (await problem.misfit(input, subtask));
  if (misfit) return { file, ok: false, subtasks, fault: { message: misfit }, fixable: false };
  if (untidy === undefined) return { file, ok: true, subtasks };
  if (!fix) return { file, ok: false, fault: untidy, fixable: true };

  const stem = file === STANDARD_INPUT ? "stdin" : file.slice(0, file.length - extname(file).length);
  const fixed = await writeNewFile(`${stem}.clean`, extname(file) || ".in", input).catch((error) => {
    throw new Error(`cannot write a clean copy of ${file}: ${causeOf(error)}`);
  });
  return { file, ok: true, subtasks, fault: untidy, fixable: true, fixed };
}

async function validateFiles(
  problem: Problem,
  paths: readonly string[],
  subtask: number | undefined,
  fix: boolean,
): Promise<FileResult[]> {
  const files: FileResult[] = [];
  for (const file of paths) {
    try {
      files.push(await validateFile(problem, file, subtask, fix));
    } catch (thrown) {
      interruption.throwIfAborted();
      const error = await (await import("../errors.ts")).explainError(thrown);
      printError(error);
      files.push({ file, ok: false, error });
    }
  }
  return files;
}

function linesOf({ file, ok, subtasks = [], fault, fixable, fixed, error }: FileResult): string[] {
  const name = safe(displayName(file));
  const ids =
    subtasks.length > 0 ? `, fits subtask${subtasks.length > 1 ? "s" : ""} ${subtasks.join(", ")}` : "";
  const fits = colour.green("ok") + ids;
  if (error !== undefined) return [];
  if (fault === undefined) return [`${name}: ${fits}`];
  const found = `${name}: ${colour.red("illegal")}: ${safe(describeFault(fault))}`;
  if (ok) return [found, `${safe(fixed ?? "")}: clean copy, ${fits}`];
  return fixable ? [found, "  Only the format is wrong; --fix writes a clean copy."] : [found];
}

export const command = defineCommand({
  summary: "Hold inputs to the exact format and limits",
  operands: ["FILE..."],
  flags: {
    subtask: integerFlag("subtask", "Also require this subtask", 1),
    fix: switchFlag("Write NAME.clean.in where only the format is wrong"),
    problem: problemFlag,
    sandbox: sandboxFlag,
    json: jsonFlag,
  },
  examples: [
    ["tests/*.in", "Which subtasks does each fit?"],
    ["--fix windows.in", "Copy it without CRLF or a byte-order mark"],
  ],
  async run(paths, { subtask, fix = false, json, sandbox, problem: given }) {
    const onPackage = ({ name, validators }: Package): void => {
      if (validators.length === 0) throw new Error(`${name} has no validator that we can run; add one`);
    };
    const files = await lendProblem({ problem: problemPath(given), sandbox, subtask, onPackage }, (problem) =>
      validateFiles(problem, paths, subtask, fix),
    );
    const ok = files.every((file) => file.ok);
    printResult(json, { ok, files }, () => files.flatMap(linesOf));
    return ok ? EXIT.ok : files.some(({ error }) => error !== undefined) ? EXIT.couldNotRun : EXIT.atFault;
  },
});
