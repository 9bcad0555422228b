/** Writes text to the two streams, and keeps other people's text from acting on the terminal. */

/** Control characters, and the invisible ones that reorder or hide text. */
const UNSAFE = /[\p{Cc}\p{Cf}\u2028\u2029]/gu;

/** Other people's text, made harmless for one line of a terminal or a page. */
export function safe(text: string): string {
  return text.replace(UNSAFE, (character) => {
    const code = (character.codePointAt(0) ?? 0).toString(16);
    return character === "\t" ? "  " : code.length <= 2 ? `\\x${code.padStart(2, "0")}` : `\\u{${code}}`;
  });
}

/** Likewise, keeping its line breaks. */
export function safeLines(text: string): string[] {
  return text
    .replace(/\r?\n$/, "")
    .split(/\r?\n/)
    .map(safe);
}

export function printLines(lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${line}\n`).join(""));
}

let jsonPrinted = false;

/** Standard output holds one object at most: an error after the result, say in writing a report, adds none. */
export function printJson(result: object): void {
  if (!jsonPrinted) printLines([JSON.stringify(result)]);
  jsonPrinted = true;
}

export function printNote(message: string): void {
  process.stderr.write(`${safeLines(message).join("\n")}\n`);
}

export function printError(message: string, prefix = "error:"): void {
  printNote(`${prefix} ${message}`);
}
