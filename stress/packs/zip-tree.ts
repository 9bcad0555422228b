/** A zip as a file tree, unpacked in memory within bounds. */
import { isUtf8 } from "node:buffer";
import { posix } from "node:path";
import { promisify } from "node:util";
import { crc32 } from "node:zlib";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { BOUNDS, type FileTree, folderOf, type NameFilter, tooManyBytes, tooManyEntries } from "./tree.ts";

const FILE_TYPE_MASK = 0o170000;
const SYMBOLIC_LINK = 0o120000;
const LONGEST_LINK_CHAIN = 8;
const STORED = 0;
const DEFLATED = 8;

/** Says that a fault came from the zip's structure, which the library's own messages do not. */
async function orDamaged<T>(work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    const cause = (error as Error).message.replace(/\.(\s.*)?$/s, "");
    throw new Error(`it is not a zip, or a damaged one (${cause}); give a folder of tests or a whole zip`);
  }
}

async function listEntries(zip: ZipFile): Promise<Entry[]> {
  const entries: Entry[] = [];
  await new Promise((resolve, reject) => {
    zip.on("error", reject).on("end", resolve);
    zip.on("entry", (entry: Entry) => {
      entries.push(entry);
      zip.readEntry();
    });
    zip.readEntry();
  });
  return entries;
}

/** Many tools write UTF-8 names without saying so. */
function nameOf({ fileNameRaw, generalPurposeBitFlag, extraFields }: Entry): string {
  const name = isUtf8(fileNameRaw)
    ? fileNameRaw.toString()
    : yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
  const path = name.replaceAll("\\", "/");
  if (/^(\/|[a-z]:)/i.test(path) || path.split("/").includes("..")) {
    throw new Error(`the entry ${path} has an unsafe path that leads outside the zip; use relative paths`);
  }
  return posix.normalize(path);
}

/** The library fails the stream as soon as it passes the entry's declared size, so that size bounds memory. */
async function inflate(zip: ZipFile, entry: Entry): Promise<Buffer> {
  const stream = await promisify<Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip))(entry);
  const chunks: Buffer[] = [];
  await new Promise((resolve, reject) => {
    stream.on("data", (chunk: Buffer) => chunks.push(chunk));
    stream.on("error", reject).on("end", resolve);
  });
  return Buffer.concat(chunks);
}

async function unpack(zip: ZipFile, entry: Entry, path: string): Promise<Buffer> {
  if (entry.isEncrypted()) throw new Error(`${path} needs a password; unpack the zip and give the folder`);
  if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATED) {
    throw new Error(`${path} is not compressed with deflate; unpack the zip and give the folder`);
  }
  const data = await orDamaged(inflate(zip, entry));
  if (crc32(data) !== entry.crc32) throw new Error(`${path} fails its checksum; get the zip again`);
  return data;
}

/** Adds what each link leads to, a file or a folder of them, under its own path. Dead links stay in `links`. */
function followLinks(files: Map<string, Uint8Array>, links: Map<string, string>): void {
  function follow(filesAt: (target: string) => string[]): boolean {
    const before = links.size;
    for (const [path, text] of links) {
      const target = posix.join(folderOf(path), text, ".");
      if (text.startsWith("/") || path.startsWith(`${target}/`)) continue;
      for (const file of filesAt(target)) {
        files.set(path + file.slice(target.length), files.get(file) as Uint8Array);
        links.delete(path);
      }
      if (files.size > BOUNDS.entries) throw tooManyEntries();
    }
    return links.size < before;
  }
  const asFile = (target: string): string[] => (files.has(target) ? [target] : []);
  const asFolder = (target: string): string[] =>
    [...files.keys()].filter((file) => file.startsWith(`${target}/`));
  // Links to files go first, so that a linked folder brings the links inside it along.
  for (let round = 0; round < LONGEST_LINK_CHAIN; round++) {
    if (!follow(asFile) && !follow(asFolder)) break;
  }
}

async function readTree(zip: ZipFile, skip: NameFilter): Promise<FileTree> {
  if (zip.entryCount > BOUNDS.entries) throw tooManyEntries();
  const entries = (await orDamaged(listEntries(zip)))
    .map((entry) => ({ entry, path: nameOf(entry) }))
    .filter(({ path }) => !path.endsWith("/") && !path.split("/").some(skip));
  if (entries.reduce((sum, { entry }) => sum + entry.uncompressedSize, 0) > BOUNDS.bytes)
    throw tooManyBytes();

  const files = new Map<string, Uint8Array>();
  const links = new Map<string, string>();
  for (const { entry, path } of entries) {
    if (files.has(path) || links.has(path)) throw new Error(`it holds ${path} twice; make the zip again`);
    const data = await unpack(zip, entry, path);
    const isLink = ((entry.externalFileAttributes >>> 16) & FILE_TYPE_MASK) === SYMBOLIC_LINK;
    if (isLink) links.set(path, data.toString());
    else files.set(path, data);
  }
  followLinks(files, links);
  function read(path: string): Uint8Array {
    const data = files.get(path);
    if (data === undefined) throw new Error(`${path} is missing`);
    return data;
  }
  return {
    paths: [...files.keys()],
    warnings: [...links.keys()].map((path) => `${path} is a link to nothing in the zip, and is left out`),
    read,
    sizeOf: (path) => read(path).length,
    originOf: read,
    locate: () => undefined,
  };
}

/** `source` is the path of a zip, or its bytes. */
export async function zipTree(source: string | Uint8Array, skip: NameFilter): Promise<FileTree> {
  const options = { lazyEntries: true, autoClose: false, decodeStrings: false, validateEntrySizes: true };
  const opening = new Promise<ZipFile>((resolve, reject) => {
    const done = (error: Error | null, zip: ZipFile): void => (error ? reject(error) : resolve(zip));
    if (typeof source === "string") yauzl.open(source, options, done);
    else yauzl.fromBuffer(Buffer.from(source.buffer, source.byteOffset, source.length), options, done);
  });
  const zip = await orDamaged(opening);
  try {
    return await readTree(zip, skip);
  } finally {
    zip.close();
  }
}
