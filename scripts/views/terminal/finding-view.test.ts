import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { compare, TOKENS } from "../../../checkers/compare/compare.ts";
import { markedText } from "../../../stress/excerpt.ts";
import { outputSections } from "./finding-view.ts";
import { table } from "./layout.ts";

function shown(output, answer) {
  const [found, expected] = [output, answer].map((text) => Buffer.from(text));
  const spans = compare(found, expected, TOKENS).difference;
  const difference = {
    expected: markedText(expected, spans.answer),
    actual: markedText(found, spans.output),
  };
  return outputSections({ verdict: "WA", expected: "", stdout: "", difference }).map(
    stripVTControlCharacters,
  );
}

test("a difference far along a long line is shown, and pointed at, within 80 columns", () => {
  const line = (odd) => `first\n${"12 ".repeat(50_000)}${odd} ${"34 ".repeat(50_000)}\n`;
  const lines = shown(line("666"), line("555"));
  const at = lines.findIndex((text) => text.includes("666"));
  expect(lines[at + 1].indexOf("^^^ line 2")).toBe(lines[at].indexOf("666"));
  expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(80);
});

test("an output that stops early says so", () => {
  expect(shown("1\n", "1\n2\n").join("\n")).toBe(
    "\nExpected\n  1\n  2\n  ^\n\nActual\n  1\n  ^ it ends here",
  );
});

test("a table gives wide characters two columns", () => {
  expect(
    table([
      ["暴力.cpp", "AC"],
      ["main.cpp", "WA"],
    ]),
  ).toEqual(["暴力.cpp  AC", "main.cpp  WA"]);
});
