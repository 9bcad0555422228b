/** Parts of other people's bytes, as text that is short enough to keep in a result. */
import type { Span } from "../checkers/check.ts";

/** Enough to show; a program may have printed megabytes. */
const KEPT_BYTES = 16_384;
const CONTEXT = { lines: 6, bytes: 600 } as const;
const LF = 10;

/** A word with its surroundings. */
export interface MarkedText {
  /** Of the word, from 1. */
  readonly line: number;
  readonly before: string;
  readonly marked: string;
  readonly after: string;
  /** Whether the text goes on beyond these. */
  readonly cutBefore: boolean;
  readonly cutAfter: boolean;
}

/** Text stays as it is; bytes that are not UTF-8 are written as \xNN. */
export function excerpt(bytes: Uint8Array, mostBytes: number = KEPT_BYTES): string {
  const kept = bytes.subarray(0, mostBytes);
  try {
    const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
    return decoder.decode(kept, { stream: kept.length < bytes.length });
  } catch {
    const shown = (byte: number): string =>
      byte < 0x80 ? String.fromCharCode(byte) : `\\x${byte.toString(16)}`;
    return Array.from(kept, shown).join("");
  }
}

/** How far the context reaches from `from`, going by `step`. It never ends inside a character. */
function reach(bytes: Uint8Array, from: number, step: 1 | -1): number {
  const last = step > 0 ? bytes.length : 0;
  let at = from;
  for (let lines = 0; at !== last && Math.abs(at - from) < CONTEXT.bytes; at += step) {
    if (bytes[step > 0 ? at : at - 1] === LF && ++lines > CONTEXT.lines) break;
  }
  while (at !== from && (bytes[at] & 0xc0) === 0x80) at -= step;
  return at;
}

export function markedText(bytes: Uint8Array, span: Span): MarkedText {
  const end = Math.min(span.end, reach(bytes, span.start, 1));
  const [first, last] = [reach(bytes, span.start, -1), end < span.end ? end : reach(bytes, end, 1)];
  let line = 1;
  for (let at = bytes.indexOf(LF); at >= 0 && at < span.start; at = bytes.indexOf(LF, at + 1)) line++;
  return {
    line,
    before: excerpt(bytes.subarray(first, span.start)),
    marked: excerpt(bytes.subarray(span.start, end)),
    after: excerpt(bytes.subarray(end, last)),
    cutBefore: first > 0,
    cutAfter: last < bytes.length - (bytes.at(-1) === LF ? 1 : 0),
  };
}

/** The line of standard error that most likely names the cause of a failure, or "". */
export function lastWords(stderr: Uint8Array): string {
  const lines = new TextDecoder().decode(stderr).trim().split("\n");
  const line = lines.findLast((text) => /error|exception|panic|assert/i.test(text)) ?? lines.at(-1) ?? "";
  return line.trim().slice(0, 300);
}
