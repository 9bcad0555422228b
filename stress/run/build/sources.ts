/**
 * Gathers a source and the user's files that it names. The compiler works on this copy, so the cache key covers
 * exactly what was compiled, and in the sandbox nothing else of the user's can be reached.
 */
import { readFileSync, realpathSync, statSync } from "node:fs";
import { basename, delimiter, dirname, extname, isAbsolute, join, relative, resolve } from "node:path";
import type { Language } from "../languages.ts";
import { isSystemPath, isWithin } from "../supervisor/sandbox.ts";
import type { Entry } from "./entries.ts";
import type { Tree } from "./tree.ts";

export interface Sources {
  /** Laid out as on the user's disk, so that relative names still work. */
  readonly tree: Tree;
  /** The entry's place in the tree. */
  readonly entry: string;
  /** The user's flags, with paths that lead into the tree from the entry's folder. */
  readonly flags: readonly string[];
  /** Headers that the compiler reads where they are: named by absolute path, or installed locally. */
  readonly inPlace: ReadonlyMap<string, Uint8Array>;
  /** Where all these files lie on the user's disk. */
  readonly paths: readonly string[];
}

const CODE_EXTENSION = /\.(h|hh|hpp|hxx|h\+\+|inc|inl|ipp|tpp|tcc|c|cc|cpp|cxx|py)$/i;
const PATH_FLAG = /^(-I|-isystem|-iquote|-idirafter|-include)(.*)$/;
const LOCAL_HEADERS = "/usr/local/include";
const MAX_FILE_BYTES = 64 * 1024 * 1024;

/** Any name in any directive, so that `__has_include` and `#define HEADER "a.h"` are covered too. */
function includedNames(text: string): string[] {
  const directives =
    text.replace(/\\\r?\n/g, "").match(/^(?:\xEF\xBB\xBF)?[ \t]*(?:\/\*.*?\*\/[ \t]*)?#.*/gm) ?? [];
  const names = directives.flatMap((line) => line.match(/"[^"]+"|<[^<>]+>/g) ?? []);
  return names.map((name) => Buffer.from(name.slice(1, -1), "latin1").toString());
}

/** Every file that a Python import might mean. */
function importedNames(text: string): string[] {
  const statements = text.matchAll(
    /(?:^|[;:])[ \t]*(?:from[ \t]+([\w.]+)[ \t]+)?import[ \t]+(\([^)]*\)|[^\n;#]+)/gm,
  );
  return [...statements].flatMap(([, from = "", list = ""]) =>
    (list.match(/[\w.]+|\*/g) ?? []).flatMap((name) => {
      const parts = `${from}.${name}`.split(".").filter(Boolean);
      const modules = parts.map((_, last) => parts.slice(0, last + 1).join("/"));
      return modules.flatMap((module) => [`${module}.py`, `${module}/__init__.py`]);
    }),
  );
}

type Flag = { readonly text: string; readonly path?: string };

function parseFlags(flags: readonly string[], language: Language): Flag[] {
  if (language.neighbours !== "includes") return flags.map((text) => ({ text }));
  const parsed: Flag[] = [];
  for (let at = 0; at < flags.length; at++) {
    const flag = flags[at] ?? "";
    const [, text, joined] = PATH_FLAG.exec(flag) ?? [];
    const path = text && (joined || flags[++at]);
    if (!text || !path) parsed.push({ text: flag });
    else if (text === "-include" && !isFile(path)) parsed.push({ text }, { text: path });
    else parsed.push({ text, path: resolve(path) });
  }
  // The compiler will not see these variables, since its environment is clean.
  const variables = ["CPATH", language.name === "c" ? "C_INCLUDE_PATH" : "CPLUS_INCLUDE_PATH"];
  const folders = variables.flatMap((name) => process.env[name]?.split(delimiter) ?? []).filter(Boolean);
  return [...parsed, ...folders.map((folder) => ({ text: "-isystem", path: resolve(folder) }))];
}

function isFile(path: string): boolean {
  try {
    const status = statSync(path, { throwIfNoEntry: false });
    return status?.isFile() === true && status.size <= MAX_FILE_BYTES;
  } catch {
    return false;
  }
}

export function gatherSources(
  path: string,
  entry: Entry,
  language: Language,
  userFlags: readonly string[],
  sandboxed: boolean,
): Sources {
  const home = dirname(path);
  const flags = parseFlags(userFlags, language);
  const pathsOf = (wanted: (flag: string) => boolean): string[] =>
    flags.flatMap((flag) => (flag.path !== undefined && wanted(flag.text) ? [flag.path] : []));
  const libraries = pathsOf((flag) => flag !== "-include");
  const searched = language.neighbours === "includes" ? [...libraries, LOCAL_HEADERS] : [home];
  const namesIn = { includes: includedNames, imports: importedNames, none: () => [] }[
    language.neighbours ?? "none"
  ];

  // Judged by what a link leads to. Libraries also have headers with no extension, such as atcoder/all.
  const mayRead = (file: string): boolean =>
    !sandboxed ||
    CODE_EXTENSION.test(realpathSync(file)) ||
    (extname(realpathSync(file)) === "" &&
      dirname(file) !== home &&
      searched.some((folder) => isWithin(folder, file)));

  const copied = new Map([[join(home, entry.name), entry.content]]);
  const inPlace = new Map<string, Uint8Array>();
  const follow = (content: Uint8Array, folder: string, staysInPlace: boolean): void => {
    for (const name of namesIn(Buffer.from(content).toString("latin1"))) {
      for (const base of [folder, ...searched]) {
        const file = resolve(base, name);
        // A solution called heapq.py does not mean itself when it imports heapq.
        if (file === path || !isFile(file) || !mayRead(file)) continue;
        add(file, isAbsolute(name) || (base === folder ? staysInPlace : isSystemPath(base) && base !== home));
      }
    }
  };
  const add = (file: string, staysInPlace: boolean): void => {
    const files = staysInPlace ? inPlace : copied;
    if (files.has(file)) return;
    const content = readFileSync(file);
    files.set(file, content);
    follow(content, dirname(file), staysInPlace);
  };
  follow(entry.content, home, false);
  for (const file of pathsOf((flag) => flag === "-include")) add(file, isSystemPath(file));

  const moved = (file: string): boolean => !isSystemPath(file);
  const root = commonFolder([...[...copied.keys()].map(dirname), ...libraries.filter(moved)]);
  return {
    tree: new Map([...copied].map(([file, content]) => [relative(root, file), content])),
    entry: relative(root, join(home, basename(entry.name))),
    flags: flags.flatMap(({ text, path }) =>
      path === undefined ? [text] : [text, moved(path) ? `./${relative(home, path)}` : path],
    ),
    inPlace,
    paths: [path, ...[...copied.keys()].slice(1), ...inPlace.keys()],
  };
}

function commonFolder(folders: readonly string[]): string {
  let common = folders[0] ?? "/";
  while (!folders.every((folder) => isWithin(common, folder))) common = dirname(common);
  return common;
}
