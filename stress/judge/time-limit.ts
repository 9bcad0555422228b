/** The time limit of a problem that states none: as its judge would, from the slowest accepted submission. */
import { inOrder } from "../in-order.ts";
import type { Limits } from "../run/runner.ts";
import { mustBeAccepted } from "../scoring.ts";
import { jobsOf, limitsOf } from "../settings.ts";
import type { KnownSubmission } from "../suite.ts";
import { type Grade, grade, type Judging, progressOf, testLimits, timeOf } from "./grade.ts";

/** What an accepted submission may take while the limit is not known. */
const PROVISIONAL_MS = 60_000;

/** Submissions that are known to fit their problem's limit get this many times it, unless the user sets one. */
const SLOWER_MACHINE = 2;

export interface AcceptedRuns {
  readonly limits: Limits;
  /** The time limit follows from these runs. */
  readonly derived: boolean;
  readonly grades: ReadonlyMap<KnownSubmission, Grade>;
}

/** Runs each submission that must be accepted, up to its first failure unless `full`. */
export async function runAccepted(
  judging: Judging,
  full: boolean,
  progress: (note: string) => () => void,
): Promise<AcceptedRuns> {
  const { problem, suite, options } = judging;
  const rule = options.timeLimitMs === undefined ? suite.timeRule : undefined;
  const stated = limitsOf(problem, options);
  const allowedMs = rule ? PROVISIONAL_MS : (suite.trusted ? SLOWER_MACHINE : 1) * stated.timeMs;
  const limits = testLimits({ ...stated, timeMs: allowedMs }, options);
  const run = async (submission: KnownSubmission): Promise<[KnownSubmission, Grade]> => [
    submission,
    await grade(judging, submission, {
      limitsOf: limits,
      // A judge may ignore the samples, so failing one does not end it.
      wants: full
        ? undefined
        : (_test, soFar) =>
            ![...soFar.values()].some(
              ({ verdict, subtasks }) => verdict !== "AC" && (suite.passFail || subtasks.length > 0),
            ),
      onTest: progress(submission.name),
    }),
  ];
  const grades = new Map<KnownSubmission, Grade>();
  const accepted = suite.submissions.filter(({ expectations }) => mustBeAccepted(expectations));
  for await (const [submission, graded] of inOrder(accepted, 2 * jobsOf(options), run))
    grades.set(submission, graded);

  const passes = [...grades.values()]
    .flatMap(({ tests }) => [...tests.values()])
    .filter(({ verdict }) => verdict === "AC");
  const slowestMs = passes.reduce((most, test) => Math.max(most, timeOf(test)), 0);
  if (suite.trusted && slowestMs > stated.timeMs && !options.sanitize)
    options.onWarning?.(
      `an accepted submission needs ${slowestMs} ms on this machine, so a timeout may stop a wrong one by luck; raise --time-limit`,
    );
  if (rule === undefined) return { limits: stated, derived: false, grades };
  if (passes.length === 0) {
    options.onWarning?.(
      `the package states no time limit, and no accepted submission ran, so it is ${stated.timeMs} ms; give --time-limit`,
    );
    return { limits: stated, derived: false, grades };
  }
  const timeMs = Math.max(1, Math.ceil((slowestMs * rule.multiplier) / rule.stepMs)) * rule.stepMs;
  // Sanitizers slow a run down.
  if (!options.sanitize) await rule.keep(timeMs);
  return { limits: { ...stated, timeMs }, derived: true, grades };
}

/** The limits to judge by. A derived time limit is kept until the package changes or is audited. */
export async function judgingLimits(judging: Judging): Promise<Limits> {
  const { problem, suite, options } = judging;
  const stated = limitsOf(problem, options);
  if (suite.timeRule === undefined || options.timeLimitMs !== undefined) return stated;
  const kept = suite.timeRule.keptMs;
  // The user's compiler and flags are for the user's program.
  const plain = {
    ...judging,
    options: { ...options, language: undefined, compiler: undefined, flags: undefined, sanitize: false },
  };
  const count = suite.submissions.filter(({ expectations }) => mustBeAccepted(expectations)).length;
  const { limits, derived } = kept
    ? { limits: { ...stated, timeMs: kept }, derived: true }
    : await runAccepted(plain, false, progressOf(judging, count));
  if (derived) {
    options.onWarning?.(
      `the package states no time limit; ${limits.timeMs} ms is ${suite.timeRule.multiplier} times the slowest accepted run here, rounded up`,
    );
  }
  return limits;
}
