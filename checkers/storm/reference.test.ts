import { expect, test, vi } from "vitest";
import { SAMPLE } from "../../solver/cases.testkit.ts";
import { solveExact } from "../../solver/exact/solve.ts";
import { formatInput } from "./format.ts";
import { provenAnswers } from "./reference.ts";

vi.mock("../../solver/exact/solve.ts", { spy: true });

test("hands out a proven answer", () => {
  expect(provenAnswers([SAMPLE])).toEqual([27]);
});

test("an answer without a proof is a harness error that carries the input", () => {
  solveExact.mockReturnValueOnce({ ...solveExact(SAMPLE), value: 22, streets: [3] });
  expect(() => provenAnswers([SAMPLE])).toThrow(
    expect.objectContaining({ name: "HarnessError", input: formatInput([SAMPLE]) }),
  );
});
