import { expect, test } from "vitest";
import { testLimits } from "./grade.ts";

test("a test's own limits replace the problem's, and the user's replace both", () => {
  const usual = { timeMs: 1000, memoryMb: 256 };
  const own = { limits: { timeMs: 3000, memoryMb: 64 } };
  expect([{}, own].map(testLimits(usual, {}))).toEqual([usual, own.limits]);
  expect(testLimits(usual, { timeLimitMs: 5, memoryLimitMb: 7 })(own)).toEqual({ timeMs: 5, memoryMb: 7 });
});
