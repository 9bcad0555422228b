/** The output folder: a folder for each failure, with its inputs, their answers and `failure.json`. */

import { existsSync, statSync } from "node:fs";
import { readdir, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { decodeText } from "../../checkers/encoding.ts";
import type { Seed } from "../../generators/random.ts";
import { naturalOrder } from "../files/natural-order.ts";
import { causeOf } from "../files/read.ts";
import { makeNewFolder, writeAtomically } from "../files/write.ts";
import type { Failing, Problem } from "../problem.ts";
import { type Rate, SEEN_ONCE } from "../shrink/rate.ts";
import type { Turn } from "../verdict.ts";

export const DEFAULT_OUT = "storm-failures";
const FORMAT_VERSION = 1;
const NOTES_FILE = "failure.json";
/** The minimal input comes first, since it is the one to retry first. */
const INPUT_NAMES = ["minimal", "original"] as const;

/** What `failure.json` holds, beside its `formatVersion`. */
export interface Notes {
  /** The problem's keys; absent for the built-in one. */
  readonly problem?: readonly string[];
  readonly verdict: string;
  readonly detail: string;
  readonly program?: string;
  readonly seed?: Seed;
  readonly iteration: number | null;
  /** The name of the stored test that the input came from. */
  readonly test?: string;
  readonly replay: string;
  readonly rate: Rate;
}

export interface SavedFailure {
  readonly folder: string;
  readonly inputs: readonly string[];
  readonly notes: Pick<Notes, "problem" | "seed" | "iteration" | "test" | "rate">;
}

type Warn = ((message: string) => void) | undefined;
export type Files = Readonly<Record<string, Uint8Array | string>>;

export function inputPath(folder: string, name: (typeof INPUT_NAMES)[number]): string {
  return join(folder, `${name}.in`);
}

/** As Kattis writes a sample interaction: `>` before the solution's lines, and `<` before the interactor's. */
function transcriptOf({ from, text, omittedBytes }: Turn): string {
  const lines = text === "" ? [] : text.replace(/\n$/, "").split("\n");
  const gap = omittedBytes ? `... ${omittedBytes} bytes are left out\n` : "";
  return gap + lines.map((line) => `${from === "solution" ? ">" : "<"}${line}\n`).join("");
}

/** The answer goes first, so that no input is ever there without one. */
export function inputFiles(name: (typeof INPUT_NAMES)[number], { test, finding }: Failing): Files {
  return {
    [`${name}.ans`]: test.answer,
    [`${name}.in`]: test.input,
    ...(finding.dialogue && { [`${name}.interaction`]: finding.dialogue.map(transcriptOf).join("") }),
  };
}

export function notesFile(notes: Notes): Files {
  return { [NOTES_FILE]: `${JSON.stringify({ formatVersion: FORMAT_VERSION, ...notes }, null, 2)}\n` };
}

export async function saveFiles(folder: string, files: Files): Promise<void> {
  for (const [name, content] of Object.entries(files)) await writeAtomically(join(folder, name), content);
}

/** Writes a new folder, whole or not at all. If `out` cannot take it, it goes to the temporary folder instead. */
export async function saveInNewFolder(
  out: string,
  name: string,
  filesFor: (folder: string) => Files,
  onWarning?: Warn,
): Promise<string> {
  const safeName = name
    .replace(/[^\p{L}\p{N}_.-]+/gu, "_")
    .replace(/^[.-]+/, "")
    .slice(0, 60);
  const saveAs = async (stem: string): Promise<string> => {
    const folder = await makeNewFolder(stem);
    try {
      await saveFiles(folder, filesFor(folder));
      return folder;
    } catch (error) {
      await rm(folder, { recursive: true, force: true }).catch(() => {});
      throw error;
    }
  };
  try {
    return await saveAs(join(out, safeName));
  } catch (error) {
    const cannot = `cannot write in ${out}: ${causeOf(error)}`;
    const folder = await saveAs(join(tmpdir(), `storm-${safeName}`)).catch(() => {
      throw new Error(`${cannot}; name another folder with --out`);
    });
    onWarning?.(`${cannot}; saving in ${tmpdir()} instead`);
    return folder;
  }
}

/** This problem's failures under `out`, the smallest first, and then in the order of their names. */
export async function savedFailures(problem: Problem, out: string, onWarning: Warn): Promise<SavedFailure[]> {
  const names = await readdir(out).catch(() => []);
  const failures: { saved: SavedFailure; size: number }[] = [];
  for (const name of names.sort(naturalOrder)) {
    const saved = await savedIn(problem, join(out, name), onWarning);
    if (saved)
      failures.push({ saved, size: statSync(saved.inputs[0], { throwIfNoEntry: false })?.size ?? 0 });
  }
  return failures.sort((a, b) => a.size - b.size).map(({ saved }) => saved);
}

/** The saved failure of this problem that `path` is an input of, if any. */
export async function savedFailureOf(problem: Problem, path: string): Promise<SavedFailure | undefined> {
  const isOurs = INPUT_NAMES.some((name) => basename(path) === `${name}.in`);
  return isOurs && existsSync(join(dirname(path), NOTES_FILE))
    ? savedIn(problem, dirname(path), undefined)
    : undefined;
}

async function savedIn(
  { keys }: Problem,
  folder: string,
  onWarning: Warn,
): Promise<SavedFailure | undefined> {
  const inputs = INPUT_NAMES.map((input) => inputPath(folder, input)).filter((path) => existsSync(path));
  if (inputs.length === 0) return undefined;
  const notes = await readNotes(folder, onWarning);
  const belongs = notes.problem?.some((key) => keys.includes(key)) ?? keys.length === 0;
  return belongs ? { folder, inputs, notes } : undefined;
}

/** The inputs matter more than the notes. With none, they are taken for the built-in problem's, which can tell. */
async function readNotes(folder: string, onWarning: Warn): Promise<SavedFailure["notes"]> {
  const path = join(folder, NOTES_FILE);
  const unknown = { iteration: null, rate: SEEN_ONCE };
  if (!existsSync(path)) return unknown;
  try {
    const { formatVersion, problem, seed, iteration, test, rate } = JSON.parse(
      new TextDecoder().decode(decodeText(await readFile(path))).replaceAll("\x1a", ""),
    );
    if (formatVersion !== FORMAT_VERSION)
      throw new Error(`its formatVersion is ${JSON.stringify(formatVersion)}, not ${FORMAT_VERSION}`);
    const sound =
      Number.isInteger(rate?.fails) &&
      Number.isInteger(rate.runs) &&
      rate.fails >= 1 &&
      rate.runs >= rate.fails;
    return {
      problem: Array.isArray(problem) ? problem : undefined,
      seed,
      iteration: Number.isInteger(iteration) ? iteration : null,
      test: typeof test === "string" ? test : undefined,
      rate: sound ? rate : SEEN_ONCE,
    };
  } catch (error) {
    onWarning?.(
      `cannot read ${path}: ${causeOf(error)}; its inputs are retried for the built-in problem only`,
    );
    return unknown;
  }
}
