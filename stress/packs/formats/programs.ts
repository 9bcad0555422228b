/** Finds a package's programs, and knows the checkers that judges have built in. */
import { type Comparison, TOKENS } from "../../../checkers/compare/compare.ts";
import { isSourceFile } from "../../run/languages.ts";
import type { Checker, Command, JuryProgram, Validator } from "../package.ts";
import { type FileTree, filesAt } from "../tree.ts";
import { findFile } from "./config.ts";
import type { Source } from "./listing.ts";

export const PYTHON_2 = "python2";

const PYTHON_2_ONLY = /^[ \t]*print[ \t]+[^\s(=]|:[ \t]*print[ \t]+["'\w]|(?<![\w.])(raw_input|xrange)\(/m;

export function sourcesAt(tree: FileTree, path: string): string[] {
  return filesAt(tree, path).filter(isSourceFile);
}

/** The language of a file whose extension misleads: old packages hold Python 2. */
export function languageHint(tree: FileTree, path: string): string | undefined {
  if (path.endsWith(".py3")) return "python";
  if (!/\.py2?$/.test(path)) return undefined;
  const text = Buffer.from(tree.read(path)).toString("latin1");
  if (path.endsWith("2") || /^#!.*(python|pypy)2/.test(text)) return PYTHON_2;
  if (/^#!.*(python|pypy)3|\b(raw_input|xrange) *=|def (raw_input|xrange)\b/.test(text)) return undefined;
  const code = text.replace(/("""|''').*?\1|#[^\n]*/gs, "");
  return PYTHON_2_ONLY.test(code) ? PYTHON_2 : undefined;
}

/** Why the file or folder at `path` cannot be run, or undefined. */
export function obstacleTo(tree: FileTree, path: string): string | undefined {
  const sources = sourcesAt(tree, path);
  if (sources.some((file) => languageHint(tree, file) === PYTHON_2)) return "is written in Python 2";
  const files = filesAt(tree, path);
  if (sources.length > 0) return undefined;
  if (files.some((file) => file.endsWith(".ctd"))) return "is a checktestdata script";
  if (files.some((file) => file.endsWith(".viva"))) return "is a VIVA script";
  // A folder's own scripts are run in the sandbox.
  if (files.includes(`${path}/run`) || files.includes(`${path}/build`)) return undefined;
  if (files.some((file) => /\.(sh|bat)$/.test(file))) return "is a shell script";
  return files.length === 0 ? "is missing" : "is in no language that storm runs";
}

export function programAt(path: string): Command {
  return { path, args: [] };
}

/** A source file below the configuration whose name, less its extension, matches. */
export function findProgram({ tree, root }: Source, stem: RegExp): Command | undefined {
  const path = tree.paths.findLast(
    (file) =>
      file.startsWith(root) && isSourceFile(file) && stem.test(file.slice(root.length).replace(/\.\w+$/, "")),
  );
  return path === undefined ? undefined : programAt(path);
}

/** A checker or an interactor. No verdict is true without it, so one that cannot be run is a refusal. */
export function juryProgram(
  source: Source,
  role: "checker" | "interactor",
  name: string,
  rules: Pick<JuryProgram, "convention" | "points" | "byMessage">,
): JuryProgram {
  const path = findFile(source, name) ?? source.root + name;
  const obstacle = obstacleTo(source.tree, path);
  if (obstacle)
    source.refusals.push(`the ${role} ${path} ${obstacle}, so no output can be judged; supply its source`);
  return { ...programAt(path), ...rules };
}

/** None, with a warning, if it cannot be run. */
export function validatorAt(source: Source, path: string, accepts: readonly number[]): Validator[] {
  const obstacle = obstacleTo(source.tree, path);
  if (obstacle === undefined) return [{ ...programAt(path), accepts }];
  source.programWarnings.push(`the validator ${path} ${obstacle}, so inputs are not held to its rules`);
  return [];
}

/** A testlib validator, if the package has one of this name. */
export function validatorsNamed(source: Source, stem: RegExp): Validator[] {
  const found = findProgram(source, stem);
  return found ? validatorAt(source, found.path, [0]) : [];
}

export function findStatement(
  { tree, root }: Pick<Source, "tree" | "root">,
  name: RegExp,
): string | undefined {
  const found = tree.paths.filter((path) => path.startsWith(root) && name.test(path.slice(root.length)));
  return found.find((path) => /\ben(glish)?\b/.test(path.slice(root.length))) ?? found[0];
}

export function warnOfFileInput(source: Source, config: string, file: string): void {
  source.programWarnings.push(
    `${config} has programs read the file ${file}; storm gives them standard input, so those that open it will fail`,
  );
}

export const within = (tolerance: number): Comparison => ({
  ...TOKENS,
  absolute: tolerance,
  relative: tolerance,
});

/** The checkers that come with testlib, by what they accept. */
const TESTLIB_CHECKERS: readonly (readonly [RegExp, Comparison])[] = [
  [/^([nihw]cmp|case[inw]cmp)$/, TOKENS],
  [/^n?yesno$/, { ...TOKENS, ignoreCase: true }],
  [/^lcmp$/, { spacing: "lines" }],
  [/^fcmp$/, { spacing: "exact", anyLineEnds: true, finalBreaks: false }],
  [/^bcmp$/, { spacing: "exact" }],
  [/^[ar]cmp$/, { ...TOKENS, absolute: 1.5e-6 }],
  [/^rncmp$/, { ...TOKENS, absolute: 1.5e-5 }],
  [/^rcmp4$/, within(1e-4)],
  [/^(dcmp|rcmp6)$/, within(1e-6)],
  [/^rcmp9$/, within(1e-9)],
];

export function testlibChecker(source: Source, config: string, name: string): Checker {
  return TESTLIB_CHECKERS.find(([names]) => names.test(name))?.[1] ?? unknownChecker(source, config, name);
}

export function unknownChecker(source: Source, config: string, name: string): Checker {
  source.refusals.push(
    `${config} asks for the checker ${name}, which storm does not have; use a testlib checker`,
  );
  return TOKENS;
}
