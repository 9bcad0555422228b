/** Runs a known submission no further than it takes to settle its result, and makes its row of the audit. */
import {
  type Grade,
  type GradePlan,
  grade,
  type Judging,
  outcomesOf,
  testLimits,
  timeOf,
  underLimits,
} from "../judge/grade.ts";
import { fullScoreOf } from "../judge/judge.ts";
import { scoreGroups } from "../judge/score.ts";
import { type Limits, MissingToolError } from "../run/runner.ts";
import type { KnownSubmission, Suite, SuiteTest } from "../suite.ts";
import type { Verdict } from "../verdict.ts";
import { deservedScore, mayDecide, mismatchOf, mustGet } from "./expectations.ts";

export interface MatrixRow {
  readonly submission: string;
  readonly filedAs: string;
  readonly mistake: string;
  /** The full score, where its filing sets no bound. */
  readonly deservedScore: number;
  /** As the problem's judge gives them, from the tests that were run. */
  readonly verdict: Verdict;
  readonly score: number;
  /** One for each of the audit's `tests`; null where it was not run. */
  readonly verdicts: readonly (Verdict | null)[];
  readonly slowest: SlowestRun | null;
  /** How its result differs from the one that it is filed under; null when it does not. */
  readonly mismatch: string | null;
}

export interface SlowestRun {
  readonly submission: string;
  readonly test: string;
  readonly cpuMs: number;
  /** It was stopped unfinished, so it needs more. */
  readonly stopped: boolean;
}

/** A too-slow submission gets this many times the limit, where the problem does not say, to show by how much it fails. */
const USUAL_MARGIN = 2;

export interface WrongRun {
  readonly submission: KnownSubmission;
  /** Under the time limit. */
  readonly graded: Grade;
  /** With the margin, where it was given one. */
  readonly unhurried?: Grade;
}

export async function runWrong(
  judging: Judging,
  full: boolean,
  submission: KnownSubmission,
  limits: Limits,
  derived: boolean,
  onTest: () => void,
): Promise<WrongRun> {
  const { suite, options } = judging;
  const { expectations } = submission;
  const limitsOf = testLimits(limits, options);
  const margin = suite.timeRule?.margin ?? USUAL_MARGIN;
  const scaled =
    (times: number, memoryMb?: number) =>
    (test: SuiteTest): Limits => {
      const own = limitsOf(test);
      return { ...own, timeMs: times * own.timeMs, memoryMb: memoryMb ?? own.memoryMb };
    };
  const run = (changed: GradePlan["limitsOf"], onEach = (): void => {}): Promise<Grade> =>
    grade(judging, submission, {
      limitsOf: changed,
      wants: full ? undefined : (test, soFar) => mayDecide(expectations, suite.scoring, test.name, soFar),
      onTest: onEach,
    });
  if (mustGet(expectations, "TLE")) {
    const unhurried = await run(scaled(margin), onTest);
    return { submission, graded: underLimits(unhurried, suite.tests, limitsOf), unhurried };
  }
  const graded = await run(limitsOf, onTest);
  const { times, memoryMb } = leewayFor(judging, submission, graded, derived ? margin : 1);
  if ((times === 1 && !memoryMb) || !(await mismatchIn(suite, submission, graded)))
    return { submission, graded };
  const again =
    times < 1 ? underLimits(graded, suite.tests, scaled(times)) : await run(scaled(times, memoryMb));
  if (again.error || (await mismatchIn(suite, submission, again))) return { submission, graded };
  const words = (timeMs: number, megabytes: number): string =>
    [times !== 1 && `${Math.round(timeMs)} ms`, memoryMb && `${megabytes} MB`].filter(Boolean).join(" and ");
  options.onWarning?.(
    `${submission.name} gets its filed result under a limit of ${words(times * limits.timeMs, memoryMb ?? 0)}, ` +
      `but not under ${words(limits.timeMs, limits.memoryMb)}, which the package does not state`,
  );
  return { submission, graded: again };
}

/**
 * The limits under which a run that missed its result may yet get it, since those that a package does not state differ
 * from judge to judge. Kattis lets a submission have the margin, and a partial one in both directions.
 */
function leewayFor(
  { suite, options }: Judging,
  { expectations }: KnownSubmission,
  graded: Grade,
  margin: number,
): { times: number; memoryMb?: number } {
  const results = [...graded.tests.values()];
  const timedOut = results.some(({ verdict }) => verdict === "TLE");
  const isPartial = expectations.some(({ score }) => score === "partial");
  const times = timedOut ? margin : isPartial ? 1 / margin : 1;
  const low =
    options.memoryLimitMb === undefined && mustGet(expectations, "RE") ? suite.lowMemoryMb : undefined;
  const mayExceed = low && (times > 1 || results.some(({ memoryKb }) => (memoryKb ?? 0) > 1024 * low));
  return { times, memoryMb: mayExceed ? low : undefined };
}

async function mismatchIn(
  suite: Suite,
  { expectations }: KnownSubmission,
  graded: Grade,
): Promise<string | undefined> {
  const { compileError } = graded;
  if (compileError === undefined)
    return mismatchOf(expectations, graded.tests, await scoreGroups(suite, graded.tests), suite.scoring);
  if (expectations.some(({ verdict }) => verdict?.includes("CE"))) return undefined;
  const { messages, hint = /^.*error.*$/im.exec(messages)?.[0] ?? messages.split("\n")[0] } = compileError;
  return `it does not compile (${hint})`;
}

/** Sorts the graded submissions into rows, those that were skipped, and those that an error ended. */
export class Rows {
  readonly skipped = new Map<string, MissingToolError>();
  readonly unjudged: { readonly submission: string; readonly error: string }[] = [];
  readonly #judging: Judging;
  #rows: MatrixRow[] = [];

  constructor(judging: Judging) {
    this.#judging = judging;
  }

  async add(submission: KnownSubmission, graded: Grade, unhurried: Grade = graded): Promise<void> {
    const { suite, options } = this.#judging;
    const { name } = submission;
    try {
      if (graded.error) throw graded.error;
      // Counting this as stopped would make any pack look strong.
      if (suite.trusted && graded.compileError)
        throw new Error(`the known submission ${name} does not compile:\n${graded.compileError.messages}`);
      this.#rows.push(await rowOf(suite, submission, graded, unhurried));
    } catch (error) {
      options.signal?.throwIfAborted();
      if (error instanceof MissingToolError) this.skipped.set(name, error);
      else this.unjudged.push({ submission: name, error: (error as Error).message });
    }
  }

  take(): MatrixRow[] {
    return this.#rows.splice(0);
  }

  reportSkipped(): void {
    const { suite, options } = this.#judging;
    const [first] = this.skipped.values();
    // Without most of its known submissions, a pack would look strong for no reason.
    if (suite.trusted && 2 * this.skipped.size > suite.submissions.length) throw first;
    for (const [name, { message }] of this.skipped) options.onWarning?.(`${name} is left out: ${message}`);
  }
}

async function rowOf(
  suite: Suite,
  submission: KnownSubmission,
  graded: Grade,
  unhurried: Grade,
): Promise<MatrixRow> {
  const { name, filedAs, about = "", expectations } = submission;
  const whole = (await scoreGroups(suite, outcomesOf(suite, graded))).get(suite.scoring.name);
  const slowest = [...unhurried.tests.values()].sort((a, b) => timeOf(b) - timeOf(a))[0];
  return {
    submission: name,
    filedAs,
    mistake: about,
    deservedScore: deservedScore(expectations) ?? fullScoreOf(suite) ?? whole?.score ?? 0,
    verdict: graded.compileError ? "CE" : (whole?.verdict ?? "AC"),
    score: whole?.score ?? 0,
    verdicts: suite.tests.map((test) => graded.tests.get(test.name)?.verdict ?? null),
    slowest: slowest
      ? { submission: name, test: slowest.name, cpuMs: timeOf(slowest), stopped: slowest.verdict === "TLE" }
      : null,
    mismatch: (await mismatchIn(suite, submission, graded)) ?? null,
  };
}
