/** UOJ and QOJ: flat, numbered tests, and a `problem.conf` that gives each subtask as a range of them. */
import { LIMITS } from "../../../../solver/problem.ts";
import { SUBTASKS } from "../../../../solver/subtasks.ts";
import {
  markdownStatement,
  TESTLIB_EXIT_CODES,
  TIME_LIMIT_SECONDS,
  validatorSource,
} from "../../../problems/storm/templates.ts";
import { type Format, linesFile, type PlacedTest, PROBLEM_ID, testsIn, textFile } from "../format.ts";

const OUTPUT_LIMIT_MB = 64;

function problemConf(placed: readonly PlacedTest[]): string[] {
  const samples = testsIn(placed, "sample").length;
  const lines = [
    "use_builtin_judger on",
    "use_builtin_checker ncmp",
    `n_tests ${placed.length - samples}`,
    `n_ex_tests ${samples}`,
    `n_sample_tests ${samples}`,
    `input_pre ${PROBLEM_ID}`,
    "input_suf in",
    `output_pre ${PROBLEM_ID}`,
    "output_suf ans",
    `time_limit ${Math.ceil(TIME_LIMIT_SECONDS)}`,
    `memory_limit ${LIMITS.memoryMb}`,
    `output_limit ${OUTPUT_LIMIT_MB}`,
    `n_subtasks ${SUBTASKS.length}`,
  ];
  let end = 0;
  for (const { id, points, needs } of SUBTASKS) {
    end += testsIn(placed, id).length;
    lines.push(`subtask_end_${id} ${end}`, `subtask_score_${id} ${points}`);
    if (needs.length > 0) lines.push(`subtask_dependence_${id} many`);
    lines.push(...needs.map((need, index) => `subtask_dependence_${id}_${index + 1} ${need}`));
  }
  return lines;
}

export const uoj: Format = {
  stemOf: ({ group }, number) => `${group === "sample" ? "ex_" : ""}${PROBLEM_ID}${number}`,
  supportFiles: (placed, assets) => [
    linesFile("problem.conf", problemConf(placed)),
    textFile("statement.md", markdownStatement(assets, placed)),
    // One line of UOJ knows only the name std.cpp; the other takes it for C++03, and std17.cpp for C++17.
    textFile("std.cpp", assets.solution),
    textFile("std17.cpp", assets.solution),
    textFile("val.cpp", validatorSource(assets, TESTLIB_EXIT_CODES)),
  ],
  wrapsZip: false,
};
