/** The table of readers: tells which judge a tree of files was made for, and reads it that judge's way. */
import { someOf } from "../messages.ts";
import type { StoredManifest } from "../stored-manifest.ts";
import { type FileTree, folderOf, shallowest } from "../tree.ts";
import { readCms } from "./cms/read.ts";
import { readDmoj, withArchive } from "./dmoj/read.ts";
import { readHydro } from "./hydro/read.ts";
import { withPlannedFiles } from "./kattis/generators.ts";
import { readKattis } from "./kattis/read.ts";
import type { Listing, Source } from "./listing.ts";
import { readLibreOj, readSyzoj } from "./loj/read.ts";
import { readLuogu } from "./luogu/read.ts";
import { pairFiles, pairingWarnings, type TestFiles } from "./pairing.ts";
import { readLoose } from "./plain/read.ts";
import { readPolygon } from "./polygon/read.ts";
import { readUoj } from "./uoj/read.ts";

interface Reader {
  readonly format: string;
  /** Matches a path that gives the format away, from where the pack's root ends. */
  readonly marker: RegExp;
  /** Which paths, from the root, may be tests. Default: any. */
  readonly testPaths?: RegExp;
  /** Brings in files that the pack keeps elsewhere. */
  readonly open?: (tree: FileTree, root: string, marker: string) => Promise<FileTree>;
  /** Undefined when the marker turns out to be some other tool's file. */
  readonly read: (source: Source, marker: string) => Listing | Promise<Listing | undefined>;
}

const named = (pattern: string): RegExp => new RegExp(`(?<=^|/)(${pattern})`, "i");

/** Of those whose markers lie nearest to the top, the first that takes the pack reads it. */
const READERS: readonly Reader[] = [
  { format: "uoj", marker: named("problem\\.conf$"), testPaths: /^(?!download\/|require\/)/, read: readUoj },
  { format: "dmoj", marker: named("init\\.ya?ml$"), open: withArchive, read: readDmoj },
  { format: "polygon", marker: named("problem\\.xml$"), testPaths: /^tests\//, read: readPolygon },
  {
    format: "kattis",
    marker: named("data/(secret|sample)/|generators/generators\\.yaml$"),
    testPaths: /^data\/(secret|sample)\/(?!.*\.files\/).*\.(in|ans|out)$/i,
    open: withPlannedFiles,
    read: readKattis,
  },
  { format: "cms", marker: named("task\\.yaml$"), testPaths: /^(in|out)put\//, read: readCms },
  { format: "loj", marker: named("(libreoj|judge[-_]?info)\\.(ya?ml|json)$"), read: readLibreOj },
  { format: "loj", marker: named("data\\.ya?ml$"), read: readSyzoj },
  { format: "luogu", marker: named("config\\.ya?ml$"), read: readLuogu },
  {
    format: "hydro",
    marker: named("testdata/|config\\.(ya?ml|ini)$"),
    testPaths: /^(?!additional_file\/)/,
    read: readHydro,
  },
];

export interface Contents
  extends Pick<Source, "tree" | "root" | "warnings" | "programWarnings" | "refusals"> {
  readonly format: string;
  readonly listing: Listing;
}

interface Candidate {
  readonly reader: Reader;
  /** For each root that lies nearest to the top, a path below it that matched. */
  readonly markers: ReadonlyMap<string, string>;
}

function candidatesIn({ paths }: FileTree): Candidate[] {
  const candidates = READERS.flatMap((reader) => {
    const pathByRoot = new Map<string, string>();
    for (const path of paths) {
      const at = path.search(reader.marker);
      if (at >= 0) pathByRoot.set(path.slice(0, at), path);
    }
    const roots = shallowest([...pathByRoot.keys()]);
    const markers = new Map([...pathByRoot].filter(([root]) => roots.includes(root)));
    return roots.length === 0 ? [] : [{ reader, markers, depth: roots[0].split("/").length }];
  });
  return candidates.sort((a, b) => a.depth - b.depth);
}

async function readWith(
  reader: Omit<Reader, "marker">,
  files: FileTree,
  [root, marker]: readonly [string, string],
  manifest: StoredManifest | undefined,
): Promise<Contents | undefined> {
  const tree = (await reader.open?.(files, root, marker)) ?? files;
  const { testPaths } = reader;
  const mayBeTest = (path: string): boolean =>
    testPaths === undefined || (path.startsWith(root) && testPaths.test(path.slice(root.length)));
  const pairing = pairFiles(tree.paths.filter(mayBeTest));
  const source: Source = {
    tree,
    root,
    paired: pairing.tests,
    manifest,
    warnings: [],
    programWarnings: [],
    refusals: [],
  };
  const listing = await reader.read(source, marker);
  if (listing === undefined) return undefined;
  const taken = [...(listing.names?.keys() ?? listing.tests)].filter(
    (test) => typeof test.input === "string",
  );
  source.warnings.push(...pairingWarnings(tree, pairing, taken as TestFiles[]));
  const { names: _names, ...described } = listing;
  return { ...source, format: reader.format, listing: described };
}

export async function listContents(files: FileTree, manifest: StoredManifest | undefined): Promise<Contents> {
  for (const { reader, markers } of candidatesIn(files)) {
    const [first] = markers;
    const reading = readWith(reader, files, first, manifest);
    // A pack that is one of several is refused for that, whatever else is wrong with it.
    if (markers.size > 1 && (await reading.catch(() => true)))
      throw new Error(`it holds several packs (${someOf([...markers.keys()])}); give one of them`);
    const contents = await reading;
    if (contents !== undefined) return contents;
  }
  const loose = await readWith(
    { format: "plain", read: readLoose },
    files,
    [commonFolder(files), ""],
    manifest,
  );
  if (loose?.listing.tests.length) return loose;
  const found = files.paths.length > 0 ? `among ${someOf(files.paths)}` : "as it has no files";
  throw new Error(
    `no tests were found ${found}; name them like 1.in and 1.ans, or input1.txt and output1.txt`,
  );
}

/** The wrapper folders around all the files. */
function commonFolder({ paths }: FileTree): string {
  let folder = folderOf(paths[0] ?? "");
  while (!paths.every((path) => path.startsWith(folder))) folder = folderOf(folder.slice(0, -1));
  return folder;
}
