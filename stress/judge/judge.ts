/** Scores submissions as the problem's judge would. It returns a record. */

import { join } from "node:path";
import { commandOf } from "../command.ts";
import { type LauncherOption, shrinkCommand } from "../command-line.ts";
import { sha256 } from "../files/hash.ts";
import { causeOf } from "../files/read.ts";
import { writeAtomically } from "../files/write.ts";
import { inOrder } from "../in-order.ts";
import type { Problem } from "../problem.ts";
import { cacheFolder } from "../run/cache.ts";
import type { Limits } from "../run/runner.ts";
import { jobsOf, type RunOptions } from "../settings.ts";
import type { PackFault, Suite, SuiteTest } from "../suite.ts";
import type { Verdict } from "../verdict.ts";
import {
  type Grade,
  grade,
  type Judging,
  outcomesOf,
  progressOf,
  type TestResult,
  testLimits,
} from "./grade.ts";
import { programsAt } from "./programs.ts";
import { openTests, type SubtaskScore, scoreGroups, subtaskScores } from "./score.ts";
import { judgingLimits } from "./time-limit.ts";

export interface JudgeOptions extends RunOptions, LauncherOption {
  /** Source files, executables, or folders of them. */
  readonly programs: readonly string[];
  /** A folder or a zip of tests. Default: the problem's own. */
  readonly pack?: string;
  /** Runs of each test; one failure among them fails the test. Default: 1. */
  readonly repeat?: number;
  /** Leave out the tests that can no longer change the score. */
  readonly failFast?: boolean;
}

export interface Judged {
  readonly program: string;
  /** That of the first failing test. */
  readonly verdict: Verdict;
  readonly score: number;
  readonly subtasks: readonly SubtaskScore[];
  readonly tests: readonly TestResult[];
  readonly compilerMessages?: string;
  /** A well-known cause of the compile error, and its cure. */
  readonly hint?: string;
  /** The command that shrinks the first failing test. */
  readonly shrink?: string;
}

/** A program that could not be run, or whose judging an error ended. */
export interface Unjudged {
  readonly program: string;
  readonly error: string;
  /** Those that were finished. */
  readonly tests: readonly TestResult[];
}

export interface JudgeResult {
  /** True when every program is accepted with a full score, and the pack is sound. */
  readonly ok: boolean;
  readonly pack: string;
  /** Illegal inputs are left out, and wrong answers and subtasks are put right, so no program pays for these. */
  readonly packFaults: readonly PackFault[];
  readonly limits: Limits;
  /** The problem has no points, and a score is 100 or 0. */
  readonly passFail: boolean;
  /** Null where no score is the best. */
  readonly fullScore: number | null;
  readonly results: readonly Judged[];
  readonly unjudged: readonly Unjudged[];
}

export function requireTests({ source, tests, faults }: Suite): void {
  if (tests.length > 0) return;
  const [fault] = faults;
  throw new Error(
    fault
      ? `${source} has no legal test; ${fault.test}: ${fault.message}`
      : `${source} has no tests; add some`,
  );
}

export function emptySubtasksOf({ subtasks }: Problem, { tests }: Suite): number[] {
  return subtasks.map(({ id }) => id).filter((id) => !tests.some((test) => test.subtasks.includes(id)));
}

export function fullScoreOf({ scoring }: Suite): number | null {
  return Number.isFinite(scoring.points) ? Math.round(scoring.points * 1e6) / 1e6 : null;
}

export async function judge(problem: Problem, options: JudgeOptions): Promise<JudgeResult> {
  const programs = await programsAt(options.programs, options);
  const suite = await problem.suite(options.pack);
  requireTests(suite);
  for (const id of emptySubtasksOf(problem, suite))
    options.onWarning?.(`the pack has no test for subtask ${id}, so its points cannot be earned`);
  const judging = { problem, suite, options };
  const limits = await judgingLimits(judging);
  const progress = progressOf(judging, programs.length);
  const run = async (program: string): Promise<[string, Grade]> => [
    program,
    await grade(judging, commandOf(program), {
      limitsOf: testLimits(limits, options),
      repeat: options.repeat,
      wants: options.failFast ? (test, soFar) => openTests(suite.scoring, soFar).has(test.name) : undefined,
      onTest: progress(program),
    }),
  ];

  const results: Judged[] = [];
  const unjudged: Unjudged[] = [];
  for await (const [program, graded] of inOrder(programs, 2 * jobsOf(options), run)) {
    try {
      if (graded.error) throw graded.error;
      results.push(await judged(judging, program, graded, options));
    } catch (error) {
      // With nothing to show, the error is the whole result.
      if (options.signal?.aborted || (programs.length === 1 && graded.tests.size === 0)) throw error;
      unjudged.push({ program, error: causeOf(error), tests: [...graded.tests.values()] });
    }
  }
  const fullScore = fullScoreOf(suite);
  const reachable = emptySubtasksOf(problem, suite).length === 0 ? fullScore : null;
  const passes = ({ verdict, score }: Judged): boolean => verdict === "AC" && score === (reachable ?? score);
  const ok = suite.faults.length + unjudged.length === 0 && results.every(passes);
  return {
    ok,
    pack: suite.source,
    packFaults: suite.faults,
    limits,
    passFail: suite.passFail,
    fullScore,
    results,
    unjudged,
  };
}

async function judged(
  { problem, suite }: Judging,
  program: string,
  graded: Grade,
  options: JudgeOptions,
): Promise<Judged> {
  const scores = await scoreGroups(suite, outcomesOf(suite, graded));
  const subtasks = subtaskScores(suite.scoring, scores);
  const { compileError } = graded;
  if (compileError) {
    const { messages, hint } = compileError;
    return {
      program,
      verdict: "CE",
      score: 0,
      subtasks,
      tests: [],
      compilerMessages: messages,
      ...(hint && { hint }),
    };
  }
  const tests = [...graded.tests.values()];
  const failing = tests.find(({ verdict }) => verdict !== "AC");
  const test = suite.tests.find(({ name }) => name === failing?.name);
  const input = test && (await pathOf(test, options));
  return {
    program,
    verdict: failing?.verdict ?? "AC",
    score: scores.get(suite.scoring.name)?.score ?? 0,
    subtasks,
    tests,
    ...(input && { shrink: shrinkCommand(problem.invocation, options, input, program) }),
  };
}

/** A test that is not on disk is copied out, so that there is a file to shrink. */
async function pathOf(test: SuiteTest, { onWarning }: RunOptions): Promise<string | undefined> {
  if (test.path !== undefined) return test.path;
  const { input } = await test.load();
  const copy = join(cacheFolder(), "tests", `${sha256(input).slice(0, 12)}.in`);
  try {
    await writeAtomically(copy, input);
    return copy;
  } catch (error) {
    onWarning?.(`the input of ${test.name} is not saved as ${copy}: ${causeOf(error)}`);
    return undefined;
  }
}
