/** UOJ and QOJ: flat, numbered tests, and a `problem.conf` that gives each subtask as a range of them. */
import { TESTLIB_MESSAGES, TESTLIB_VALIDATOR } from "../../adapt/conventions.ts";
import { CPP_ONLY, comparesBy, comparesIntegers, juryFiles, programFiles } from "../../adapt/programs.ts";
import { statementAsIs } from "../../adapt/statement.ts";
import { validatorFiles } from "../../adapt/validators.ts";
import { idOf, type PackOutline } from "../../pack.ts";
import {
  type Draft,
  type Format,
  type LaidFile,
  linesFile,
  outputLimitMb,
  pairAt,
  scoredTests,
} from "../format.ts";

const OUTPUT_LIMIT_MB = 64;

/** Only one line of UOJ takes Python, but the other misses a validator only when hacks are on. */
const VALIDATOR_LANGUAGES = { ...CPP_ONLY, python: ".py" };

function builtInChecker({ checker, interactor }: PackOutline): string | undefined {
  if (interactor) return undefined;
  return comparesIntegers(checker) ? "ncmp" : comparesBy(checker, "tokens") ? "wcmp" : undefined;
}

function timeLimit({ pack, warn }: Draft): number {
  const seconds = Math.ceil(pack.limits.timeMs / 1000);
  if (seconds * 1000 !== pack.limits.timeMs) {
    warn(`UOJ-System takes whole seconds, so the time limit of ${pack.limits.timeMs} ms became ${seconds} s`);
  }
  return seconds;
}

function problemConf(draft: Draft): string[] {
  const { pack, samples, groups } = draft;
  const checker = builtInChecker(pack);
  const lines = [
    "use_builtin_judger on",
    ...(checker ? [`use_builtin_checker ${checker}`] : []),
    ...(pack.interactor ? ["interaction_mode on"] : []),
    `n_tests ${scoredTests(draft).length}`,
    `n_ex_tests ${samples.length}`,
    `n_sample_tests ${samples.length}`,
    `input_pre ${idOf(pack)}`,
    "input_suf in",
    `output_pre ${idOf(pack)}`,
    "output_suf ans",
    `time_limit ${timeLimit(draft)}`,
    `memory_limit ${Math.ceil(pack.limits.memoryMb)}`,
    `output_limit ${outputLimitMb(pack, OUTPUT_LIMIT_MB)}`,
    `n_subtasks ${groups.length}`,
  ];
  let end = 0;
  for (const { id, points, needs, tests } of groups) {
    end += tests.length;
    lines.push(`subtask_end_${id} ${end}`, `subtask_score_${id} ${points}`);
    if (needs.length > 0) lines.push(`subtask_dependence_${id} many`);
    lines.push(...needs.map((need, index) => `subtask_dependence_${id}_${index + 1} ${need}`));
  }
  return lines;
}

/** One line of UOJ knows only NAME.cpp; the other takes that for C++03, and prefers NAME17.cpp, for C++17. */
function underBothNames(file: LaidFile): LaidFile[] {
  return file.path.endsWith(".cpp")
    ? [file, { path: file.path.replace(/\.cpp$/, "17.cpp"), data: file.data }]
    : [file];
}

function programs(draft: Draft): LaidFile[] {
  const { pack } = draft;
  const jury = builtInChecker(pack)
    ? []
    : juryFiles(draft, pack.interactor ? "interactor" : "chk", TESTLIB_MESSAGES, CPP_ONLY);
  const validator = validatorFiles(draft, ["val"], {
    convention: TESTLIB_VALIDATOR,
    languages: VALIDATOR_LANGUAGES,
  });
  return [
    ...[...programFiles(pack.solution, "std"), ...jury].flatMap(underBothNames),
    ...(pack.validators.every(({ shipped }) => shipped) ? validator : validator.flatMap(underBothNames)),
  ];
}

export const uoj: Format = {
  judge: "UOJ",
  scoring: { points: "whole, 100 in all", dependencies: true },
  place: ({ pack, group, number }) => pairAt(`${group ? "" : "ex_"}${idOf(pack)}${number}`),
  supportFiles: (draft) => [
    linesFile("problem.conf", problemConf(draft)),
    ...statementAsIs(draft, "statement"),
    ...programs(draft),
  ],
};
