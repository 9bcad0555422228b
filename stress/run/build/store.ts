/**
 * The cache of builds. An entry is one file that arrives by a rename and carries its own checksum,
 * so concurrent processes, a crash or a full disk can cause a miss but never a wrong binary.
 */
import { createHash, randomUUID } from "node:crypto";
import { mkdir, readdir, readFile, rename, rm, stat, utimes, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { cacheFolder } from "../cache.ts";
import type { Tree } from "./tree.ts";

const CHECKSUM_BYTES = 32;
const MAX_BYTES = 1024 ** 3;
/** Each entry counts as no less, which bounds their number too. */
const LEAST_BYTES = 256 * 1024;
/** Pruning looks at every entry, so only one store in sixteen does it. */
const PRUNING_KEY = /^0/;
const ENTRY_NAME = /^[0-9a-f]{64}\.build/;

export function keyOf(settings: unknown, contents: readonly Uint8Array[]): string {
  const hash = createHash("sha256").update(JSON.stringify([settings, contents.map(({ length }) => length)]));
  for (const content of contents) hash.update(content);
  return hash.digest("hex");
}

function entryPath(key: string): string {
  return join(cacheFolder(), "builds", `${key}.build`);
}

function checksumOf(bytes: Uint8Array): Buffer {
  return createHash("sha256").update(bytes).digest();
}

export async function loadBuild(key: string): Promise<Tree | undefined> {
  try {
    const path = entryPath(key);
    const entry = await readFile(path);
    const body = entry.subarray(CHECKSUM_BYTES);
    if (!checksumOf(body).equals(entry.subarray(0, CHECKSUM_BYTES))) return undefined;
    await utimes(path, new Date(), new Date()).catch(() => undefined);
    return deserialize(body) as Tree;
  } catch {
    return undefined;
  }
}

/** A build that cannot be stored is still good, so this never fails. */
export async function storeBuild(key: string, tree: Tree): Promise<void> {
  const path = entryPath(key);
  const draft = `${path}.${randomUUID()}`;
  try {
    const body = serialize(tree);
    await mkdir(dirname(path), { recursive: true });
    await writeFile(draft, [checksumOf(body), body]);
    await rename(draft, path);
    if (PRUNING_KEY.test(key)) await dropLeastUsed(dirname(path));
  } catch {
    await rm(draft, { force: true }).catch(() => undefined);
  }
}

async function dropLeastUsed(folder: string): Promise<void> {
  const paths = (await readdir(folder))
    .filter((name) => ENTRY_NAME.test(name))
    .map((name) => join(folder, name));
  const entries = await Promise.all(paths.map(async (path) => ({ path, status: await stat(path) })));
  let bytes = 0;
  for (const { path, status } of entries.sort((a, b) => b.status.mtimeMs - a.status.mtimeMs)) {
    bytes += Math.max(status.size, LEAST_BYTES);
    if (bytes > MAX_BYTES) await rm(path, { force: true });
  }
}
