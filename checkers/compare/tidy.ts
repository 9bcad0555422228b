/** Mends the encoding and the whitespace of an input of any format, and leaves its content alone. */
import { decodeText } from "../encoding.ts";

const UNTIDY = /[ \t]\n|\r|[^\n]$/;

/** A row that ends in a blank, as wide as a neighbour that does not, is part of a picture in which blanks are cells. */
function hasBlankCells(lines: readonly string[]): boolean {
  const isRow = (line: string | undefined, width: number): line is string =>
    line?.length === width && !/\d/.test(line);
  return lines.some(
    (line, at) =>
      line.endsWith(" ") &&
      isRow(line, line.length) &&
      [lines[at - 1], lines[at + 1]].some((other) => isRow(other, line.length) && !other.endsWith(" ")),
  );
}

function trimBlanks(line: string): string {
  let end = line.length;
  while (line[end - 1] === " " || line[end - 1] === "\t") end--;
  return line.slice(0, end);
}

/** UTF-8, LF, no blank at the end of a line, and a final newline. Empty lines stay: one may be an empty list. */
export function tidy(bytes: Uint8Array): Uint8Array {
  const decoded = decodeText(bytes);
  const text = Buffer.from(decoded.buffer, decoded.byteOffset, decoded.length).toString("latin1");
  if (!UNTIDY.test(text)) return decoded;
  const lines = (text.endsWith("\x1a") ? text.slice(0, -1) : text).split(/\r*\n|\r/);
  if (lines.at(-1) === "") lines.pop();
  return Buffer.from(`${(hasBlankCells(lines) ? lines : lines.map(trimBlanks)).join("\n")}\n`, "latin1");
}

/** Ways to mend an input that a validator refuses, the mildest first, each different from those before. */
export function tidyForms(bytes: Uint8Array): Uint8Array[] {
  const tidied = tidy(bytes);
  let end = tidied.length;
  while (end > 1 && tidied[end - 2] === 10) end--;
  return end < tidied.length ? [tidied, tidied.subarray(0, end)] : [tidied];
}
