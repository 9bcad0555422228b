/** Reads the input or the answer of a package's stored test. */
import { readFile } from "node:fs/promises";
import { causeOf } from "../../files/read.ts";
import type { Package } from "../../packs/package.ts";

export async function readStored({ lineEnds }: Package, path: string): Promise<Uint8Array> {
  const bytes = await readFile(path).catch((error) => {
    throw new Error(`cannot read ${path}: ${causeOf(error)}`);
  });
  if (lineEnds === undefined) return bytes;
  const isUnended = lineEnds === "any" && bytes.length > 0 && bytes.at(-1) !== 10;
  if (!isUnended && !bytes.includes("\r")) return bytes;
  const text = bytes.toString("latin1") + (isUnended ? "\n" : "");
  return Buffer.from(text.replace(lineEnds === "any" ? /\r\n?/g : /\r\n/g, "\n"), "latin1");
}
