/** What a pack format is: what its judge can express, where a test goes, and the other files. */
import { stringify } from "yaml";
import type { Group, ScoringRules } from "../adapt/groups.ts";
import type { Remarks } from "../adapt/remarks.ts";
import type { Pack, PackFile, PackOutline, PackTest } from "../pack.ts";

export interface LaidFile extends PackFile {
  /** The path of an earlier file with the same data, which this one may be a symbolic link to. */
  readonly repeats?: string;
  /** A program of the user's that had to be changed, so nobody has built it in this form. Scores rest on a jury. */
  readonly changed?: "jury" | "other";
}

/** Where a test's files lie. */
export interface TestPaths {
  readonly input: string;
  readonly answer: string;
}

export interface PlacedTest extends TestPaths {
  readonly test: PackTest;
}

export interface PlacedGroup extends Omit<Group, "tests"> {
  readonly tests: readonly PlacedTest[];
}

/** A test's turn among the samples or in one group. */
export interface Position {
  readonly pack: Pack;
  readonly test: PackTest;
  /** Undefined among the samples. */
  readonly group: Group | undefined;
  /** From 1, among the samples or among the tests of all groups. */
  readonly number: number;
  readonly sampleCount: number;
}

/** A pack whose tests have their places. */
export interface Draft extends Remarks {
  readonly pack: Pack;
  readonly samples: readonly PlacedTest[];
  readonly groups: readonly PlacedGroup[];
  /** The name of the pack's root folder, on disk or in its zip. */
  readonly folderName: string;
}

export interface Format {
  /** The judge's name, for messages. */
  readonly judge: string;
  readonly scoring: ScoringRules;
  /** A test that gets the same paths in several groups is stored once. */
  place(position: Position): TestPaths;
  /** Everything but the tests themselves and the manifest. Throws when the judge cannot have this problem. */
  supportFiles(draft: Draft): LaidFile[];
  /** The most tests that the judge takes from an ordinary user, counting each once for every group that lists it. */
  mostTests?(outline: PackOutline): number;
  /** To the judge, a program that passes any one group is accepted. */
  readonly acceptsAnyGroup?: boolean;
  /** The solution is started with its own arguments. */
  readonly givesArguments?: boolean;
  /** The judge wants a zip to hold one folder, named after the problem. */
  readonly wrapsZip?: boolean;
  /** In a folder, a repeated test is a symbolic link. */
  readonly linksRepeats?: boolean;
  /** The judge allows no file of ours, so the manifest is a comment at the end of this one. */
  readonly manifestIn?: string;
}

export function pairAt(stem: string): TestPaths {
  return { input: `${stem}.in`, answer: `${stem}.ans` };
}

export function scoredTests({ groups }: Draft): PlacedTest[] {
  return groups.flatMap(({ tests }) => tests);
}

export function bytesIn(tests: readonly PlacedTest[]): number {
  const stored = new Map(tests.map(({ input, test }) => [input, test.input.length + test.answer.length]));
  return [...stored.values()].reduce((sum, bytes) => sum + bytes, 0);
}

/** The judge's `usualMb`, or more where a right output could come near that. */
export function outputLimitMb({ tests }: Pack, usualMb: number): number {
  return tests.reduce(
    (most, { answer }) => Math.max(most, Math.ceil((2 * answer.length) / 2 ** 20)),
    usualMb,
  );
}

export function textFile(path: string, text: string): PackFile {
  return { path, data: new TextEncoder().encode(text) };
}

export function linesFile(path: string, lines: readonly string[]): PackFile {
  return textFile(path, `${lines.join("\n")}\n`);
}

/** Quoted as YAML 1.1 needs, which most judges parse. Keys with no value are left out. */
export function yamlFile(path: string, content: object, comment?: string): PackFile {
  const text = stringify(content, { compat: "yaml-1.1", lineWidth: 0, aliasDuplicateObjects: false });
  return textFile(path, comment === undefined ? text : `# ${comment}\n${text}`);
}
