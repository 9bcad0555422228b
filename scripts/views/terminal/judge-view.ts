/** The result of `judge`: a table of tests for one program, and a comparison for several. */
import type { TestResult } from "../../../stress/judge/grade.ts";
import type { Judged, JudgeResult } from "../../../stress/judge/judge.ts";
import type { PackFault } from "../../../stress/judge/suite.ts";
import { caseAnswers, megabytes, milliseconds, peakOf, SUBTASK_STATUS } from "../words.ts";
import { answerLines, messageLines } from "./finding-view.ts";
import { colour, heading, indent, paintVerdict, section, table, wrap } from "./layout.ts";
import { safe } from "./print.ts";

export function packFaultLines(faults: readonly PackFault[]): string[] {
  return faults.flatMap(({ test, message }) => wrap(safe(`${test}: ${message}`), undefined, "  "));
}

function remark({ failure, fails, runs }: TestResult): string {
  if (runs > 1) return `fails ${fails} of ${runs} runs`;
  return failure?.case === undefined ? "" : `case ${failure.case}`;
}

function firstFailureLines({ tests, shrink = "" }: Judged): string[] {
  const test = tests.find(({ failure }) => failure !== undefined);
  if (test?.failure === undefined) return [];
  const { failure } = test;
  return [
    ...section(`First failure: ${failure.verdict} on ${safe(test.name)}`, [
      ...wrap(safe(failure.detail)),
      ...(failure.verdict === "WA" ? answerLines(failure) : []),
    ]),
    ...section("Standard error", messageLines(failure.stderr)),
    ...section("Shrink it", [safe(shrink)]),
  ];
}

function singleLines(result: Judged): string[] {
  const { program, verdict, score, tests, subtasks, compilerMessages } = result;
  const total = colour.bold(`${safe(program)}: ${paintVerdict(verdict)}, ${score} of 100 points`);
  if (compilerMessages !== undefined) return [total, ...indent(messageLines(compilerMessages))];
  const rows = tests.map((test) => [
    safe(test.name),
    paintVerdict(test.verdict),
    milliseconds(test.cpuMs),
    megabytes(test.memoryKb),
    remark(test),
  ]);
  return [
    ...table([heading(["test", "verdict", "CPU", "memory"]), ...rows], "llrr"),
    "",
    ...table(
      subtasks.map(({ id, score, points, status }) => [
        `subtask ${id}`,
        `${score}/${points}`,
        SUBTASK_STATUS[status],
      ]),
      "lr",
    ),
    total,
    ...firstFailureLines(result),
  ];
}

function whyLines({ program, tests, compilerMessages, shrink = "" }: Judged): string[] {
  if (compilerMessages !== undefined)
    return section(`${safe(program)}: CE`, messageLines(compilerMessages).slice(0, 6));
  const test = tests.find(({ failure }) => failure !== undefined);
  if (test?.failure === undefined) return [];
  const { verdict, detail, case: at } = test.failure;
  const wrong = at === undefined ? undefined : caseAnswers(test.failure)?.[at - 1];
  const why = wrong ? `case ${at}: expected ${wrong.expected}, found ${wrong.actual}` : detail;
  const often = test.runs > 1 ? ` (${remark(test)})` : "";
  return section(`${safe(program)}: ${verdict}`, [
    ...wrap(safe(`test ${test.name}: ${why}${often}`)),
    safe(shrink),
  ]);
}

/** The folder that all these paths start with, which a narrow table can do without. */
function sharedFolder(paths: readonly string[]): string {
  let folder = paths[0].replace(/[^/]*$/, "");
  while (!paths.every((path) => path.startsWith(folder))) folder = folder.replace(/[^/]*\/$/, "");
  return folder;
}

function comparisonLines(results: readonly Judged[]): string[] {
  const shared = sharedFolder(results.map(({ program }) => program));
  const rows = results.map(({ program, verdict, subtasks, score, tests }) => [
    safe(program.slice(shared.length)),
    paintVerdict(verdict),
    ...subtasks.map((subtask) => String(subtask.score)),
    colour.bold(String(score)),
    milliseconds(peakOf(tests, "cpuMs")),
    megabytes(peakOf(tests, "memoryKb")),
  ]);
  const head = heading([
    "program",
    "",
    ...results[0].subtasks.map(({ id }) => `#${id}`),
    "score",
    "CPU",
    "memory",
  ]);
  const reasons = results.flatMap(whyLines);
  return [...reasons.slice(1), ...(reasons.length > 0 ? [""] : []), ...table([head, ...rows], "llrrrrrr")];
}

export function judgeLines({ results, packFaults }: JudgeResult): string[] {
  return [
    ...(results.length === 1 ? singleLines(results[0]) : comparisonLines(results)),
    ...section(
      "The pack is at fault (only legal inputs and proven answers were used)",
      packFaultLines(packFaults),
    ),
  ];
}
