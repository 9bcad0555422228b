import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

const FOLDERS = "{solver,checkers,generators,stress,scripts}";
const SLOW = `${FOLDERS}/**/*.slow.test.ts`;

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
    // The default leaves a core free, which on two cores means one file at a time.
    maxWorkers: "100%",
    // Many tests compile and run real programs; these limits only catch a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
