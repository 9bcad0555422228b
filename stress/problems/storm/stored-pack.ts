/** Reads anyone's pack as tests of Storm: its groups become Storm's subtasks where their points and inputs allow. */
import { validateInput } from "../../../checkers/storm/validate.ts";
import { SUBTASKS, type SubtaskId, subtaskById } from "../../../solver/subtasks.ts";
import type { ListedSubtask } from "../../packs/formats/listing.ts";
import { stemOf } from "../../packs/formats/pairing.ts";
import { folderLabel } from "../../packs/formats/plain/read.ts";
import { failure, printable } from "../../packs/messages.ts";
import { openTree } from "../../packs/open-tree.ts";
import type { PackageTest } from "../../packs/package.ts";
import { readContents } from "../../packs/read.ts";
import type { StoredManifest } from "../../packs/stored-manifest.ts";
import { BOUNDS, type FileTree, folderOf, isHidden, tooManyBytes } from "../../packs/tree.ts";

export interface StoredTest {
  /** Unique in the pack, such as `subtask1/03-corners`. */
  readonly name: string;
  readonly sample: boolean;
  /**
   * As the pack has it, less any subtask that gets it through a dependency. Empty for a sample or an extra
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
  readonly format: string;
  /** Then any test that differs from what was written has drawn a warning. */
  readonly hasManifest: boolean;
  /** Samples first, then in the pack's own order or the natural order of their names. */
  readonly tests: readonly StoredTest[];
  readonly warnings: readonly string[];
}

type FileTest = PackageTest & { readonly input: string };

/** One of the pack's groups that is worth points, or does not say. */
interface ScoringGroup extends Pick<ListedSubtask, "name" | "points" | "scoring"> {
  readonly tests: readonly FileTest[];
}

const FULL_SCORE = SUBTASKS.reduce((sum, { points }) => sum + points, 0);

const PLAIN_PATH = /(^|\/)(sample|subtask[1-3])\/[^/]+\.in$/;

/** Throws a one-line error that names the place, the cause and the cure. */
export async function readPack(path: string): Promise<StoredPack> {
  try {
    const { format, tree, listing, manifest, warnings } = await readContents(await openTree(path, isHidden));
    const listed = listing.tests.map(stored);
    if (listed.length === 0) throw new Error(`it is a ${format} pack, but it lists no tests; add some`);
    const files = listed.flatMap(({ input, answer }) => (answer === undefined ? [input] : [input, answer]));
    if (files.reduce((sum, file) => sum + tree.sizeOf(file), 0) > BOUNDS.bytes) throw tooManyBytes();

    const unscored = listing.subtasks.filter(({ points }) => points === 0).map(({ id }) => id);
    const groups = scoringGroups(listing.subtasks, listed);
    const ids = format === "plain" ? idsByLabel(groups, warnings) : idsByPoints(groups, tree, warnings);
    const placed = listed
      .map((test) => {
        const own = (ids ?? []).filter((_, at) => groups[at].tests.includes(test));
        // Groups worth no points are samples, unless all of them are.
        const worthless =
          groups.length > 0 && test.subtasks.length > 0 && test.subtasks.every((id) => unscored.includes(id));
        const sample = own.length === 0 && (test.sample || worthless);
        const unsaid = ids === undefined || (own.length === 0 && !sample && test.penalty === undefined);
        return { test, sample, subtasks: unsaid ? undefined : withoutNeeded(own) };
      })
      .sort((a, b) => Number(b.sample) - Number(a.sample));
    const nameOf = namer(listed, manifest);
    const tests = placed.map(({ test, sample, subtasks }) => ({
      name: nameOf(test, sample, subtasks),
      sample,
      subtasks,
      path: tree.locate(test.input),
      input: tree.read(test.input),
      answer: test.answer === undefined ? undefined : tree.read(test.answer),
    }));
    const loose = format === "plain" && !listed.every(({ input }) => PLAIN_PATH.test(input));
    return {
      format: loose ? "loose" : format,
      hasManifest: manifest !== undefined,
      tests,
      warnings: warnings.map(printable),
    };
  } catch (error) {
    throw failure(`cannot read the pack ${path}`, error, "check the path and its permissions");
  }
}

function stored(test: PackageTest): FileTest {
  if (typeof test.input === "string") return test as FileTest;
  throw new Error(
    `${test.name} has no input file; store generated tests as files, or give the pack to --problem`,
  );
}

function scoringGroups(subtasks: readonly ListedSubtask[], tests: readonly FileTest[]): ScoringGroup[] {
  const groups = subtasks
    .filter(({ points }) => points !== 0)
    .map((subtask) => ({ ...subtask, tests: tests.filter((test) => test.subtasks.includes(subtask.id)) }));
  // A sum of single tests is one test for each subtask, if they are as many and not worth the same.
  const singles = groups.flatMap(({ scoring, tests: own, ...group }) =>
    scoring === "sum"
      ? own.map((test) => ({ points: test.points, tests: [test] }))
      : [{ ...group, tests: own }],
  );
  const priced = singles.every(({ points }) => points !== undefined) && ordersByPoints(singles).length > 0;
  return groups.length < SUBTASKS.length && priced ? singles : groups;
}

function foreignSchemeWarning(scheme: string): string {
  const ours = SUBTASKS.map(({ points }) => points).join("/");
  return `the pack's subtasks (${scheme}) are not Storm's ${SUBTASKS.length} (${ours} points), so they are ignored`;
}

/** Loose tests name their subtasks by number, and need not have all of them. */
function idsByLabel(groups: readonly ScoringGroup[], warnings: string[]): SubtaskId[] | undefined {
  const numbers = groups.map(({ name }) => Number(name));
  if (numbers.some((number) => number > SUBTASKS.length))
    warnings.push(foreignSchemeWarning(`numbered ${numbers.join(", ")}`));
  else if (numbers.length > 0) return numbers.map((number) => SUBTASKS[number - 1].id);
  return undefined;
}

function permutations<Item>(items: readonly Item[]): Item[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((item) =>
    permutations(items.filter((other) => other !== item)).map((rest) => [item, ...rest]),
  );
}

/** Each way to give the groups Storm's subtasks so that their shares of the points match; the pack's order first. */
function ordersByPoints(groups: readonly ScoringGroup[]): SubtaskId[][] {
  if (groups.length !== SUBTASKS.length) return [];
  const total = groups.reduce((sum, { points }) => sum + (points ?? 0), 0);
  const scale = groups.every(({ points }) => points !== undefined) ? FULL_SCORE / total : 1;
  return permutations(SUBTASKS.map(({ id }) => id)).filter((order) =>
    groups.every(
      ({ points }, at) =>
        points === undefined || Math.abs(points * scale - subtaskById(order[at]).points) < 1e-6,
    ),
  );
}

function idsByPoints(
  groups: readonly ScoringGroup[],
  tree: FileTree,
  warnings: string[],
): SubtaskId[] | undefined {
  const orders = ordersByPoints(groups);
  if (orders.length === 0) {
    if (groups.length > 1)
      warnings.push(foreignSchemeWarning(`${groups.map(({ points }) => points ?? "?").join("/")} points`));
    return undefined;
  }
  if (groups.some(({ scoring, tests }) => (scoring === "sum" || scoring === "max") && tests.length > 1))
    warnings.push("the pack's judge gives points for part of a subtask, but Storm's are all or nothing");
  const fits = groups.map(({ tests }) =>
    tests.flatMap(({ input }) => {
      const validation = validateInput(tree.read(input), "legal");
      return validation.ok ? [validation.subtasks] : [];
    }),
  );
  const misfits = (order: readonly SubtaskId[]): number[] =>
    order.map((id, at) => fits[at].filter((fit) => !fit.includes(id)).length);
  const total = (order: readonly SubtaskId[]): number => misfits(order).reduce((sum, count) => sum + count);
  const best = orders.reduce((a, b) => (total(b) < total(a) ? b : a));
  // Numbered groups keep their order when only one has misfits: that is a fault of the pack, not another numbering.
  const numbered = groups.every(({ name }, at) => name === undefined || Number(/\d+/.exec(name)) === at + 1);
  return numbered && misfits(orders[0]).filter(Boolean).length < 2 ? orders[0] : best;
}

function withoutNeeded(ids: readonly SubtaskId[]): SubtaskId[] {
  return ids.filter((id) => !subtaskById(id).needs.some((need) => ids.includes(need))).sort((a, b) => a - b);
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
function namer(
  tests: readonly FileTest[],
  manifest: StoredManifest | undefined,
): (test: FileTest, sample: boolean, subtasks: StoredTest["subtasks"]) => string {
  const shared = sharedFolder(tests.map(({ input }) => input));
  const ours = new Map(manifest?.tests.map(({ input, name }) => [input.path, name]));
  const taken = new Set<string>();
  return ({ input }, sample, subtasks) => {
    const group = subtasks?.length ? `subtask${subtasks[0]}/` : sample ? "sample/" : "";
    const base = printable(ours.has(input) ? group + ours.get(input) : stemOf(input.slice(shared.length)));
    let name = base;
    for (let copy = 2; taken.has(name); copy++) name = `${base}~${copy}`;
    taken.add(name);
    return name;
  };
}
