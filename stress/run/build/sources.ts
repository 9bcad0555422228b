/**
 * Gathers a source and the user's files that it names. The compiler works on this copy, so the cache key covers
 * exactly what was compiled, and in the sandbox nothing else of the user's can be reached.
 */
import { readFileSync } from "node:fs";
import { delimiter, dirname, isAbsolute, join, relative, resolve } from "node:path";
import { isSystemPath, isWithin } from "../supervisor/sandbox.ts";
import { type Access, isFile, mayGather, realPathOf } from "./access.ts";
import { readFlags } from "./flags.ts";
import type { Entry, Language } from "./languages/language.ts";
import type { Tree } from "./tree.ts";

/** A program as it lies on the user's disk. All paths are absolute. */
export interface Submission {
  readonly language: Language;
  /** The main file. */
  readonly path: string;
  readonly content: Buffer;
  /** For a folder: its other files. */
  readonly alongside: readonly string[];
}

export interface Sources {
  /** Laid out as on the user's disk, so that relative names still work. */
  readonly tree: Tree;
  /** The folder of the user's that the tree stands for. */
  readonly base: string;
  /** The entry's place in the tree. */
  readonly entry: string;
  /** More sources and objects to compile with it, from the entry's folder. */
  readonly others: readonly string[];
  /** The user's flags, with paths that lead into the tree from the entry's folder. */
  readonly flags: readonly string[];
  /** The files of the tree that are there only because another names them. */
  readonly neighbours: readonly string[];
  /** The places in the tree where headers or modules are searched for. */
  readonly searched: readonly string[];
  /** Files that are read where they are: named by absolute path, or installed locally. */
  readonly inPlace: ReadonlyMap<string, Uint8Array>;
  /** Where all these files lie on the user's disk. */
  readonly paths: readonly string[];
  /** Files that the program names and may not have. */
  readonly withheld: readonly string[];
}

const LOCAL_HEADERS = "/usr/local/include";

/** Reading one of these may never end, or take the input that is meant for us. */
const KERNEL_FILE = /^\/(dev(?!\/shm)|proc|sys)\//;

/** Follows the names in files to further files. */
export class Gatherer {
  readonly copied = new Map<string, Uint8Array>();
  readonly inPlace = new Map<string, Uint8Array>();
  readonly withheld = new Set<string>();
  /** Where each copied file was read. After `..` from a linked folder, that is not its place in the copy. */
  readonly origins = new Map<string, string>();
  /** Headers that include each other through a linked folder would otherwise have ever longer paths. */
  readonly #following = new Set<string>();
  readonly #namesIn: (text: string) => string[];
  readonly #searched: readonly string[];
  readonly #allows: (file: string) => boolean;

  constructor(
    namesIn: (text: string) => string[],
    searched: readonly string[],
    allows: (file: string) => boolean,
  ) {
    this.#namesIn = namesIn;
    this.#searched = searched;
    this.#allows = allows;
  }

  add(file: string, staysInPlace: boolean, given?: Uint8Array, origin: string = file): void {
    const files = staysInPlace ? this.inPlace : this.copied;
    if (files.has(file)) {
      const earlier = this.origins.get(file) ?? origin;
      if (earlier === origin || realPathOf(earlier) === realPathOf(origin)) return;
      throw new Error(
        `through a linked folder, both ${earlier} and ${origin} are named as ${file}: name that folder by its real path`,
      );
    }
    const content = given ?? readOrExplain(origin);
    files.set(file, content);
    if (!staysInPlace) this.origins.set(file, origin);
    const real = realPathOf(origin);
    if (this.#following.has(real) || content.subarray(0, 1024).includes(0)) return;
    this.#following.add(real);
    this.find(this.#namesIn(Buffer.from(content).toString()), dirname(file), staysInPlace, dirname(origin));
    this.#following.delete(real);
  }

  find(names: readonly string[], folder: string, folderStaysInPlace: boolean, onDisk: string = folder): void {
    for (const name of new Set(names)) {
      for (const base of new Set([folder, ...this.#searched])) {
        const file = resolve(base, name);
        const origin = originOf(base === folder ? onDisk : base, name);
        if (KERNEL_FILE.test(origin) || !isFile(origin)) continue;
        const staysInPlace = isAbsolute(name) || (base === folder ? folderStaysInPlace : isSystemPath(base));
        if (this.#allows(origin)) this.add(staysInPlace ? origin : file, staysInPlace, undefined, origin);
        else this.withheld.add(origin);
      }
    }
  }
}

/** The system follows a folder's link before it goes up from there. */
function originOf(folder: string, name: string): string {
  const written = resolve(folder, name);
  if (!name.includes("..")) return written;
  const followed = resolve(realPathOf(folder), name);
  return realPathOf(followed) === realPathOf(written) ? written : followed;
}

function readOrExplain(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw new Error(
      `${file} cannot be read (${(error as NodeJS.ErrnoException).code}): check its permissions`,
    );
  }
}

export interface Gathering {
  readonly flags: readonly string[];
  readonly includeFolders: readonly string[];
  readonly access: Access;
}

export function gatherSources(submission: Submission, entry: Entry, gathering: Gathering): Sources {
  const { language, path, alongside } = submission;
  const home = dirname(path);
  const text = Buffer.from(entry.content).toString();
  const isC = language.flagStyle === "cc";
  const included = gathering.includeFolders.map((folder) => resolve(folder));
  const flags = readFlags(
    [...gathering.flags, ...(isC ? included.map((at) => `-I${at}`) : [])],
    language,
    text,
  );
  const added = language.searches?.(text).map((folder) => resolve(home, folder)) ?? [];
  const searched = isC ? flags.folders : [home, ...added, ...included, ...flags.folders];
  // A package names its own include folders, and with `-I.` the answers beside the source would be a library.
  const libraries = flags.folders.filter((folder) => !included.includes(folder) && !isWithin(folder, home));

  const entryPath = join(home, entry.name);
  const gatherer = new Gatherer(
    language.references ?? (() => []),
    isC ? [...searched, LOCAL_HEADERS] : searched,
    (file) => file !== path && mayGather(gathering.access, file, libraries),
  );
  gatherer.add(entryPath, false, entry.content);
  gatherer.find(flags.headerNames, home, false);
  for (const file of alongside) gatherer.add(file, false);
  for (const file of [...flags.files, ...flags.units]) gatherer.add(file, isSystemPath(file));

  const { copied, origins, inPlace, withheld } = gatherer;
  const isSource = (file: string): boolean => language.extensions.some((ending) => file.endsWith(ending));
  const units = language.compilesAll ? alongside.filter(isSource) : [];
  const given = new Set([entryPath, ...alongside, ...flags.files, ...flags.units]);
  const neighbours = [...copied.keys()].filter((file) => !given.has(file));
  const named = flags.words.flatMap((word) => (typeof word === "string" ? [] : word.paths));
  const folders = [...searched, ...named.filter((at) => !isFile(at))].filter((at) => !isSystemPath(at));
  const base = commonFolder([...[...copied.keys()].map(dirname), ...folders]);
  const fromEntry = (at: string): string =>
    isSystemPath(at) && !copied.has(at) ? at : `./${relative(home, at)}`;
  return {
    tree: new Map([...copied].map(([file, content]) => [relative(base, file), content])),
    base,
    entry: relative(base, entryPath),
    others: [...new Set([...units, ...flags.units])].filter((file) => file !== path).map(fromEntry),
    flags: flags.words.map((word) =>
      typeof word === "string" ? word : word.paths.map(fromEntry).join(delimiter),
    ),
    searched: searched.filter((at) => at !== home && !isSystemPath(at)).map((at) => relative(base, at)),
    neighbours: neighbours.map((file) => relative(base, file)),
    inPlace,
    paths: [...new Set([path, ...[...origins.values()].slice(1), ...inPlace.keys()])],
    withheld: [...withheld].filter((file) => file !== path),
  };
}

export function commonFolder(folders: readonly string[]): string {
  let common = folders[0] ?? "/";
  while (!folders.every((folder) => isWithin(common, folder))) common = dirname(common);
  return common;
}
