/** The Kattis problem package, in its legacy version: a folder of tests for each scoring group. */
import { LIMITS } from "../../../../solver/problem.ts";
import { SUBTASKS, type Subtask, type SubtaskId } from "../../../../solver/subtasks.ts";
import {
  type ExitCodes,
  latexStatement,
  TIME_LIMIT_SECONDS,
  validatorSource,
} from "../../../problems/storm/templates.ts";
import {
  answerPath,
  type Format,
  inputPath,
  linesFile,
  type PackFile,
  type PlacedTest,
  PROBLEM_ID,
  PROBLEM_TITLE,
  testsIn,
  textFile,
} from "../format.ts";

const EXIT_CODES: ExitCodes = { valid: 42, invalid: 43 };

/** This version cannot state a time limit: it is this many times the accepted solutions' slowest run. */
const TIME_MULTIPLIER = 2;

function folderOf(group: "sample" | SubtaskId): string {
  return group === "sample" ? "data/sample" : `data/secret/group${group}`;
}

function groupConfig(folder: string, settings: Readonly<Record<string, string | number>>): PackFile {
  const lines = Object.entries(settings).map(([key, value]) => `${key}: ${value}`);
  return linesFile(`${folder}/testdata.yaml`, lines);
}

function groupConfigs(): PackFile[] {
  const range = `0 ${SUBTASKS.reduce((sum, { points }) => sum + points, 0)}`;
  return [
    groupConfig("data", { on_reject: "continue", grader_flags: "ignore_sample", range }),
    groupConfig("data/sample", { on_reject: "continue", grader_flags: "sum", accept_score: 0, range: "0 0" }),
    groupConfig("data/secret", { on_reject: "continue", grader_flags: "sum accept_if_any_accepted", range }),
    ...SUBTASKS.map(({ id, points }) =>
      groupConfig(folderOf(id), {
        on_reject: "break",
        grader_flags: "min",
        accept_score: points,
        range: `0 ${points}`,
        input_validator_flags: `--group ${id}`,
      }),
    ),
  ];
}

/** A group cannot depend on another, so it holds that one's tests again. */
function repeatedTests({ id, needs }: Subtask, placed: readonly PlacedTest[]): PackFile[] {
  return needs
    .flatMap((need) => testsIn(placed, need))
    .flatMap((original) => {
      const { test } = original;
      const repeat = { test, stem: `${folderOf(id)}/${test.name}` };
      return [
        { path: inputPath(repeat), data: test.input, repeats: inputPath(original) },
        { path: answerPath(repeat), data: test.answer, repeats: answerPath(original) },
      ];
    });
}

export const kattis: Format = {
  stemOf: ({ group, name }) => `${folderOf(group)}/${name}`,
  supportFiles: (placed, assets) => [
    linesFile("problem.yaml", [
      `name: ${PROBLEM_TITLE}`,
      "type: scoring",
      "license: unknown",
      "limits:",
      `  memory: ${LIMITS.memoryMb}`,
      `  # The time limit is meant to be ${TIME_LIMIT_SECONDS} s. Set that on the judge if it derives another.`,
      `  time_multiplier: ${TIME_MULTIPLIER}`,
    ]),
    textFile("problem_statement/problem.en.tex", latexStatement(assets)),
    textFile("submissions/accepted/solution.cpp", assets.solution),
    textFile("submissions/accepted/textbook.cpp", assets.textbookSolution),
    textFile("input_validators/validator.cpp", validatorSource(assets, EXIT_CODES)),
    ...groupConfigs(),
    ...SUBTASKS.flatMap((subtask) => repeatedTests(subtask, placed)),
  ],
  wrapsZip: true,
  warnings: (_placed, folderName) =>
    /^[a-z0-9]+$/.test(folderName)
      ? []
      : [`Kattis allows only a-z and 0-9 in the folder's name; rename "${folderName}" to "${PROBLEM_ID}"`],
};
