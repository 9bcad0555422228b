/** LibreOJ, and SYZOJ before it: flat tests, with the judge settings of the one and the `data.yml` of the other. */
import { posix } from "node:path";
import { type Convention, NO_FILE, TESTLIB_MESSAGES, TESTLIB_VALIDATOR } from "../../adapt/conventions.ts";
import {
  C_AND_PYTHON,
  comparesBy,
  comparesIntegers,
  isProgram,
  juryFiles,
  programFiles,
} from "../../adapt/programs.ts";
import { statementAsIs } from "../../adapt/statement.ts";
import { validatorFiles } from "../../adapt/validators.ts";
import type { PackOutline } from "../../pack.ts";
import {
  bytesIn,
  type Draft,
  type Format,
  type LaidFile,
  type PlacedGroup,
  pairAt,
  scoredTests,
  yamlFile,
} from "../format.ts";

const SETTINGS = "libreoj.yaml";

/** What LibreOJ allows an ordinary user. */
const CAPS = { tests: 20, files: 40, megabytes: 128, timeMs: 2000, memoryMb: 512 } as const;

/** One program serves both: SYZOJ gives no arguments and reads a score, and LibreOJ calls it as testlib does. */
const CHECKER: Convention = {
  ...TESTLIB_MESSAGES,
  native: "syzoj",
  input: [1, "input"],
  output: [2, "user_out"],
  answer: [3, "answer"],
  scores: ["100\n", "0\n", ""],
};
const INTERACTOR: Convention = {
  ...CHECKER,
  native: undefined,
  output: [2, NO_FILE],
  scoreFile: "score.txt",
};

const COMPILED = { O: "2", m: "64" };

/** By extension: SYZOJ's name, then LibreOJ's settings. */
const LANGUAGES: Readonly<Record<string, readonly [string, object]>> = {
  ".cpp": [
    "cpp17",
    { language: "cpp", compileAndRunOptions: { compiler: "g++", std: "gnu++17", ...COMPILED } },
  ],
  ".c": ["c", { language: "c", compileAndRunOptions: { compiler: "gcc", std: "gnu11", ...COMPILED } }],
  ".py": ["python3", { language: "python", compileAndRunOptions: { version: "3.10" } }],
};

function builtInChecker({ checker, interactor }: PackOutline): object | undefined {
  if (interactor) return undefined;
  if (comparesIntegers(checker)) return { type: "integers" };
  if (comparesBy(checker, "trimmed")) return { type: "lines", caseSensitive: true };
  return comparesBy(checker, "exact") ? { type: "binary" } : undefined;
}

function mostTests(outline: PackOutline): number {
  return Math.min(CAPS.tests, Math.floor((CAPS.files - (builtInChecker(outline) ? 0 : 1)) / 2));
}

function judging(pack: PackOutline, jury: LaidFile): object {
  const program = { filename: jury.path, ...LANGUAGES[posix.extname(jury.path)][1] };
  if (pack.interactor) return { interactor: { interface: "stdio", ...program } };
  // Its testlib interface is for C++ alone.
  const testlib =
    jury.path.endsWith(".cpp") && !(isProgram(pack.checker) && pack.checker.convention === "syzoj");
  return {
    checker: builtInChecker(pack) ?? {
      type: "custom",
      interface: testlib ? "testlib" : "legacy",
      ...program,
    },
  };
}

function libreojSettings({ pack, groups }: Draft, jury: LaidFile): object {
  return {
    timeLimit: pack.limits.timeMs,
    memoryLimit: Math.ceil(pack.limits.memoryMb),
    // A failed sample would cost every point.
    runSamples: false,
    subtasks: groups.map(({ points, needs, tests }) => ({
      scoringType: "GroupMin",
      points,
      dependencies: needs.length > 0 ? needs.map((id) => id - 1) : undefined,
      testcases: tests.map(({ input, answer }) => ({
        inputFile: input,
        outputFile: pack.interactor ? undefined : answer,
      })),
    })),
    ...judging(pack, jury),
  };
}

/** SYZOJ has no dependencies, so a subtask lists the cases of those that it needs. */
function syzojData({ pack, groups }: Draft, jury: LaidFile): object {
  const casesOf = ({ needs, tests }: PlacedGroup): string[] => [
    ...new Set([...needs.flatMap((id) => casesOf(groups[id - 1])), ...tests.map(({ test }) => test.name)]),
  ];
  return {
    subtasks: groups.map((group) => ({ score: group.points, type: "min", cases: casesOf(group) })),
    inputFile: "#.in",
    outputFile: "#.ans",
    [pack.interactor ? "interactor" : "specialJudge"]: {
      language: LANGUAGES[posix.extname(jury.path)][0],
      fileName: jury.path,
    },
  };
}

function warnOfCaps(draft: Draft): void {
  const { pack, warn } = draft;
  const tests = scoredTests(draft);
  const passed = [
    tests.length > mostTests(pack) &&
      `${CAPS.tests} tests and ${CAPS.files} files (this pack has ${tests.length} tests)`,
    bytesIn(tests) > CAPS.megabytes * 2 ** 20 && `${CAPS.megabytes} MB of tests`,
    pack.limits.timeMs > CAPS.timeMs && `a time limit of ${CAPS.timeMs} ms`,
    pack.limits.memoryMb > CAPS.memoryMb && `a memory limit of ${CAPS.memoryMb} MB`,
  ];
  for (const cap of passed.filter(Boolean))
    warn(`LibreOJ allows an ordinary user ${cap}; ask an administrator for more`);
}

export const loj: Format = {
  judge: "LibreOJ",
  scoring: { points: "whole, 100 in all", dependencies: true },
  place: ({ test, group }) => pairAt(group ? test.name : `sample/${test.name}`),
  supportFiles(draft) {
    const { pack } = draft;
    const [jury] = pack.interactor
      ? juryFiles(draft, "interactor", INTERACTOR, C_AND_PYTHON)
      : juryFiles(draft, "checker", CHECKER, C_AND_PYTHON);
    warnOfCaps(draft);
    if (pack.interactor && pack.tests.some(({ answer }) => answer.length > 0)) {
      draft.warn("LibreOJ gives an interactor no answer file, so one that reads it works only on SYZOJ");
    }
    const uploads = builtInChecker(pack) ? "" : ` and ${jury.path}`;
    draft.step(
      `On LibreOJ, upload the .in and .ans files${uploads}, and paste ${SETTINGS} into the judge settings.`,
    );
    draft.step(`On SYZOJ, upload the zip, and set ${pack.limits.timeMs} ms and ${pack.limits.memoryMb} MB.`);
    return [
      yamlFile(SETTINGS, libreojSettings(draft, jury)),
      yamlFile("data.yml", syzojData(draft, jury)),
      jury,
      ...statementAsIs(draft, "statement"),
      ...programFiles(pack.solution, "solution"),
      ...validatorFiles(draft, ["validator"], { convention: TESTLIB_VALIDATOR, languages: undefined }),
    ];
  },
  mostTests,
};
