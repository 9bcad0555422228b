/** The harness's own pack: generated from the plan, and cached for `judge` and `audit`. */
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { DEFAULT_SEED, type Seed } from "../../../generators/random.ts";
import { commandLine } from "../../command-line.ts";
import { sampleInput, shippedPath } from "../../files/shipped.ts";
import type { Pack } from "../../packs/pack.ts";
import { writePack } from "../../packs/write.ts";
import { cacheFolder } from "../../run/cache.ts";
import type { RunOptions } from "../../settings.ts";
import { completeTest, plannedInput, planTests } from "./pack-tests.ts";

type Watchers = Pick<RunOptions, "signal" | "onProgress">;

export async function generatePack(
  seed: Seed,
  extra: number,
  { signal, onProgress }: Watchers,
): Promise<Pack> {
  const planned = planTests(extra);
  const numbered = (index: number, name: string): string =>
    `${String(index).padStart(Math.max(2, String(planned.length).length), "0")}-${name}`;
  const remake = (test: string, flags: { seed?: Seed }): string =>
    commandLine({}, "gen", [], { test, ...flags });
  const tests = [
    completeTest({
      name: numbered(0, "sample"),
      group: "sample",
      purpose: "The statement's sample",
      remake: remake("sample", {}),
      input: sampleInput(),
    }),
  ];
  for (const [done, test] of planned.entries()) {
    onProgress?.({ phase: "generating", done, total: planned.length, note: test.id });
    await setImmediate(undefined, { signal });
    const { id, name, subtask, purpose } = test;
    const input = plannedInput(test, seed);
    tests.push(
      completeTest({
        name: numbered(done + 1, name),
        group: subtask,
        purpose,
        remake: remake(id, { seed }),
        input,
      }),
    );
  }
  return { seed, tests };
}

/** The folder of the default pack. Its name covers the generators' code, so no other version's pack is used. */
export async function defaultPackFolder(watchers: Watchers): Promise<string> {
  const hash = createHash("sha256");
  const code = shippedPath("dist", "generators");
  for (const file of (await readdir(code, { recursive: true }))
    .filter((name) => name.endsWith(".js"))
    .sort()) {
    hash.update(await readFile(join(code, file)));
  }
  const folder = join(cacheFolder(), "packs", hash.digest("hex").slice(0, 12));
  if (existsSync(join(folder, "manifest.json"))) return folder;
  const pack = await generatePack(DEFAULT_SEED, 0, watchers);
  try {
    await writePack(pack, folder, { format: "plain", force: false, signal: watchers.signal });
  } catch (error) {
    // Another process may have written the same pack meanwhile.
    if (!existsSync(join(folder, "manifest.json"))) throw error;
  }
  return folder;
}
