import { expect, test } from "vitest";
import { widthOf } from "./width.ts";

test("colours take no columns, and wide letters take two", () => {
  expect(["ok", "\x1b[31mok\x1b[39m", "\x1b[1m暴风\x1b[22m", "e\u0301"].map(widthOf)).toEqual([2, 2, 4, 1]);
});
