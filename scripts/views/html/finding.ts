/** How a run went wrong: both outputs with their first difference, or the dialogue. `stress` and `judge` share it. */
import type { MarkedText } from "../../../stress/excerpt.ts";
import type { Finding, Turn } from "../../../stress/verdict.ts";
import { caseAnswers, dialogueLines } from "../words.ts";
import { type Content, html, type Markup } from "./markup.ts";
import { card, grid, textCard } from "./page.ts";

const DIALOGUE = { first: 40, last: 60 } as const;

/** Storm's answers, a case on each row. */
export function answersGrid(finding: Finding): Content {
  const rows = caseAnswers(finding)?.map(({ expected, actual }, at) => [
    at + 1,
    expected,
    html`<b class="${actual === expected ? "good" : "bad"}">${actual}</b>`,
  ]);
  return rows && grid(["Case", "Expected", "Actual"], rows);
}

function markedCard(
  title: "Expected" | "Actual",
  { line, before, marked, after, cutBefore, cutAfter }: MarkedText,
): Markup {
  const word = marked || (after === "" ? "(it ends here)" : " ");
  // Escaping drops one final line break, and a page drops the one that follows <pre>.
  const text = html`\n${cutBefore && "…"}${`${before}\n`}<mark>${word}</mark>${after}${cutAfter && "…"}`;
  return card(
    [title, cutBefore && `, around line ${line}`],
    html`<pre class="folded ${title.toLowerCase()}">${text}</pre>`,
  );
}

function dialogueCard(dialogue: readonly Turn[]): Markup {
  const rows = dialogueLines(dialogue, DIALOGUE).map(({ from, text }) => [
    from !== "solution" && text,
    from !== "interactor" && text,
  ]);
  return card("Dialogue", html`<div class="dialogue">${grid(["Interactor", "Solution"], rows)}</div>`);
}

/** Cards with what was expected and what came, for any problem. */
export function outputCards(finding: Finding): Content {
  const { expected, stdout, difference, dialogue } = finding;
  if (typeof expected !== "string")
    return [card("Answers", answersGrid(finding)), textCard("Standard output", stdout)];
  return [
    dialogue && dialogueCard(dialogue),
    difference
      ? [markedCard("Expected", difference.expected), markedCard("Actual", difference.actual)]
      : !dialogue && [textCard("Expected", expected), textCard("Actual", stdout || "(nothing)")],
  ];
}
