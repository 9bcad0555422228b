import { chmodSync, readdirSync, symlinkSync, truncateSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../toolchain.testkit.ts";
import { keyOf, loadBuild, storeBuild } from "./build/store.ts";
import { cacheFolder } from "./cache.ts";
import { setEnv, write } from "./runner.testkit.ts";

test("STORM_CACHE_DIR comes before XDG_CACHE_HOME", () => {
  const folder = scratchFolder();
  setEnv("XDG_CACHE_HOME", folder);
  setEnv("STORM_CACHE_DIR", "");
  expect(cacheFolder()).toBe(join(folder, "storm-harness"));
  setEnv("STORM_CACHE_DIR", join(folder, "a", "b"));
  expect(cacheFolder()).toBe(join(folder, "a", "b"));
});

test("an unusable cache falls back to a temporary folder, but not to one that others control", () => {
  const [temporary, planted] = [scratchFolder(), scratchFolder()];
  setEnv("STORM_CACHE_DIR", join(write({ file: "" }), "below-a-file"));
  setEnv("TMPDIR", temporary);
  const shared = cacheFolder();
  expect(shared).toBe(join(temporary, `storm-harness-${process.getuid()}`));
  setEnv("STORM_CACHE_DIR", "/proc/no/cache");
  expect(cacheFolder()).toBe(shared);
  chmodSync(shared, 0o777);
  expect(cacheFolder()).not.toBe(shared);
  setEnv("TMPDIR", planted);
  const link = join(planted, `storm-harness-${process.getuid()}`);
  symlinkSync(temporary, link);
  expect(cacheFolder()).not.toBe(link);
});

test("concurrent writers leave one whole entry, and a damaged entry is a miss", async () => {
  const folder = scratchFolder();
  setEnv("STORM_CACHE_DIR", folder);
  const key = keyOf("settings", []);
  const tree = new Map([["a/main", Buffer.alloc(1000, 7)]]);
  await Promise.all([1, 2, 3, 4].map(() => storeBuild(key, tree)));
  expect(await loadBuild(key)).toEqual(tree);
  const entries = readdirSync(join(folder, "builds"));
  expect(entries).toHaveLength(1);
  truncateSync(join(folder, "builds", entries[0]), 500);
  expect(await loadBuild(key)).toBeUndefined();
});

test("past 1 GiB, the builds that were used longest ago go", async () => {
  const folder = scratchFolder();
  setEnv("STORM_CACHE_DIR", folder);
  const tree = new Map([["main", Buffer.from("binary")]]);
  for (const [digit, usedAt] of Object.entries({ 1: 30, 2: 10, 3: 20 })) {
    await storeBuild(digit.repeat(64), tree);
    const path = join(folder, "builds", `${digit.repeat(64)}.build`);
    truncateSync(path, 400 * 1024 ** 2);
    utimesSync(path, usedAt, usedAt);
  }
  await storeBuild("0".repeat(64), tree);
  expect(readdirSync(join(folder, "builds")).map(([digit]) => digit)).toEqual(["0", "1", "3"]);
});
