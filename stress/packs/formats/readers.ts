/** The table of readers: tells which judge a tree of files was made for, and lists its tests that judge's way. */

import { someOf } from "../messages.ts";
import { type FileTree, shallowest } from "../tree.ts";
import { listDmoj, withArchive } from "./dmoj/read.ts";
import { listHydro } from "./hydro/read.ts";
import { listKattis } from "./kattis/read.ts";
import type { ListedTest, Source } from "./listing.ts";
import type { PackFormat } from "./names.ts";
import { pairFiles, pairingWarnings } from "./pairing.ts";
import { listLoose } from "./plain/read.ts";
import { listUoj } from "./uoj/read.ts";

interface Reader {
  readonly format: PackFormat;
  /** Matches a path that gives the format away, from where the pack's root ends. */
  readonly marker: RegExp;
  /** Brings in files that the pack keeps elsewhere. */
  readonly open?: (tree: FileTree, marker: string) => Promise<FileTree>;
  /** Undefined when the marker turns out to be some other tool's file. */
  readonly list: (source: Source, marker: string) => ListedTest[] | Promise<ListedTest[] | undefined>;
}

/** The most telling marker first. */
const READERS: readonly Reader[] = [
  { format: "uoj", marker: /(?<=^|\/)problem\.conf$/i, list: listUoj },
  { format: "dmoj", marker: /(?<=^|\/)init\.ya?ml$/i, open: withArchive, list: listDmoj },
  { format: "kattis", marker: /(?<=^|\/)data\/secret\//i, list: listKattis },
  { format: "hydro", marker: /(?<=^|\/)config\.ya?ml$/i, list: listHydro },
];

const PLAIN_PATH = /(^|\/)(sample|subtask[1-3])\/[^/]+\.in$/;

export interface Listing {
  readonly format: PackFormat | "loose";
  /** The tree that the tests' paths refer to. */
  readonly tree: FileTree;
  readonly tests: readonly ListedTest[];
}

function findMarker({ paths }: FileTree, { marker }: Reader): { root: string; path: string } | undefined {
  const pathByRoot = new Map<string, string>();
  for (const path of paths) {
    const at = path.search(marker);
    if (at >= 0) pathByRoot.set(path.slice(0, at), path);
  }
  const roots = shallowest([...pathByRoot.keys()]);
  if (roots.length > 1) throw new Error(`it holds several packs (${someOf(roots)}); give one of them`);
  const path = pathByRoot.get(roots[0]);
  return path === undefined ? undefined : { root: roots[0], path };
}

export async function listTests(files: FileTree, warnings: string[]): Promise<Listing> {
  for (const reader of READERS) {
    const marker = findMarker(files, reader);
    if (marker === undefined) continue;
    const tree = (await reader.open?.(files, marker.path)) ?? files;
    const pairing = pairFiles(tree.paths);
    const tests = await reader.list(
      { tree, root: marker.root, paired: pairing.tests, warnings },
      marker.path,
    );
    if (tests === undefined) continue;
    if (tests.length === 0)
      throw new Error(`${marker.path} makes it a ${reader.format} pack, but it lists no tests; add some`);
    warnings.push(...pairingWarnings(tree, pairing, tests));
    return { format: reader.format, tree, tests };
  }
  const pairing = pairFiles(files.paths);
  const tests = listLoose(pairing.tests, warnings);
  if (tests.length === 0) {
    const found = files.paths.length > 0 ? `among ${someOf(files.paths)}` : "as it has no files";
    throw new Error(
      `no tests were found ${found}; name them like 1.in and 1.ans, or input1.txt and output1.txt`,
    );
  }
  warnings.push(...pairingWarnings(files, pairing, tests));
  return {
    format: tests.every(({ input }) => PLAIN_PATH.test(input)) ? "plain" : "loose",
    tree: files,
    tests,
  };
}
