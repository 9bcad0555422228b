/** What a reader is given, and what it makes of a pack: a package whose paths are the tree's. */
import { sha256 } from "../../files/hash.ts";
import { printable } from "../messages.ts";
import type { Package, PackageSubtask, PackageTest } from "../package.ts";
import type { StoredManifest } from "../stored-manifest.ts";
import type { FileTree } from "../tree.ts";
import { stemOf, type TestFiles } from "./pairing.ts";

export interface Source {
  readonly tree: FileTree;
  /** The folder of the pack's configuration, with a final slash, or "". */
  readonly root: string;
  /** The tests that file names alone suggest, in natural order. */
  readonly paired: readonly TestFiles[];
  readonly manifest: StoredManifest | undefined;
  /** About the tests and their groups. */
  readonly warnings: string[];
  /** About anything else. These, like `refusals`, do not concern one who wants only the tests. */
  readonly programWarnings: string[];
  /** Why no program can be judged as the pack's judge would. */
  readonly refusals: string[];
}

export interface ListedSubtask extends Omit<PackageSubtask, "points"> {
  /** Undefined when the pack does not say. */
  readonly points: number | undefined;
}

export interface Listing
  extends Partial<Omit<Package, "subtasks" | "tests" | "root" | "warnings" | "reference">> {
  readonly subtasks: readonly ListedSubtask[];
  readonly tests: readonly PackageTest[];
  /** The subtasks only sort the tests: the judge gives no score. */
  readonly passFail?: boolean;
  /** The name that each listed test ended up with. */
  readonly names?: ReadonlyMap<ListedTest, string>;
}

/** Its name is by default its input's, from the root and without the extension. */
export type ListedTest = Omit<PackageTest, "name" | "sample" | "subtasks"> &
  Partial<Pick<PackageTest, "name" | "sample">>;

/** `needs` counts the groups from 1, in the order given. */
export interface ListedGroup extends Partial<Omit<ListedSubtask, "id">> {
  readonly tests: readonly ListedTest[];
}

export function asSamples(tests: readonly ListedTest[]): ListedTest[] {
  return tests.map((test) => ({ ...test, sample: true }));
}

/** Makes each group a subtask. A test that several of them hold, by name, link or copy, becomes one. */
export function groupTests(
  source: Source,
  groups: readonly ListedGroup[],
  ungrouped: readonly ListedTest[],
): Required<Pick<Listing, "subtasks" | "tests" | "names">> {
  const subtasks = groups.map(({ tests: _tests, ...group }, at) => ({
    points: undefined,
    needs: [],
    validatorArgs: [],
    ...group,
    id: at + 1,
  }));
  const listed = [
    ...groups.flatMap(({ tests, validatorArgs }, at) =>
      tests.map((test) => ({ test, subtasks: [at + 1], validatorArgs: test.validatorArgs ?? validatorArgs })),
    ),
    ...ungrouped.map((test) => ({ test, subtasks: [], validatorArgs: test.validatorArgs })),
  ].sort((a, b) => Number(b.test.sample ?? false) - Number(a.test.sample ?? false));

  const sameData = dataComparer(source.tree);
  const tests = new Map<string, PackageTest>();
  const names = new Map<ListedTest, string>();
  const namesByShape = new Map<string, string[]>();
  for (const { test, subtasks: ids, validatorArgs } of listed) {
    const shape = shapeOf(source.tree, test);
    const alike = namesByShape.get(shape) ?? [];
    const original = alike
      .map((name) => tests.get(name) as PackageTest)
      .find((other) => isElsewhere(other, test, ids) && sameData(other, test));
    const name = original?.name ?? freeName(test, source.root, tests);
    names.set(test, name);
    if (original === undefined) {
      tests.set(name, { sample: false, ...test, name, subtasks: ids, validatorArgs });
      namesByShape.set(shape, [...alike, name]);
    } else {
      const more = [...(original.moreValidatorArgs ?? []), ...(validatorArgs ? [validatorArgs] : [])];
      tests.set(name, { ...original, subtasks: [...original.subtasks, ...ids], moreValidatorArgs: more });
    }
  }
  return { subtasks, tests: [...tests.values()], names };
}

/** Two alike in one subtask are duplicates, and stay two. */
function isElsewhere(other: PackageTest, test: ListedTest, ids: readonly number[]): boolean {
  const grouped = ids.length > 0 && other.subtasks.length > 0;
  return grouped && other.sample === (test.sample ?? false) && !other.subtasks.includes(ids[0]);
}

/** What two listings of one test have in common, short of reading their files. */
function shapeOf(tree: FileTree, { input, answer, checker, limits, points }: ListedTest): string {
  const sizes = [typeof input === "string" ? tree.sizeOf(input) : input, answer && tree.sizeOf(answer)];
  return JSON.stringify([sizes, checker, limits, points]);
}

function dataComparer(tree: FileTree): (a: ListedTest, b: ListedTest) => boolean {
  const digests = new Map<string, string>();
  function digestOf(path: string): string {
    const digest = digests.get(path) ?? sha256(tree.read(path));
    digests.set(path, digest);
    return digest;
  }
  const same = (a: unknown, b: unknown): boolean =>
    typeof a !== "string" ||
    typeof b !== "string" ||
    tree.originOf(a) === tree.originOf(b) ||
    digestOf(a) === digestOf(b);
  return (a, b) => same(a.answer, b.answer) && same(a.input, b.input);
}

function freeName({ name, input }: ListedTest, root: string, taken: ReadonlyMap<string, unknown>): string {
  const path = typeof input === "string" ? input : input.path;
  const base = printable(name ?? stemOf(path.startsWith(root) ? path.slice(root.length) : path));
  let free = base;
  for (let copy = 2; taken.has(free); copy++) free = `${base}~${copy}`;
  return free;
}

/** Items with no points of their own share equally what the others leave of `total`. */
export function sharePoints(given: readonly (number | undefined)[], total: number): number[] {
  const left = Math.max(0, total - given.reduce<number>((sum, points) => sum + (points ?? 0), 0));
  const share = left / given.filter((points) => points === undefined).length;
  return given.map((points) => points ?? share);
}

export function sumOfPoints(tests: readonly ListedTest[]): number {
  return tests.reduce((sum, { points }) => sum + (points ?? 0), 0);
}

/** The limits that differ from the package's, or undefined. */
export function ownLimits(own: Package["limits"], usual: Package["limits"]): PackageTest["limits"] {
  const differing = Object.entries(own).filter(
    ([key, value]) => value !== undefined && value !== usual[key as keyof typeof usual],
  );
  return differing.length > 0 ? Object.fromEntries(differing) : undefined;
}
