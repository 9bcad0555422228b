/** Saves what the search found, and reads back the failures of earlier runs. */
import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { HarnessError } from "../../checkers/harness-error.ts";
import { DEFAULT_SEED } from "../../generators/random.ts";
import { commandOf } from "../command.ts";
import { commandLine, runFlags, shrinkCommand } from "../command-line.ts";
import { excerpt } from "../excerpt.ts";
import { DEFAULT_SHRINK_MS, type Recorded, recordFailure } from "../failures/record.ts";
import {
  DEFAULT_OUT,
  type Files,
  inputFiles,
  inputPath,
  notesFile,
  type SavedFailure,
  savedFailures,
  saveInNewFolder,
} from "../failures/store.ts";
import { readUserFile } from "../files/read.ts";
import type { LoopOptions } from "../loop/options.ts";
import type { Problem, SlowTest, Subject } from "../problem.ts";
import { SEEN_ONCE } from "../shrink/rate.ts";
import type { SlowFailure, Timed } from "./timings.ts";

export interface SlowestOptions extends LoopOptions {
  readonly program: string;
}

export interface SavedTest extends SlowTest {
  readonly saved: SavedFailure & { readonly path: string };
}

/** Runs the saved failures first, and then searches again. */
export function slowestCommand({ invocation }: Problem, options: SlowestOptions): string {
  const { program, seed, out } = options;
  const flags = {
    slowest: true,
    seed,
    ...invocation.selection,
    ...invocation.flags,
    ...runFlags(options),
    out,
  };
  return commandLine(options, "stress", [program, ...invocation.operands], flags);
}

export async function savedTests(problem: Problem, options: SlowestOptions): Promise<SavedTest[]> {
  const tests: SavedTest[] = [];
  for (const saved of await savedFailures(problem, options.out ?? DEFAULT_OUT, options.onWarning)) {
    for (const path of saved.inputs) {
      const validation = await problem.validate(readUserFile(path));
      if (!validation.ok || !(await problem.selects(validation.input))) continue;
      const answer = await confirmedAnswer(problem, validation.input, path.replace(/\.in$/, ".ans"));
      tests.push({ input: validation.input, answer, name: saved.notes.test, saved: { ...saved, path } });
    }
  }
  return tests;
}

/** The reference may have been mended since, or the input may be beyond it, so both must agree. */
async function confirmedAnswer(
  problem: Problem,
  input: Uint8Array,
  path: string,
): Promise<Uint8Array | undefined> {
  if (!existsSync(path)) return undefined;
  try {
    const answer = await problem.answer(input);
    return Buffer.compare(answer, readUserFile(path)) === 0 ? answer : undefined;
  } catch (error) {
    if (error instanceof HarnessError) return undefined;
    throw error;
  }
}

function saveAs(kind: string, filesFor: (folder: string) => Files, options: SlowestOptions): Promise<string> {
  const name = `${basename(commandOf(options.program).path).slice(0, 40)}-${kind}`;
  return saveInNewFolder(options.out ?? DEFAULT_OUT, name, filesFor, options.onWarning);
}

/** Returns the paths. A saved failure's inputs have other names, so these are never retried. */
export async function saveSlowest(timed: readonly Timed[], options: SlowestOptions): Promise<string[]> {
  if (timed.length === 0) return [];
  const files = timed.flatMap(({ test: { input, answer } }, at) => [
    ...(answer ? [[`${at + 1}.ans`, answer]] : []),
    [`${at + 1}.in`, input],
  ]);
  const folder = await saveAs("slowest", () => Object.fromEntries(files), options);
  return timed.map((_, at) => join(folder, `${at + 1}.in`));
}

/** A TLE is what was asked for, so it stays as it is. Any other failure is shrunk in the time that is left. */
export function saveFailure(
  problem: Problem,
  subject: Subject,
  failure: SlowFailure & Partial<Pick<SavedTest, "saved">>,
  leftMs: number,
  options: SlowestOptions,
): Promise<Recorded> {
  const { test, finding, saved } = failure;
  const { input, answer, name } = test;
  const { program, shrinkTimeMs = finding.verdict === "TLE" ? 0 : Math.min(leftMs, DEFAULT_SHRINK_MS) } =
    options;
  if (answer === undefined || shrinkTimeMs <= 0) return saveUnshrunk(problem, failure, options);
  const replay = slowestCommand(problem, options);
  const origin = { test: { input, answer, name }, finding, program, iteration: null, replay, saved };
  return recordFailure(problem, subject, origin, { ...options, shrinkTimeMs });
}

async function saveUnshrunk(
  problem: Problem,
  { test, finding, saved }: SlowFailure & Partial<Pick<SavedTest, "saved">>,
  options: SlowestOptions,
): Promise<Recorded> {
  const { input, answer, name } = test;
  const { program, seed = DEFAULT_SEED } = options;
  const { verdict, detail } = finding;
  // `shrink` needs the answer, and this command does not.
  const replayOf = (path: string): string =>
    answer && path
      ? shrinkCommand(problem.invocation, options, path, program)
      : slowestCommand(problem, options);
  const known = { iteration: null, test: name, rate: SEEN_ONCE };
  const keys = problem.keys.length > 0 ? problem.keys : undefined;
  const filesFor = (folder: string): Files => {
    const replay = replayOf(inputPath(folder, "original"));
    return {
      ...notesFile({ ...known, problem: keys, verdict, detail, program, seed, replay }),
      ...(answer ? inputFiles("original", { test: { input, answer }, finding }) : { "original.in": input }),
    };
  };
  let path = "";
  let error: string | undefined;
  try {
    path = saved?.path ?? inputPath(await saveAs(verdict, filesFor, options), "original");
  } catch (thrown) {
    error = (thrown as Error).message;
  }
  const unshrunk = {
    original: path,
    minimal: path,
    bytes: { original: input.length, minimal: input.length },
  };
  const shown = { input: excerpt(input), replay: replayOf(path), shrinking: "out-of-time" } as const;
  return { failure: { ...finding, ...known, ...unshrunk, ...shown }, error };
}
