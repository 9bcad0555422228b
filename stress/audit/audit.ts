/** Tells how good a problem's tests are: their faults, what they never reach, and what its known submissions get. */
import { inOrder } from "../in-order.ts";
import { progressOf } from "../judge/grade.ts";
import { emptySubtasksOf, requireTests } from "../judge/judge.ts";
import { runAccepted } from "../judge/time-limit.ts";
import type { Problem } from "../problem.ts";
import type { Limits } from "../run/runner.ts";
import { mustBeAccepted } from "../scoring.ts";
import { jobsOf, type RunOptions } from "../settings.ts";
import type { FeatureReach, KnownSubmission, PackFault, Suite } from "../suite.ts";
import { mustGet } from "./expectations.ts";
import { type MatrixRow, Rows, runWrong, type SlowestRun, type WrongRun } from "./submissions.ts";

export interface AuditOptions extends RunOptions {
  /** A folder or a zip of tests. Default: the problem's own. */
  readonly pack?: string;
  /** Run every submission on every test, instead of stopping when its result is settled. */
  readonly full?: boolean;
}

export interface AuditResult {
  /** True when there is no fault and no empty subtask, and every submission gets its filed result. */
  readonly ok: boolean;
  readonly pack: string;
  readonly limits: Limits;
  /** The package states no time limit, so it follows from its submissions. */
  readonly derivedTimeLimit: boolean;
  readonly passFail: boolean;
  /** The submissions are known to be filed rightly, so only the tests are in question. */
  readonly trusted: boolean;
  readonly tests: readonly { readonly name: string; readonly subtasks: readonly number[] }[];
  readonly faults: readonly PackFault[];
  /** Why the inputs and answers could not all be checked; or null. */
  readonly unchecked: string | null;
  readonly emptySubtasks: readonly number[];
  readonly features: readonly FeatureReach[];
  /** The submissions that must be accepted, and all the others. */
  readonly accepted: readonly MatrixRow[];
  readonly matrix: readonly MatrixRow[];
  /** Wrong submissions that no test stops, or that score more than they deserve. */
  readonly survivors: readonly string[];
  /** Submissions left out because their language is not installed. */
  readonly skipped: readonly string[];
  /** Submissions whose judging an error ended, such as a checker's crash. */
  readonly unjudged: readonly { readonly submission: string; readonly error: string }[];
  readonly slowestAccepted: SlowestRun | null;
  readonly fastestTooSlow: SlowestRun | null;
  /** Why the wrong submissions were not run, so that nothing is known of the tests' strength; or null. */
  readonly inconclusive: string | null;
}

export async function audit(problem: Problem, options: AuditOptions): Promise<AuditResult> {
  const suite = await problem.suite(options.pack);
  if (suite.faults.length === 0) requireTests(suite);
  if (suite.submissions.length === 0)
    options.onWarning?.("there is no submission to run, so nothing shows that the answers are right");
  const inspection = await suite.inspect();
  const judging = { problem, suite, options };
  const progress = progressOf(judging, suite.submissions.length);
  const { full = false } = options;
  const rows = new Rows(judging);

  const { limits, derived, grades } = await runAccepted(judging, full, progress);
  for (const [submission, graded] of grades) await rows.add(submission, graded);
  const accepted = rows.take();
  const inconclusive = controlFailure(suite, accepted, grades.size);
  const wrong = inconclusive
    ? []
    : suite.submissions.filter(({ expectations }) => !mustBeAccepted(expectations));
  const run = (submission: KnownSubmission): Promise<WrongRun> =>
    runWrong(judging, full, submission, limits, derived, progress(submission.name));
  for await (const { submission, graded, unhurried } of inOrder(wrong, 4 * jobsOf(options), run))
    await rows.add(submission, graded, unhurried);
  const matrix = rows.take();
  rows.reportSkipped();

  const faults = [...suite.faults, ...inspection.faults];
  faults.push(
    ...disputedAnswers(suite, accepted).filter(({ test }) => !faults.some((fault) => fault.test === test)),
  );
  const emptySubtasks = emptySubtasksOf(problem, suite);
  const mismatches = [...accepted, ...matrix].filter(({ mismatch }) => mismatch !== null);
  const survives = ({ verdicts, score, deservedScore: deserved }: MatrixRow): boolean =>
    score > deserved || (verdicts.includes("AC") && verdicts.every((verdict) => (verdict ?? "AC") === "AC"));
  const tooSlow = wrong.filter(({ expectations }) => mustGet(expectations, "TLE")).map(({ name }) => name);
  return {
    ok:
      faults.length + emptySubtasks.length + mismatches.length + rows.unjudged.length === 0 &&
      inconclusive === null &&
      !inspection.error,
    pack: suite.source,
    limits,
    derivedTimeLimit: derived,
    passFail: suite.passFail,
    trusted: suite.trusted,
    tests: suite.tests.map(({ name, subtasks }) => ({ name, subtasks })),
    faults,
    unchecked: inspection.error ?? null,
    emptySubtasks,
    features: inspection.features,
    accepted,
    matrix,
    survivors: matrix
      .filter((row) => row.mismatch !== null && (suite.trusted || survives(row)))
      .map((row) => row.submission),
    skipped: [...rows.skipped.keys()],
    unjudged: rows.unjudged,
    slowestAccepted: byTime(accepted).at(-1) ?? null,
    fastestTooSlow: byTime(matrix.filter(({ submission }) => tooSlow.includes(submission)))[0] ?? null,
    inconclusive,
  };
}

function byTime(rows: readonly MatrixRow[]): SlowestRun[] {
  return rows.flatMap(({ slowest }) => slowest ?? []).sort((a, b) => a.cpuMs - b.cpuMs);
}

/** The accepted submissions are the control: where they fail, so does anything, and that shows nothing. */
function controlFailure({ trusted }: Suite, accepted: readonly MatrixRow[], filed: number): string | null {
  const failed = accepted.filter(({ mismatch }) => mismatch !== null);
  if (accepted.length === 0) return filed > 0 ? "no accepted submission could be run" : null;
  if (failed.length < (trusted ? 1 : accepted.length)) return null;
  return `the accepted submission ${failed[0].submission} fails: ${failed[0].mismatch}`;
}

/** A stored answer against which every accepted submission is wrong. */
function disputedAnswers({ tests, trusted }: Suite, accepted: readonly MatrixRow[]): PackFault[] {
  if (trusted || accepted.length === 0) return [];
  return tests
    .filter((_, at) => accepted.every(({ verdicts }) => verdicts[at] === "WA"))
    .map(({ name }) => ({
      test: name,
      kind: "wrong-answer",
      message: "no accepted submission agrees with the stored answer",
    }));
}
