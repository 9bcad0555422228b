/** The result of `judge`: a table of tests for one program, and a comparison for several. */
import type { TestResult } from "../../../stress/judge/grade.ts";
import type { Judged, JudgeResult, Unjudged } from "../../../stress/judge/judge.ts";
import type { PackFault } from "../../../stress/suite.ts";
import { peakOf, points, scoreWords, subtaskStatus } from "../judge-words.ts";
import { caseAnswers, megabytes, milliseconds } from "../words.ts";
import { answerLines, messageLines, outputSections } from "./finding-view.ts";
import { colour, heading, indent, paintVerdict, section, table, wrap } from "./layout.ts";
import { safe } from "./print.ts";

const COMPILER_LINES_IN_COMPARISON = 6;

export function packFaultLines(faults: readonly PackFault[]): string[] {
  return faults.flatMap(({ test, message }) => wrap(safe(`${test}: ${message}`), undefined, "  "));
}

function hintLines(hint: string | undefined): string[] {
  return hint ? wrap(safe(hint)) : [];
}

function remark({ failure, fails, runs, score, share }: TestResult): string {
  if (runs > 1) return `fails ${fails} of ${runs} runs`;
  if (score !== undefined) return `score ${points(score)}`;
  if (share) return `${points(100 * share)}%`;
  return failure?.case === undefined ? "" : `case ${failure.case}`;
}

function testLines(tests: readonly TestResult[]): string[] {
  const rows = tests.map((test) => [
    safe(test.name),
    paintVerdict(test.verdict),
    milliseconds(test.cpuMs),
    megabytes(test.memoryKb),
    remark(test),
  ]);
  return table([heading(["test", "verdict", "CPU", "memory"]), ...rows], "llrr");
}

function firstFailureLines({ tests, shrink }: Pick<Judged, "tests" | "shrink">): string[] {
  const test = tests.find(({ failure }) => failure !== undefined);
  if (test?.failure === undefined) return [];
  const { failure } = test;
  const byCase = typeof failure.expected !== "string";
  return [
    ...section(`First failure: ${failure.verdict} on ${safe(test.name)}`, [
      ...wrap(safe(failure.detail)),
      ...hintLines(failure.hint),
      ...(byCase && failure.verdict === "WA" ? answerLines(failure) : []),
    ]),
    ...(!byCase && (failure.verdict === "WA" || failure.dialogue) ? outputSections(failure) : []),
    ...section("Standard error", messageLines(failure.stderr)),
    ...section("Shrink it", shrink ? [safe(shrink)] : []),
  ];
}

function singleLines(judged: Judged, result: JudgeResult): string[] {
  const { program, verdict, tests, subtasks, compilerMessages, hint } = judged;
  const total = colour.bold(`${safe(program)}: ${paintVerdict(verdict)}${scoreWords(judged, result)}`);
  if (compilerMessages !== undefined)
    return [total, ...indent([...hintLines(hint), ...messageLines(compilerMessages)])];
  const rows = subtasks.map((subtask) => [
    `subtask ${subtask.id}`,
    `${points(subtask.score)}/${points(subtask.points)}`,
    subtaskStatus(subtask),
  ]);
  return [...testLines(tests), "", ...table(rows, "lr"), total, ...firstFailureLines(judged)];
}

function whyLines({ program, tests, compilerMessages, hint, shrink }: Judged): string[] {
  if (compilerMessages !== undefined) {
    const messages = messageLines(compilerMessages).slice(0, COMPILER_LINES_IN_COMPARISON);
    return section(`${safe(program)}: CE`, [...hintLines(hint), ...messages]);
  }
  const test = tests.find(({ failure }) => failure !== undefined);
  if (test?.failure === undefined) return [];
  const { verdict, detail, case: at } = test.failure;
  const wrong = at === undefined ? undefined : caseAnswers(test.failure)?.[at - 1];
  const why = wrong ? `case ${at}: expected ${wrong.expected}, found ${wrong.actual}` : detail;
  const often = test.runs > 1 ? ` (${remark(test)})` : "";
  return section(`${safe(program)}: ${verdict}`, [
    ...wrap(safe(`test ${test.name}: ${why}${often}`)),
    ...hintLines(test.failure.hint),
    ...(shrink ? [safe(shrink)] : []),
  ]);
}

/** One that holds a compiler's messages keeps its lines. */
export function errorLines(error: string): string[] {
  return error.includes("\n") ? messageLines(error) : wrap(safe(error), 76);
}

function unjudgedLines({ program, error }: Unjudged): string[] {
  return section(`${safe(program)}: not judged`, errorLines(error));
}

/** The folder that all these paths start with, which a narrow table can do without. */
function sharedFolder(paths: readonly string[]): string {
  let folder = paths[0].replace(/[^/]*$/, "");
  while (!paths.every((path) => path.startsWith(folder))) folder = folder.replace(/[^/]*\/$/, "");
  return folder;
}

function comparisonLines({ results, unjudged, passFail }: JudgeResult): string[] {
  const shared = sharedFolder([...results, ...unjudged].map(({ program }) => program));
  const rows = results.map(({ program, verdict, subtasks, score, tests }) => [
    safe(program.slice(shared.length)),
    paintVerdict(verdict),
    ...subtasks.map((subtask) => points(subtask.score)),
    ...(passFail ? [] : [colour.bold(points(score))]),
    milliseconds(peakOf(tests, "cpuMs")),
    megabytes(peakOf(tests, "memoryKb")),
  ]);
  const left = unjudged.map(({ program }) => [
    safe(program.slice(shared.length)),
    colour.yellow("not judged"),
  ]);
  const scores = [...(results[0]?.subtasks ?? []).map(({ id }) => `#${id}`), ...(passFail ? [] : ["score"])];
  const head = heading(["program", "", ...scores, "CPU", "memory"]);
  const reasons = [...results.flatMap(whyLines), ...unjudged.flatMap(unjudgedLines)];
  return [
    ...reasons.slice(1),
    ...(reasons.length > 0 ? [""] : []),
    ...table([head, ...rows, ...left], "ll".padEnd(head.length, "r")),
  ];
}

function resultLines(result: JudgeResult): string[] {
  const { results, unjudged } = result;
  if (results.length + unjudged.length > 1) return comparisonLines(result);
  if (results.length === 1) return singleLines(results[0], result);
  return [...testLines(unjudged[0].tests), ...firstFailureLines(unjudged[0]), ...unjudgedLines(unjudged[0])];
}

export function judgeLines(result: JudgeResult): string[] {
  return [
    ...resultLines(result),
    ...section(
      "The pack is at fault (only legal inputs and right answers were used)",
      packFaultLines(result.packFaults),
    ),
  ];
}
