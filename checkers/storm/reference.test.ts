import { afterEach, expect, test, vi } from "vitest";
import { SAMPLE } from "../../solver/cases.testkit.ts";
import * as exact from "../../solver/exact/solve.ts";
import { formatInput } from "./format.ts";
import { provenAnswers } from "./reference.ts";

afterEach(() => vi.restoreAllMocks());

test("hands out a proven answer", () => {
  expect(provenAnswers([SAMPLE])).toEqual([27]);
});

test("an answer without a proof is a harness error that carries the input", () => {
  const unproven = { ...exact.solveExact(SAMPLE), value: 22, streets: [3] };
  vi.spyOn(exact, "solveExact").mockReturnValue(unproven);
  expect(() => provenAnswers([SAMPLE])).toThrow(
    expect.objectContaining({ name: "HarnessError", input: formatInput([SAMPLE]) }),
  );
});
