import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{solver,checkers,generators,stress,scripts}/**/*.test.ts"],
    // Many tests compile and run real programs; these limits only catch a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
