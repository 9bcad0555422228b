/** What a pack format is: a function from tests and shipped texts to a set of files. */
import type { SubtaskId } from "../../../solver/subtasks.ts";
import type { PackTest } from "../pack.ts";

/** The problem's short name, for judges that want one. */
export const PROBLEM_ID = "storm";

export const PROBLEM_TITLE = "Storm";

/** The texts that ship with the harness. All but the solutions are templates from `assets/`. */
export interface Assets {
  /** Deterministic and far inside the time limit, since a judge may use it to answer hacks. */
  readonly solution: string;
  /** The intended randomized solution, for a judge that derives its time limit from accepted ones. */
  readonly textbookSolution: string;
  readonly validator: string;
  readonly checker: string;
  readonly markdownStatement: string;
  readonly latexStatement: string;
}

export interface PackFile {
  /** From the pack's root, with forward slashes. */
  readonly path: string;
  readonly data: Uint8Array;
  /** The path of an earlier file with the same data, which this one may be a symbolic link to. */
  readonly repeats?: string;
}

/** A test and its place: it is stored as `STEM.in` and `STEM.ans`. */
export interface PlacedTest {
  readonly test: PackTest;
  readonly stem: string;
}

export interface Format {
  /** Where a test goes. `number` counts from 1, among the samples or among the other tests. */
  stemOf(test: PackTest, number: number): string;
  /** Everything but the tests themselves and the manifest. */
  supportFiles(placed: readonly PlacedTest[], assets: Assets): PackFile[];
  /** The judge wants a zip to hold one folder, named after the problem. */
  readonly wrapsZip: boolean;
  /** What the judge will object to. `folderName` is that of the pack's root. */
  warnings?(placed: readonly PlacedTest[], folderName: string): string[];
}

export function inputPath({ stem }: PlacedTest): string {
  return `${stem}.in`;
}

export function answerPath({ stem }: PlacedTest): string {
  return `${stem}.ans`;
}

export function testsIn(placed: readonly PlacedTest[], group: "sample" | SubtaskId): PlacedTest[] {
  return placed.filter(({ test }) => test.group === group);
}

export function textFile(path: string, text: string): PackFile {
  return { path, data: new TextEncoder().encode(text) };
}

export function linesFile(path: string, lines: readonly string[]): PackFile {
  return textFile(path, `${lines.join("\n")}\n`);
}
