/** Reads a Luogu pack: flat tests, and a `config.yml` keyed by their files' names. */
import { FULL_SCORE } from "../../../scoring.ts";
import type { Package } from "../../package.ts";
import { baseOf, folderOf } from "../../tree.ts";
import { findFile, isSettings, numberAt, readYaml, type Settings, settingsAt } from "../config.ts";
import {
  groupTests,
  type ListedGroup,
  type ListedTest,
  type Listing,
  ownLimits,
  type Source,
  sharePoints,
  sumOfPoints,
} from "../listing.ts";
import { juryProgram } from "../programs.ts";

const TEST_KEYS = ["timeLimit", "memoryLimit", "score", "subtaskId", "isPretest"];

/**
 * How a subtask is scored is set on the site, not in the pack. Where each test carries its whole subtask's points,
 * so that summing them would pass the full score, the minimum must be meant.
 */
function groupsOf(
  source: Source,
  subtasks: readonly (readonly ListedTest[])[],
  config: string,
): ListedGroup[] {
  const uniform = subtasks.every((tests) => tests.every(({ points }) => points === tests[0].points));
  const byMinimum = uniform && sumOfPoints(subtasks.flat()) > FULL_SCORE;
  const wholeSubtasks = byMinimum || (subtasks.length > 1 && subtasks.every((tests) => tests.length === 1));
  if (subtasks.length > 1 && source.manifest === undefined) {
    const rule = wholeSubtasks ? "the minimum" : "the sum";
    source.programWarnings.push(
      `${config} cannot say how subtasks are scored, which is set on Luogu's site; taking ${rule} of their tests`,
    );
  }
  return subtasks.map((tests) =>
    wholeSubtasks || source.manifest
      ? { points: tests[0].points, scoring: "min", tests: tests.map(({ points: _points, ...test }) => test) }
      : { points: sumOfPoints(tests), scoring: "sum", tests },
  );
}

/** Undefined for a `config.yml` that is not keyed by tests, since the name is a common one. */
export async function readLuogu(source: Source, config: string): Promise<Listing | undefined> {
  const settings = await readYaml(source.tree, config);
  const isEntry = ([name, entry]: [string, unknown]): boolean =>
    name.includes(".") && isSettings(entry) && TEST_KEYS.some((key) => key in entry);
  if (!Object.entries(settings).some(isEntry)) return undefined;

  const files = source.paired.filter(({ input }) => folderOf(input) === source.root);
  const entries = files.map(
    ({ input, answer }): Settings => ({
      ...settingsAt(settings, baseOf(answer ?? input), config),
      ...settingsAt(settings, baseOf(input), config),
    }),
  );
  const limitsOf = (entry: Settings): Package["limits"] => ({
    timeMs: numberAt(entry, "timeLimit", config) ?? 1000,
    memoryMb: (numberAt(entry, "memoryLimit", config) ?? 128 * 1024) / 1024,
  });
  const limits = limitsOf(entries.at(-1) ?? {});
  const points = sharePoints(
    entries.map((entry) => numberAt(entry, "score", config)),
    FULL_SCORE,
  );
  const ids = entries.map((entry) => numberAt(entry, "subtaskId", config) ?? 0);
  const tests = files.map((test, at) => ({
    ...test,
    points: points[at],
    limits: ownLimits(limitsOf(entries[at]), limits),
  }));
  const subtasks = [...new Set(ids)]
    .sort((a, b) => a - b)
    .map((id) => tests.filter((_, at) => ids[at] === id));
  // A first subtask that is worth nothing holds the samples.
  const samples = subtasks.length > 1 && sumOfPoints(subtasks[0]) === 0 ? (subtasks.shift() ?? []) : [];

  const role = findFile(source, "interactive_lib.cpp") ? "interactor" : "checker";
  return {
    limits,
    checker: { spacing: "trimmed" },
    ...(findFile(source, "checker.cpp") && {
      [role]: juryProgram(source, role, "checker.cpp", { convention: "testlib" }),
    }),
    ...groupTests(
      source,
      groupsOf(source, subtasks, config),
      samples.map((test) => ({ ...test, sample: true })),
    ),
  };
}
