/**
 * Compares any output with its answer: by words, by lines of words, or byte for byte, with or without a tolerance.
 * Time: linear, and no copy of either text is made.
 */
import type { Difference, OutputCheck, Span } from "../check.ts";
import { encodingOf, quoteBytes } from "../encoding.ts";

export interface Comparison {
  /**
   * What counts between words.
   * - `tokens`: nothing.
   * - `lines`: line breaks, apart from those at the very end.
   * - `trimmed`: everything but blanks at the ends of lines and of the file.
   * - `exact`: every byte.
   */
  readonly spacing: "tokens" | "lines" | "trimmed" | "exact";
  readonly ignoreCase?: boolean;
  /** With `lines` or `trimmed`: empty lines do not count. */
  readonly ignoreBlankLines?: boolean;
  /** With `lines`: it counts whether a line starts with a blank. */
  readonly indents?: boolean;
  /** Whether the line breaks at the very end count. Default: only with `exact`. */
  readonly finalBreaks?: boolean;
  /** With `exact`: a CR at the end of a line does not count, nor does the last line's LF. */
  readonly anyLineEnds?: boolean;
  /** Where the answer has a number, an output within either tolerance is right. */
  readonly absolute?: number;
  readonly relative?: number;
}

export const TOKENS: Comparison = { spacing: "tokens" };

const LF = 10;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const LONGEST_NUMBER = 2000;

const isBlank = (byte: number): boolean => byte === 32 || (byte >= 9 && byte <= 13);
const lowerCase = (byte: number): number => (byte >= 65 && byte <= 90 ? byte + 32 : byte);

/** A cursor on one word, and on the gap before it. */
class Words {
  gapStart = 0;
  start = 0;
  end: number;
  readonly bytes: Buffer;

  constructor(bytes: Uint8Array, from: number) {
    this.bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.end = from;
  }

  get ended(): boolean {
    return this.start === this.bytes.length;
  }

  advance(): void {
    const { bytes } = this;
    let at = this.end;
    this.gapStart = at;
    while (at < bytes.length && isBlank(bytes[at])) at++;
    this.start = at;
    while (at < bytes.length && !isBlank(bytes[at])) at++;
    this.end = at;
  }

  /** As much of the gap as counts. */
  gap(comparison: Comparison): string {
    const { spacing, ignoreBlankLines, indents, anyLineEnds, finalBreaks = spacing === "exact" } = comparison;
    const isFirst = this.gapStart === 0;
    const whole = this.bytes.toString("latin1", this.gapStart, this.start);
    const gap = this.ended && !finalBreaks ? (isFirst ? "" : whole.split("\n", 1)[0]) : whole;
    if (anyLineEnds)
      return (this.ended && !gap.endsWith("\n") ? `${gap}\n` : gap).replace(/(?<!\r)\r+\n/g, "\n");
    if (spacing === "exact") return gap;
    const lines = gap.split("\n");
    const breaks = "\n".repeat(Math.min(lines.length - 1, ignoreBlankLines ? Number(!isFirst) : Infinity));
    const blanks = this.ended ? "" : lines[lines.length - 1];
    if (spacing === "trimmed") return breaks + blanks;
    return indents && blanks && (breaks || isFirst) ? `${breaks} ` : breaks;
  }

  number(): number {
    const word =
      this.end - this.start > LONGEST_NUMBER ? "" : this.bytes.toString("latin1", this.start, this.end);
    return NUMBER.test(word) ? Number(word) : Number.NaN;
  }
}

function sameWord(output: Words, answer: Words, ignoreCase: boolean | undefined): boolean {
  if (output.end - output.start !== answer.end - answer.start) return false;
  for (let at = 0; at < output.end - output.start; at++) {
    const found = output.bytes[output.start + at];
    const expected = answer.bytes[answer.start + at];
    if (found !== expected && !(ignoreCase && lowerCase(found) === lowerCase(expected))) return false;
  }
  return true;
}

function closeEnough(output: Words, answer: Words, { absolute, relative }: Comparison): boolean {
  if (absolute === undefined && relative === undefined) return false;
  const expected = answer.number();
  const error = Math.abs(output.number() - expected);
  // An error of exactly the tolerance, in decimals, must not fail on how the two were rounded to binary.
  const rounding = Number.EPSILON * Math.abs(expected);
  const allowed = Math.max(absolute ?? 0, (relative ?? 0) * Math.abs(expected));
  return Number.isFinite(error) && error <= allowed + (allowed > 0 ? rounding : 0);
}

export function firstDifference(
  outputBytes: Uint8Array,
  answerBytes: Uint8Array,
  comparison: Comparison,
): Difference | undefined {
  const { spacing, ignoreCase } = comparison;
  const output = new Words(outputBytes, 0);
  const answer = new Words(answerBytes, 0);
  do {
    output.advance();
    answer.advance();
    if (!sameWord(output, answer, ignoreCase) && !closeEnough(output, answer, comparison))
      return {
        output: { start: output.start, end: output.end },
        answer: { start: answer.start, end: answer.end },
      };
    if (spacing !== "tokens" && output.gap(comparison) !== answer.gap(comparison)) {
      const before = ({ gapStart }: Words): Span => ({ start: gapStart, end: gapStart });
      return { output: before(output), answer: before(answer) };
    }
  } while (!answer.ended);
  return undefined;
}

/** Lines and words count from 1. */
function placeOf(bytes: Uint8Array, offset: number): string {
  let line = 1;
  let word = 1;
  for (let at = 0; at < offset; at++) {
    if (bytes[at] === LF) [line, word] = [line + 1, 1];
    else if (!isBlank(bytes[at]) && isBlank(bytes[at + 1])) word++;
  }
  return `line ${line}, word ${word}`;
}

export function compare(output: Uint8Array, answer: Uint8Array, comparison: Comparison): OutputCheck {
  const difference = firstDifference(output, answer, comparison);
  if (difference === undefined) return { status: "ok", message: "the output matches the answer" };
  const wordOf = (bytes: Uint8Array, { start, end }: Span): string | undefined =>
    start < end ? quoteBytes(bytes.subarray(start, end)) : undefined;
  const [found, expected] = [wordOf(output, difference.output), wordOf(answer, difference.answer)];
  const encoding =
    { plain: "", "utf-8-bom": " (a byte-order mark)" }[encodingOf(output) as string] ?? " (UTF-16 text)";
  const place = found ? placeOf(output, difference.output.start) : placeOf(answer, difference.answer.start);
  const what =
    (found ?? expected) === undefined
      ? "the blanks or line breaks before it differ"
      : `expected ${expected ?? "the end of the output"}, found ${found ?? "the end of the output"}`;
  return { status: "wrong-answer", message: `${place}: ${what}${encoding}`, difference };
}
