import { createRequire } from "node:module";
import { stripVTControlCharacters } from "node:util";

/** In terminal columns. The tables for other scripts take longer to load than many commands run. */
export function widthOf(text: string): number {
  const shown = text.includes("\x1b") ? stripVTControlCharacters(text) : text;
  if (/^[ -~]*$/.test(shown)) return shown.length;
  const library: typeof import("string-width") = createRequire(import.meta.url)("string-width");
  return library.default(shown);
}
