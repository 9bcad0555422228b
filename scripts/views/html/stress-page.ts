/** The report of `stress` and `shrink`. */
import { parseInput } from "../../../checkers/storm/parse.ts";
import { readUserFile } from "../../../stress/files/read.ts";
import type { StressResult } from "../../../stress/loop/stress.ts";
import { provenCase } from "../../../stress/problems/storm/solutions.ts";
import { coverageFacts, failureRemarks, failureTitle, passTitle, runFacts } from "../words.ts";
import { graphCard } from "./graph.ts";
import { answersGrid, card, columns, commandCard, grid, inputCard, page, textCard } from "./page.ts";

export async function stressPage(result: StressResult): Promise<string> {
  const { failure } = result;
  if (failure === undefined) {
    return page(
      passTitle(result),
      result.ok ? "good" : "",
      [runFacts(result)],
      card("Covered", grid([], coverageFacts(result))),
    );
  }
  if (failure.verdict === "CE")
    return page("CE: the program does not compile", "CE", [], textCard("Compiler messages", failure.detail));
  const input = readUserFile(failure.minimal);
  const graphs = await Promise.all(
    parseInput(input).map((problem, at) => graphCard(problem, provenCase(problem), at + 1)),
  );
  const side = [
    card("Answers", answersGrid(failure)),
    inputCard(input, failure.minimal),
    textCard("Standard output", failure.stdout),
  ];
  return page(
    failureTitle(failure, result),
    failure.verdict,
    [failure.detail, ...failureRemarks(failure)],
    [
      columns(graphs, side),
      textCard("Standard error", failure.stderr),
      commandCard("Replay", failure.replay),
      textCard("Saved, with their answers", `${failure.minimal}\n${failure.original}`),
    ],
  );
}
