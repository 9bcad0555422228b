/** Keeps the time limit that was derived for a package that states none, until its tests or submissions change. */
import { readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { sha256 } from "../../files/hash.ts";
import { writeAtomically } from "../../files/write.ts";
import type { Package } from "../../packs/package.ts";
import { cacheFolder } from "../../run/cache.ts";

function fileOf({ tests, submissions = [], timeRule }: Package): string {
  const files = [...tests.map(({ input }) => input), ...submissions].map((file) => {
    const path = typeof file === "string" ? file : file.path;
    const found = statSync(path, { throwIfNoEntry: false });
    return [resolve(path), found?.size, found?.mtimeMs];
  });
  const key = JSON.stringify([files, timeRule, submissions.map(({ expectations }) => expectations)]);
  return join(cacheFolder(), "time-limits", sha256(Buffer.from(key)).slice(0, 16));
}

export function keptTimeLimit(own: Package): number | undefined {
  try {
    return Number(readFileSync(fileOf(own), "utf8")) || undefined;
  } catch {
    return undefined;
  }
}

/** On a full disk, it is only derived again. */
export function keepTimeLimit(own: Package, timeMs: number): Promise<void> {
  return writeAtomically(fileOf(own), String(timeMs)).catch(() => {});
}
