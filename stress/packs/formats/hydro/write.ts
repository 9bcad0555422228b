/** Hydro's whole-problem layout: a statement, and a flat `testdata/` whose `config.yaml` lists the subtasks. */
import { posix } from "node:path";
import { TESTLIB_MESSAGES, TESTLIB_VALIDATOR } from "../../adapt/conventions.ts";
import { C_AND_PYTHON, comparesBy, juryFiles, programFiles } from "../../adapt/programs.ts";
import { markdownStatement } from "../../adapt/statement.ts";
import { validatorFiles } from "../../adapt/validators.ts";
import type { PackOutline } from "../../pack.ts";
import { type Draft, type Format, type LaidFile, pairAt, scoredTests, yamlFile } from "../format.ts";

/** What a Hydro site allows unless its administrator says otherwise. */
const CAPS = { totalTimeMs: 60_000, files: 99, cases: 100, memoryMb: 512 } as const;

/** The configuration, a checker and a validator; and the files of a sample, which count too. */
const USUAL_OTHER_FILES = 5;

const testsInTime = ({ limits }: PackOutline): number => Math.floor(CAPS.totalTimeMs / limits.timeMs);

function config(
  { pack, groups }: Draft,
  jury: LaidFile | undefined,
  validator: LaidFile | undefined,
): object {
  const [juryName, validatorName] = [jury, validator].map((file) => file && posix.basename(file.path));
  return {
    type: pack.interactor ? "interactive" : "default",
    time: `${pack.limits.timeMs}ms`,
    memory: `${Math.ceil(pack.limits.memoryMb)}m`,
    // Hydro doubles their time before it holds the sum to its cap, and then refuses every such submission.
    time_limit_rate: { java: 1, kt: 1, "kt.jvm": 1 },
    ...(pack.interactor
      ? { interactor: juryName }
      : { checker_type: jury ? "testlib" : "default", checker: juryName }),
    validator: validatorName,
    subtasks: groups.map(({ id, points, needs, tests }) => ({
      id,
      score: points,
      type: "min",
      if: needs.length > 0 ? needs : undefined,
      cases: tests.map(({ input, answer }) => ({
        input: posix.basename(input),
        output: posix.basename(answer),
      })),
    })),
  };
}

function warnOfCaps(draft: Draft, otherFiles: number): void {
  const { pack, samples, warn } = draft;
  const tests = scoredTests(draft).length;
  const files = 2 * new Set([...samples, ...scoredTests(draft)].map(({ input }) => input)).size + otherFiles;
  const passed = [
    tests > testsInTime(pack) &&
      `${CAPS.totalTimeMs / 1000} s of summed time limits (${testsInTime(pack)} tests)`,
    files > CAPS.files && `${CAPS.files} uploaded files (this pack has ${files})`,
    tests > CAPS.cases && `${CAPS.cases} tests`,
  ];
  for (const cap of passed.filter(Boolean)) {
    warn(`${tests} tests pass Hydro's default cap of ${cap}; ask for fewer, or have the cap raised`);
  }
  if (pack.limits.memoryMb > CAPS.memoryMb) {
    warn(`${pack.limits.memoryMb} MB pass Hydro's default cap of ${CAPS.memoryMb} MB; have the cap raised`);
  }
}

export const hydro: Format = {
  judge: "Hydro",
  // It takes a score of 0 for none given, and runs no test of such a subtask.
  scoring: { points: "whole", dependencies: true, worthless: "nowhere" },
  // Hydro runs no samples: they are shown in the statement and offered for download.
  place: ({ test, group }) => pairAt(`${group ? "testdata" : "additional_file"}/${test.name}`),
  supportFiles(draft) {
    const { name, solution, checker, interactor } = draft.pack;
    const jury =
      !interactor && comparesBy(checker, "trimmed")
        ? []
        : juryFiles(draft, `testdata/${interactor ? "interactor" : "chk"}`, TESTLIB_MESSAGES, C_AND_PYTHON);
    const validator = validatorFiles(draft, ["testdata/val"], {
      convention: TESTLIB_VALIDATOR,
      languages: C_AND_PYTHON,
    });
    const testdata = [
      yamlFile("testdata/config.yaml", config(draft, jury[0], validator[0])),
      ...jury,
      ...validator,
    ];
    warnOfCaps(draft, testdata.length);
    return [
      yamlFile("problem.yaml", { title: name }),
      markdownStatement(draft, "problem.md"),
      ...programFiles(solution, "std/std"),
      ...testdata,
    ];
  },
  mostTests: (outline) => Math.min(testsInTime(outline), Math.floor((CAPS.files - USUAL_OTHER_FILES) / 2)),
  wrapsZip: true,
};
