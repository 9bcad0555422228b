/** The report of `stress` and `shrink`. */
import type { Failure } from "../../../stress/failures/record.ts";
import type { StressResult } from "../../../stress/loop/result.ts";
import { provenCase } from "../../../stress/problems/storm/solutions.ts";
import { minimalInput, stormCases } from "../storm-cases.ts";
import {
  coverageFacts,
  failureRemarks,
  failureTitle,
  legalityOf,
  passTitle,
  runFacts,
  savedPaths,
} from "../words.ts";
import { outputCards } from "./finding.ts";
import { graphCard } from "./graph.ts";
import { type Content, html } from "./markup.ts";
import { card, columns, commandCard, grid, inputCard, page, textCard } from "./page.ts";
import { caseCard } from "./storm-graph.ts";

function legalityCard(failure: Failure): Content {
  const legality = legalityOf(failure);
  const rules = legality?.rules.map((rule) => html`<li>${rule}</li>`) ?? [];
  return (
    legality &&
    card("What vouches for it", html`<p>${legality.lead}</p>${rules.length > 0 && html`<ul>${rules}</ul>`}`)
  );
}

async function failureCards(failure: Failure): Promise<Content> {
  const input = inputCard(minimalInput(failure), failure.minimal);
  const cases = await Promise.all(
    stormCases(failure).map((problem, at) => caseCard(problem, provenCase(problem), at + 1)),
  );
  if (cases.length > 0) return columns(cases, [outputCards(failure), input]);
  return columns(
    [input, failure.graph && (await graphCard(failure.graph)), legalityCard(failure)],
    outputCards(failure),
  );
}

/** `more` follows the cards of a failure. */
export async function stressPage(result: StressResult, more?: Content): Promise<string> {
  const { failure } = result;
  if (failure === undefined) {
    return page(
      passTitle(result),
      result.ok ? "good" : "",
      [runFacts(result)],
      card("Covered", grid([], coverageFacts(result))),
    );
  }
  if (failure.verdict === "CE") {
    const hints = failure.hint ? [failure.hint] : [];
    return page(
      "CE: the program does not compile",
      "CE",
      hints,
      textCard("Compiler messages", failure.detail),
    );
  }
  return page(
    failureTitle(failure, result),
    failure.verdict,
    [failure.detail, ...failureRemarks(failure)],
    [
      await failureCards(failure),
      textCard("Standard error", failure.stderr),
      commandCard("Replay", failure.replay),
      textCard("Saved, with their answers", savedPaths(failure).join("\n")),
      more,
    ],
  );
}
