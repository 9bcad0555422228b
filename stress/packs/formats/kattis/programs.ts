/** The validators, the grader and the included code of a Kattis package. */
import type { Comparison } from "../../../../checkers/compare/compare.ts";
import { someOf } from "../../messages.ts";
import type { Checker, Command, JuryProgram, Validator } from "../../package.ts";
import { baseOf, filesAt, folderOf, namesIn } from "../../tree.ts";
import { unpack } from "../../unpack.ts";
import { wordsAt } from "../config.ts";
import type { Source } from "../listing.ts";
import { juryProgram, obstacleTo, programAt, validatorAt } from "../programs.ts";
import type { Metadata } from "./metadata.ts";

const LEGAL = 42;

const NOT_A_PROGRAM = /^(readme.*|__pycache__|.*\.(md|txt|h|hpp|template|class|pyc|o))$/i;

/** Kattis' names for languages, where ours differ. */
const LANGUAGES: Readonly<Record<string, string>> = { python3: "python", cppgmp: "cpp", cgmp: "c" };

export const languageNamed = (name: string): string =>
  Object.hasOwn(LANGUAGES, name) ? LANGUAGES[name] : name;

function programsIn({ tree, root }: Source, ...folders: string[]): string[] {
  return folders.flatMap((folder) =>
    namesIn(tree, `${root}${folder}/`)
      .filter((name) => !NOT_A_PROGRAM.test(name))
      .map((name) => `${root}${folder}/${name}`),
  );
}

/** A copy of the program with the package's constants filled in, if it uses any. */
export function withConstants<Kind extends Command>(
  { tree }: Source,
  metadata: Metadata,
  program: Kind,
): Kind {
  if (!("constants" in metadata.settings)) return program;
  const around = folderOf(program.path);
  const texts = filesAt(tree, program.path).map((path) => [
    path,
    Buffer.from(tree.read(path)).toString("latin1"),
  ]);
  if (texts.every(([, text]) => metadata.substitute(text) === text)) return program;
  const files = texts.map(
    ([path, text]) => [path.slice(around.length), Buffer.from(metadata.substitute(text), "latin1")] as const,
  );
  return {
    ...program,
    path: `${unpack(new Map(files))}/${baseOf(program.path)}`,
    includeFolders: [around.slice(0, -1)],
  };
}

export function inputValidators(source: Source, metadata: Metadata): Validator[] {
  const paths = programsIn(source, "input_validators", "input_format_validators");
  if (paths.length === 0)
    source.programWarnings.push("the package has no input validator, so any input counts as legal");
  return paths
    .flatMap((path) => validatorAt(source, path, [LEGAL]))
    .map((validator) => withConstants(source, metadata, validator));
}

/** Undefined where the default validator compares outputs. */
export function outputValidator(source: Source, metadata: Metadata): JuryProgram | undefined {
  const { tree, root } = source;
  const { legacy, traits, config } = metadata;
  // In later versions `output_validator/` is the program itself, though some packages nest it once more.
  const single = programsIn(source, "output_validator");
  const nested = single.length === 1 && !tree.paths.includes(single[0]);
  const paths =
    single.length === 0
      ? programsIn(source, "output_validators")
      : nested
        ? single
        : [`${root}output_validator`];
  const switchedOn =
    traits.has("custom") ||
    traits.has("interactive") ||
    (!legacy && !traits.has("default") && paths.length > 0);
  if (!switchedOn) {
    if (paths.length > 0)
      source.programWarnings.push(
        `${someOf(paths)} is not switched on in ${config}, so outputs are compared by words`,
      );
    return undefined;
  }
  const path =
    paths.find((candidate) => obstacleTo(tree, candidate) === undefined) ??
    paths[0] ??
    `${root}output_validators`;
  if (paths.length > 1)
    source.programWarnings.push(`of the output validators ${someOf(paths)}, only ${baseOf(path)} is run`);
  const role = traits.has("interactive") ? "interactor" : "checker";
  return withConstants(
    source,
    metadata,
    juryProgram(source, role, path.slice(root.length), {
      convention: "kattis",
      ...(traits.has("score") && { points: "absolute" }),
    }),
  );
}

function defaultValidator(
  source: Source,
  flags: readonly string[],
  placeOf: (at: number) => string,
): Comparison {
  const comparison: { -readonly [Key in keyof Comparison]: Comparison[Key] } = {
    spacing: "tokens",
    ignoreCase: true,
  };
  for (let at = 0; at < flags.length; at++) {
    const tolerance = /^float_(absolute_|relative_)?tolerance$/.exec(flags[at]);
    if (tolerance && Number(flags[at + 1]) >= 0) {
      const value = Number(flags[++at]);
      if (tolerance[1] !== "relative_") comparison.absolute = value;
      if (tolerance[1] !== "absolute_") comparison.relative = value;
    } else if (flags[at] === "case_sensitive") comparison.ignoreCase = false;
    else if (flags[at] === "space_change_sensitive") comparison.spacing = "exact";
    else
      source.refusals.push(
        `${placeOf(at)} gives the default output validator "${flags[at]}", which it does not take; correct it`,
      );
  }
  return comparison;
}

/** A group's flags follow those of `problem.yaml`. */
export function checkerWith(
  source: Source,
  metadata: Metadata,
  validator: JuryProgram | undefined,
  flags: readonly string[],
  config: string,
): Checker {
  const args = [...wordsAt(metadata.settings, "validator_flags", metadata.config), ...flags];
  if (validator) return { ...validator, args };
  return defaultValidator(source, args, (at) => (at < args.length - flags.length ? metadata.config : config));
}

export function customGrader(source: Source, used: boolean): Command | undefined {
  const [path] = programsIn(source, "graders");
  if (!used) {
    if (path)
      source.programWarnings.push(
        `the grader ${path} is not switched on for any group, so the default one scores`,
      );
    return undefined;
  }
  const obstacle = path === undefined ? "is missing" : obstacleTo(source.tree, path);
  source.programWarnings.push(
    obstacle
      ? `the custom grader ${path ?? "in graders/"} ${obstacle}, so the default one scores, and scores may differ from the judge's`
      : `the custom grader ${path} scores some groups; judge and audit run it, but no other format can hold those scores`,
  );
  return obstacle ? undefined : programAt(path);
}

export function includedCode({ tree, root }: Source): Record<string, string> | undefined {
  const names = namesIn(tree, `${root}include/`).filter(
    (name) => !tree.paths.includes(`${root}include/${name}`),
  );
  return names.length === 0
    ? undefined
    : Object.fromEntries(names.map((name) => [languageNamed(name), `${root}include/${name}`]));
}
