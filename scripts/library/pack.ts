/** Makes a problem's pack, hardens it if asked, and writes it. */
import type { Seed } from "../../generators/random.ts";
import type { Hardened } from "../../stress/against/harden.ts";
import type { PackFormat } from "../../stress/packs/formats/names.ts";
import { acceptsAnyGroup, mostTests } from "../../stress/packs/formats/writers.ts";
import { idOf, type Provenance } from "../../stress/packs/pack.ts";
import type { PackRequest, PlanEntry } from "../../stress/packs/source.ts";
import { checkDestination, writePack } from "../../stress/packs/write.ts";
import { type ProblemOptions, withProblem } from "./problem.ts";
import { buildChanged, tryJury } from "./try-format.ts";

export const DEFAULT_AGAINST_MS = 10_000;

export interface PlanOptions extends ProblemOptions {
  readonly format: PackFormat;
  readonly extra: number;
}

export interface PackOptions extends PlanOptions {
  /** Default: the problem's short name. */
  readonly out?: string;
  readonly force: boolean;
  /** Source files, executables, or folders of them. */
  readonly against?: readonly string[];
  /** Of stress, for each of those in each subtask. */
  readonly timeMs?: number;
  /** What to stress them with, in place of the problem's generators. */
  readonly gen?: string;
}

export interface PackResult {
  /** False when a program of `against` could not be run, or an input that breaks one had no room. */
  readonly ok: boolean;
  readonly out: string;
  readonly format: PackFormat;
  readonly seed: Seed;
  readonly problem: string;
  readonly tests: readonly {
    readonly name: string;
    readonly sample: boolean;
    readonly subtask: number | null;
    readonly purpose: string;
    readonly bytes: number;
    readonly against?: Provenance;
  }[];
  readonly assurance: string;
  /** Where the judge will object, or will not do exactly what the problem says. */
  readonly warnings: readonly string[];
  /** What has to be done on the judge. */
  readonly steps: readonly string[];
  readonly against?: readonly Hardened[];
  readonly dropped?: readonly string[];
}

const requestOf = ({ extra, format }: PlanOptions): PackRequest => ({
  extra,
  mostTests: (outline) => mostTests(outline, format),
});

export function planPack(options: PlanOptions): Promise<PlanEntry[]> {
  return withProblem(options, async (problem) => (await problem.packSource()).plan(requestOf(options)));
}

export async function packProblem(given: PackOptions): Promise<PackResult> {
  const warnings = new Set<string>();
  const onWarning = (message: string): void => {
    if (!warnings.has(message)) given.onWarning?.(message);
    warnings.add(message);
  };
  const options = { ...given, onWarning };
  const { format, force, signal, onProgress, timeMs = DEFAULT_AGAINST_MS } = options;
  return withProblem(options, async (problem, builder) => {
    const { out = idOf(problem) } = options;
    await checkDestination(out, { format, force });
    const programs =
      options.against &&
      (await (await import("../../stress/judge/programs.ts")).programsAt(options.against, options));
    const source = await problem.packSource(options.gen);
    const made = await source.make(requestOf(options));
    await buildChanged(made.pack, format, builder, options);
    await tryJury(problem, made, format, options);
    const hardening =
      programs &&
      (await (
        await import("../../stress/against/harden.ts")
      ).harden(problem, source, made, programs, { ...options, timeMs }));
    const { pack: tested, against, dropped } = { ...made, ...hardening };
    const pack = (acceptsAnyGroup(format) && (await made.refile?.(tested))) || tested;

    const writing = (done: number, total: number): void => onProgress?.({ phase: "writing", done, total });
    const written = await writePack(pack, out, { format, force, signal, onProgress: writing });
    written.warnings.forEach(onWarning);
    const fallsShort = ({ error, subtasks }: Hardened): boolean =>
      error !== undefined || subtasks.some(({ status }) => status === "no-room");
    return {
      ok: !against?.some(fallsShort),
      out,
      format,
      seed: pack.seed,
      problem: pack.name,
      tests: pack.tests.map(({ name, sample, subtasks, purpose, input, against: origin }) => ({
        name,
        sample,
        subtask: subtasks[0] ?? null,
        purpose,
        bytes: input.length,
        against: origin,
      })),
      assurance: made.assurance,
      warnings: [...warnings],
      steps: written.steps,
      against,
      dropped,
    };
  });
}
