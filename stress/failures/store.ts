/** The output folder: a folder for each failure, with its inputs, their answers and `failure.json`. */
import { existsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { decodeText } from "../../checkers/encoding.ts";
import { formatAnswers } from "../../checkers/storm/output.ts";
import type { Seed } from "../../generators/random.ts";
import { causeOf } from "../files/read.ts";
import { makeNewFolder, writeAtomically } from "../files/write.ts";
import type { Rate } from "../shrink/minimize.ts";

export const DEFAULT_OUT = "storm-failures";

const FORMAT_VERSION = 1;
const NOTES_FILE = "failure.json";

/** The minimal input comes first, since it is the one to retry first. */
const INPUT_NAMES = ["minimal", "original"] as const;

/** What `failure.json` holds, beside its `formatVersion`. */
export interface Notes {
  readonly verdict: string;
  readonly detail: string;
  readonly program?: string;
  readonly seed?: Seed;
  readonly iteration: number | null;
  readonly replay: string;
  readonly rate: Rate;
}

export interface SavedFailure {
  readonly folder: string;
  readonly inputs: readonly string[];
  readonly notes: Pick<Notes, "seed" | "iteration" | "rate">;
}

/** A failure is never lost to an output folder that cannot be written: it goes to the temporary folder instead. */
export async function makeFailureFolder(
  out: string,
  name: string,
  onWarning?: (message: string) => void,
): Promise<string> {
  const safeName = name
    .replace(/[^\p{L}\p{N}_.-]+/gu, "_")
    .replace(/^[.-]+/, "")
    .slice(0, 60);
  try {
    return await makeNewFolder(join(out, safeName));
  } catch (error) {
    onWarning?.(`cannot write in ${out}: ${causeOf(error)}; saving in ${tmpdir()} instead`);
    return makeNewFolder(join(tmpdir(), `storm-${safeName}`));
  }
}

export function inputPath(folder: string, name: (typeof INPUT_NAMES)[number]): string {
  return join(folder, `${name}.in`);
}

/** The answer goes first, so that no input is ever there without one. */
export async function saveInput(path: string, input: Uint8Array, answers: readonly number[]): Promise<void> {
  await writeAtomically(path.replace(/\.in$/, ".ans"), formatAnswers(answers));
  await writeAtomically(path, input);
}

export function saveNotes(folder: string, notes: Notes): Promise<void> {
  return writeAtomically(
    join(folder, NOTES_FILE),
    `${JSON.stringify({ formatVersion: FORMAT_VERSION, ...notes }, null, 2)}\n`,
  );
}

/** The failures saved under `out`, in the order of their names. */
export async function savedFailures(
  out: string,
  onWarning?: (message: string) => void,
): Promise<SavedFailure[]> {
  const names = await readdir(out).catch(() => []);
  const failures: SavedFailure[] = [];
  for (const name of names.sort(new Intl.Collator("en", { numeric: true }).compare)) {
    const folder = join(out, name);
    const inputs = INPUT_NAMES.map((input) => inputPath(folder, input)).filter((path) => existsSync(path));
    if (inputs.length > 0) failures.push({ folder, inputs, notes: await readNotes(folder, onWarning) });
  }
  return failures;
}

/** The inputs matter more than the notes, so missing or damaged notes do not stop a retry. */
async function readNotes(
  folder: string,
  onWarning?: (message: string) => void,
): Promise<SavedFailure["notes"]> {
  const path = join(folder, NOTES_FILE);
  const unknown = { iteration: null, rate: { fails: 1, runs: 1 } };
  if (!existsSync(path)) return unknown;
  try {
    const { formatVersion, seed, iteration, rate } = JSON.parse(
      new TextDecoder().decode(decodeText(await readFile(path))),
    );
    if (formatVersion !== FORMAT_VERSION)
      throw new Error(`its formatVersion is ${formatVersion}, not ${FORMAT_VERSION}`);
    const sound =
      Number.isInteger(rate?.fails) &&
      Number.isInteger(rate.runs) &&
      rate.fails >= 1 &&
      rate.runs >= rate.fails;
    return {
      seed,
      iteration: Number.isInteger(iteration) ? iteration : null,
      rate: sound ? rate : unknown.rate,
    };
  } catch (error) {
    onWarning?.(`cannot read ${path}: ${causeOf(error)}; retrying its inputs all the same`);
    return unknown;
  }
}
