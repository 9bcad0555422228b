/** Reads LibreOJ's judge settings, and the `data.yml` of SYZOJ, its forerunner. */

import { TOKENS } from "../../../../checkers/compare/compare.ts";
import { FULL_SCORE } from "../../../scoring.ts";
import type { Checker, JuryProgram, Package, PackageSubtask } from "../../package.ts";
import { folderOf } from "../../tree.ts";
import {
  flagAt,
  listAt,
  namedTest,
  numberAt,
  readYaml,
  type Settings,
  settingsAt,
  textAt,
  valueAt,
  wordsAt,
} from "../config.ts";
import {
  asSamples,
  groupTests,
  type ListedTest,
  type Listing,
  ownLimits,
  type Source,
  sharePoints,
} from "../listing.ts";
import { programsByName } from "../plain/read.ts";
import { juryProgram, unknownChecker, warnOfFileInput, within } from "../programs.ts";

const SCORING: Readonly<Record<string, PackageSubtask["scoring"]>> = {
  sum: "sum",
  min: "min",
  mul: "product",
  Sum: "sum",
  GroupMin: "min",
  GroupMul: "product",
};

const INTERFACES: Readonly<Record<string, JuryProgram["convention"]>> = {
  testlib: "testlib",
  legacy: "syzoj",
  domjudge: "kattis",
};

const TESTLIB_SCORES = { points: "percent", byMessage: { outOf: 200 } } as const;

function scoringAt(subtask: Settings, key: string, config: string): PackageSubtask["scoring"] {
  const type = textAt(subtask, key, config) ?? "";
  if (Object.hasOwn(SCORING, type)) return SCORING[type];
  throw new Error(
    `${config} has a subtask with "${type}" for "${key}"; give one of ${Object.keys(SCORING).join(", ")}`,
  );
}

/** The sites keep samples in the statement; our own packs put them in a folder. */
function samplesOf({ paired, root }: Source): ListedTest[] {
  return asSamples(paired.filter(({ input }) => folderOf(input) === `${root}sample/`));
}

function warnOfExtraSources(source: Source, settings: Settings, config: string): void {
  if (valueAt(settings, "extraSourceFiles") === undefined) return;
  source.programWarnings.push(
    `the extraSourceFiles of ${config} do not join submissions, so those that need them will fail`,
  );
}

/** Undefined for a `data.yml` with no subtasks, since the name is a common one. */
export async function readSyzoj(source: Source, config: string): Promise<Listing | undefined> {
  const settings = await readYaml(source.tree, config);
  if (!("subtasks" in settings)) return undefined;
  const fileName = (key: string, test: string): string | undefined =>
    textAt(settings, key, config)?.replaceAll("#", test);
  const groups = listAt(settings, "subtasks", config).map((subtask) => ({
    points: numberAt(subtask, "score", config),
    scoring: scoringAt(subtask, "type", config),
    tests: wordsAt(subtask, "cases", config).map((test) =>
      namedTest(source, config, fileName("inputFile", test), fileName("outputFile", test)),
    ),
  }));
  if ("interactor" in settings || "userOutput" in settings)
    source.refusals.push(
      `${config} makes it an interactive or output-only problem of SYZOJ's kind, which storm cannot judge`,
    );
  warnOfExtraSources(source, settings, config);
  source.programWarnings.push(
    "SYZOJ keeps the limits on its site, so they are the defaults; give --time-limit and --memory-limit",
  );
  const checker = textAt(settingsAt(settings, "specialJudge", config), "fileName", config);
  return {
    ...programsByName(source),
    checker: checker
      ? juryProgram(source, "checker", checker, { convention: "syzoj" })
      : { spacing: "lines", ignoreBlankLines: true, indents: true },
    ...groupTests(source, groups, samplesOf(source)),
  };
}

function checkerOf(source: Source, checker: Settings, config: string): Checker {
  const type = textAt(checker, "type", config) ?? "lines";
  if (type === "integers") return TOKENS;
  if (type === "floats") return within(Number(`1e-${numberAt(checker, "precision", config) ?? 6}`));
  if (type === "binary") return { spacing: "exact" };
  if (type === "lines")
    return {
      spacing: "trimmed",
      ignoreCase: "caseSensitive" in checker && !flagAt(checker, "caseSensitive", config),
    };
  const kind = textAt(checker, "interface", config) ?? type;
  if (!Object.hasOwn(INTERFACES, kind)) return unknownChecker(source, config, `interface ${kind}`);
  const name = textAt(checker, "filename", config) ?? "checker.cpp";
  return juryProgram(source, "checker", name, { convention: INTERFACES[kind], ...TESTLIB_SCORES });
}

export async function readLibreOj(source: Source, config: string): Promise<Listing> {
  const settings = await readYaml(source.tree, config);
  const limitsOf = (owner: Settings, usual: Package["limits"]): Package["limits"] => ({
    timeMs: numberAt(owner, "timeLimit", config) ?? usual.timeMs,
    memoryMb: numberAt(owner, "memoryLimit", config) ?? usual.memoryMb,
  });
  const percentages = (items: readonly Settings[]): number[] =>
    sharePoints(
      items.map((item) => numberAt(item, "points", config)),
      FULL_SCORE,
    );
  const limits = limitsOf(settings, {});
  const subtasks = listAt(settings, "subtasks", config);
  const points = percentages(subtasks);
  const groups = subtasks.map((subtask, at) => {
    const cases = listAt(subtask, "testcases", config);
    const scoring = scoringAt(subtask, "scoringType", config);
    const shares = percentages(cases);
    const tests = cases.map((test, index) => ({
      ...namedTest(source, config, textAt(test, "inputFile", config), textAt(test, "outputFile", config)),
      limits: ownLimits(limitsOf(test, limitsOf(subtask, limits)), limits),
      points: scoring === "sum" ? (points[at] * shares[index]) / FULL_SCORE : undefined,
    }));
    return {
      points: points[at],
      needs: wordsAt(subtask, "dependencies", config).map((index) => Number(index) + 1),
      needing: "points" as const,
      scoring,
      tests,
    };
  });
  // With no subtasks, LibreOJ sums all the pairs of files.
  const beside = source.paired.filter(({ input }) => folderOf(input) === source.root);
  const summed = { points: FULL_SCORE, scoring: "sum", tests: beside } as const;

  const file = textAt(settingsAt(settings, "fileIo", config), "inputFilename", config);
  if (file) warnOfFileInput(source, config, file);
  warnOfExtraSources(source, settings, config);
  const interactor = textAt(settingsAt(settings, "interactor", config), "filename", config);
  // LibreOJ calls an interactor with no arguments; only those that we wrote take testlib's call too.
  if (interactor && source.manifest === undefined)
    source.refusals.push(`${config} has an interactor of LibreOJ's kind, which storm cannot run`);
  return {
    ...programsByName(source),
    limits,
    ...(interactor
      ? {
          interactor: juryProgram(source, "interactor", interactor, {
            convention: "testlib",
            ...TESTLIB_SCORES,
          }),
        }
      : { checker: checkerOf(source, settingsAt(settings, "checker", config), config) }),
    ...groupTests(source, groups.length > 0 ? groups : [summed], samplesOf(source)),
  };
}
