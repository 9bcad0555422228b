/** A package's programs and statement, read into memory for a pack. */
import { lstatSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, extname, join, relative, resolve, sep } from "node:path";
import type { Command } from "../../../command.ts";
import { readUserFile } from "../../../files/read.ts";
import type {
  PackFile,
  PackOutline,
  PackProgram,
  PackSubmission,
  PackValidator,
} from "../../../packs/pack.ts";
import type { PackageSubmission, Validator } from "../../../packs/package.ts";
import { folderExpectation, KATTIS_VERDICTS } from "../../../packs/submissions.ts";
import { accessFor } from "../../../run/build/access.ts";
import { filesIn, hasScripts } from "../../../run/build/folder.ts";
import { languageOf } from "../../../run/languages.ts";
import { MissingToolError } from "../../../run/runner.ts";
import { mustBeAccepted } from "../../../scoring.ts";
import type { Workspace } from "../role.ts";

const PICTURE = /\.(png|jpe?g|svg|pdf|eps)$/i;
const HEADER = /\.(h|hh|hpp|hxx|inc|inl|ipp|tpp|tcc)$/i;
/** Whether a source can name another of the user's files. */
const MAY_USE_OTHERS = /^\s*(#\s*include\s*("|<(?!bits\/|sys\/)[^>]*[./])|import\s|from\s|mod\s)/m;

const textOf = ({ data }: PackFile): string => Buffer.from(data).toString("latin1");

/** The build says which files a program uses, and holds it to those that it may read. */
async function sourcesOf(
  { path, language, includeFolders }: Command,
  { builder, root }: Workspace,
): Promise<readonly string[]> {
  const isFile = statSync(path).isFile();
  if (isFile && !MAY_USE_OTHERS.test(textOf({ path, data: readUserFile(path) }))) return [path];
  try {
    const build = await builder.build(path, { language, includeFolders, root, fast: true });
    return build.ok ? build.program.sources : build.sources;
  } catch (error) {
    if (!(error instanceof MissingToolError)) throw error;
    // The judge may well have the tool that we lack.
    return isFile ? [path] : filesIn(resolve(path), accessFor(resolve(path), root, true));
  }
}

/** Whether a folder has its own scripts, or a data file that a source names in quotes. */
function needsFolder({ path }: Command, files: readonly PackFile[]): boolean {
  if (statSync(path).isFile()) return false;
  const isCode = (file: PackFile): boolean => languageOf(file.path) !== undefined || HEADER.test(file.path);
  const code = files.filter(isCode).map(textOf).join("\n");
  const isNamed = (name: string): boolean => ['"', "'"].some((quote) => code.includes(name + quote));
  const names = files.filter((file) => !isCode(file)).map((file) => basename(file.path));
  return (
    hasScripts(
      path,
      files.map((file) => join(path, file.path)),
    ) || names.some(isNamed)
  );
}

export async function packProgram(command: Command, workspace: Workspace): Promise<PackProgram> {
  const [entry, ...others] = await sourcesOf(command, workspace);
  let home = dirname(entry);
  while (others.some((path) => relative(home, path).startsWith(`..${sep}`))) home = dirname(home);
  const fileAt = (path: string): PackFile => ({
    path: relative(home, path).replaceAll(sep, "/"),
    data: readUserFile(path),
  });
  const files = [fileAt(entry), ...others.map(fileAt)] as const;
  const isPython2 = /^#!.*(python|pypy)2/.test(textOf(files[0]));
  return {
    files,
    args: command.args,
    language: isPython2 ? "python2" : (command.language ?? languageOf(entry)?.name),
    isFolder: needsFolder(command, files),
  };
}

/** A validator of storm.yaml may exit with 0 or 42. One that never mentions 42 needs no wrapper to make sure. */
export async function packValidator(validator: Validator, workspace: Workspace): Promise<PackValidator> {
  const program = await packProgram(validator, workspace);
  const own = program.files.filter(({ path }) => basename(path) !== "testlib.h");
  const only0 =
    program.language !== undefined &&
    validator.accepts.includes(0) &&
    !own.some((file) => /\b42\b/.test(textOf(file)));
  return { ...program, accepts: only0 ? [0] : validator.accepts };
}

function resultOf({ expectations, filedAs }: PackageSubmission): Omit<PackSubmission, keyof PackProgram> {
  const folder = folderExpectation(filedAs, false) && filedAs;
  if (mustBeAccepted(expectations)) return { folder, verdict: "AC" };
  const whole = expectations.filter(({ tests, group }) => tests === undefined && group === undefined);
  const verdicts = whole.flatMap(({ verdict, required }) => verdict ?? required ?? []);
  const { WA, TLE, RTE: RE } = KATTIS_VERDICTS;
  const kinds = Object.entries({ WA, TLE, RE }) as [PackSubmission["verdict"], readonly string[]][];
  const [verdict] =
    kinds.find(([, alike]) => verdicts.length > 0 && verdicts.every((one) => alike.includes(one))) ?? [];
  return {
    folder,
    verdict,
    partial: whole.some(({ score }) => score === "partial" || (score !== undefined && score[0] > 0)),
  };
}

export async function packSubmission(
  submission: PackageSubmission,
  workspace: Workspace,
): Promise<PackSubmission> {
  return { ...(await packProgram(submission, workspace)), ...resultOf(submission) };
}

export function statementFiles(path: string | undefined): Pick<PackOutline, "statements" | "pictures"> {
  if (path === undefined) return { statements: [], pictures: [] };
  const statement = { path: basename(path), data: readUserFile(path) };
  const text = textOf(statement);
  const folder = dirname(path);
  // A link might lead out of someone else's package.
  const isShown = (name: string): boolean =>
    PICTURE.test(name) &&
    name !== statement.path &&
    text.includes(basename(name, extname(name))) &&
    lstatSync(join(folder, name)).isFile();
  const names = PICTURE.test(path) ? [] : readdirSync(folder).sort().filter(isShown);
  return {
    statements: [statement],
    pictures: names.map((name) => ({ path: name, data: readUserFile(join(folder, name)) })),
  };
}
