/** Saves a failure the moment it is caught, shrinks it, and saves that too. */
import { basename } from "node:path";
import { formatInput } from "../../checkers/storm/format.ts";
import { parseInput } from "../../checkers/storm/parse.ts";
import type { Seed } from "../../generators/random.ts";
import type { LauncherOption } from "../command-line.ts";
import type { RunOptions } from "../settings.ts";
import { type Minimized, minimize, type Subject } from "../shrink/minimize.ts";
import type { Finding } from "../verdict.ts";
import { DEFAULT_OUT, inputPath, makeFailureFolder, saveInput, saveNotes } from "./store.ts";

export const DEFAULT_SHRINK_MS = 60_000;

export interface ShrinkOptions extends RunOptions, LauncherOption {
  /** Where failures are saved. Default: `storm-failures`. */
  readonly out?: string;
  /** Default: a minute. */
  readonly shrinkTimeMs?: number;
}

/** The finding's own fields are about the minimal input. */
export interface Failure extends Finding, Pick<Minimized, "rate" | "shrinking"> {
  /** Null for an input that did not come from an iteration. */
  readonly iteration: number | null;
  /** Paths of `.in` files, each with its `.ans` beside it. */
  readonly original: string;
  readonly minimal: string;
  readonly replay: string;
  /** The folder of the earlier failure whose input this is, when it was found by a retry. */
  readonly retriedFrom?: string;
}

export interface Origin {
  readonly input: Uint8Array;
  readonly finding: Finding;
  readonly program?: string;
  readonly seed?: Seed;
  readonly iteration: number | null;
  readonly replay: string;
}

export function minimizeOrigin(
  subject: Subject,
  { input, finding }: Origin,
  options: ShrinkOptions,
): Promise<Minimized> {
  return minimize(subject, parseInput(input), finding, options.shrinkTimeMs ?? DEFAULT_SHRINK_MS, options);
}

export function failureOf(
  origin: Origin,
  { finding, rate, shrinking }: Minimized,
  original: string,
  minimal: string,
): Failure {
  return {
    ...finding,
    iteration: origin.iteration,
    original,
    minimal,
    replay: origin.replay,
    rate,
    shrinking,
  };
}

/** `minimized` is for a caller that has shrunk the input already. */
export async function recordFailure(
  subject: Subject,
  origin: Origin,
  options: ShrinkOptions,
  minimized?: Minimized,
): Promise<Failure> {
  const { input, finding, program, seed, iteration, replay } = origin;
  const source = seed === undefined ? "shrunk" : `seed-${seed}-iteration-${iteration}`;
  const name = `${program === undefined ? "solvers" : basename(program)}-${source}`;
  const folder = await makeFailureFolder(options.out ?? DEFAULT_OUT, name, options.onWarning);
  const [original, minimal] = [inputPath(folder, "original"), inputPath(folder, "minimal")];
  const notes = { verdict: finding.verdict, detail: finding.detail, program, seed, iteration, replay };
  await saveInput(original, input, finding.expected);
  await saveNotes(folder, { ...notes, rate: { fails: 1, runs: 1 } });

  const best = minimized ?? (await minimizeOrigin(subject, origin, options));
  await saveInput(minimal, formatInput(best.cases), best.finding.expected);
  await saveNotes(folder, { ...notes, detail: best.finding.detail, rate: best.rate });
  return failureOf(origin, best, original, minimal);
}
