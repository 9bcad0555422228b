/** The harness's own pack: generated from the plan, and cached for `judge` and `audit`. */
import { createHash } from "node:crypto";
import { readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { DEFAULT_SEED } from "../../../generators/random.ts";
import { shippedPath } from "../../files/shipped.ts";
import type { Pack } from "../../packs/pack.ts";
import { writePack } from "../../packs/write.ts";
import { cacheFolder } from "../../run/cache.ts";
import type { RunOptions } from "../../settings.ts";
import { generatePack } from "./pack.ts";
import { readPack, type StoredPack, type StoredTest } from "./stored-pack.ts";

/** Its name covers the generators' code, so no other version's pack is used. */
async function folderInCache(): Promise<string> {
  const hash = createHash("sha256");
  const code = shippedPath("dist", "generators");
  const names = await readdir(code, { recursive: true });
  for (const file of names.filter((name) => name.endsWith(".js")).sort())
    hash.update(await readFile(join(code, file)));
  return join(cacheFolder(), "packs", hash.digest("hex").slice(0, 12));
}

/** Undefined unless it is there just as it was written: any test that is changed, missing or added draws a warning. */
async function readWhole(folder: string): Promise<StoredPack | undefined> {
  const stored = await readPack(folder).catch(() => undefined);
  return stored?.hasManifest && stored.warnings.length === 0 ? stored : undefined;
}

function fromMemory({ tests }: Pack): StoredPack {
  const stored = tests.map(({ name, sample, subtasks, input, answer }) => ({
    name: `${sample ? "sample" : `subtask${subtasks[0]}`}/${name}`,
    sample,
    subtasks: subtasks as StoredTest["subtasks"],
    path: undefined,
    input,
    answer,
  }));
  return { format: "plain", hasManifest: false, tests: stored, warnings: [] };
}

export async function defaultPack(options: RunOptions): Promise<{ source: string; stored: StoredPack }> {
  const source = await folderInCache();
  const cached = await readWhole(source);
  if (cached) return { source, stored: cached };
  const pack = await generatePack(DEFAULT_SEED, 0, options);
  try {
    // Another process may have written the same pack meanwhile.
    if ((await readWhole(source)) === undefined) {
      await rm(source, { recursive: true, force: true });
      await writePack(pack, source, { format: "plain", force: false, signal: options.signal });
    }
  } catch (error) {
    options.signal?.throwIfAborted();
    if ((await readWhole(source)) === undefined)
      options.onWarning?.(`the built-in pack is not cached: ${(error as Error).message}`);
  }
  return { source, stored: (await readWhole(source)) ?? fromMemory(pack) };
}
