/** Runs one program on a suite. */

import { formatAnswers } from "../../checkers/storm/output.ts";
import type { SubtaskId } from "../../solver/subtasks.ts";
import { inOrder } from "../in-order.ts";
import type { Problem } from "../problem.ts";
import type { Program, Run } from "../run/runner.ts";
import { type Builder, buildOptionsOf, jobsOf, limitsOf, type RunOptions } from "../settings.ts";
import { runTest as tryTest } from "../trial.ts";
import type { Finding, Verdict } from "../verdict.ts";
import { canChangeScore, type SubtaskScore, scoreSubtasks } from "./score.ts";
import type { SuiteTest } from "./suite.ts";

export interface GradeOptions extends RunOptions {
  /** Runs of each test; one failure among them fails the test. Default: 1. */
  readonly repeat?: number;
  /** Leave out the tests that can no longer change the score. */
  readonly failFast?: boolean;
}

export interface TestResult {
  readonly name: string;
  readonly subtasks: readonly SubtaskId[];
  readonly verdict: Verdict;
  /** The highest of the runs; null where it could not be measured. */
  readonly cpuMs: number | null;
  readonly memoryKb: number | null;
  readonly wallMs: number;
  readonly runs: number;
  readonly fails: number;
  /** The first failing run. */
  readonly failure?: Finding;
}

export interface ProgramResult {
  readonly program: string;
  /** That of the first failing test. */
  readonly verdict: Verdict;
  readonly score: number;
  readonly subtasks: readonly SubtaskScore[];
  readonly tests: readonly TestResult[];
  readonly compilerMessages?: string;
}

export async function grade(
  problem: Problem,
  runner: Builder,
  path: string,
  suite: readonly SuiteTest[],
  options: GradeOptions,
  onTest: () => void,
): Promise<ProgramResult> {
  const build = await runner.build(path, buildOptionsOf(options));
  if (!build.ok) {
    const subtasks = scoreSubtasks(suite.map((test) => ({ subtasks: test.subtasks, verdict: "CE" })));
    suite.forEach(onTest);
    return { program: path, verdict: "CE", score: 0, subtasks, tests: [], compilerMessages: build.messages };
  }
  const tests: TestResult[] = [];
  const run = async (test: SuiteTest): Promise<TestResult | undefined> =>
    options.failFast && !canChangeScore(test.subtasks, tests)
      ? undefined
      : runTest(problem, build.program, test, options);
  try {
    // What is left out depends on the results before it, so failing fast takes one test at a time.
    for await (const result of inOrder(suite, options.failFast ? 1 : 4 * jobsOf(options), run)) {
      if (result) tests.push(result);
      onTest();
    }
  } finally {
    await build.program.close();
  }
  const subtasks = scoreSubtasks(tests);
  const verdict = tests.find((test) => test.verdict !== "AC")?.verdict ?? "AC";
  return {
    program: path,
    verdict,
    score: subtasks.reduce((sum, { score }) => sum + score, 0),
    subtasks,
    tests,
  };
}

async function runTest(
  problem: Problem,
  program: Program,
  test: SuiteTest,
  options: GradeOptions,
): Promise<TestResult> {
  const runs = options.repeat ?? 1;
  const usage: Pick<Run, "cpuMs" | "memoryKb" | "wallMs">[] = [];
  let failure: Finding | undefined;
  let fails = 0;
  while (usage.length < runs) {
    const answered = { input: test.input, answer: formatAnswers(test.answers) };
    const { run, finding } = await tryTest(problem, program, answered, limitsOf(problem, options));
    usage.push({ cpuMs: run.cpuMs, memoryKb: run.memoryKb, wallMs: run.wallMs });
    failure ??= finding;
    if (finding) fails++;
  }
  const highest = (of: "cpuMs" | "memoryKb" | "wallMs"): number | null =>
    usage.reduce<number | null>(
      (most, run) => (run[of] === null ? most : Math.max(most ?? 0, Math.round(run[of]))),
      null,
    );
  return {
    name: test.name,
    subtasks: test.subtasks,
    verdict: failure?.verdict ?? "AC",
    cpuMs: highest("cpuMs"),
    memoryKb: highest("memoryKb"),
    wallMs: highest("wallMs") ?? 0,
    runs,
    fails,
    ...(failure && { failure }),
  };
}
