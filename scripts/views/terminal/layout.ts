/** Pieces of text layout that the terminal views share. Everything here fits 80 columns. */

import { Chalk, type ChalkInstance, supportsColor } from "chalk";
import type { Verdict } from "../../../stress/verdict.ts";
import { safeLines } from "./print.ts";
import { widthOf } from "./width.ts";

const WIDTH = 80;

export const colour: ChalkInstance = new Chalk({ level: process.env.NO_COLOR || !supportsColor ? 0 : 1 });

export function paintVerdict(verdict: Verdict, text: string = verdict): string {
  return (verdict === "AC" ? colour.green : verdict === "WA" ? colour.red : colour.yellow)(text);
}

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}

/** A blank line, a heading and its indented lines; nothing when there are no lines. */
export function section(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : ["", colour.bold(title), ...indent(lines)];
}

/** Aligns the cells in columns. `align` has an `r` for each column that is flush right. */
export function table(rows: readonly (readonly string[])[], align = ""): string[] {
  const widths: number[] = [];
  for (const row of rows)
    for (const [at, cell] of row.entries()) widths[at] = Math.max(widths[at] ?? 0, widthOf(cell));
  const pad = (cell: string, at: number): string => {
    const blanks = " ".repeat(widths[at] - widthOf(cell));
    return align[at] === "r" ? blanks + cell : cell + blanks;
  };
  return rows.map((row) => row.map(pad).join("  ").trimEnd());
}

export function heading(cells: readonly string[]): string[] {
  return cells.map((cell) => colour.dim(cell));
}

/** Breaks between words. Lines after the first start with `hang`. */
export function wrap(text: string, width?: number, hang?: string): string[] {
  return fill(text.split(" "), width, hang);
}

/** Likewise, for words that may hold blanks of their own. */
export function fill(words: readonly string[], width: number = WIDTH - 2, hang = ""): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last !== undefined && widthOf(last) + 1 + widthOf(word) <= width)
      lines[lines.length - 1] += ` ${word}`;
    else lines.push(last === undefined ? word : hang + word);
  }
  return lines;
}

/** The first lines of someone else's text, each cut to length. */
export function excerpt(text: string, mostLines: number, width: number = WIDTH - 2): string[] {
  const lines = text === "" ? [] : safeLines(text);
  const shown = lines
    .slice(0, mostLines)
    .map((line) => (line.length > width ? `${line.slice(0, width - 3)}...` : line));
  return lines.length > mostLines ? [...shown, colour.dim("... (cut short)")] : shown;
}
