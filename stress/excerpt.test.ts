import { expect, test } from "vitest";
import { excerpt, markedText } from "./excerpt.ts";

function around(text, word) {
  const bytes = Buffer.from(text);
  const start = bytes.indexOf(word);
  return markedText(bytes, { start, end: start + word.length });
}

test("a short text is kept whole around its word", () => {
  expect(around("1 2\n3 X 5\n6\n", "X")).toEqual({
    line: 2,
    before: "1 2\n3 ",
    marked: "X",
    after: " 5\n6\n",
    cutBefore: false,
    cutAfter: false,
  });
});

test("a word deep in a long text comes with its line and a little on each side, cut between characters", () => {
  expect(around(`${"1\n".repeat(50_000)}X${"\n2".repeat(50_000)}`, "X")).toEqual({
    line: 50_001,
    before: "1\n".repeat(6),
    marked: "X",
    after: "\n2".repeat(6),
    cutBefore: true,
    cutAfter: true,
  });
  const { before, after } = around(`${"中".repeat(9000)} X ${"中".repeat(9000)}`, "X");
  expect(`${before}|${after}`).toMatch(/^中{199} \| 中{199}$/);
});

test("bytes that are not UTF-8 are written out", () => {
  expect(excerpt(Uint8Array.of(65, 0xff))).toBe("A\\xff");
});
