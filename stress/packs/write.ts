/** Writes a pack as a folder or a zip. It is built aside and renamed into place, so it appears whole or not at all. */
import { mkdirSync, mkdtempSync, readdirSync, renameSync, rmdirSync, rmSync } from "node:fs";
import { mkdir, symlink, writeFile } from "node:fs/promises";
import { basename, dirname, join, posix } from "node:path";
import { type Destination, inspectDestination } from "./destination.ts";
import type { LaidFile } from "./formats/format.ts";
import type { PackFormat } from "./formats/names.ts";
import { type Layout, layOutPack } from "./formats/writers.ts";
import { failure } from "./messages.ts";
import { isScript, type Pack } from "./pack.ts";

export interface DestinationOptions {
  readonly format: PackFormat;
  /** Replace a pack that storm wrote, if nothing in it was added or edited since. */
  readonly force: boolean;
}

export interface WriteOptions extends DestinationOptions {
  /** On abort the write rejects with the signal's reason, and leaves nothing behind. */
  readonly signal?: AbortSignal;
  /** Counts files. */
  readonly onProgress?: (done: number, total: number) => void;
}

function cannotWrite(out: string, format: PackFormat, error: unknown): Error {
  return failure(`cannot write the ${format} pack to ${out}`, error, "choose another --out");
}

/** Throws what `writePack` would about `out`, so that the caller learns it before generating any test. */
export async function checkDestination(out: string, { format, force }: DestinationOptions): Promise<void> {
  await inspectDestination(out, force).catch((error: unknown) => {
    throw cannotWrite(out, format, error);
  });
}

/** Writes a zip when `out` ends in `.zip`, else a folder. */
export async function writePack(
  pack: Pack,
  out: string,
  options: WriteOptions,
): Promise<Pick<Layout, "warnings" | "steps">> {
  const { format, force, signal, onProgress } = options;
  try {
    signal?.throwIfAborted();
    const destination = await inspectDestination(out, force);
    const { path, zip, holds } = destination;
    const container = zip ? ({ kind: "zip" } as const) : ({ kind: "folder", name: basename(path) } as const);
    const { files, warnings, steps } = layOutPack(pack, format, container);
    let done = 0;
    const afterFile = (): void => {
      onProgress?.(++done, files.length);
      signal?.throwIfAborted();
    };
    await withStaging(holds === "pinned" ? path : dirname(path), async (staging) => {
      const built = join(staging, "new");
      const write = zip ? (await import("./write-zip.ts")).writeZip : writeFolder;
      await write(built, files, afterFile);
      if (holds === "pinned") return moveContents(built, path);
      // Writing takes seconds, in which the user may have put something there.
      const current = await inspectDestination(out, force);
      signal?.throwIfAborted();
      swapIn(built, current, join(staging, "old"));
    });
    return { warnings, steps };
  } catch (error) {
    throw signal?.aborted ? signal.reason : cannotWrite(out, format, error);
  }
}

/** Lends `work` a new folder inside `parent`. If the work fails, the parents made for it go away too. */
async function withStaging(parent: string, work: (staging: string) => Promise<void>): Promise<void> {
  const firstMade = mkdirSync(parent, { recursive: true });
  const staging = mkdtempSync(join(parent, ".storm-pack-"));
  try {
    await work(staging);
  } finally {
    rmSync(staging, { recursive: true, force: true });
    let folder = parent;
    while (firstMade !== undefined && folder.length >= firstMade.length && readdirSync(folder).length === 0) {
      rmdirSync(folder);
      folder = dirname(folder);
    }
  }
}

async function writeFolder(root: string, files: readonly LaidFile[], afterFile: () => void): Promise<void> {
  for (const { path, data, repeats } of files) {
    const location = join(root, path);
    await mkdir(dirname(location), { recursive: true });
    const write = (): Promise<void> =>
      writeFile(location, data, { flag: "wx", mode: isScript(data) ? 0o777 : 0o666 });
    if (repeats === undefined) await write();
    // A copy serves where the file system has no links.
    else await symlink(posix.relative(posix.dirname(path), repeats), location).catch(write);
    afterFile();
  }
}

/** Synchronous, so that no signal handler can run while the old pack is set aside. */
function swapIn(built: string, { path, zip, holds }: Destination, aside: string): void {
  const setAside = !zip && holds !== "nothing";
  if (setAside) renameSync(path, aside);
  try {
    renameSync(built, path);
  } catch (error) {
    if (setAside) renameSync(aside, path);
    throw error;
  }
}

function moveContents(built: string, folder: string): void {
  const present = new Set(readdirSync(folder));
  const names = readdirSync(built);
  const taken = names.find((name) => present.has(name));
  if (taken) throw new Error(`${taken} appeared there meanwhile; choose another --out`);
  for (const name of names) renameSync(join(built, name), join(folder, name));
}
