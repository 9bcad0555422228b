import { expect, test } from "vitest";
import { caseOf, SAMPLE } from "../../solver/cases.testkit.ts";
import { describeFault } from "../fault.ts";
import { formatInput } from "./format.ts";
import { validateInput } from "./validate.ts";

const clean = Buffer.from(formatInput([SAMPLE])).toString();
const faultOf = (text, strictness) => {
  const validation = validateInput(Buffer.from(text), strictness);
  return validation.ok ? "legal" : describeFault(validation.fault);
};
const ofSize = (size, k) => caseOf(k, Array(size - 1).fill(0), [[1, 2, 0]]);
const pairs = (lastCost) =>
  caseOf(
    11,
    Array(22).fill(1e8),
    Array.from({ length: 11 }, (_, at) => [2 * at + 1, 2 * at + 2, at < 10 ? 1e7 : lastCost]),
  );

test("reports the subtasks of a legal file", () => {
  expect(validateInput(Buffer.from(clean))).toEqual({ ok: true, cases: [SAMPLE], subtasks: [1, 2, 3] });
});

test.each([
  [clean.replaceAll("\n", "\r\n"), /^line 1, column 2: found a Windows line end \(CRLF\)/],
  [`\ufeff${clean}`, /byte-order mark/],
  [Buffer.from(`\ufeff${clean}`, "utf16le"), /UTF-16/],
  [clean.trim(), /^line 8, column 6, case 1: found the end of the file; expected the end of the line/],
  [`${clean}\n`, /^line 9, column 1: found a blank line/],
  [clean.replace("16", "16 "), /^line 3, column 11, case 1: found a space; expected the end of the line/],
  [clean.replace("8 16", "8  16"), /found a space; expected reading 5/],
  [clean.replace("8 16", "8\t16"), /found a tab/],
  [clean.replace("8 16", "8\n16"), /found the end of the line; expected one space/],
  [clean.replace("16", "016"), /found "016".*no leading zero/],
  [clean.replace("16", "+16"), /found "\+16"/],
])("only the strict reading refuses %j", (text, message) => {
  expect(faultOf(text)).toMatch(message);
  expect(faultOf(text, "legal")).toBe("legal");
});

test.each([
  ["T", Array(5).fill(SAMPLE), Array(6).fill(SAMPLE), /expected T, a whole number from 1 to 5/],
  [
    "a reading",
    [caseOf(1, [1e8, 0], [[1, 2, 0]])],
    [caseOf(1, [1e8 + 1, 0], [[1, 2, 0]])],
    /reading 1.* 0 to 100000000/,
  ],
  ["a cost", [caseOf(1, [0, 0], [[1, 2, 1e8]])], [caseOf(1, [0, 0], [[1, 2, 1e8 + 1]])], /cost of street 1/],
  ["the least M", [ofSize(3, 1)], [caseOf(1, [0, 0], [])], /expected M/],
  ["the least K", [ofSize(3, 1)], [ofSize(3, 0)], /expected K/],
  ["the largest K", [ofSize(3, 18)], [ofSize(3, 19)], /expected K, a whole number from 1 to 18/],
  [
    "the budget",
    [ofSize(61, 14), ofSize(288, 1)],
    [ofSize(61, 14), ofSize(289, 1)],
    /case 2: .* reaches 1000002/,
  ],
  [
    "the answer",
    [SAMPLE, pairs(1e8)],
    [SAMPLE, { ...pairs(1e8 - 1) }],
    /^line 9, column 1, case 2: the answer is 2000000001/,
  ],
])("holds %s to its limit exactly", (_, atLimit, past, message) => {
  for (const strictness of ["strict", "legal"]) {
    expect(faultOf(formatInput(atLimit), strictness)).toBe("legal");
    expect(faultOf(formatInput(past), strictness)).toMatch(message);
  }
});
