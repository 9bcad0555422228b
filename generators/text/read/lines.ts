/** From bytes to lines of tokens, and back. */
import { isUtf8 } from "node:buffer";

export type Line = readonly string[];

export interface Page {
  readonly lines: readonly Line[];
  /** For each line, and for the end: how many times the shape of the lines has changed before it. */
  readonly changes: Int32Array;
  /** For each line, the first after it that has another shape. */
  readonly runEnds: Int32Array;
}

/** How an input is spelt. Candidates are spelt in the same way, as the fault may depend on it. */
export class Spelling {
  private readonly encoding: "utf8" | "latin1";
  private readonly endsInNewline: boolean;
  /** Blanks are letters, as in a maze that is drawn with them, so a line that is not numbers is one token. */
  private readonly keepsBlanks: boolean;
  /** White space at the end of a line is a token. */
  private readonly keepsLineEnds: boolean;

  constructor(input: Uint8Array) {
    this.encoding = isUtf8(input) ? "utf8" : "latin1";
    const text = this.decode(input);
    this.endsInNewline = text.endsWith("\n");
    this.keepsBlanks = UNTIDY.test(text) && text.split("\n").some(isDrawn);
    this.keepsLineEnds = /[ \t\r]\n/.test(text);
  }

  private decode(input: Uint8Array): string {
    return Buffer.from(input.buffer, input.byteOffset, input.length).toString(this.encoding);
  }

  encode(text: string): Uint8Array {
    return Buffer.from(this.endsInNewline ? text : text.slice(0, -1), this.encoding);
  }

  /** With single blanks and plain line ends. */
  tidy(input: Uint8Array): Uint8Array {
    const text = this.decode(input);
    if (!UNTIDY.test(text) && text.endsWith("\n") === this.endsInNewline) return input;
    const lines = this.split(input).map((line) => this.tokensOf(line.replace(/\r$/, ""), false));
    return this.encode(lines.map((tokens) => `${tokens.join(" ")}\n`).join(""));
  }

  read(input: Uint8Array): Page {
    return pageOf(this.split(input).map((line) => this.tokensOf(line, this.keepsLineEnds)));
  }

  private split(input: Uint8Array): string[] {
    const lines = this.decode(input).split("\n");
    return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
  }

  private tokensOf(line: string, keepsEnd: boolean): Line {
    if (this.keepsBlanks && !NUMBERS.test(line)) return [line];
    const body = line.trimEnd();
    const tokens = body === "" ? [] : body.trimStart().split(/[ \t]+/);
    if (keepsEnd && body !== line) tokens.push(line.slice(body.length));
    return tokens;
  }
}

const UNTIDY = /[^\S \n]| {2}|^ | $/m;
const NUMBERS = /^[-\d.\s]*$/;

/** Blanks lead or come in runs, and not just to align columns of words and numbers. */
function isDrawn(line: string): boolean {
  return /^ | {2}/.test(line.trimEnd()) && !/\d/.test(line);
}

function pageOf(lines: readonly Line[]): Page {
  const shapes = lines.map((line) => 2 * line.length + (line.length > 0 && isNumber(line[0]) ? 1 : 0));
  const changes = new Int32Array(lines.length + 1);
  const runEnds = new Int32Array(lines.length);
  for (let at = 1; at <= lines.length; at++)
    changes[at] = changes[at - 1] + (shapes[at] === shapes[at - 1] ? 0 : 1);
  for (let at = lines.length - 1; at >= 0; at--)
    runEnds[at] = shapes[at] === shapes[at + 1] ? runEnds[at + 1] : at + 1;
  return { lines, changes, runEnds };
}

export function isNumber(token: string): boolean {
  return /^-?\d+(\.\d+)?(e[-+]?\d+)?$/.test(token);
}

/** NaN unless the token could count something. */
export function sizeIn(token: string | undefined): number {
  if (!token || token.length > 8 || (token[0] === "0" && token.length > 1)) return Number.NaN;
  let size = 0;
  for (let at = 0; at < token.length; at++) {
    const digit = token.charCodeAt(at) - 48;
    size = digit >= 0 && digit <= 9 ? 10 * size + digit : Number.NaN;
  }
  return size;
}
