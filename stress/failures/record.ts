/** Saves a failure the moment it is caught, shrinks it, and saves that too. Nothing that goes wrong here loses it. */
import { basename } from "node:path";
import type { Seed } from "../../generators/random.ts";
import { commandOf } from "../command.ts";
import { type LauncherOption, shrinkCommand } from "../command-line.ts";
import { excerpt } from "../excerpt.ts";
import type { Failing, InputDescription, Problem, Subject } from "../problem.ts";
import type { RunOptions } from "../settings.ts";
import { type Minimized, minimize } from "../shrink/minimize.ts";
import { type Rate, runsNeeded, SEEN_ONCE } from "../shrink/rate.ts";
import type { Finding } from "../verdict.ts";
import {
  DEFAULT_OUT,
  type Files,
  inputFiles,
  inputPath,
  notesFile,
  type SavedFailure,
  saveFiles,
  saveInNewFolder,
} from "./store.ts";

export const DEFAULT_SHRINK_MS = 60_000;
/** The failure may be one that does not always repeat, so one pass is not taken for an answer. */
export const DEFAULT_REPEAT = 20;

export interface ShrinkOptions extends RunOptions, LauncherOption {
  /** Where failures are saved. Default: `storm-failures`. */
  readonly out?: string;
  /** Default: a minute. */
  readonly shrinkTimeMs?: number;
}

/** The finding's own fields are about the minimal input. */
export interface Failure extends Finding, Pick<Minimized, "rate" | "shrinking">, Partial<InputDescription> {
  /** Null for an input that did not come from an iteration. */
  readonly iteration: number | null;
  /** The stored test that the original input is. */
  readonly test?: string;
  /** Paths of `.in` files, each with its `.ans` beside it. Empty if no folder could be written. */
  readonly original: string;
  readonly minimal: string;
  /** The start of the minimal input's text. */
  readonly input: string;
  readonly bytes: { readonly original: number; readonly minimal: number };
  readonly replay: string;
  /** The folder of the earlier failure whose input this is, when it was found by a retry. */
  readonly retriedFrom?: string;
}

export interface Recorded {
  readonly failure: Failure;
  /** What went wrong after the failure was seen. */
  readonly error?: string;
}

export interface Origin extends Failing {
  /** Absent for the problem's own solvers. */
  readonly program?: string;
  readonly seed?: Seed;
  readonly iteration: number | null;
  /** For when there is no program or no saved input to name. */
  readonly replay: string;
  /** The earlier failure whose input this is, and that input's path. */
  readonly saved?: SavedFailure & { readonly path: string };
}

export async function recordFailure(
  problem: Problem,
  subject: Subject,
  origin: Origin,
  options: ShrinkOptions,
): Promise<Recorded> {
  const { saved } = origin;
  const folder = new FailureFolder(problem, origin, options);
  if (saved === undefined) await folder.save();
  const best = await minimize(problem, subject, origin, options.shrinkTimeMs ?? DEFAULT_SHRINK_MS, options);
  // A failure that is still there, and no smaller, keeps the folder that it has.
  const stays = saved !== undefined && Buffer.compare(best.test.input, origin.test.input) === 0;
  if (!stays) await folder.save(best);
  const [original, minimal] = stays ? [saved.inputs[saved.inputs.length - 1], saved.path] : folder.inputs;
  const failure: Failure = {
    ...best.finding,
    iteration: origin.iteration,
    test: origin.test.name,
    original,
    minimal,
    input: excerpt(best.test.input),
    bytes: { original: origin.test.input.length, minimal: best.test.input.length },
    replay: replayOf(problem, origin, minimal, best.rate, options),
    rate: best.rate,
    shrinking: best.shrinking,
    ...best.description,
  };
  return { failure, error: ((best.error ?? folder.error) as Error | undefined)?.message };
}

/** It runs the saved input, so it needs neither the generator's luck nor this release's mix. */
function replayOf(
  problem: Problem,
  origin: Origin,
  input: string,
  rate: Rate,
  options: ShrinkOptions,
): string {
  if (origin.program === undefined || input === "") return origin.replay;
  const runs = runsNeeded(rate);
  return shrinkCommand(problem.invocation, options, input, origin.program, {
    repeat: runs > DEFAULT_REPEAT && runs,
  });
}

class FailureFolder {
  /** The original and the minimal, as far as they were written. */
  inputs: readonly [string, string] = ["", ""];
  error: unknown;
  #path: string | undefined;
  readonly #problem: Problem;
  readonly #origin: Origin;
  readonly #options: ShrinkOptions;

  constructor(problem: Problem, origin: Origin, options: ShrinkOptions) {
    this.#problem = problem;
    this.#origin = origin;
    this.#options = options;
  }

  /** Without `best`, only the original. */
  async save(best?: Minimized): Promise<void> {
    try {
      const path = (await this.#addTo(this.#path, best)) ?? (await this.#saveAnew(best));
      this.#path = path;
      this.inputs = [inputPath(path, "original"), inputPath(path, best ? "minimal" : "original")];
      this.error = undefined;
    } catch (error) {
      this.error = error;
    }
  }

  async #addTo(path: string | undefined, best: Minimized | undefined): Promise<string | undefined> {
    if (path === undefined) return undefined;
    return saveFiles(path, this.#files(path, best)).then(
      () => path,
      () => undefined,
    );
  }

  #saveAnew(best: Minimized | undefined): Promise<string> {
    const { program, seed, iteration } = this.#origin;
    const source = seed === undefined ? "shrunk" : `seed-${seed}-iteration-${iteration}`;
    const name = `${program === undefined ? "solvers" : basename(commandOf(program).path)}-${source}`;
    const filesFor = (path: string): Files => ({
      ...this.#files(path, best),
      ...inputFiles("original", this.#origin),
    });
    return saveInNewFolder(this.#options.out ?? DEFAULT_OUT, name, filesFor, this.#options.onWarning);
  }

  /** The notes go first, so that no input is ever taken for another problem's. */
  #files(path: string, best: Minimized | undefined): Files {
    const { program, seed, iteration, test } = this.#origin;
    const { keys } = this.#problem;
    const { verdict, detail } = (best ?? this.#origin).finding;
    const rate = best?.rate ?? SEEN_ONCE;
    const input = inputPath(path, best ? "minimal" : "original");
    const replay = replayOf(this.#problem, this.#origin, input, rate, this.#options);
    const problem = keys.length > 0 ? keys : undefined;
    return {
      ...notesFile({ problem, verdict, detail, program, seed, iteration, test: test.name, replay, rate }),
      ...(best && inputFiles("minimal", best)),
    };
  }
}
