/** Writing that never leaves half a file, and never takes a name that is in use. */
import { randomUUID } from "node:crypto";
import { link, mkdir, rename, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";

async function viaTemporary<Result>(
  path: string,
  content: Uint8Array | string,
  publish: (temporary: string) => Promise<Result>,
): Promise<Result> {
  await mkdir(dirname(path), { recursive: true });
  const temporary = join(dirname(path), `.${basename(path).slice(0, 100)}.${randomUUID()}.tmp`);
  try {
    await writeFile(temporary, content, { flag: "wx" });
    return await publish(temporary);
  } finally {
    await rm(temporary, { force: true });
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
  // Unlike a rename, a link fails when the name is taken.
  return viaTemporary(stem, content, (temporary) => claim(stem, extension, (path) => link(temporary, path)));
}

export async function makeNewFolder(stem: string): Promise<string> {
  await mkdir(dirname(stem), { recursive: true });
  return claim(stem, "", (path) => mkdir(path));
}
