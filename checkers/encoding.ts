/** Recognises the encodings that editors and shells save text in, and turns them into plain UTF-8. */

export type Encoding = "plain" | "utf-8-bom" | "utf-16le" | "utf-16be";

export function encodingOf(bytes: Uint8Array): Encoding {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8-bom";
  // Without a mark, UTF-16 still shows: each digit or blank comes with a zero byte.
  const paired = bytes.length >= 2 && bytes.length % 2 === 0;
  if ((first === 0xff && second === 0xfe) || (paired && first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (paired && first === 0 && second !== 0)) return "utf-16be";
  return "plain";
}

/** The same text as UTF-8 with no byte-order mark. */
export function decodeText(bytes: Uint8Array): Uint8Array {
  const encoding = encodingOf(bytes);
  if (encoding === "plain") return bytes;
  if (encoding === "utf-8-bom") return bytes.subarray(3);
  return new TextEncoder().encode(new TextDecoder(encoding).decode(bytes));
}

const QUOTED_BYTES = 24;

/** A short excerpt in quotes, with all but printable ASCII escaped, so that it is safe in any message. */
export function quoteBytes(bytes: Uint8Array): string {
  const shown = Array.from(bytes.subarray(0, QUOTED_BYTES), (byte) =>
    byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : `\\x${byte.toString(16).padStart(2, "0")}`,
  );
  return `"${shown.join("")}${bytes.length > QUOTED_BYTES ? "..." : ""}"`;
}
