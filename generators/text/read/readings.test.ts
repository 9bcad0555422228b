import { expect, test } from "vitest";
import { write } from "../format.ts";
import { modelOf } from "../model.ts";
import { Spelling } from "./lines.ts";
import { FormatReader } from "./readings.ts";

/** A slash stands for a newline. */
function read(...texts) {
  const [own, ...examples] = texts.map((text) => Buffer.from(`${text.replaceAll("/", "\n")}\n`));
  const spelling = new Spelling(own);
  const readings = [
    ...new FormatReader().readingsOf(
      [spelling.read(own)],
      examples.map((example) => spelling.read(example)),
    ),
  ];
  for (const { format, sample } of readings) expect(write(format, sample)).toBe(own.toString());
  return modelOf(readings[0], true).wording.layout().join("; ");
}

test.each([
  ["7 5/31 41 59 26 53", "line 1 holds k and n; line 2 holds n values a"],
  ["6/31 41 59 26 53", "line 1 holds n; line 2 holds n-1 values a"],
  ["4/31 41 59 26 53 58 97 93", "line 1 holds n; line 2 holds 2n values a"],
  [
    "2/5/31 41 59 26 53/4/58 97 93 23",
    "line 1 holds t; next come t cases (in each, line 1 holds n; line 2 holds n values a)",
  ],
  [
    "5/31 41 59 26 53/4/58 97 93 23/2/84 62/0",
    'there are t cases (in each, line 1 holds n; line 2 holds n values a); the next line holds "0"',
  ],
  ["4/2 31 41/1 59/0/4 26 53 58 97", "line 1 holds n; next come n lines, and each holds k and k values a"],
  ["3 5/..#../#...#/.#.#.", "line 1 holds n and m; next come n lines, and each holds a word s of m letters"],
  ["3 5/10110/11011/10001", "line 1 holds n and m; next come n lines, and each holds a word s of m letters"],
  ["3 5/# # #/#   #/  ###", "line 1 holds n and m; next come n lines, and each holds a word s of m letters"],
  [
    "5/17/31 41/59 26 53/58 97 93 23/84 62 64 33 83",
    "line 1 holds n; next come n lines, and line i of them holds i values a",
  ],
  [
    "5/add 31/add 41/size/add 59/size",
    'line 1 holds n; next come n lines, and each holds "add" and w, or "size"',
  ],
  [
    "5/4/31 41 59 26 53 cat/58 97 93 23 84 mouse/62 64 33 83 27 emu/95 28 84 19 71 ox",
    "line 1 holds n; line 2 holds m; next come m lines, and each holds n values a and a word s of k letters",
  ],
])("%s", (text, layout) => {
  expect(read(text)).toBe(layout);
});

test("examples settle which of two equal numbers is the count", () => {
  expect(read("5 5/31 41 59 26 53", "90 6/58 97 93 23 84 62")).toBe(
    "line 1 holds k and n; line 2 holds n values a",
  );
});

test("lines that are all alike are not taken for cases, even if their number is always even", () => {
  const files = [1, 2, 3, 4, 5, 6].map((file) =>
    Array.from({ length: 50 }, (_, at) => `${9000 + file * at} 7001`).join("/"),
  );
  expect(read(...files)).toMatch(/^there are n lines/);
});

test("one odd example does not hide the format", () => {
  const examples = ["2/1 9/4 8", "3/5 5/6 7/8 1", "2/7 7/9 9", "1/3 4", "1/8 4", "no numbers/at all/here"];
  expect(read("4/31 41/59 26/53 58/97 93", ...examples)).toMatch(/^line 1 holds n; next come n lines/);
});
