import fc from "fast-check";
import { expect, test } from "vitest";
import { arbitraryCase, forAll, SAMPLE } from "../../solver/cases.testkit.ts";
import { formatInput } from "./format.ts";
import { parseInput } from "./parse.ts";

const clean = Buffer.from(formatInput([SAMPLE])).toString();
const parse = (text) => parseInput(Buffer.from(text));

test("reads back what is written", () => {
  forAll(fc.array(arbitraryCase({ n: 12, m: 12, k: 5 }), { minLength: 1, maxLength: 7 }), 200, (cases) => {
    expect(parseInput(formatInput(cases))).toEqual(cases);
  });
});

test.each([
  ["a byte-order mark", `\ufeff${clean}`],
  ["CRLF", clean.replaceAll("\n", "\r\n")],
  ["CR", clean.replaceAll("\n", "\r")],
  ["blank lines, tabs and extra blanks", `\n ${clean.replaceAll("\n", " \n\n").replaceAll(" ", " \t")}`],
  ["no last newline", clean.trim()],
  ["one line", clean.replaceAll("\n", " ")],
  ["no-break spaces", clean.replaceAll(" ", "\u00a0")],
  ["a DOS end mark", `${clean}\x1a`],
  ["plus signs and leading zeros", clean.replace("16", "+016")],
  ["UTF-16 LE", Buffer.from(`\ufeff${clean}`, "utf16le")],
  ["UTF-16 BE", Buffer.from(`\ufeff${clean}`, "utf16le").swap16()],
  ["UTF-16 with no mark", Buffer.from(clean, "utf16le")],
])("%s gives the same case", (_, text) => {
  expect(parse(text)).toEqual([SAMPLE]);
});

test.each([
  ["", /^line 1, column 1: found an empty file; expected T/],
  [clean.slice(0, -3), /^line 8, column 4, case 1: found the end of the file; expected the cost of street 5/],
  [`${clean}7\n`, /^line 9, column 1: found "7"; expected the end of the file, since T = 1/],
  [clean.replace("8", "eight"), /^line 3, column 7, case 1: found "eight"; expected reading 4/],
  [clean.replace("8", "8.0"), /found "8.0"/],
  [clean.replace("8", "-8"), /found "-8"/],
  [clean.replace("8", "\x1b[2J"), /found "\\x1b\[2J"/],
  [
    clean.replace("3 4 2", "3 3 2").replaceAll("\n", "\r"),
    /^line 6, column 3, case 1: street 3 is a self-loop/,
  ],
  [
    clean.replace("3 4 2", "3 6 2"),
    /^line 6, column 3, case 1: found "6"; expected the second end of street 3, .* 1 to 5/,
  ],
  [clean.replace("3 4 2", "0 4 2"), /found "0"; expected the first end/],
  [clean.slice(2), /the line with T, the number of cases, is missing/],
  ["1\n2 1000000000000 1\n", /^line 2, column 3, case 1: found "1000000000000"; expected M/],
  ["1\n15000000 15000000 1\n", /the size limit is 20000000/],
  ["1\n2 19000000 1\n1 1\n1 2 0\n", /the end of the file; expected the first end of street 2/],
  ["1\n2 1 1\n9007199254740993 1\n1 2 0\n", /found "9007199254740993"/],
  ["1\n2 1 1\n2000000000000000 1\n1 2 0\n", /could lose integer precision/],
])("names the place and the cause in %j", (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test("takes T, K and weights beyond the statement's limits", () => {
  expect(parse(`6\n${"2 1 500\n3000000000 1\n1 2 0\n".repeat(6)}`)).toHaveLength(6);
});
