import { describe, expect, test } from "vitest";
import { PROBLEMS, runTrial } from "./trial.ts";

describe.each(["validator", "generator"])("with a %s", (start) => {
  test.each(PROBLEMS)("$name ends legal and small, in few candidates", async (problem) => {
    const { isLegal, ratio, candidates } = await runTrial(problem, start, 1);
    expect(isLegal).toBe(true);
    expect(ratio).toBeLessThanOrEqual(1.5);
    expect(candidates).toBeLessThan(2500);
  });
});
