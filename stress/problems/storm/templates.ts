/** Fills the `{{name}}` gaps of the shipped validator and statements from the problem's limits. */
import { LIMITS, largestSize, MAX_K } from "../../../solver/problem.ts";
import { SUBTASKS, type Subtask } from "../../../solver/subtasks.ts";
import { fill } from "../../packs/adapt/templates.ts";

export const TITLE = "Storm";

export function validatorSource(template: string): string {
  return fill(template, {
    ...LIMITS,
    maxK: MAX_K,
    maxSize: largestSize(1),
    subtasks: SUBTASKS.map(({ maxSize, maxK }) => `    {${maxSize}, ${maxK}},`).join("\n"),
  });
}

/** The words and signs that differ between Markdown and LaTeX. */
interface Notation {
  readonly math: (formula: string) => string;
  readonly thousands: string;
  readonly row: (cells: readonly string[]) => string;
}

// Judges disagree on how Markdown marks a formula, so that statement has none.
const MARKDOWN: Notation = {
  math: (text) => text,
  thousands: ",",
  row: (cells) => `| ${cells.join(" | ")} |`,
};

const LATEX: Notation = {
  math: (text) => `$${text}$`,
  thousands: "\\,",
  row: (cells) => `${cells.join(" & ")} \\\\ \\hline`,
};

function grouped(value: number, { thousands }: Notation): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, thousands);
}

function conditionOf({ maxSize, maxK, needs }: Subtask, notation: Notation): string {
  const { math } = notation;
  const conditions = [
    maxSize < largestSize(1) && `The sum of ${math("N + M")} is at most ${math(grouped(maxSize, notation))}.`,
    maxK < MAX_K && `Every ${math("K")} is at most ${math(String(maxK))}.`,
  ].filter(Boolean);
  const dependency = needs.length > 0 ? ` Scores only if subtasks ${needs.join(" and ")} are passed.` : "";
  return (conditions.join(" ") || "None.") + dependency;
}

function statementValues(notation: Notation): Record<string, string | number> {
  const rows = SUBTASKS.map((subtask) => [
    `${subtask.id}`,
    `${subtask.points}`,
    conditionOf(subtask, notation),
  ]);
  return {
    title: TITLE,
    cases: LIMITS.cases,
    weight: grouped(LIMITS.weight, notation),
    budget: grouped(LIMITS.budget, notation),
    answer: grouped(LIMITS.answer, notation),
    seconds: LIMITS.timeMs / 1000,
    memoryMb: LIMITS.memoryMb,
    subtasks: rows.map(notation.row).join("\n"),
  };
}

export function markdownStatement(template: string, sample: { input: string; answer: string }): string {
  const block = (text: string): string => `\`\`\`\n${text}\`\`\``;
  const samples = `## Sample\n\nInput:\n\n${block(sample.input)}\n\nOutput:\n\n${block(sample.answer)}`;
  return fill(template, { ...statementValues(MARKDOWN), samples });
}

/** Kattis appends the samples and shows the limits itself. */
export function latexStatement(template: string): string {
  return fill(template, statementValues(LATEX));
}
