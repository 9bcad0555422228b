/** Writes files as a zip whose bytes depend on nothing else: not on the machine, the clock or the time zone. */
import { open } from "node:fs/promises";
import { crc32 } from "node:zlib";
import { deflateSync, Zip, type ZipInputFile } from "fflate";
import { isScript, type PackFile } from "./pack.ts";

const DEFLATED = 8;
const UNIX = 3;
const READABLE_FILE = 0o100644;
const RUNNABLE_FILE = 0o100755;

/** Node's zlib is faster, but its output varies with the processor. Higher levels gain little on random digits. */
function compress(data: Uint8Array): Uint8Array<ArrayBuffer> {
  return deflateSync(data, { level: 1 });
}

export async function writeZip(
  path: string,
  files: readonly PackFile[],
  afterFile: () => void,
): Promise<void> {
  const handle = await open(path, "wx");
  try {
    const pending: Uint8Array[] = [];
    const zip = new Zip((error, chunk) => {
      if (error) throw error;
      pending.push(chunk);
    });
    const flush = (): Promise<void> => handle.writeFile(Buffer.concat(pending.splice(0)));
    // Repeats are stored again, since many unpackers turn a link into a text file; they are compressed once.
    const compressed = new Map<Uint8Array, Uint8Array<ArrayBuffer>>();
    for (const { path: filename, data } of files) {
      const entry: ZipInputFile = {
        filename,
        size: data.length,
        crc: crc32(data),
        compression: DEFLATED,
        // A zip stores local time, so a local date has the same fields in every zone.
        mtime: new Date(2020, 0, 15, 12),
        os: UNIX,
        attrs: (isScript(data) ? RUNNABLE_FILE : READABLE_FILE) << 16,
      };
      zip.add(entry);
      const bytes = compressed.get(data) ?? compress(data);
      compressed.set(data, bytes);
      entry.ondata?.(null, bytes, true);
      await flush();
      afterFile();
    }
    zip.end();
    await flush();
  } finally {
    await handle.close();
  }
}
