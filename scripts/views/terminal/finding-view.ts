/** How a run went wrong: both outputs with their first difference, or the dialogue. `stress` and `judge` share it. */

import type { MarkedText } from "../../../stress/excerpt.ts";
import type { Finding, Turn } from "../../../stress/verdict.ts";
import { caseAnswers, dialogueLines } from "../words.ts";
import { colour, excerpt, heading, section, table } from "./layout.ts";
import { safe } from "./print.ts";
import { widthOf } from "./width.ts";

const STREAM_LINES = 20;
const OUTPUT_LINES = 12;
const DIALOGUE = { first: 6, last: 14 } as const;
/** Columns for a line, and the most of them for what comes before a marked word and for the word itself. */
const ROOM = { line: 76, before: 40, word: 28 } as const;

/** Compilers and sanitizers put the point at the end of a long line, so those lines are cut late. */
export function messageLines(text: string): string[] {
  return excerpt(text, STREAM_LINES, 240);
}

/** Storm's answers, a case on each row. */
export function answerLines(finding: Finding): string[] {
  const rows = caseAnswers(finding)?.map(({ expected, actual }, at) => [
    String(at + 1),
    expected,
    actual === expected ? actual : colour.red(safe(actual)),
  ]);
  return rows ? table([heading(["case", "expected", "actual"]), ...rows], "rrr") : [];
}

function cutEnd(text: string, room: number): string {
  return text.length > room ? `${text.slice(0, Math.max(0, room - 3))}...` : text;
}

/** The line under the word points at it, which shows without colour too. */
function markedLines(
  { line, before, marked, after, cutBefore, cutAfter }: MarkedText,
  paint: (text: string) => string,
): string[] {
  const above = before.split(/\r?\n/).map(safe);
  const [rest, ...below] = after
    .replace(/\r?\n$/, "")
    .split(/\r?\n/)
    .map(safe);
  const start = above.pop() ?? "";
  const word = cutEnd(safe(marked), ROOM.word);
  const fits = start.length + word.length + rest.length <= ROOM.line;
  const left = fits || start.length <= ROOM.before ? start : `...${start.slice(3 - ROOM.before)}`;
  const ended = marked === "" && after === "" && !cutAfter;
  return [
    ...(cutBefore && above.length > 0 ? [colour.dim("...")] : []),
    ...above.map((text) => cutEnd(text, ROOM.line)),
    ...(ended && left === ""
      ? []
      : [left + paint(word) + cutEnd(rest, ROOM.line - left.length - word.length)]),
    " ".repeat(widthOf(left)) +
      paint("^".repeat(Math.max(1, widthOf(word)))) +
      colour.dim(ended ? " it ends here" : cutBefore ? ` line ${line}` : ""),
    ...below.map((text) => cutEnd(text, ROOM.line)),
    ...(cutAfter && below.length > 0 ? [colour.dim("...")] : []),
  ];
}

function turnLines(dialogue: readonly Turn[]): string[] {
  const rows = dialogueLines(dialogue, DIALOGUE).map(({ from, text }) => [
    colour.dim(from ?? ""),
    from === "interactor"
      ? colour.cyan(cutEnd(safe(text), ROOM.line - 10))
      : cutEnd(safe(text), ROOM.line - 10),
  ]);
  return rows.length > 0 ? table(rows) : [colour.dim("(neither side said anything)")];
}

function outputLines(text: string): string[] {
  return text === "" ? [colour.dim("(nothing)")] : excerpt(text, OUTPUT_LINES);
}

/** Sections with what was expected and what came, for any problem. */
export function outputSections(finding: Finding): string[] {
  const { verdict, expected, stdout, difference, dialogue } = finding;
  if (typeof expected !== "string") {
    const explained =
      stdout.trim() ===
      caseAnswers(finding)
        ?.map(({ actual }) => actual)
        .join("\n");
    return [
      ...section("Answers", answerLines(finding)),
      ...section("Standard output", explained ? [] : excerpt(stdout, 6)),
    ];
  }
  const talk = dialogue ? section("Dialogue", turnLines(dialogue)) : [];
  if (dialogue && !difference) return talk;
  return [
    ...talk,
    ...section(
      "Expected",
      difference ? markedLines(difference.expected, colour.green) : outputLines(expected),
    ),
    ...section(
      "Actual",
      difference
        ? markedLines(difference.actual, colour.red)
        : verdict === "WA" || stdout
          ? outputLines(stdout)
          : [],
    ),
  ];
}
