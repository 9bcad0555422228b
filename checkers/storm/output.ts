/** Is this output right? The rules and messages are those of testlib's ncmp, plus the number of the case. */
import type { OutputCheck } from "../check.ts";
import { encodingOf, quoteBytes } from "../encoding.ts";

const INTEGER = /^(0|-?[1-9][0-9]*)$/;
const LONGEST_INT64 = 20;
const LISTED_NUMBERS = 5;

/** One side of the comparison: a stream of words that must each be a canonical 64-bit integer. */
class Integers {
  count = 0;
  /** What was wrong with the last word, if anything. */
  malformed: string | undefined = undefined;
  private readonly bytes: Uint8Array;
  private offset: number;

  constructor(bytes: Uint8Array, offset: number) {
    this.bytes = bytes;
    this.offset = offset;
  }

  atEnd(): boolean {
    while (this.offset < this.bytes.length && isBlank(this.bytes[this.offset])) this.offset++;
    return this.offset === this.bytes.length;
  }

  /** Call only when not `atEnd`. */
  next(): string {
    const start = this.offset;
    let word = "";
    for (; this.offset < this.bytes.length && !isBlank(this.bytes[this.offset]); this.offset++) {
      if (word.length <= LONGEST_INT64) word += String.fromCharCode(this.bytes[this.offset]);
    }
    this.count++;
    const fits = INTEGER.test(word) && (word.length < 19 || BigInt.asIntN(64, BigInt(word)) === BigInt(word));
    if (!fits) {
      const encoding = start === 0 ? encodingOf(this.bytes) : "plain";
      const cause =
        { plain: "", "utf-8-bom": " (a byte-order mark)" }[encoding as string] ?? " (UTF-16 text)";
      this.malformed = `Expected integer, but ${quoteBytes(this.bytes.subarray(start, this.offset))} found${cause}`;
    }
    return word;
  }
}

function isBlank(byte: number): boolean {
  return byte === 32 || byte === 10 || byte === 13 || byte === 9;
}

function ordinal(count: number): string {
  const teen = Math.floor(count / 10) % 10 === 1;
  return `${count}${(teen ? undefined : ["th", "st", "nd", "rd"][count % 10]) ?? "th"}`;
}

/** Compares an output with an answer file. The first fault in reading order wins. */
export function compareOutput(outputBytes: Uint8Array, answerBytes: Uint8Array): OutputCheck {
  const output = new Integers(outputBytes, encodingOf(outputBytes) === "utf-8-bom" ? 3 : 0);
  const answer = new Integers(answerBytes, 0);
  const listed: string[] = [];
  for (;;) {
    const expected = answer.atEnd() ? undefined : answer.next();
    if (answer.malformed) return { status: "fail", message: `${answer.malformed} in the answer` };
    const found = output.atEnd() ? undefined : output.next();
    if (output.malformed) {
      if (expected === undefined)
        return { status: "wrong-format", message: `${output.malformed} after the last case` };
      return {
        status: "wrong-format",
        message: `${output.malformed} (case ${output.count})`,
        case: output.count,
      };
    }
    if (expected === undefined && found === undefined)
      return compareLengths(output.count, answer.count, listed);
    if (expected === undefined || found === undefined) continue;
    if (expected !== found) {
      const differ = `${ordinal(answer.count)} numbers differ - expected: '${expected}', found: '${found}'`;
      return { status: "wrong-answer", message: `${differ} (case ${answer.count})`, case: answer.count };
    }
    if (listed.length < LISTED_NUMBERS) listed.push(found);
  }
}

function compareLengths(found: number, expected: number, listed: readonly string[]): OutputCheck {
  if (found < expected) {
    const longer = `Answer contains longer sequence [length = ${expected}], but output contains ${found} elements`;
    return { status: "wrong-answer", message: `${longer} (case ${found + 1} is missing)`, case: found + 1 };
  }
  if (found > expected) {
    const longer = `Output contains longer sequence [length = ${found}], but answer contains ${expected} elements`;
    return { status: "wrong-answer", message: longer };
  }
  const message = found <= LISTED_NUMBERS ? `${found} number(s): "${listed.join(" ")}"` : `${found} numbers`;
  return { status: "ok", message };
}

/** Compares an output with answers that are already known. */
export function checkOutput(output: Uint8Array, answers: readonly number[]): OutputCheck {
  return compareOutput(output, formatAnswers(answers));
}

/** Answers as a submission prints them. */
export function formatAnswers(answers: readonly number[]): Uint8Array {
  return Buffer.from(answers.map((answer) => `${answer}\n`).join(""));
}
