/** The time limit of a problem that states none: as its judge would, from the slowest run that must not time out. */
import { inOrder } from "../in-order.ts";
import type { Limits } from "../run/runner.ts";
import { mustBeAccepted, timedVerdicts } from "../scoring.ts";
import { jobsOf, limitsOf } from "../settings.ts";
import type { KnownSubmission } from "../suite.ts";
import {
  type Grade,
  type GradePlan,
  grade,
  type Judging,
  progressOf,
  testLimits,
  timeOf,
  underLimits,
} from "./grade.ts";

/** What a submission may take while the limit is not known. */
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

  const times = [...grades].flatMap(([submission, graded]) => boundingTimes(submission, graded));
  if (rule) times.push(...(await otherBoundingTimes(judging, limits)));
  const slowestMs = times.reduce((most, ms) => Math.max(most, ms), 0);
  if (suite.trusted && slowestMs > stated.timeMs && !options.sanitize)
    options.onWarning?.(
      `an accepted submission needs ${slowestMs} ms on this machine, so a timeout may stop a wrong one by luck; raise --time-limit`,
    );
  if (rule === undefined) return { limits: stated, derived: false, grades };
  if (times.length === 0) {
    options.onWarning?.(
      `the package states no time limit, and no accepted submission ran, so it is ${stated.timeMs} ms; give --time-limit`,
    );
    return { limits: stated, derived: false, grades };
  }
  const timeMs = Math.max(1, Math.ceil((slowestMs * rule.multiplier) / rule.stepMs)) * rule.stepMs;
  // Sanitizers slow a run down.
  if (!options.sanitize) await rule.keep(timeMs);
  const derived = { ...stated, timeMs };
  for (const [submission, graded] of grades)
    grades.set(submission, underLimits(graded, suite.tests, testLimits(derived, options)));
  return { limits: derived, derived: true, grades };
}

function boundingTimes({ expectations }: KnownSubmission, { tests }: Grade): number[] {
  return [...tests.values()]
    .filter(({ name, verdict }) => timedVerdicts(expectations, name).includes(verdict))
    .map(timeOf);
}

/** In Kattis' later versions, a wrong or partial submission counts too, on the tests where it may not time out. */
async function otherBoundingTimes(judging: Judging, limitsOf: GradePlan["limitsOf"]): Promise<number[]> {
  const { suite, options } = judging;
  const run = async (submission: KnownSubmission): Promise<number[]> => {
    const { expectations } = submission;
    const wants: GradePlan["wants"] = ({ name }, soFar) =>
      timedVerdicts(expectations, name).length > 0 &&
      ![...soFar.values()].some(({ verdict }) => verdict === "TLE");
    if (mustBeAccepted(expectations) || !suite.tests.some((test) => wants(test, new Map()))) return [];
    return boundingTimes(submission, await grade(judging, submission, { limitsOf, wants, onTest: () => {} }));
  };
  const times: number[] = [];
  for await (const own of inOrder(suite.submissions, 2 * jobsOf(options), run)) times.push(...own);
  return times;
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
      `the package states no time limit; ${limits.timeMs} ms is ${suite.timeRule.multiplier} times the slowest run here that must fit it, rounded up`,
    );
  }
  return limits;
}
