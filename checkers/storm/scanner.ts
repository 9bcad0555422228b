/** Reads whole numbers from bytes, with exact or with any whitespace, and names the place of each fault. */
import { quoteBytes } from "../encoding.ts";
import { InputError } from "../fault.ts";

const TAB = 9;
const LF = 10;
const CR = 13;
const END_OF_FILE_MARK = 26;
const SPACE = 32;
const PLUS = 43;
const ZERO = 48;

/** So many digits always fit in 32 bits. */
const PLAIN_DIGITS = 9;

/** No-break, thin, zero-width and ideographic spaces, as pasted from a web page, and stray byte-order marks. */
const WIDE_BLANK = /^[\s\u200b]/u;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export class Scanner {
  /** The case being read, for messages. */
  caseNumber: number | undefined = undefined;
  /** Where the last number began. */
  tokenStart = 0;
  private offset = 0;
  private readonly bytes: Uint8Array;
  private readonly exact: boolean;

  constructor(bytes: Uint8Array, exact: boolean) {
    this.bytes = bytes;
    this.exact = exact;
  }

  get remaining(): number {
    return this.bytes.length - this.offset;
  }

  /** The next number. In a message it is called `name`, followed by `index` unless that is 0. */
  integer(min: number, max: number, name: string, index = 0): number {
    // Nearly every number is a few digits between two plain blanks. This path is short enough to be inlined.
    const { bytes } = this;
    let at = this.offset;
    if (at + PLAIN_DIGITS + 2 < bytes.length) {
      if (!this.exact && (bytes[at] === SPACE || bytes[at] === LF)) at++;
      const start = at;
      let value = 0;
      let digit = bytes[at] - ZERO;
      for (; digit >= 0 && digit <= 9 && at - start < PLAIN_DIGITS; digit = bytes[++at] - ZERO) {
        value = (value * 10 + digit) | 0;
      }
      const plain = at > start && (at === start + 1 || bytes[start] !== ZERO);
      if (plain && (digit === SPACE - ZERO || digit === LF - ZERO) && value >= min && value <= max) {
        this.tokenStart = start;
        this.offset = at;
        return value;
      }
    }
    return this.anyInteger(min, max, name, index);
  }

  private anyInteger(min: number, max: number, name: string, index: number): number {
    const { bytes } = this;
    const end = bytes.length;
    let at = this.exact ? this.offset : this.skipBlanks(this.offset);
    this.tokenStart = at;
    if (!this.exact && at < end && bytes[at] === PLUS) at++;
    const firstDigit = at;
    let value = 0;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) break;
      value = value * 10 + digit;
    }
    const whole = at > firstDigit && (at === end || this.blankWidth(at) > 0);
    const padded = this.exact && at - firstDigit > 1 && bytes[firstDigit] === ZERO;
    if (!whole || padded || value < min || value > max) {
      const allowed =
        whole && padded ? "a number with no leading zero" : `a whole number from ${min} to ${max}`;
      this.expected(`${name}${index > 0 ? ` ${index}` : ""}, ${allowed}`, this.tokenStart);
    }
    this.offset = at;
    return value;
  }

  space(): void {
    if (this.exact) this.take(SPACE, "one space and another number");
  }

  endLine(): void {
    if (this.exact) this.take(LF, "the end of the line (LF)");
  }

  endFile(cases: number): void {
    const at = this.exact ? this.offset : this.skipBlanks(this.offset);
    if (at < this.bytes.length) this.expected(`the end of the file, since T = ${cases}`, at);
  }

  /** How many words stand on the next line that has any, counting no further than `most`. */
  wordsOnNextLine(most: number): number {
    let at = this.skipBlanks(this.offset);
    let words = 0;
    while (at < this.bytes.length && this.bytes[at] !== LF && this.bytes[at] !== CR && words < most) {
      const blank = this.blankWidth(at);
      if (blank === 0) words++;
      at = blank === 0 ? this.wordEnd(at) : at + blank;
    }
    return words;
  }

  fail(message: string, offset: number): never {
    const { bytes } = this;
    let line = 1;
    let lineStart = 0;
    for (let at = 0; at < offset; at++) {
      if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) {
        line++;
        lineStart = at + 1;
      }
    }
    const inCase = this.caseNumber === undefined ? {} : { case: this.caseNumber };
    throw new InputError({ line, column: offset - lineStart + 1, ...inCase, message });
  }

  private take(byte: number, what: string): void {
    if (this.bytes[this.offset] !== byte) this.expected(what, this.offset);
    this.offset++;
  }

  private expected(what: string, offset: number): never {
    this.fail(`found ${this.describe(offset)}; expected ${what}`, offset);
  }

  private describe(at: number): string {
    const { bytes } = this;
    if (at >= bytes.length) return bytes.length === 0 ? "an empty file" : "the end of the file";
    if (bytes[at] === CR)
      return bytes[at + 1] === LF ? "a Windows line end (CRLF)" : "a carriage return (CR)";
    if (bytes[at] === LF) return at === 0 || bytes[at - 1] === LF ? "a blank line" : "the end of the line";
    if (bytes[at] === SPACE) return "a space";
    if (bytes[at] === TAB) return "a tab";
    return quoteBytes(bytes.subarray(at, Math.max(this.wordEnd(at), at + this.blankWidth(at))));
  }

  private wordEnd(from: number): number {
    let at = from;
    while (at < this.bytes.length && this.blankWidth(at) === 0) at++;
    return at;
  }

  private skipBlanks(from: number): number {
    let at = from;
    while (at < this.bytes.length) {
      const width = this.blankWidth(at);
      if (width === 0) break;
      at += width;
    }
    return at;
  }

  /** The length in bytes of the blank that starts here, or 0. */
  private blankWidth(at: number): number {
    const byte = this.bytes[at];
    if (byte <= SPACE)
      return byte === SPACE || (byte >= TAB && byte <= CR) || byte === END_OF_FILE_MARK ? 1 : 0;
    return byte < 0xc2 ? 0 : this.wideBlankWidth(at);
  }

  private wideBlankWidth(at: number): number {
    const width = this.bytes[at] < 0xe0 ? 2 : 3;
    return WIDE_BLANK.test(decoder.decode(this.bytes.subarray(at, at + width))) ? width : 0;
  }
}
