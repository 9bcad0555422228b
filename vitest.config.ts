import { resolve } from "node:path";
import { defineConfig } from "vitest/config";
import type { Reporter } from "vitest/node";

const FOLDERS = "{solver,checkers,generators,stress,scripts}";
const SLOW = `${FOLDERS}/**/*.slow.test.ts`;

/** The usual reporter gives a reason only where it lists a file's tests. */
const skipReasons: Reporter = {
  onTestRunEnd(modules) {
    const counts = new Map<string, number>();
    for (const test of modules.flatMap(({ children }) => [...children.allTests("skipped")])) {
      const result = test.result();
      const reason = result.state === "skipped" ? result.note : undefined;
      if (reason) counts.set(reason, 1 + (counts.get(reason) ?? 0));
    }
    for (const [reason, count] of counts) process.stdout.write(`Skipped ${count}: ${reason}\n`);
  },
};

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: "quick", include: [`${FOLDERS}/**/*.test.ts`], exclude: [SLOW] } },
      { extends: true, test: { name: "slow", include: [SLOW] } },
    ],
    env: {
      // Builds and the default pack are cached here, not among the user's own.
      STORM_CACHE_DIR: resolve("node_modules/.cache/storm-harness"),
      // Node would read these certificates at each of its hundreds of starts.
      NODE_EXTRA_CA_CERTS: "",
    },
    // Files share their workers' modules, so a test must undo its spies, and cannot use vi.mock.
    isolate: false,
    reporters: ["default", skipReasons],
    // The default leaves a core free, which on two cores means one file at a time.
    maxWorkers: "100%",
    // Many tests compile and run real programs; these limits only catch a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
