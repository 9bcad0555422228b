/** What `judge` and `audit` say, the same in every view. */
import type { AuditResult } from "../../stress/audit/audit.ts";
import type { MatrixRow, SlowestRun } from "../../stress/audit/submissions.ts";
import type { TestResult } from "../../stress/judge/grade.ts";
import type { Judged, JudgeResult } from "../../stress/judge/judge.ts";
import type { SubtaskScore } from "../../stress/judge/score.ts";
import { counted } from "./words.ts";

export function points(score: number): string {
  return String(Math.round(score * 100) / 100);
}

/** What follows a program's verdict. */
export function scoreWords({ score }: Judged, { passFail, fullScore }: JudgeResult): string {
  if (passFail) return "";
  return `, ${points(score)}${fullScore === null ? "" : ` of ${points(fullScore)}`} points`;
}

export function subtaskStatus({ status, needs, score, points: full }: SubtaskScore): string {
  if (status === "untested") return "no tests";
  if (status !== "blocked") return score > 0 && score < full ? "in part" : status;
  if (needs.length === 0) return "needs the samples";
  const last = needs.at(-1);
  return needs.length === 1
    ? `needs subtask ${last}`
    : `needs subtasks ${needs.slice(0, -1).join(", ")} and ${last}`;
}

/** The most that any test used, or null when it was not measured. */
export function peakOf(tests: readonly TestResult[], of: "cpuMs" | "memoryKb"): number | null {
  const measured = tests.flatMap((test) => test[of] ?? []);
  return measured.length === 0 ? null : Math.max(...measured);
}

/** Those that do not get their filed result. */
export function misfiled({ accepted, matrix }: AuditResult): MatrixRow[] {
  return [...accepted, ...matrix].filter(({ mismatch }) => mismatch !== null);
}

/** The time limit and the runs nearest to it, as labels and values. */
export function timingFacts({
  limits,
  derivedTimeLimit,
  slowestAccepted,
  fastestTooSlow,
}: AuditResult): [string, string][] {
  const run = (label: string, slowest: SlowestRun | null): [string, string][] => {
    if (slowest === null) return [];
    const { cpuMs, stopped, submission, test } = slowest;
    const share = `${Math.round((100 * cpuMs) / limits.timeMs)}%`;
    return [[label, `${stopped ? "stopped at " : ""}${cpuMs} ms (${share}), ${submission} on ${test}`]];
  };
  return [
    ["limit", `${limits.timeMs} ms${derivedTimeLimit ? ", derived from the submissions" : ""}`],
    ...run("slowest accepted", slowestAccepted),
    ...run("fastest too slow", fastestTooSlow),
  ];
}

export function auditSummary(result: AuditResult): string {
  const {
    ok,
    trusted,
    tests,
    faults,
    survivors,
    emptySubtasks,
    accepted,
    matrix,
    features,
    skipped,
    unjudged,
  } = result;
  if (result.inconclusive !== null) return `No conclusion: ${result.inconclusive}`;
  const reached = features.filter(({ test }) => test !== null).length;
  const run = accepted.length + matrix.length;
  const facts = [
    counted(tests.length, "test"),
    counted(faults.length, "fault"),
    emptySubtasks.length > 0 && counted(emptySubtasks.length, "empty subtask"),
    trusted
      ? `${counted(survivors.length, "survivor")} of ${matrix.length}`
      : `${run - misfiled(result).length} of ${counted(run, "submission")} as filed`,
    !trusted && skipped.length > 0 && `${skipped.length} left out`,
    unjudged.length > 0 && `${unjudged.length} not judged`,
    features.length > 0 && `${reached} of ${features.length} bounds reached`,
  ];
  const weak = faults.length === 0 && survivors.length === misfiled(result).length;
  const word = ok
    ? trusted
      ? "Strong"
      : "Sound"
    : unjudged.length > 0 || result.unchecked
      ? "Partly audited"
      : weak
        ? "Weak"
        : "Faulty";
  return `${word} ${trusted ? "pack" : "package"}: ${facts.filter(Boolean).join(", ")}`;
}
