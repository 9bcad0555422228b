/** Writing that never leaves half a file, and never takes a name that is in use. */
import { existsSync, mkdirSync } from "node:fs";
import { mkdir, rename, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";

/** With its parents. Node's own recursive mkdir never returns for a path under /proc. */
export function makeFolders(folder: string, mode?: number): void {
  if (existsSync(folder)) return;
  if (dirname(folder) !== folder) makeFolders(dirname(folder), mode);
  try {
    mkdirSync(folder, mode);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
  }
}

async function viaTemporary<Result>(
  path: string,
  content: Uint8Array | string,
  publish: (temporary: string) => Promise<Result>,
): Promise<Result> {
  makeFolders(dirname(path));
  const temporary = join(dirname(path), `.${basename(path).slice(0, 50)}.${crypto.randomUUID()}.tmp`);
  try {
    await writeFile(temporary, content, { flag: "wx" });
    return await publish(temporary);
  } finally {
    await rm(temporary, { force: true }).catch(() => {});
  }
}

/** Replaces what is at `path`, so the caller must know that to be its own. */
export function writeAtomically(path: string, content: Uint8Array | string): Promise<void> {
  return viaTemporary(path, content, (temporary) => rename(temporary, path));
}

/** Calls `create` with `stem` + `extension`, then `stem-2` and so on, until the name is free. Returns that name. */
async function claim(
  stem: string,
  extension: string,
  create: (path: string) => Promise<unknown>,
): Promise<string> {
  for (let copy = 1; ; copy++) {
    const path = `${stem}${copy === 1 ? "" : `-${copy}`}${extension}`;
    try {
      await create(path);
      return path;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    }
  }
}

export function writeNewFile(stem: string, extension: string, content: Uint8Array): Promise<string> {
  // A rename would replace a file, and FAT has no links, so an empty file of our own holds the name first.
  return viaTemporary(stem, content, async (temporary) => {
    const path = await claim(stem, extension, (free) => writeFile(free, "", { flag: "wx" }));
    await rename(temporary, path);
    return path;
  });
}

export function makeNewFolder(stem: string): Promise<string> {
  makeFolders(dirname(stem));
  return claim(stem, "", (path) => mkdir(path));
}
