import { expect, test } from "vitest";
import { compare, TOKENS } from "./compare.ts";

const check = (output, answer, comparison = TOKENS) =>
  compare(Buffer.from(output), Buffer.from(answer), comparison);
const FLOAT = { ...TOKENS, absolute: 1e-6, relative: 1e-6 };

test.each([
  ["1  2\r\n\r\n3", "1 2 3\n", { tokens: true, lines: false, trimmed: false, exact: false }],
  ["1  2\n 3\n", "1 2\n3\n", { tokens: true, lines: true, trimmed: false, exact: false }],
  ["1 2 \r\n3\n\n", "1 2\n3", { tokens: true, lines: true, trimmed: true, exact: false }],
  ["1 2\n", "1 2\n", { tokens: true, lines: true, trimmed: true, exact: true }],
  ["", "\n", { tokens: true, lines: true, trimmed: true, exact: false }],
  ["12\n", "1 2\n", { tokens: false, lines: false, trimmed: false, exact: false }],
])("%j against %j", (output, answer, accepted) => {
  const verdicts = Object.keys(accepted).map((spacing) => [
    spacing,
    check(output, answer, { spacing }).status === "ok",
  ]);
  expect(Object.fromEntries(verdicts)).toEqual(accepted);
});

test.each([
  ["1.000001", "1", true],
  ["1.0000011", "1", false],
  ["0.000001", "0", true],
  ["-0.0", "0", true],
  ["1000000500", "1e9", true],
  ["1000001500", "1e9", false],
  ["nan", "0", false],
  ["inf", "1e308", false],
  ["1e999", "1e308", false],
  ["0x10", "16", false],
  ["1,0", "1.0", false],
  ["", "0", false],
  ["0", "", false],
  ["yes 0.5", "yes 0.5000001", true],
  ["Yes", "yes", false],
])("within 1e-6, %j for %j is %s", (output, answer, right) => {
  expect(check(output, answer, FLOAT).status === "ok").toBe(right);
});

test("each tolerance works alone, and without one a number is a word", () => {
  const right = (output, answer, more) => check(output, answer, { ...TOKENS, ...more }).status === "ok";
  expect([right("1001", "1000", { relative: 0.01 }), right("1001", "1000", { absolute: 0.01 })]).toEqual([
    true,
    false,
  ]);
  expect([right("0.001", "0", { relative: 0.01 }), right("0.001", "0", { absolute: 0.01 })]).toEqual([
    false,
    true,
  ]);
  expect([right("1.0", "1"), right("9007199254740993", "9007199254740992")]).toEqual([false, false]);
  expect([right("YES", "yes", { ignoreCase: true }), right("[", "{", { ignoreCase: true })]).toEqual([
    true,
    false,
  ]);
});

test.each([
  ["1 2\n3 5\n", "1 2\n3 4\n", 'line 2, word 2: expected "4", found "5"'],
  ["1\n", "1\n2\n", 'line 2, word 1: expected "2", found the end of the output'],
  ["1 \x1b[2J", "1", 'line 1, word 2: expected the end of the output, found "\\x1b[2J"'],
  ["\ufeff1", "1", 'line 1, word 1: expected "1", found "\\xef\\xbb\\xbf1" (a byte-order mark)'],
])("%j for %j names the place", (output, answer, message) => {
  expect(check(output, answer)).toMatchObject({ status: "wrong-answer", message });
});
