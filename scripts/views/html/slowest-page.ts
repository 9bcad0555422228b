/** The report of `stress --slowest`. */
import type { SlowestResult } from "../../../stress/slowest/slowest.ts";
import { searchFacts, slowestTitle, unshrunkFailure, unshrunkTitle, voucherOf } from "../slowest-words.ts";
import { megabytes, milliseconds } from "../words.ts";
import { usage } from "./judge-page.ts";
import { type Content, html } from "./markup.ts";
import { card, commandCard, grid, page, textCard } from "./page.ts";
import { stressPage } from "./stress-page.ts";

function slowestCards(result: SlowestResult): Content {
  const { slowest, search } = result;
  if (search === undefined || slowest.length === 0) return undefined;
  const { timeMs, memoryMb } = search.limits;
  const head = [
    "Input",
    `CPU time (dashed: the limit, ${timeMs} ms)`,
    `Memory (dashed: the limit, ${memoryMb} MB)`,
  ];
  const rows = slowest.map(({ input, cpuMs, memoryKb }) => [
    input,
    usage(milliseconds(Math.round(cpuMs)), cpuMs, timeMs),
    usage(megabytes(memoryKb), memoryKb, 1024 * memoryMb),
  ]);
  const rules = search.rules.map((rule) => html`<li>${rule}</li>`);
  return [
    card("Slowest inputs", grid(head, rows)),
    card("Search", grid([], searchFacts(result, search))),
    card(
      "Why they are legal",
      html`<p>${voucherOf(search)}</p>${rules.length > 0 && html`<ul>${rules}</ul>`}`,
    ),
  ];
}

export async function slowestPage(result: SlowestResult): Promise<string> {
  const cards = slowestCards(result);
  const failure = unshrunkFailure(result);
  if (failure) {
    return page(
      unshrunkTitle(failure, result),
      failure.verdict,
      [failure.detail, failure.hint ?? []].flat(),
      [
        cards,
        textCard("Standard error", failure.stderr),
        commandCard("Replay", failure.replay),
        textCard("Saved", failure.original),
      ],
    );
  }
  return result.failure
    ? stressPage(result, cards)
    : page(slowestTitle(result), result.ok ? "good" : "", [], cards);
}
