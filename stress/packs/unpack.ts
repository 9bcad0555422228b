/** Gives files that exist only in memory a place on disk: a folder in the cache, named for their content. */
import { createHash } from "node:crypto";
import {
  existsSync,
  linkSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { unpackedStore } from "../run/cache.ts";
import { BOUNDS } from "./tree.ts";

/** Paths are relative, and hold no `..`. */
export type Files = ReadonlyMap<string, Uint8Array>;

const KEPT_BYTES = 2 * BOUNDS.bytes;
const KEPT_FOLDERS = 200;

/** A folder used this lately may serve a command that is still running. */
const IN_USE_MS = 60 * 60 * 1000;

export function unpack(files: Files): string {
  const store = unpackedStore();
  const folder = join(store, nameOf(files));
  if (isWhole(folder, files)) {
    utimesSync(folder, new Date(), new Date());
    return folder;
  }
  mkdirSync(store, { recursive: true });
  evict(store);
  const draft = mkdtempSync(join(store, "draft-"));
  try {
    writeFiles(draft, files);
    // Another command may have unpacked the same files meanwhile.
    if (isWhole(folder, files)) return folder;
    rmSync(folder, { recursive: true, force: true });
    renameSync(draft, folder);
  } catch (error) {
    if (!isWhole(folder, files)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

function nameOf(files: Files): string {
  const hash = createHash("sha256");
  const digests = new Map<Uint8Array, Buffer>();
  for (const [path, data] of files) {
    const digest = digests.get(data) ?? createHash("sha256").update(data).digest();
    digests.set(data, digest);
    hash.update(`${path}\0`).update(digest);
  }
  return hash.digest("hex").slice(0, 16);
}

function isWhole(folder: string, files: Files): boolean {
  try {
    return (
      existsSync(folder) && [...files].every(([path, data]) => readFileSync(join(folder, path)).equals(data))
    );
  } catch {
    return false;
  }
}

/** A zip's links share their target's bytes, and must not multiply them on disk. */
function writeFiles(folder: string, files: Files): void {
  const written = new Map<Uint8Array, string>();
  for (const [path, data] of files) {
    const target = join(folder, path);
    mkdirSync(dirname(target), { recursive: true });
    const twin = written.get(data);
    if (twin === undefined) writeFileSync(target, data, { flag: "wx" });
    else linkSync(twin, target);
    written.set(data, target);
  }
}

function bytesIn(folder: string): number {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return paths
    .map((path) => statSync(join(folder, path)))
    .reduce((sum, { size, nlink }) => sum + size / nlink, 0);
}

/** Removes the folders that were used longest ago, beyond the bounds. */
function evict(store: string): void {
  try {
    const folders = readdirSync(store)
      .map((name) => ({ path: join(store, name), usedMs: statSync(join(store, name)).mtimeMs }))
      .sort((a, b) => b.usedMs - a.usedMs);
    let bytes = 0;
    for (const [newer, { path, usedMs }] of folders.entries()) {
      bytes += bytesIn(path);
      if ((bytes > KEPT_BYTES || newer >= KEPT_FOLDERS) && Date.now() - usedMs > IN_USE_MS)
        rmSync(path, { recursive: true, force: true });
    }
  } catch {
    // Another command is changing the store; the next one will tidy it.
  }
}
