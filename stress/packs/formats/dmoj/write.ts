/** DMOJ: flat tests, and an `init.yml` with a batch for each subtask. */
import { LIMITS } from "../../../../solver/problem.ts";
import { SUBTASKS } from "../../../../solver/subtasks.ts";
import {
  markdownStatement,
  TESTLIB_EXIT_CODES,
  TIME_LIMIT_SECONDS,
  validatorSource,
} from "../../../problems/storm/templates.ts";
import {
  answerPath,
  type Format,
  inputPath,
  linesFile,
  type PlacedTest,
  testsIn,
  textFile,
} from "../format.ts";

function filesOf(placed: PlacedTest): string {
  return `in: ${inputPath(placed)}, out: ${answerPath(placed)}`;
}

function init(placed: readonly PlacedTest[]): string[] {
  return [
    `# Set the limits on the site: ${TIME_LIMIT_SECONDS} s and ${LIMITS.memoryMb * 1024} KB.`,
    "checker:",
    "  name: bridged",
    "  args: {files: [checker.cpp], lang: CPP17, type: testlib}",
    "validator: {source: validator.cpp, language: CPP17, type: testlib}",
    "test_cases:",
    ...SUBTASKS.flatMap(({ id, points, needs }) => [
      `  - points: ${points}`,
      ...(needs.length > 0 ? [`    dependencies: [${needs.join(", ")}]`] : []),
      "    batched:",
      ...testsIn(placed, id).map((test) => `      - {${filesOf(test)}}`),
    ]),
    // Last and in no batch: a failed 0-point case skips all that follow, and batch n must stay subtask n.
    ...testsIn(placed, "sample").map((test) => `  - {points: 0, ${filesOf(test)}}`),
  ];
}

export const dmoj: Format = {
  stemOf: ({ name }) => name,
  supportFiles: (placed, assets) => [
    linesFile("init.yml", init(placed)),
    textFile("statement.md", markdownStatement(assets, placed)),
    textFile("solution.cpp", assets.solution),
    textFile("validator.cpp", validatorSource(assets, TESTLIB_EXIT_CODES)),
    textFile("checker.cpp", assets.checker),
  ],
  wrapsZip: false,
};
