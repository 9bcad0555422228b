/** Runs one program on a suite. */
import type { Command } from "../command.ts";
import { inOrder } from "../in-order.ts";
import type { Problem } from "../problem.ts";
import type { Limits, Program, Run } from "../run/runner.ts";
import { buildOptionsOf, jobsOf, type RunOptions } from "../settings.ts";
import type { KnownSubmission, Suite, SuiteTest } from "../suite.ts";
import { runTest, type Trial } from "../trial.ts";
import type { Finding, Verdict } from "../verdict.ts";
import { type TestOutcome, worthOf } from "./score.ts";

export interface TestResult extends TestOutcome {
  readonly name: string;
  readonly subtasks: readonly number[];
  /** The highest of the runs; null where it could not be measured. */
  readonly cpuMs: number | null;
  readonly memoryKb: number | null;
  readonly wallMs: number;
  readonly runs: number;
  readonly fails: number;
  /** What the checker said of an accepted output, where it is a program. */
  readonly message?: string;
  /** The first failing run. */
  readonly failure?: Finding;
}

/** What all the programs of one command are judged with. */
export interface Judging<Tests = Suite> {
  readonly problem: Problem;
  readonly suite: Tests;
  readonly options: RunOptions;
}

export interface GradePlan {
  readonly limitsOf: (test: SuiteTest) => Limits;
  /** Runs of each test; one failure among them fails the test. Default: 1. */
  readonly repeat?: number;
  /** Whether to run a test, after these results. Default: run them all. */
  readonly wants?: (test: SuiteTest, soFar: ReadonlyMap<string, TestResult>) => boolean;
  readonly onTest: () => void;
}

export interface Grade {
  /** By name, in the suite's order. */
  readonly tests: ReadonlyMap<string, TestResult>;
  readonly compileError?: { readonly messages: string; readonly hint?: string };
  /** What ended the judging early, through no fault that a verdict could name. */
  readonly error?: Error;
}

/** The user's own limits hold for every test; otherwise a test may have its own. */
export function testLimits(
  limits: Limits,
  { timeLimitMs, memoryLimitMb }: RunOptions,
): GradePlan["limitsOf"] {
  return (test) => ({
    ...limits,
    timeMs: timeLimitMs ?? test.limits?.timeMs ?? limits.timeMs,
    memoryMb: memoryLimitMb ?? test.limits?.memoryMb ?? limits.memoryMb,
  });
}

/** Counts the tests of `programs` programs towards one progress line. */
export function progressOf({ suite, options }: Judging, programs: number): (note: string) => () => void {
  let done = 0;
  return (note) => () =>
    options.onProgress?.({ phase: "running", done: ++done, total: programs * suite.tests.length, note });
}

/** Throws only when it is interrupted, so that no result is lost to a later error. */
export async function grade(
  judging: Judging<Pick<Suite, "tests" | "scoring">>,
  command: Command & Pick<KnownSubmission, "root">,
  plan: GradePlan,
): Promise<Grade> {
  const { problem, suite, options } = judging;
  const tests = new Map<string, TestResult>();
  let passed = 0;
  let program: Program | undefined;
  try {
    const { path, language, includeFolders, root } = command;
    const build = await problem.buildSubmission(path, {
      ...buildOptionsOf(options),
      language: options.language ?? language,
      includeFolders,
      root,
    });
    if (!build.ok) return { tests, compileError: { messages: build.messages, hint: build.hint } };
    program = build.program;
    const run = async (test: SuiteTest): Promise<TestResult | undefined> =>
      plan.wants?.(test, tests) === false ? undefined : resultOf(judging, build.program, command, test, plan);
    // What is left out depends on the results before it, so then the tests go one at a time.
    for await (const result of inOrder(suite.tests, plan.wants ? 1 : 4 * jobsOf(options), run)) {
      if (result) tests.set(result.name, result);
      passed++;
      plan.onTest();
    }
    return { tests };
  } catch (error) {
    options.signal?.throwIfAborted();
    return { tests, error: error as Error };
  } finally {
    suite.tests.slice(passed).forEach(plan.onTest);
    await program?.close();
  }
}

async function resultOf(
  { problem, suite }: Judging<Pick<Suite, "scoring">>,
  program: Program,
  { args }: Command,
  test: SuiteTest,
  { limitsOf, repeat = 1 }: GradePlan,
): Promise<TestResult> {
  const loaded = await test.load();
  // A checker that gives a test all its points has accepted it, whatever it calls that.
  const fails = ({ finding, score }: Trial): boolean =>
    finding !== undefined &&
    !(score && score >= (worthOf(suite.scoring, test.name) || Number.POSITIVE_INFINITY));
  const usage: Pick<Run, "cpuMs" | "memoryKb" | "wallMs">[] = [];
  let decisive: Omit<Trial, "run"> | undefined;
  let failures = 0;
  while (usage.length < repeat) {
    const trial = await runTest(problem, program, loaded, limitsOf(test), { args }).catch((error) => {
      // A failed build rejects every test with one error.
      if (error instanceof Error && !error.message.startsWith("on the test "))
        error.message = `on the test ${test.name}, ${error.message}`;
      throw error;
    });
    const { run, ...judged } = trial;
    usage.push({ cpuMs: run.cpuMs, memoryKb: run.memoryKb, wallMs: run.wallMs });
    if (decisive === undefined || (failures === 0 && fails(trial))) decisive = judged;
    if (fails(trial)) failures++;
  }
  const highest = (of: "cpuMs" | "memoryKb" | "wallMs"): number | null =>
    usage.reduce<number | null>(
      (most, run) => (run[of] === null ? most : Math.max(most ?? 0, Math.round(run[of]))),
      null,
    );
  const failure = failures > 0 ? decisive?.finding : undefined;
  return {
    name: test.name,
    subtasks: test.subtasks,
    verdict: failure?.verdict ?? "AC",
    cpuMs: highest("cpuMs"),
    memoryKb: highest("memoryKb"),
    wallMs: highest("wallMs") ?? 0,
    runs: repeat,
    fails: failures,
    ...(decisive?.score !== undefined && { score: decisive.score }),
    ...(decisive?.share !== undefined && { share: decisive.share }),
    ...(decisive?.message && { message: decisive.message }),
    ...(failure && { failure }),
  };
}

/** What the runs would have got under tighter limits. */
export function underLimits(
  graded: Grade,
  tests: readonly SuiteTest[],
  limitsOf: GradePlan["limitsOf"],
): Grade {
  const results = tests.flatMap((test): [string, TestResult][] => {
    const result = graded.tests.get(test.name);
    if (result === undefined) return [];
    const late = timeOf(result) > limitsOf(test).timeMs;
    return [
      [
        test.name,
        late ? { ...result, verdict: "TLE", score: undefined, share: undefined, failure: undefined } : result,
      ],
    ];
  });
  return { ...graded, tests: new Map(results) };
}

/** A program that does not compile fails every test. */
export function outcomesOf({ tests }: Suite, graded: Grade): ReadonlyMap<string, TestOutcome> {
  return graded.compileError
    ? new Map(tests.map(({ name }) => [name, { verdict: "CE" as Verdict }]))
    : graded.tests;
}

export function timeOf({ cpuMs, wallMs }: TestResult): number {
  return cpuMs ?? wallMs;
}
