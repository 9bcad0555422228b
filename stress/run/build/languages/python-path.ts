/** Reads which folders a Python program adds to `sys.path`, without running it. */
import { join } from "node:path";
import { captures } from "./language.ts";

export const STRING = /["']([^"'\n]+)["']/g;

const ADDITION = /^[^#\n]*\bsys\.path(?:\.append|\.insert|\.extend|\s*\+?=)([^#\n]*)/gm;
const ASSIGNMENT = /^[ \t]*(\w+)[ \t]*=(?!=)([^#\n]*)/gm;
const STRING_OR_VARIABLE = /["'][^"'\n]*["']|(?<!\.)\b\w+\b(?!\()/g;
/** No path takes a longer expression. */
const LONGEST_CODE = 400;

/** From an expression such as `os.path.join(os.path.dirname(__file__), "..", "lib")`. */
function folderOf(code: string): string {
  const parts = captures(code, STRING);
  if (!code.includes("__file__")) return join(...parts);
  const steps = [...code.matchAll(/dirname\(|\.parent\b|\.parents\[(\d)\]/g)].reduce(
    (sum, [, more = 0]) => sum + 1 + Number(more),
    0,
  );
  return join("../".repeat(Math.max(steps - 1, 0)), ...parts.map((part) => `./${part}`));
}

/** The code with each variable replaced by what the lines above last gave it. */
function withValues(code: string, above: string): string {
  const values = new Map<string, string>();
  const filled = (text: string): string =>
    text.slice(0, LONGEST_CODE).replace(STRING_OR_VARIABLE, (word) => values.get(word) ?? word);
  for (const [, name, value] of above.matchAll(ASSIGNMENT))
    values.set(name, filled(value).slice(0, LONGEST_CODE));
  return filled(code);
}

/** Each line is read as written and with its variables' values, since a folder too many does no harm. */
export function addedFolders(text: string): string[] {
  const readings = [...text.matchAll(ADDITION)].flatMap(({ 1: code, index }) => [
    code,
    withValues(code, text.slice(0, index)),
  ]);
  return [...new Set(readings.map(folderOf))];
}
