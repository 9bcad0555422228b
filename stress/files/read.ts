/** Reads what the user names, up to the size limit, with a one-line error for each way that can fail. */
import { closeSync, fstatSync, openSync, readSync } from "node:fs";

export const STANDARD_INPUT = "-";
const LARGEST_BYTES = 1024 ** 3;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder, not a file",
  ENOTDIR: "a part of the path is a file, not a folder",
  EEXIST: "a part of the path is a file, not a folder",
  EACCES: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  ELOOP: "it is a link that leads back to itself",
};

export function causeOf(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

export function displayName(path: string): string {
  return path === STANDARD_INPUT ? "standard input" : path;
}

export function readUserFile(path: string): Uint8Array {
  try {
    const descriptor = path === STANDARD_INPUT ? 0 : openSync(path, "r");
    try {
      return readToEnd(descriptor);
    } finally {
      if (descriptor !== 0) closeSync(descriptor);
    }
  } catch (error) {
    throw new Error(`cannot read ${displayName(path)}: ${causeOf(error)}`);
  }
}

/** A pipe has no size, and may have no end, so the limit is held while reading too. */
function readToEnd(descriptor: number): Uint8Array {
  let bytes = Buffer.alloc(0);
  let length = 0;
  for (let expected = fstatSync(descriptor).size; ; expected = length) {
    if (expected > LARGEST_BYTES)
      throw new Error(`it is larger than the size limit of ${LARGEST_BYTES} bytes`);
    if (length === bytes.length) {
      const larger = Buffer.allocUnsafe(Math.min(LARGEST_BYTES, Math.max(expected, 2 * length, 65_536)) + 1);
      bytes.copy(larger);
      bytes = larger;
    }
    const count = readWhenReady(descriptor, bytes.subarray(length));
    if (count === 0) return bytes.subarray(0, length);
    length += count;
  }
}

/** Standard input may have been left non-blocking by whoever shares it. */
function readWhenReady(descriptor: number, into: Uint8Array): number {
  for (;;) {
    try {
      return readSync(descriptor, into);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}
