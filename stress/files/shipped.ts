import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** The absolute path of something that ships in this package, from the sources and from `dist/` alike. */
export function shippedPath(...segments: string[]): string {
  return join(dirname(createRequire(import.meta.url).resolve("#package/package.json")), ...segments);
}

export function sampleInput(): Uint8Array {
  return readFileSync(shippedPath("cases", "sample.in"));
}
