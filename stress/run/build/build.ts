/** Decides what kind of program a path holds, and has it made ready to run. */
import { readFile, stat } from "node:fs/promises";
import { resolve } from "node:path";
import { LANGUAGE_NAMES, LANGUAGES, type Language, languageOf } from "../languages.ts";
import { compileSource } from "./compile.ts";
import type { Artifact, BuildContext, BuildOptions, CompileError } from "./context.ts";
import { adoptExecutable } from "./executable.ts";

const UTF16_MARKS = ["fffe", "feff"];

export async function buildArtifact(
  context: BuildContext,
  path: string,
  options: BuildOptions,
): Promise<Artifact | CompileError> {
  const language = options.language === undefined ? languageOf(path) : languageNamed(options.language);
  const content = await readProgram(path);
  if (language !== undefined) {
    const built = await compileSource(context, language, resolve(path), content, options);
    // A compiler complains of every other byte, and never says why.
    return "messages" in built && UTF16_MARKS.includes(content.toString("hex", 0, 2))
      ? { ...built, messages: `${path} is saved as UTF-16: save it as UTF-8` }
      : built;
  }
  if (options.sanitize) context.warn("sanitizers need a C or C++ source, so an executable runs without them");
  return adoptExecutable(context, resolve(path), content);
}

function languageNamed(name: string): Language {
  const language = LANGUAGES.find((row) => row.name === name);
  if (language === undefined)
    throw new Error(`there is no language "${name}": use one of ${LANGUAGE_NAMES.join(", ")}`);
  return language;
}

async function readProgram(path: string): Promise<Buffer> {
  const explain = ({ code }: NodeJS.ErrnoException): never => {
    if (code === "ENOENT" || code === "ENOTDIR") throw new Error(`${path} does not exist: check the path`);
    throw new Error(`${path} cannot be read (${code}): check its permissions`);
  };
  const status = await stat(path).catch(explain);
  if (!status.isFile()) {
    throw new Error(
      `${path} is ${status.isDirectory() ? "a folder" : "not a file"}: name a source file or an executable`,
    );
  }
  return readFile(path).catch(explain);
}
