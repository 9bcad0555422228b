/** The files that a run is given, and the names of those to read back. */
import type { Tree } from "./build/tree.ts";

const NOTHING = new Uint8Array();

/** A file in memory takes whole pages, which are up to this large. */
const PAGE_BYTES = 64 * 1024;

export function requireRelative(name: string): void {
  const parts = name.replace(/\/$/, "").split("/");
  if (name.includes("\0") || parts.some((part) => ["", ".", ".."].includes(part)))
    throw new RangeError(`"${name}" is not a name inside a run's folder`);
}

/** The same files, with every folder listed before what it holds. A folder's name ends in "/". */
export function withFolders(files: Tree): Tree {
  const all = new Map<string, Uint8Array>();
  for (const [name, content] of files) {
    requireRelative(name);
    for (let at = name.indexOf("/"); at >= 0; at = name.indexOf("/", at + 1))
      all.set(name.slice(0, at + 1), NOTHING);
    if (!name.endsWith("/")) all.set(name, content);
  }
  return all;
}

/** What the scratch folder needs for them. It comes in few sizes, because each size takes a sandbox of its own. */
export function roomMb(files: Tree): number {
  let bytes = 0;
  for (const content of files.values()) bytes += content.length + PAGE_BYTES;
  let room = 4;
  while (room * 1024 * 1024 < bytes) room *= 8;
  return room;
}
