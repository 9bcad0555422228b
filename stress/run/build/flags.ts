/** Finds the files and folders that the user's flags name, since the compiler works on a copy of them. */
import { readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { basename, delimiter, dirname, extname, join, resolve } from "node:path";
import { splitWords } from "../words.ts";
import { isFile } from "./access.ts";
import type { Language } from "./languages/language.ts";

/** A word as it is, or absolute paths that become one word once their places in the copy are known. */
export type Word = string | { readonly paths: readonly string[] };

export interface Flags {
  readonly words: readonly Word[];
  /** Searched for headers. */
  readonly folders: readonly string[];
  /** Names that a macro or `-include` may have the compiler search for. */
  readonly headerNames: readonly string[];
  /** Sources and objects that become part of the program. */
  readonly units: readonly string[];
  /** Headers, archives and shared libraries. */
  readonly files: readonly string[];
}

type Found = { [Part in keyof Flags]: Flags[Part][number][] };

const FLAG_WITH_VALUE = /^(-I|-isystem|-iquote|-idirafter|-include|-imacros|-L|-l|-D|-U|-x)(.*)$/s;
const CLASS_PATH_FLAG = /^(-cp|-classpath|--class-path)$/;
const UNIT = /\.(c|cc|cpp|cxx|c\+\+|o|s)$/i;
const LOCAL_LIBRARIES = "/usr/local/lib";

export const SHARED_LIBRARY = /\.(so(\.\d+)*|dylib|jar)$/;

/** A shell leaves the `~` of `-I~/lib` alone, but nobody means a folder of that name. */
function absolute(path: string): string {
  return resolve(path.replace(/^~(?=\/|$)/, homedir));
}

/** The compiler will not see these variables, since its environment is clean. */
function listedIn(...variables: string[]): string[] {
  return variables.flatMap((name) => process.env[name]?.split(delimiter) ?? []).filter(Boolean);
}

export function readFlags(flags: readonly string[], language: Language, source: string): Flags {
  const found: Found = { words: [], folders: [], headerNames: [], units: [], files: [] };
  if (language.flagStyle === "cc") readCompilerFlags(flags, language, source, found);
  else if (language.flagStyle === "jvm") readJavaFlags(flags, found);
  else found.words.push(...flags);
  return found;
}

function readCompilerFlags(flags: readonly string[], language: Language, source: string, found: Found): void {
  const headerFolders = listedIn("CPATH", language.name === "c" ? "C_INCLUDE_PATH" : "CPLUS_INCLUDE_PATH");
  const waiting = [
    ...flags.flatMap(withResponseFile),
    ...headerFolders.map((folder) => `-isystem${folder}`),
    ...listedIn("LIBRARY_PATH").map((folder) => `-L${folder}`),
  ];
  const libraryFolders = [LOCAL_LIBRARIES];
  const libraries: string[] = [];
  for (let word = waiting.shift(); word !== undefined; word = waiting.shift()) {
    const [, flag, joined] = FLAG_WITH_VALUE.exec(word) ?? [];
    const value = flag && (joined || waiting.shift());
    if (!flag || !value) {
      readOperand(word, found, waiting);
    } else if (flag === "-include" || flag === "-imacros") {
      const path = absolute(value);
      found.words.push(flag, isFile(path) ? { paths: [path] } : value);
      if (isFile(path)) found.files.push(path);
      else found.headerNames.push(value);
    } else if (flag === "-L" || /^-i/i.test(flag)) {
      (flag === "-L" ? libraryFolders : found.folders).push(absolute(value));
      found.words.push(flag, { paths: [absolute(value)] });
    } else {
      if (flag === "-l") libraries.push(value);
      found.words.push(flag + (flag === "-D" ? readMacro(value, source, found) : value));
    }
  }
  found.files.push(...libraryFolders.flatMap((folder) => libraryFilesIn(folder, libraries)));
}

function withResponseFile(word: string): string[] {
  const path = absolute(word.slice(1));
  return word.startsWith("@") && isFile(path) ? splitWords(readFileSync(path, "utf8")) : [word];
}

function readOperand(word: string, found: Found, waiting: string[]): void {
  const path = absolute(word);
  if (word.startsWith("-") || !isFile(path)) {
    found.words.push(word);
  } else if (UNIT.test(path)) {
    found.units.push(path);
  } else if (extname(path) === ".so") {
    // Named by its path, it would be looked for under that path at run time too.
    waiting.unshift(`-L${dirname(path)}`, `-l:${basename(path)}`);
  } else {
    found.files.push(path);
    found.words.push({ paths: [path] });
  }
}

/** Splitting takes the quotes off `-DHEADER="a.h"`, and `#include HEADER` can only mean that they were wanted. */
function readMacro(definition: string, source: string, found: Found): string {
  const [, macro, name] = /^(\w+)=["<]?([^"<>]+)[">]?$/.exec(definition) ?? [];
  if (macro === undefined || name === undefined) return definition;
  found.headerNames.push(name);
  const included = new RegExp(`^\\s*#\\s*include\\s+${macro}\\b`, "m").test(source);
  return included && definition.endsWith(name) && /[./]/.test(name) ? `${macro}="${name}"` : definition;
}

function libraryFilesIn(folder: string, libraries: readonly string[]): string[] {
  const stems = libraries.flatMap((name) =>
    name.startsWith(":") ? [name.slice(1)] : [".a", ".so", ".dylib"].map((ending) => `lib${name}${ending}`),
  );
  // A program asks for a shared library by its numbered name.
  return stems
    .filter((stem) => isFile(join(folder, stem)))
    .flatMap((stem) => readdirSync(folder).filter((name) => name === stem || name.startsWith(`${stem}.`)))
    .map((name) => join(folder, name))
    .filter(isFile);
}

function readJavaFlags(flags: readonly string[], found: Found): void {
  const inherited = listedIn("CLASSPATH").filter((path) => path.endsWith(".jar"));
  const words = inherited.length > 0 ? ["-cp", inherited.join(delimiter), ...flags] : flags;
  for (const [at, word] of words.entries()) {
    if (CLASS_PATH_FLAG.test(words[at - 1] ?? "")) {
      const paths = word.split(delimiter).map(absolute);
      found.words.push({ paths });
      found.files.push(...paths.filter(isFile));
      found.folders.push(...paths.filter((path) => !isFile(path)));
    } else if (word.endsWith(".java") && isFile(absolute(word))) {
      found.units.push(absolute(word));
    } else {
      found.words.push(word);
    }
  }
}
