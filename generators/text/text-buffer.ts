/** Text that is written token by token. It makes no string for a token, since a candidate may have a million. */
import type { Value } from "./value.ts";

const NEWLINE = 10;
const SPACE = 32;
const ZERO = 48;
const MOST_INT32 = 2 ** 31 - 1;

export class TextBuffer {
  /** UTF-8. */
  private bytes = Buffer.allocUnsafe(256);
  private length = 0;
  private blankIsDue = false;

  /** The next token gets a blank before it, unless it starts a line. */
  separate(): void {
    this.blankIsDue = true;
  }

  put(piece: string): void {
    if (piece === "") return;
    const first = piece.charCodeAt(0);
    // White space that ends a line is a token too, and brings its own blank.
    if (first <= SPACE) this.blankIsDue = false;
    this.begin(3 * piece.length);
    if (piece.length === 1 && first < 128) this.bytes[this.length++] = first;
    else this.length += this.bytes.write(piece, this.length);
  }

  putNumber(value: Value): void {
    if (typeof value !== "number" || !Number.isInteger(value) || value < 0 || value > MOST_INT32) {
      this.put(String(value));
      return;
    }
    let digits = 1;
    for (let power = 10; power <= value; power *= 10) digits++;
    this.begin(digits);
    for (let at = this.length + digits - 1, rest = value | 0; at >= this.length; at--, rest = (rest / 10) | 0)
      this.bytes[at] = ZERO + (rest % 10);
    this.length += digits;
  }

  toString(): string {
    return this.bytes.toString("utf8", 0, this.length);
  }

  /** Makes room for a piece of at most this many bytes, and writes the blank before it. */
  private begin(size: number): void {
    const needed = this.length + 1 + size;
    if (needed > this.bytes.length) {
      const larger = Buffer.allocUnsafe(2 * needed);
      this.bytes.copy(larger, 0, 0, this.length);
      this.bytes = larger;
    }
    if (this.blankIsDue && this.length > 0 && this.bytes[this.length - 1] !== NEWLINE)
      this.bytes[this.length++] = SPACE;
    this.blankIsDue = false;
  }
}
