/** Hydro's whole-problem layout: a statement, and a flat `testdata/` whose `config.yaml` lists the subtasks. */
import { LIMITS } from "../../../../solver/problem.ts";
import { SUBTASKS } from "../../../../solver/subtasks.ts";
import { markdownStatement, TESTLIB_EXIT_CODES, validatorSource } from "../../../problems/storm/templates.ts";
import { type Format, linesFile, type PlacedTest, PROBLEM_TITLE, testsIn, textFile } from "../format.ts";

/** What a Hydro site allows unless its administrator says otherwise. */
const CAPS = { totalTimeMs: 60_000, files: 99, cases: 100 } as const;

/** The configuration, the checker and the validator. */
const SUPPORT_FILES_IN_TESTDATA = 3;

function config(placed: readonly PlacedTest[]): string[] {
  return [
    "type: default",
    `time: ${LIMITS.timeMs}ms`,
    `memory: ${LIMITS.memoryMb}m`,
    "checker_type: testlib",
    "checker: chk.cpp",
    "validator: val.cpp",
    "subtasks:",
    ...SUBTASKS.flatMap(({ id, points, needs }) => [
      `  - id: ${id}`,
      `    score: ${points}`,
      "    type: min",
      ...(needs.length > 0 ? [`    if: [${needs.join(", ")}]`] : []),
      "    cases:",
      ...testsIn(placed, id).map(({ test }) => `      - {input: ${test.name}.in, output: ${test.name}.ans}`),
    ]),
  ];
}

function passedCaps(placed: readonly PlacedTest[]): string[] {
  const tests = placed.length - testsIn(placed, "sample").length;
  const files = 2 * tests + SUPPORT_FILES_IN_TESTDATA;
  const caps = [
    {
      passed: tests * LIMITS.timeMs > CAPS.totalTimeMs,
      text: `${CAPS.totalTimeMs / 1000} s of summed time limits (${Math.floor(CAPS.totalTimeMs / LIMITS.timeMs)} tests)`,
    },
    { passed: files > CAPS.files, text: `${CAPS.files} uploaded files (this pack has ${files})` },
    { passed: tests > CAPS.cases, text: `${CAPS.cases} tests` },
  ];
  return caps
    .filter(({ passed }) => passed)
    .map(
      ({ text }) =>
        `${tests} tests pass Hydro's default cap of ${text}; ask for fewer, or have the cap raised`,
    );
}

export const hydro: Format = {
  // Hydro runs no samples: they are shown in the statement and offered for download.
  stemOf: ({ group, name }) => `${group === "sample" ? "additional_file" : "testdata"}/${name}`,
  supportFiles: (placed, assets) => [
    linesFile("problem.yaml", [`title: ${PROBLEM_TITLE}`]),
    textFile("problem.md", markdownStatement(assets, placed)),
    textFile("std/std.cpp", assets.solution),
    linesFile("testdata/config.yaml", config(placed)),
    textFile("testdata/chk.cpp", assets.checker),
    textFile("testdata/val.cpp", validatorSource(assets, TESTLIB_EXIT_CODES)),
  ],
  wrapsZip: true,
  warnings: passedCaps,
};
