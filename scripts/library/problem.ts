/** Chooses between the two kinds of problem, for the command line and the library alike. */
import { existsSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { DEFAULT_SEED, type Seed } from "../../generators/random.ts";
import type { Size } from "../../generators/storm/sizes.ts";
import type { SubtaskId } from "../../solver/subtasks.ts";
import { commandOf } from "../../stress/command.ts";
import type { Invocation, LauncherOption } from "../../stress/command-line.ts";
import type { Package } from "../../stress/packs/package.ts";
import type { Problem } from "../../stress/problem.ts";
import type { ProgramsProblem } from "../../stress/problems/programs/programs.ts";
import type { Workspace } from "../../stress/problems/programs/role.ts";
import type { ProblemPrograms } from "../../stress/problems/programs/roles.ts";
import { languageOf } from "../../stress/run/languages.ts";
import { type Builder, type RunOptions, withBuilder } from "../../stress/settings.ts";

export interface ProblemChoice {
  /**
   * The path of a folder with `storm.yaml` or of a package; or the programs that make the problem; or both, the
   * programs standing in for the package's. Default: Storm.
   */
  readonly problem?: string | (ProblemPrograms & { readonly path?: string });
  /** Your own generator and reference solver, in place of the problem's. */
  readonly generator?: string;
  readonly reference?: string;
}

export interface ProblemOptions extends ProblemChoice, RunOptions, LauncherOption {
  /** The one that is tested. */
  readonly program?: string;
  readonly seed?: Seed;
  /** Only inputs that fit this subtask. */
  readonly subtask?: number;
  /** These two choose among Storm's generators. */
  readonly size?: Size;
  readonly families?: readonly string[];
}

export interface ProblemListeners {
  /** Hears of a problem made of programs, before any is built. */
  readonly onPackage?: (own: Package) => void;
  /** Hears of each of the user's files that went into the problem or into a build. */
  readonly onSources?: (paths: readonly string[]) => void;
}

/** Lends the problem to `use`, and ends all its programs whatever happens. */
export async function withProblem<Result>(
  options: ProblemOptions & ProblemListeners,
  use: (problem: Problem, builder: Builder) => Promise<Result>,
): Promise<Result> {
  if (options.problem !== undefined) return withPrograms(options, use);
  const { StormProblem } = await import("../../stress/problems/storm/storm.ts");
  const subtask = options.subtask as SubtaskId | undefined;
  const open = async (builder: Builder): Promise<Result> => {
    const problem = new StormProblem(builder, { ...options, subtask, toolchain: toolchainOf(options) });
    requireSubtask(problem, subtask);
    return use(problem, builder);
  };
  return withBuilder(options, open, options.onSources);
}

/** Likewise, for a caller that knows the problem not to be Storm. */
export async function withPrograms<Result>(
  options: ProblemOptions & ProblemListeners,
  use: (problem: ProgramsProblem, builder: Builder) => Promise<Result>,
): Promise<Result> {
  const [{ ProgramsProblem }, roles] = await Promise.all([
    import("../../stress/problems/programs/programs.ts"),
    import("../../stress/problems/programs/roles.ts"),
  ]);
  const { program, seed = DEFAULT_SEED, subtask } = options;
  if (options.size !== undefined || options.families?.length)
    throw new Error("--size and --family choose among Storm's generators, and this is another problem");
  const { path, ...given } =
    typeof options.problem === "string" ? { path: options.problem } : { ...options.problem };
  const { reference = options.reference, generator = options.generator }: ProblemPrograms = given;
  const programs = { ...given, reference, generator };
  const own = roles.withPrograms(
    path === undefined ? roles.EMPTY_PACKAGE : await loadPackage(path, options),
    programs,
  );
  options.onPackage?.(own);
  for (const warning of own.warnings) options.onWarning?.(warning);
  const ordered =
    program && reference && generator
      ? ([commandOf(program), commandOf(reference), commandOf(generator)] as const)
      : undefined;
  const invocation = invocationOf(path, programs, subtask);
  const open = async (builder: Builder): Promise<Result> => {
    const toolchain = toolchainOf(options);
    const problem = new ProgramsProblem(own, builder, { ...options, seed, invocation, ordered, toolchain });
    requireSubtask(problem, subtask);
    return use(problem, builder);
  };
  return withBuilder(options, open, options.onSources);
}

async function readOwn(file: string): Promise<Package> {
  return (await import("../../stress/problems/programs/storm-yaml.ts")).readStormYaml(file);
}

async function loadPackage(path: string, { onSources }: ProblemListeners): Promise<Package> {
  const found = statSync(path, { throwIfNoEntry: false });
  if (found === undefined)
    throw new Error(`the problem ${path} does not exist; give a folder with storm.yaml, or a package`);
  const file = found.isDirectory() ? join(path, "storm.yaml") : path;
  if (existsSync(file) && /\.ya?ml$/i.test(file) && basename(file) !== "problem.yaml") {
    onSources?.([file]);
    return readOwn(file);
  }
  return (await import("../../stress/packs/read.ts")).openPackage(path, readOwn);
}

function invocationOf(
  problem: string | undefined,
  programs: ProblemPrograms,
  subtask: number | undefined,
): Invocation {
  const { reference, generator, validator, checker, interactor } = programs;
  const operands = reference === undefined ? [] : [reference, generator ?? []].flat();
  const gen = reference === undefined && generator;
  return { operands, flags: { problem, gen, validator, checker, interactor, subtask }, selection: {} };
}

/** `--compiler` and `--flags` hold for every program in the language of the one that is tested. */
function toolchainOf({ program, language, compiler, flags }: ProblemOptions): Workspace["toolchain"] {
  if (program === undefined) return undefined;
  const command = commandOf(program);
  return { language: language ?? command.language ?? languageOf(command.path)?.name, compiler, flags };
}

export function requireSubtask(
  { name, subtasks }: Pick<Problem, "name" | "subtasks">,
  subtask: number | undefined,
): void {
  if (subtask === undefined || subtasks.some(({ id }) => id === subtask)) return;
  if (subtasks.length === 0) throw new Error(`${name} has no subtasks; leave --subtask out`);
  throw new Error(`--subtask takes one of ${subtasks.map(({ id }) => id).join(", ")}, not "${subtask}"`);
}
