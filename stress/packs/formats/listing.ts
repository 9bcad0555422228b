/** What a reader makes of a pack: which files are tests, and how the pack groups them. */
import { SUBTASKS, type SubtaskId } from "../../../solver/subtasks.ts";
import type { FileTree } from "../tree.ts";

export interface TestFiles {
  /** Paths in the tree. */
  readonly input: string;
  readonly answer: string | undefined;
}

/** `extra` tests are run but belong to no subtask; of `unfiled` ones the pack does not say. */
export type Filing = "sample" | "extra" | "unfiled" | SubtaskId;

export interface ListedTest extends TestFiles {
  readonly filing: Filing;
  /** An earlier test that this one is a copy of, or a link to. */
  readonly repeats?: TestFiles;
}

export interface Source {
  readonly tree: FileTree;
  /** The folder of the pack's configuration, with a final slash, or "". */
  readonly root: string;
  /** The tests that file names alone suggest, anywhere in the tree, in natural order. */
  readonly paired: readonly TestFiles[];
  readonly warnings: string[];
}

export interface Group {
  /** Undefined when the pack does not say. */
  readonly points: number | undefined;
  readonly tests: readonly TestFiles[];
}

export function fileAs(filing: Filing, tests: readonly TestFiles[]): ListedTest[] {
  return tests.map(({ input, answer }) => ({ input, answer, filing }));
}

export function foreignSchemeWarning(scheme: string): string {
  const ours = SUBTASKS.map(({ points }) => points).join("/");
  return `the pack's subtasks (${scheme}) are not Storm's ${SUBTASKS.length} (${ours} points), so they are ignored`;
}

/** Takes the scoring groups, in order, for Storm's subtasks if their number and their shares of the points match. */
export function fileGroups(groups: readonly Group[], warnings: string[]): ListedTest[] {
  const total = groups.reduce((sum, { points }) => sum + (points ?? 0), 0);
  const fullScore = SUBTASKS.reduce((sum, { points }) => sum + points, 0);
  const scale = groups.every(({ points }) => points !== undefined) ? fullScore / total : 1;
  const matches =
    groups.length === SUBTASKS.length &&
    groups.every(
      ({ points }, at) => points === undefined || Math.abs(points * scale - SUBTASKS[at].points) < 1e-6,
    );
  if (!matches && groups.length > 1) {
    warnings.push(foreignSchemeWarning(`${groups.map(({ points }) => points ?? "?").join("/")} points`));
  }
  return groups.flatMap(({ tests }, at) => fileAs(matches ? SUBTASKS[at].id : "unfiled", tests));
}
