/** The result of `stress` and `shrink`. */
import type { Failure } from "../../../stress/failures/record.ts";
import type { StressResult } from "../../../stress/loop/result.ts";
import { arithmeticOf, provenCase } from "../../../stress/problems/storm/solutions.ts";
import { stormCases } from "../storm-cases.ts";
import {
  coverageFacts,
  failureRemarks,
  failureTitle,
  legalityOf,
  passTitle,
  runFacts,
  savedPaths,
} from "../words.ts";
import { messageLines, outputSections } from "./finding-view.ts";
import { colour, excerpt, indent, paintVerdict, section, table, wrap } from "./layout.ts";
import { safe } from "./print.ts";
import { streetLines } from "./solve-view.ts";

const INPUT_LINES = 30;

function optimumSection(failure: Failure): string[] {
  const cases = stormCases(failure);
  if (cases.length === 0) return [];
  const shown = failure.case ?? cases.length;
  const optimum = provenCase(cases[shown - 1]);
  return section(`Optimal streets${cases.length > 1 ? ` of case ${shown}` : ""}`, [
    ...streetLines(optimum),
    arithmeticOf(optimum),
  ]);
}

function legalitySection(failure: Failure): string[] {
  const legality = legalityOf(failure);
  if (legality === undefined) return [];
  const rules = legality.rules.flatMap((rule) => wrap(`- ${safe(rule)}`, undefined, "  "));
  return section("What vouches for it", [...wrap(legality.lead), ...rules]);
}

function failureLines(failure: Failure, result: StressResult): string[] {
  return [
    colour.bold(paintVerdict(failure.verdict, safe(failureTitle(failure, result)))),
    ...indent([failure.detail, ...failureRemarks(failure)].flatMap((text) => wrap(safe(text)))),
    ...section(
      "Smallest input",
      failure.input === "" ? [colour.dim("(empty)")] : excerpt(failure.input, INPUT_LINES),
    ),
    ...outputSections(failure),
    ...optimumSection(failure),
    ...section("Standard error", messageLines(failure.stderr)),
    ...legalitySection(failure),
    ...section(
      failure.dialogue ? "Saved, with their dialogues" : "Saved, with their answers",
      savedPaths(failure).map(safe),
    ),
    ...section("Replay", [safe(failure.replay)]),
  ];
}

export function stressLines(result: StressResult): string[] {
  const { failure } = result;
  if (failure?.verdict === "CE") {
    return [
      colour.bold(paintVerdict("CE", "CE: the program does not compile")),
      ...indent([...(failure.hint ? wrap(safe(failure.hint)) : []), ...messageLines(failure.detail)]),
    ];
  }
  if (failure) return failureLines(failure, result);
  return [
    `${colour.bold((result.ok ? colour.green : colour.yellow)(passTitle(result)))} (${safe(runFacts(result))})`,
    ...indent(table(coverageFacts(result).map(([label, value]) => [colour.dim(label), value]))),
  ];
}
