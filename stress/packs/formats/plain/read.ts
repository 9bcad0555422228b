/** Tests with no configuration: the names of folders and files tell samples and subtasks, if anything does. */
import type { Subtask } from "../../../problem.ts";
import { baseOf, folderOf } from "../../tree.ts";
import { asSamples, groupTests, type Listing, type Source } from "../listing.ts";
import type { TestFiles } from "../pairing.ts";
import { findProgram, findStatement, validatorsNamed } from "../programs.ts";

const SUBTASK_LABEL = /^(?:subtask|sub|st|group|batch)[-_ ]?(\d+)(?![a-z\d])/i;
const SAMPLE_FOLDER = /^(samples?|examples?)$/i;
const SAMPLE_FILE = /^([\d_.-]*(samples?|examples?)(?![a-z])|ex_)/i;

function labelOf(name: string, samplePattern: RegExp): number | "sample" | undefined {
  const number = SUBTASK_LABEL.exec(name)?.[1];
  if (number === undefined) return samplePattern.test(name) ? "sample" : undefined;
  return Number(number) || "sample";
}

/** The group that a folder of this name stands for. Subtask 0 is the samples. */
export function folderLabel(name: string): number | "sample" | undefined {
  return labelOf(name, SAMPLE_FOLDER);
}

/** The innermost labelled folder decides; failing that, the file's own name. */
function pathLabel(path: string): number | "sample" | undefined {
  const ofFolder = folderOf(path).split("/").map(folderLabel).findLast(Boolean);
  return ofFolder ?? labelOf(baseOf(path), SAMPLE_FILE);
}

export function groupByNames(source: Source, tests: readonly TestFiles[]): Listing {
  const labels = tests.map(({ input }) => pathLabel(input));
  const labelled = (label: unknown): TestFiles[] => tests.filter((_, at) => labels[at] === label);
  const numbers = [...new Set(labels.filter((label) => typeof label === "number"))].sort((a, b) => a - b);
  // Our own manifest knows the points, as long as no subtask's folder is gone.
  const stated = source.manifest?.subtasks.length === numbers.length ? source.manifest.subtasks : [];
  const statedOf = (number: number): Partial<Subtask> | undefined => stated.find(({ id }) => id === number);
  const groups = numbers.map((number) => ({
    ...statedOf(number),
    name: String(number),
    tests: labelled(number),
  }));
  const listing = groupTests(source, groups, [...asSamples(labelled("sample")), ...labelled(undefined)]);
  const places = new Map<unknown, number>(tests.map(({ input }, at) => [input, at]));
  const placeOf = (test: { readonly input: unknown }): number => places.get(test.input) ?? 0;
  return {
    ...listing,
    tests: listing.tests.toSorted((a, b) => Number(b.sample) - Number(a.sample) || placeOf(a) - placeOf(b)),
  };
}

/** What lies beside the tests under the names that our own packs use. */
export function programsByName(source: Source): Partial<Listing> {
  return {
    statement: findStatement(source, /^statement\.\w+$/),
    solution: findProgram(source, /^(solution|std)$/),
    validators: validatorsNamed(source, /^(validator|val)$/),
  };
}

export function readLoose(source: Source): Listing {
  const testlib = findProgram(source, /^(checker|check|chk)$/);
  const checker = testlib ?? findProgram(source, /^spj_\w+$/);
  const convention = testlib ? "testlib" : "syzoj";
  if (source.manifest === undefined) {
    const checking = checker
      ? `${checker.path} is called as a ${convention} checker`
      : "outputs are compared by words";
    source.programWarnings.push(
      `no judge's configuration was found that lists these tests, so the limits are the defaults, and ${checking}`,
    );
  }
  return {
    ...programsByName(source),
    ...groupByNames(source, source.paired),
    checker: checker && { ...checker, convention },
  };
}
