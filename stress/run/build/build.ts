/** Decides what kind of program a path holds, and has it made ready to run. */
import { readFile, stat } from "node:fs/promises";
import { resolve } from "node:path";
import { LANGUAGE_NAMES, LANGUAGES, type Language, languageOf } from "../languages.ts";
import { compileSource } from "./compile.ts";
import { adoptExecutable } from "./executable.ts";
import type { Artifact, BuildOptions, CompileError, Workshop } from "./workshop.ts";

export async function buildArtifact(
  workshop: Workshop,
  path: string,
  options: BuildOptions,
): Promise<Artifact | CompileError> {
  const language = options.language === undefined ? languageOf(path) : languageNamed(options.language);
  const content = await readProgram(path);
  if (language !== undefined) return compileSource(workshop, language, resolve(path), content, options);
  if (options.sanitize)
    workshop.warn("sanitizers need a C or C++ source, so an executable runs without them");
  return adoptExecutable(workshop, resolve(path), content);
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
