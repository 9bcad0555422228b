/** From the words that name a problem's programs, in flags or in `storm.yaml`, to what a `Package` holds. */
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { type Comparison, TOKENS } from "../../../checkers/compare/compare.ts";
import { type Command, commandOf, describeCommand } from "../../command.ts";
import { conventionIn } from "../../packs/adapt/guess-convention.ts";
import type { Checker, JuryProgram, Package, Validator } from "../../packs/package.ts";
import { suggestion } from "../../suggest.ts";
import { isProgram } from "./checker.ts";
import { asGenerator } from "./generator.ts";

/** Each is a file, or a file and its arguments. */
export interface ProblemPrograms {
  readonly reference?: string;
  readonly generator?: string;
  readonly validator?: string;
  /** Or `tokens`, `nocase`, `exact` or `float:1e-6`. */
  readonly checker?: string;
  readonly interactor?: string;
}

const COMPARISONS: Readonly<Record<string, Comparison>> = {
  tokens: TOKENS,
  nocase: { ...TOKENS, ignoreCase: true },
  exact: { spacing: "exact" },
};
const FLOAT_EXAMPLE = "float:1e-6";
/** testlib's and Kattis' codes for a legal input. */
const LEGAL_EXITS = [0, 42];

export const EMPTY_PACKAGE: Package = {
  name: "the problem",
  limits: {},
  generators: [],
  validators: [],
  validatorArgs: [],
  checker: TOKENS,
  subtasks: [],
  tests: [],
  warnings: [],
};

export function validatorOf(command: Command): Validator {
  return { ...command, accepts: LEGAL_EXITS };
}

export function juryProgramOf(command: Command): JuryProgram {
  const isFolder = statSync(command.path, { throwIfNoEntry: false })?.isDirectory();
  const files = isFolder ? readdirSync(command.path).map((name) => join(command.path, name)) : [command.path];
  const text = files
    .flatMap((file) =>
      statSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file, "latin1") : [],
    )
    .join("\n");
  return { ...command, convention: conventionIn(text) };
}

export function checkerOf(text: string, folder?: string): Checker {
  if (Object.hasOwn(COMPARISONS, text)) return COMPARISONS[text];
  const command = commandOf(text, folder);
  if (/^float\b/.test(text) && !existsSync(command.path)) {
    const tolerance = Number(/^float:(.+)$/.exec(text)?.[1]);
    if (tolerance >= 0 && tolerance < Infinity)
      return { ...TOKENS, absolute: tolerance, relative: tolerance };
    throw new Error(`the checker "${text}" needs a tolerance, as in ${FLOAT_EXAMPLE}`);
  }
  if (existsSync(command.path)) return juryProgramOf(command);
  const names = [...Object.keys(COMPARISONS), FLOAT_EXAMPLE];
  throw new Error(
    `there is no checker "${text}"${suggestion(text, names, `name a file, or one of ${names.join(", ")}`)}`,
  );
}

/** The package, with these programs in place of its own. */
export function withPrograms(
  own: Package,
  { reference, generator, validator, checker, interactor }: ProblemPrograms,
): Package {
  const named = (text: string): Command => ({ ...commandOf(text), isOwn: true });
  const ownChecker = (given: Checker): Checker => (isProgram(given) ? { ...given, isOwn: true } : given);
  return {
    ...own,
    ...(reference !== undefined && { reference: named(reference) }),
    ...(generator !== undefined && { generators: [asGenerator(named(generator))], tests: [] }),
    ...(validator !== undefined && { validators: [validatorOf(named(validator))] }),
    ...(interactor !== undefined && { interactor: juryProgramOf(named(interactor)) }),
    ...(checker !== undefined && {
      checker: ownChecker(checkerOf(checker)),
      tests: generator === undefined ? own.tests.map((test) => ({ ...test, checker: undefined })) : [],
    }),
  };
}

function describeComparison({ absolute, relative, ignoreCase, spacing }: Comparison): string {
  const tolerance = absolute ?? relative;
  return tolerance !== undefined ? `float:${tolerance.toExponential()}` : ignoreCase ? "nocase" : spacing;
}

/** Which file has which role, as pairs. A package's files are named from its root, which may lie deep in the cache. */
export function rolesOf(own: Package, program: string): [role: string, words: string][] {
  const reference = own.reference ?? own.solution;
  const inside = own.root === undefined ? "" : own.root + sep;
  const describe = ({ path, args }: Command): string =>
    describeCommand({ path: path.startsWith(inside) ? path.slice(inside.length) : path, args });
  const named = (role: string, commands: readonly (Command | undefined)[]): [string, string][] =>
    commands.flatMap((command) => (command ? [[role, describe(command)]] : []));
  const { checker } = own;
  return [
    ["solution", program],
    ...named("reference", [reference]),
    ...named("generator", own.generators.slice(0, 3)),
    ...named("validator", own.validators),
    ...named("interactor", [own.interactor]),
    ...(isProgram(checker)
      ? named("checker", [checker])
      : own.interactor
        ? []
        : [["checker", describeComparison(checker)] as [string, string]]),
  ];
}
