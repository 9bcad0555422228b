/** The harness's own pack: generated from the plan, and cached for `judge` and `audit`. */
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { DEFAULT_SEED } from "../../../generators/random.ts";
import { shippedPath } from "../../files/shipped.ts";
import { writePack } from "../../packs/write.ts";
import { cacheFolder } from "../../run/cache.ts";
import { generatePack, type Watchers } from "./pack.ts";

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
