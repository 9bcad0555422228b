/** The result of `audit`. */

import { SUBTASKS } from "../../../solver/subtasks.ts";
import type { AuditResult } from "../../../stress/audit/audit.ts";
import type { Verdict } from "../../../stress/verdict.ts";
import { auditSummary } from "../words.ts";
import { packFaultLines } from "./judge-view.ts";
import { colour, fill, heading, paintVerdict, section, table, wrap } from "./layout.ts";
import { safe } from "./print.ts";

/** Tests in one block of the matrix, a character each. */
const COLUMNS = 30;

function cell(verdict: Verdict | null): string {
  return verdict === null ? " " : verdict === "AC" ? colour.dim(".") : paintVerdict(verdict, verdict[0]);
}

function matrixLines({ tests, matrix, survivors }: AuditResult): string[] {
  const lines: string[] = [];
  for (let first = 0; first < tests.length; first += COLUMNS) {
    const numbers = tests.slice(first, first + COLUMNS).map((_, at) => first + at);
    const tens = numbers.map((number) => (number % 10 === 0 ? String(number).padEnd(10) : "")).join("");
    const rows = matrix.map(({ submission, verdicts, score }) => [
      survivors.includes(submission) ? colour.red(submission) : submission,
      numbers.map((number) => cell(verdicts[number])).join(""),
      String(score),
    ]);
    const units = numbers.map((number) => number % 10).join("");
    lines.push(...table([heading(["", tens.trimEnd()]), heading(["", units, "score"]), ...rows], "llr"), "");
  }
  return [
    ...lines,
    colour.dim(". passes   W T M O R stops it with that verdict   blank: not run (see --full)"),
  ];
}

function testLines({ tests }: AuditResult): string[] {
  const names = tests.map(({ name }, number) => `${String(number).padStart(2)}: ${safe(name)}`);
  const half = Math.ceil(names.length / 2);
  if (names.some((name) => name.length > 38)) return names;
  return table(names.slice(0, half).map((name, at) => [name, names[half + at] ?? ""]));
}

function unreachedLines({ features, emptySubtasks }: AuditResult): string[] {
  return SUBTASKS.flatMap(({ id }) => {
    if (emptySubtasks.includes(id)) return [`subtask ${id}: it has no tests`];
    const goals = features
      .filter(({ subtask, test }) => subtask === id && test === null)
      .map(({ goal }) => goal);
    const items = goals.map((goal, at) => (at < goals.length - 1 ? `${goal};` : goal));
    return goals.length === 0 ? [] : fill([`subtask ${id}:`, ...items], undefined, "  ");
  });
}

export function auditLines(result: AuditResult): string[] {
  const survivors = result.matrix.filter(({ submission }) => result.survivors.includes(submission));
  return [
    ...section("Tests", testLines(result)),
    ...section("Which test stops which wrong submission", result.tests.length > 0 ? matrixLines(result) : []),
    ...section("Faults", packFaultLines(result.faults)),
    ...section("Never reached", unreachedLines(result)),
    ...section(
      "Survivors",
      survivors.flatMap(({ submission, score, deservedScore, mistake }) => [
        `${colour.red(submission)} scores ${score}, and deserves ${deservedScore}`,
        ...wrap(mistake, 76).map((line) => colour.dim(`  ${line}`)),
      ]),
    ),
    "",
    ...wrap(auditSummary(result), 80).map((line) =>
      colour.bold((result.ok ? colour.green : colour.red)(line)),
    ),
  ].slice(1);
}
