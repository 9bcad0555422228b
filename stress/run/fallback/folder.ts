/** The files of one run on the fallback. */
import {
  closeSync,
  constants,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  realpathSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import type { Tree } from "../build/tree.ts";

/** Without a name, a file can be held only by us and by the program's descendants. */
export function unnamedFile(path: string, content: Uint8Array, mode: string): number {
  writeFileSync(path, content);
  const file = openSync(path, mode);
  unlinkSync(path);
  return file;
}

export function readStart(file: number, maxBytes: number): Buffer {
  const bytes = Buffer.alloc(Math.min(fstatSync(file).size, maxBytes));
  readSync(file, bytes, 0, bytes.length, 0);
  return bytes;
}

export function giveFiles(home: string, files: Tree): void {
  for (const [name, content] of files) {
    if (name.endsWith("/")) mkdirSync(join(home, name));
    else writeFileSync(join(home, name), content);
  }
}

/** `home` has no link in it, so a path that differs from its real path went through one of the program's. */
export function collectFiles(home: string, names: readonly string[], maxBytes: number): Tree {
  const files = new Map<string, Uint8Array>();
  for (const name of names) {
    const path = join(home, name);
    let file: number;
    try {
      if (realpathSync(path) !== path) continue;
      file = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    } catch {
      continue;
    }
    if (fstatSync(file).isFile()) files.set(name, readStart(file, maxBytes));
    closeSync(file);
  }
  return files;
}
