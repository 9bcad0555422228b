import { expect, test } from "vitest";
import { TextBuffer } from "./text-buffer.ts";

test("numbers of every kind are written as String writes them", () => {
  const tokens = [0, 9, 10, 2 ** 31 - 1, 2 ** 31, -7, 0.5, 10n ** 30n];
  const text = new TextBuffer();
  for (const token of tokens) {
    text.separate();
    text.putNumber(token);
  }
  for (const piece of ["\n", "é".repeat(300), "😀"]) text.put(piece);
  expect(text.toString()).toBe(`${tokens.join(" ")}\n${"é".repeat(300)}😀`);
});
