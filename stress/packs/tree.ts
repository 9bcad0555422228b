/** The files of a folder or a zip behind one face, and the bounds that both are read within. */

export interface FileTree {
  /** Every file, from the root, with forward slashes. */
  readonly paths: readonly string[];
  /** Entries that are not in `paths`, such as broken links, and why. */
  readonly warnings: readonly string[];
  read(path: string): Uint8Array;
  /** Where the file is on disk; a zip has no such place. */
  locate?(path: string): string;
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

export function isHidden(name: string): boolean {
  return name.startsWith(".") || isSystemLitter(name);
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

/** Puts `2.in` before `10.in`, ignores letter case where it can, and does not depend on the locale. */
export function naturalOrder(a: string, b: string): number {
  const keyOf = (path: string): string =>
    path.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, "0"));
  const compare = (x: string, y: string): number => Number(x > y) - Number(x < y);
  return compare(keyOf(a), keyOf(b)) || compare(a, b);
}
