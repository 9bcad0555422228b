/** Decides what kind of program a path holds, and has it made ready to run. */
import { readFile, stat } from "node:fs/promises";
import { basename, resolve } from "node:path";
import {
  LANGUAGE_NAMES,
  LANGUAGES,
  languageOf,
  languageOfTool,
  unsupportedLanguageOf,
} from "../languages.ts";
import { type Access, accessFor, isInRoot, startsLikeProgram } from "./access.ts";
import { compileSubmission } from "./compile.ts";
import type { Artifact, BuildContext, BuildOptions, CompileError } from "./context.ts";
import { adoptExecutable, interpreterLineOf } from "./executable.ts";
import { buildByScripts, filesIn, hasScripts, languageOfFolder, mainFileOf } from "./folder.ts";
import type { Language } from "./languages/language.ts";
import { PYPY, PYTHON, PYTHON2 } from "./languages/python.ts";
import { MissingToolError } from "./toolchain.ts";

const UTF16_MARKS = ["fffe", "feff"];

export async function buildArtifact(
  context: BuildContext,
  path: string,
  options: BuildOptions,
): Promise<Artifact | CompileError> {
  const named = options.language === undefined ? undefined : languageNamed(options.language);
  const access = accessFor(resolve(path), options.root, context.sandboxed);
  const status = await stat(path).catch(explainUnreadable(path));
  if (!isInRoot(access, resolve(path))) throw new Error(`${path} leads outside ${options.root}: copy it in`);
  if (status.isFile()) return buildFile(context, path, [], named, options, access);
  if (!status.isDirectory()) throw new Error(`${path} is not a file: name a source file or an executable`);

  const folder = resolve(path);
  const files = filesIn(folder, access);
  if (hasScripts(folder, files)) return buildByScripts(context, folder, files, access);
  const language = languageOfFolder(files);
  const main =
    language &&
    mainFileOf(
      files.filter((file) => languageOf(file) === language),
      language,
    );
  if (main === undefined) {
    for (const file of files) refuseUnsupported(file);
    throw new Error(`${path} is a folder with no source in it: name a source file or an executable`);
  }
  return buildFile(
    context,
    main,
    files.filter((file) => file !== main),
    named,
    options,
    access,
  );
}

async function buildFile(
  context: BuildContext,
  path: string,
  alongside: readonly string[],
  named: Language | undefined,
  options: BuildOptions,
  access: Access,
): Promise<Artifact | CompileError> {
  const content = await readFile(path).catch(explainUnreadable(path));
  const language = named ?? (await languageOfSource(context, path, content, options));
  if (language === undefined) {
    if (!startsLikeProgram(content)) refuseUnsupported(path);
    return adoptExecutable(context, resolve(path), content, options, access);
  }
  const submission = { language, path: resolve(path), content, alongside };
  const built = await compileSubmission(context, submission, options, access);
  // A compiler complains of every other byte, and never says why.
  return "messages" in built && UTF16_MARKS.includes(content.toString("hex", 0, 2))
    ? { messages: `${path} is saved as UTF-16: save it as UTF-8`, sources: built.sources }
    : built;
}

/** By the extension, and for Python by the #! line too, unless the user has named the interpreter. */
async function languageOfSource(
  context: BuildContext,
  path: string,
  content: Buffer,
  options: BuildOptions,
): Promise<Language | undefined> {
  const language = languageOf(path);
  if (language !== PYTHON || options.compiler !== undefined) return language;
  const wanted = languageOfTool(interpreterLineOf(content)?.[0] ?? "");
  if (wanted === PYTHON2) return PYTHON2;
  if (wanted !== PYPY) return PYTHON;
  try {
    await context.toolchain(PYPY, process.env.STORM_PYPY_COMPILER || undefined);
    return PYPY;
  } catch (error) {
    if (!(error instanceof MissingToolError)) throw error;
    context.warn(`${basename(path)} asks for PyPy but runs under CPython, because ${error.message}`);
    return PYTHON;
  }
}

function languageNamed(name: string): Language {
  const language = LANGUAGES.find((row) => row.name === name);
  if (language === undefined)
    throw new Error(`there is no language "${name}": use one of ${LANGUAGE_NAMES.join(", ")}`);
  return language;
}

function refuseUnsupported(path: string): void {
  const name = unsupportedLanguageOf(path);
  if (name === undefined) return;
  throw new MissingToolError(
    `${path} is written in ${name}, which Storm cannot build: give it a #! line, or pass an executable`,
  );
}

function explainUnreadable(path: string): (error: NodeJS.ErrnoException) => never {
  return ({ code }) => {
    if (code === "ENOENT" || code === "ENOTDIR") throw new Error(`${path} does not exist: check the path`);
    if (code === "ELOOP") throw new Error(`${path} is a link that leads in a circle: mend the link`);
    throw new Error(`${path} cannot be read (${code}): check its permissions`);
  };
}
