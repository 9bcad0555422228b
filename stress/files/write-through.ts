/** Writes to a path that the user named, as a shell's `>` would: a link, a device or a pipe stays what it is. */
import { constants, lstatSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { open, writeFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { writeAtomically } from "./write.ts";

/** Names for a file that is already open, such as /dev/stdout leads to. */
const DESCRIPTOR = /^\/(dev|proc\/\d+)\/fd\/\d+$/;
const POLL_MS = 20;

/** The ordinary file, existing or not, that `path` leads to; undefined for a device, a pipe or a descriptor. */
export function fileBehind(path: string): string | undefined {
  const found = statSync(path, { throwIfNoEntry: false });
  if (found && !found.isFile() && !found.isDirectory()) return undefined;
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  const link = join(realpathSync(dirname(path)), basename(path));
  return DESCRIPTOR.test(link) ? undefined : fileBehind(resolve(dirname(link), readlinkSync(link)));
}

export async function writeThrough(path: string, content: string, signal: AbortSignal): Promise<void> {
  const file = fileBehind(path);
  if (file === undefined) return writeStream(path, Buffer.from(content), signal);
  // A rename would part the file from its other hard links.
  if ((statSync(file, { throwIfNoEntry: false })?.nlink ?? 1) > 1) return writeFile(file, content);
  return writeAtomically(file, content);
}

/** Polls, since a pipe may have no reader yet, and a thread that blocks on one cannot be interrupted. */
async function writeStream(path: string, bytes: Buffer, signal: AbortSignal): Promise<void> {
  const isPipe = statSync(path).isFIFO();
  const whenReady = async <Result>(step: () => Promise<Result>): Promise<Result> => {
    for (;;) {
      try {
        return await step();
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code !== "EAGAIN" && !(code === "ENXIO" && isPipe)) throw error;
        await sleep(POLL_MS, undefined, { signal });
      }
    }
  };
  const stream = await whenReady(() =>
    open(path, constants.O_WRONLY | constants.O_APPEND | constants.O_NONBLOCK),
  );
  try {
    for (let at = 0; at < bytes.length; ) at += (await whenReady(() => stream.write(bytes, at))).bytesWritten;
  } finally {
    await stream.close();
  }
}
