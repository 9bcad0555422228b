/** Fills the `{{name}}` gaps of the shipped validator and statements from the problem's limits. */
import { LIMITS, largestSize, MAX_K } from "../../../solver/problem.ts";
import { SUBTASKS, type Subtask } from "../../../solver/subtasks.ts";
import { type Assets, type PlacedTest, PROBLEM_TITLE, testsIn } from "../../packs/formats/format.ts";

export interface ExitCodes {
  readonly valid: number;
  readonly invalid: number;
}

export const TESTLIB_EXIT_CODES: ExitCodes = { valid: 0, invalid: 3 };

export const TIME_LIMIT_SECONDS: number = LIMITS.timeMs / 1000;

function fill(template: string, values: Readonly<Record<string, string | number>>): string {
  return template.replace(/\{\{(\w+)\}\}/g, (gap, name: string) => {
    if (!Object.hasOwn(values, name)) throw new Error(`a shipped template has the unknown gap ${gap}`);
    return String(values[name]);
  });
}

export function validatorSource(assets: Assets, exitCodes: ExitCodes): string {
  return fill(assets.validator, {
    ...LIMITS,
    ...exitCodes,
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
    title: PROBLEM_TITLE,
    cases: LIMITS.cases,
    weight: grouped(LIMITS.weight, notation),
    budget: grouped(LIMITS.budget, notation),
    answer: grouped(LIMITS.answer, notation),
    seconds: TIME_LIMIT_SECONDS,
    memoryMb: LIMITS.memoryMb,
    subtasks: rows.map(notation.row).join("\n"),
  };
}

export function markdownStatement(assets: Assets, placed: readonly PlacedTest[]): string {
  const block = (bytes: Uint8Array): string => `\`\`\`\n${new TextDecoder().decode(bytes)}\`\`\``;
  const samples = testsIn(placed, "sample").map(
    ({ test }) => `## Sample\n\nInput:\n\n${block(test.input)}\n\nOutput:\n\n${block(test.answer)}`,
  );
  return fill(assets.markdownStatement, { ...statementValues(MARKDOWN), samples: samples.join("\n\n") });
}

/** Kattis appends the samples and shows the limits itself. */
export function latexStatement(assets: Assets): string {
  return fill(assets.latexStatement, statementValues(LATEX));
}
