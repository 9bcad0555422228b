/** The result of `stress` and `shrink`. */
import { parseInput } from "../../../checkers/storm/parse.ts";
import type { Failure } from "../../../stress/failures/record.ts";
import { readUserFile } from "../../../stress/files/read.ts";
import type { StressResult } from "../../../stress/loop/stress.ts";
import { arithmeticOf, provenCase } from "../../../stress/problems/storm/solutions.ts";
import type { Finding } from "../../../stress/verdict.ts";
import { actualAnswers, coverageFacts, failureRemarks, failureTitle, passTitle, runFacts } from "../words.ts";
import { colour, excerpt, heading, indent, paintVerdict, section, table, wrap } from "./layout.ts";
import { safe } from "./print.ts";
import { streetLines } from "./solve-view.ts";

const INPUT_LINES = 30;
const STREAM_LINES = 20;

/** Compilers and sanitizers put the point at the end of a long line, so those lines are cut late. */
export function messageLines(text: string): string[] {
  return excerpt(text, STREAM_LINES, 240);
}

export function answerLines(finding: Finding): string[] {
  const actual = actualAnswers(finding);
  const rows = finding.expected.map((expected, at) => {
    const shown = safe(actual[at]);
    return [String(at + 1), String(expected), shown === String(expected) ? shown : colour.red(shown)];
  });
  return table([heading(["case", "expected", "actual"]), ...rows], "rrr");
}

function failureLines(failure: Failure, result: StressResult): string[] {
  const input = readUserFile(failure.minimal);
  const cases = parseInput(input);
  const shown = failure.case ?? cases.length;
  const optimum = provenCase(cases[shown - 1]);
  const explained = failure.stdout.trim() === actualAnswers(failure).join("\n");
  return [
    colour.bold(paintVerdict(failure.verdict, safe(failureTitle(failure, result)))),
    ...indent([safe(failure.detail), ...failureRemarks(failure)].flatMap((text) => wrap(text))),
    ...section("Smallest input", excerpt(new TextDecoder().decode(input), INPUT_LINES)),
    ...section("Answers", answerLines(failure)),
    ...section("Standard output", explained ? [] : excerpt(failure.stdout, 6)),
    ...section(`Optimal streets${cases.length > 1 ? ` of case ${shown}` : ""}`, [
      ...streetLines(optimum),
      arithmeticOf(optimum),
    ]),
    ...section("Standard error", messageLines(failure.stderr)),
    ...section("Saved, with their answers", [safe(failure.minimal), safe(failure.original)]),
    ...section("Replay", [safe(failure.replay)]),
  ];
}

export function stressLines(result: StressResult): string[] {
  const { failure } = result;
  if (failure?.verdict === "CE") {
    return [
      colour.bold(paintVerdict("CE", "CE: the program does not compile")),
      ...indent(messageLines(failure.detail)),
    ];
  }
  if (failure) return failureLines(failure, result);
  return [
    `${colour.bold((result.ok ? colour.green : colour.yellow)(passTitle(result)))} (${safe(runFacts(result))})`,
    ...indent(table(coverageFacts(result).map(([label, value]) => [colour.dim(label), value]))),
  ];
}
