/** Reads the input or the answer of a package's stored test. */
import { readFile } from "node:fs/promises";
import { causeOf } from "../../files/read.ts";
import type { Package } from "../../packs/package.ts";

export async function readStored({ crlfAsLf }: Package, path: string): Promise<Uint8Array> {
  const bytes = await readFile(path).catch((error) => {
    throw new Error(`cannot read ${path}: ${causeOf(error)}`);
  });
  if (!crlfAsLf || !bytes.includes("\r\n")) return bytes;
  return Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1");
}
