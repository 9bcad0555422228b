import { spawnSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** Skips the test, with the reason, on a user's machine; fails it in CI, where nothing may be missing. */
export function requireThat(context, condition, reason) {
  if (condition) return;
  if (process.env.CI === "true") throw new Error(reason);
  context.skip(reason);
}

export function requireTools(context, ...tools) {
  for (const tool of tools) {
    const found = spawnSync("sh", ["-c", 'command -v "$1"', "sh", tool]).status === 0;
    requireThat(context, found, `${tool} is not installed`);
  }
}

/** A new folder that goes away when the current test ends. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "storm-test-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
