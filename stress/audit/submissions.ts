/** Runs a known submission no further than it takes to settle its result, and makes its row of the audit. */
import {
  type Grade,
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
import { deservedScore, mayDecide, mismatchOf, mustBeTooSlow } from "./expectations.ts";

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
    (times: number) =>
    (test: SuiteTest): Limits => ({ ...limitsOf(test), timeMs: times * limitsOf(test).timeMs });
  const run = (times: number, onEach: () => void): Promise<Grade> =>
    grade(judging, submission, {
      limitsOf: scaled(times),
      wants: full ? undefined : (test, soFar) => mayDecide(expectations, suite.scoring, test.name, soFar),
      onTest: onEach,
    });
  if (mustBeTooSlow(expectations)) {
    const unhurried = await run(margin, onTest);
    return { submission, graded: underLimits(unhurried, suite.tests, limitsOf), unhurried };
  }
  const graded = await run(1, onTest);
  if (!derived || (await mismatchIn(suite, submission, graded)) === undefined) return { submission, graded };
  // A derived limit differs from machine to machine, so Kattis lets a submission have the margin too. A partial
  // submission has it in both directions.
  const timedOut = [...graded.tests.values()].some(({ verdict }) => verdict === "TLE");
  if (!timedOut && !expectations.some(({ score }) => score === "partial")) return { submission, graded };
  const again = timedOut ? await run(margin, () => {}) : underLimits(graded, suite.tests, scaled(1 / margin));
  if (again.error || (await mismatchIn(suite, submission, again))) return { submission, graded };
  const limitMs = Math.round(timedOut ? limits.timeMs * margin : limits.timeMs / margin);
  options.onWarning?.(
    `${submission.name} gets its filed result under a time limit of ${limitMs} ms, but not under the derived ${limits.timeMs} ms`,
  );
  return { submission, graded: again };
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
