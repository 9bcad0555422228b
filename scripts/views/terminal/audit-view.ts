/** The result of `audit`. */
import type { AuditResult } from "../../../stress/audit/audit.ts";
import type { Verdict } from "../../../stress/verdict.ts";
import { auditSummary, misfiled, points, timingFacts } from "../judge-words.ts";
import { milliseconds } from "../words.ts";
import { errorLines, packFaultLines } from "./judge-view.ts";
import { colour, fill, heading, indent, paintVerdict, section, table, wrap } from "./layout.ts";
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
  const ids = [...new Set([...features.map(({ subtask }) => subtask), ...emptySubtasks])].sort(
    (a, b) => a - b,
  );
  return ids.flatMap((id) => {
    if (emptySubtasks.includes(id)) return [`subtask ${id}: it has no tests`];
    const goals = features
      .filter(({ subtask, test }) => subtask === id && test === null)
      .map(({ goal }) => goal);
    const items = goals.map((goal, at) => (at < goals.length - 1 ? `${goal};` : goal));
    return goals.length === 0 ? [] : fill([`subtask ${id}:`, ...items], undefined, "  ");
  });
}

/** With trusted submissions, the question is which test stops which. */
function strengthLines(result: AuditResult): string[] {
  const survivors = result.matrix.filter(({ submission }) => result.survivors.includes(submission));
  const hasMatrix = result.tests.length > 0 && result.matrix.length > 0;
  return [
    ...section("Tests", hasMatrix ? testLines(result) : []),
    ...section("Which test stops which wrong submission", hasMatrix ? matrixLines(result) : []),
    ...section("Faults", packFaultLines(result.faults)),
    ...section("Never reached", unreachedLines(result)),
    ...section(
      "Survivors",
      survivors.flatMap(({ submission, score, deservedScore, mistake }) => [
        `${colour.red(submission)} scores ${score}, and deserves ${deservedScore}`,
        ...wrap(mistake, 76).map((line) => colour.dim(`  ${line}`)),
      ]),
    ),
  ];
}

/** With a package's own, it is whether each gets its filed result. */
function submissionLines(result: AuditResult): string[] {
  const { accepted, matrix, passFail, tests } = result;
  const rows = [...accepted, ...matrix].map(({ submission, verdict, score, slowest, verdicts, mismatch }) => [
    (mismatch === null ? String : colour.red)(safe(submission)),
    paintVerdict(verdict),
    ...(passFail ? [] : [points(score)]),
    milliseconds(slowest?.cpuMs ?? null),
    safe(tests[verdicts.findIndex((got) => (got ?? "AC") !== "AC")]?.name ?? ""),
  ]);
  const head = heading(["", "", ...(passFail ? [] : ["score"]), "CPU", "first failure"]);
  return [
    ...section("Submissions", rows.length > 0 ? table([head, ...rows], passFail ? "llr" : "llrr") : []),
    ...section("Faults", packFaultLines(result.faults)),
    ...section("Never reached", unreachedLines(result)),
    ...section(
      "Not as filed",
      misfiled(result).flatMap(({ submission, filedAs, mismatch }) =>
        wrap(safe(`${submission} is filed as ${filedAs}, but ${mismatch}`), undefined, "  "),
      ),
    ),
  ];
}

export function auditLines(result: AuditResult): string[] {
  const unjudged = result.unjudged.flatMap(({ submission, error }) => [
    `${safe(submission)}:`,
    ...indent(errorLines(error)),
  ]);
  const timing = timingFacts(result).flatMap(([label, value]) =>
    wrap(`${label}: ${safe(value)}`, undefined, "  "),
  );
  return [
    ...(result.trusted ? strengthLines(result) : submissionLines(result)),
    ...section("Inputs and answers not checked", result.unchecked ? errorLines(result.unchecked) : []),
    ...section("Not judged", unjudged),
    ...section("Time", timing),
    "",
    ...wrap(safe(auditSummary(result)), 80).map((line) =>
      colour.bold((result.ok ? colour.green : colour.red)(line)),
    ),
  ].slice(1);
}
