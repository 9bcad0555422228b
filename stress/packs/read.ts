/** Reads a pack in any judge's format, or loose tests, from a folder or a zip. */

import { type SubtaskId, subtaskById } from "../../solver/subtasks.ts";
import type { Filing, ListedTest, TestFiles } from "./formats/listing.ts";
import type { PackFormat } from "./formats/names.ts";
import { stemOf } from "./formats/pairing.ts";
import { folderLabel } from "./formats/plain/read.ts";
import { listTests } from "./formats/readers.ts";
import { failure, printable, someOf } from "./messages.ts";
import { openTree } from "./open-tree.ts";
import { changedFiles, findManifest, type StoredManifest, testFilesOf } from "./stored-manifest.ts";
import { type FileTree, folderOf, isHidden } from "./tree.ts";

export interface StoredTest {
  /** Unique in the pack, such as `subtask1/03-corners`. */
  readonly name: string;
  readonly sample: boolean;
  /**
   * As the pack files it, less any subtask that gets it through a dependency. Empty for a sample or an extra
   * test in a pack that has subtasks; undefined when the pack does not say.
   */
  readonly subtasks: readonly SubtaskId[] | undefined;
  /** Where the input is on disk, unless that is inside a zip. */
  readonly path: string | undefined;
  /** The stored bytes, in whatever encoding they have. */
  readonly input: Uint8Array;
  readonly answer: Uint8Array | undefined;
}

export interface StoredPack {
  readonly format: PackFormat | "loose";
  /** Samples first, then in the pack's own order or the natural order of their names. */
  readonly tests: readonly StoredTest[];
  readonly warnings: readonly string[];
}

/** A test with every place where the pack lists it. */
interface MergedTest extends TestFiles {
  readonly filings: Filing[];
}

/** Throws a one-line error that names the place, the cause and the cure. */
export async function readPack(path: string): Promise<StoredPack> {
  try {
    const files = await openTree(path, isHidden);
    const warnings: string[] = [];
    const manifest = findManifest(files, warnings);
    const { format, tree, tests: listed } = await listTests(files, warnings);
    const merged = mergeRepeats(listed);
    if (manifest) warnings.push(...manifestWarnings(tree, manifest, merged));
    const names = nameTests(merged, manifest);
    const hasSubtasks = listed.some(({ filing }) => typeof filing === "number");
    const tests = merged.map(({ input, answer, filings }, at) => ({
      name: names[at],
      sample: filings.includes("sample"),
      subtasks: hasSubtasks && !filings.includes("unfiled") ? ownSubtasks(filings) : undefined,
      path: tree.locate?.(input),
      input: tree.read(input),
      answer: answer === undefined ? undefined : tree.read(answer),
    }));
    return { format, tests, warnings: [...new Set([...tree.warnings, ...warnings])].map(printable) };
  } catch (error) {
    throw failure(`cannot read the pack ${path}`, error, "check the path and its permissions");
  }
}

/** A sample that is also scored stays two tests, so that a sample never carries points. */
function mergeRepeats(listed: readonly ListedTest[]): MergedTest[] {
  const samples = listed.filter(({ filing }) => filing === "sample");
  const others = listed.filter(({ filing }) => filing !== "sample");
  return [samples, others].flatMap((tests) => {
    const merged = new Map<string, MergedTest>();
    for (const { filing, repeats, ...own } of tests) {
      const { input, answer } = repeats ?? own;
      const key = JSON.stringify([input, answer]);
      merged.set(key, { input, answer, filings: [...(merged.get(key)?.filings ?? []), filing] });
    }
    return [...merged.values()];
  });
}

function ownSubtasks(filings: readonly Filing[]): SubtaskId[] {
  const ids = [...new Set(filings.filter((filing) => typeof filing === "number"))].sort((a, b) => a - b);
  return ids.filter((id) => !subtaskById(id).needs.some((need) => ids.includes(need)));
}

/** The folders around all of these paths, short of any that names a subtask. */
function sharedFolder(paths: readonly string[]): string {
  let shared = "";
  for (const name of folderOf(paths[0]).split("/").slice(0, -1)) {
    if (folderLabel(name) || !paths.every((path) => path.startsWith(`${shared}${name}/`))) break;
    shared += `${name}/`;
  }
  return shared;
}

/** A test of ours has the same name in every format; any other is named after its input. */
function nameTests(tests: readonly MergedTest[], manifest: StoredManifest | undefined): string[] {
  const shared = sharedFolder(tests.map(({ input }) => input));
  const ours = new Map(manifest?.tests.map(({ input, name }) => [input.path, name]));
  const taken = new Set<string>();
  return tests.map(({ input, filings: [filing] }) => {
    const group = typeof filing === "number" ? `subtask${filing}/` : filing === "sample" ? "sample/" : "";
    const base = printable(ours.has(input) ? group + ours.get(input) : stemOf(input.slice(shared.length)));
    let name = base;
    for (let copy = 2; taken.has(name); copy++) name = `${base}~${copy}`;
    taken.add(name);
    return name;
  });
}

/** The judge follows its own configuration, so the manifest only points out what changed since it was written. */
function manifestWarnings(tree: FileTree, manifest: StoredManifest, tests: readonly TestFiles[]): string[] {
  const recorded = testFilesOf(manifest);
  const known = new Set([...recorded, ...manifest.otherFiles].map(({ path }) => path));
  const present = new Set(tree.paths);
  const findings = {
    "changed since the pack was written, by the hashes in": changedFiles(tree, recorded),
    "missing, though listed in": recorded.map(({ path }) => path).filter((path) => !present.has(path)),
    "read, though not listed in": tests.map(({ input }) => input).filter((path) => !known.has(path)),
  };
  return Object.entries(findings)
    .filter(([, paths]) => paths.length > 0)
    .map(([finding, paths]) => `${finding} ${manifest.path}: ${someOf(paths)}`);
}
