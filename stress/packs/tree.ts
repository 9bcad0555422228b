/** The files of a folder or a zip behind one face, and the bounds that both are read within. */

export interface FileTree {
  /** Every file, from the root, with forward slashes. */
  readonly paths: readonly string[];
  /** Entries that are not in `paths`, such as broken links, and why. */
  readonly warnings: readonly string[];
  read(path: string): Uint8Array;
  sizeOf(path: string): number;
  /** The same value for a file and for the links to it. */
  originOf(path: string): unknown;
  /** Where a file or a folder is on disk; in a zip it has no such place. */
  locate(path: string): string | undefined;
}

/** Tells which names of files and folders to pass over. */
export type NameFilter = (name: string) => boolean;

export const BOUNDS = { entries: 20_000, bytes: 1024 ** 3 } as const;

export function tooManyEntries(): Error {
  return new Error(`it has more than ${BOUNDS.entries} entries; point at the tests alone, or split them up`);
}

export function tooManyBytes(): Error {
  return new Error(`it holds more than ${BOUNDS.bytes / 1024 ** 3} GiB; split the tests into smaller packs`);
}

/** What file managers leave behind unasked. */
export function isSystemLitter(name: string): boolean {
  return /^(__MACOSX|\.DS_Store|\._.*|Thumbs\.db|desktop\.ini)$/i.test(name);
}

/** DOMjudge's `.timelimit` is the one dotfile that a judge reads. */
export function isHidden(name: string): boolean {
  return (name.startsWith(".") && name !== ".timelimit") || isSystemLitter(name);
}

/** The folder part of a path with its final slash, or "" at the root. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

export function baseOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Those of the paths that lie nearest to the root. */
export function shallowest(paths: readonly string[]): string[] {
  const depthOf = (path: string): number => path.split("/").length;
  const least = paths.reduce((depth, path) => Math.min(depth, depthOf(path)), Number.POSITIVE_INFINITY);
  return paths.filter((path) => depthOf(path) === least);
}

/** The names of the files and folders directly in `folder`, which ends in a slash or is "". */
export function namesIn({ paths }: FileTree, folder: string): string[] {
  const inside = paths.filter((path) => path.startsWith(folder));
  return [...new Set(inside.map((path) => path.slice(folder.length).split("/", 1)[0]))].sort();
}

/** The file at `path`, or all the files below it. */
export function filesAt({ paths }: FileTree, path: string): string[] {
  return paths.filter((file) => file === path || file.startsWith(`${path}/`));
}

/** The tree with more files, which are held in memory. A file of its own wins. */
export function withFiles(tree: FileTree, more: ReadonlyMap<string, Uint8Array>): FileTree {
  const own = new Set(tree.paths);
  const added = (path: string): Uint8Array | undefined => (own.has(path) ? undefined : more.get(path));
  return {
    paths: [...new Set([...own, ...more.keys()])],
    warnings: tree.warnings,
    read: (path) => added(path) ?? tree.read(path),
    sizeOf: (path) => added(path)?.length ?? tree.sizeOf(path),
    originOf: (path) => added(path) ?? tree.originOf(path),
    locate: (path) => (added(path) ? undefined : tree.locate(path)),
  };
}
