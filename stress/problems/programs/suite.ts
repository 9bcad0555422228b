/** A package as a suite. Someone else's stored tests are taken as they are, as that judge would take them. */
import { basename, resolve } from "node:path";
import { inOrder } from "../../in-order.ts";
import type { Package, PackageTest } from "../../packs/package.ts";
import { ACCEPTED, groupOfSubtasks } from "../../scoring.ts";
import { jobsOf, type RunOptions } from "../../settings.ts";
import type { Inspection, KnownSubmission, PackFault, Suite, SuiteTest } from "../../suite.ts";
import { isProgram } from "./checker.ts";
import { keepTimeLimit, keptTimeLimit } from "./derived-limit.ts";
import { graderOf } from "./grader.ts";
import type { ProgramsProblem } from "./programs.ts";
import type { Workspace } from "./role.ts";
import { readStored } from "./stored.ts";
import { answerOf, IllegalTest, inputFault, makeTest } from "./tests.ts";

interface PreparedTest extends SuiteTest {
  readonly described: PackageTest;
  readonly validated: boolean;
}

export async function packageSuite(
  problem: ProgramsProblem,
  source: string,
  workspace: Workspace,
  options: RunOptions,
): Promise<Suite> {
  const own = problem.package;
  const tests: PreparedTest[] = [];
  const faults: PackFault[] = [];
  const prepare = (test: PackageTest): Promise<PreparedTest | PackFault> =>
    prepared(problem, test, options.signal);
  for await (const result of inOrder(own.tests, 2 * jobsOf(options), prepare)) {
    if ("kind" in result) faults.push(result);
    else tests.push(result);
    options.onProgress?.({
      phase: "generating",
      done: tests.length + faults.length,
      total: own.tests.length,
    });
  }
  return {
    source,
    tests,
    faults,
    scoring:
      own.groups ??
      groupOfSubtasks(
        own.subtasks,
        tests.map(({ described }) => described),
        own.fullScore,
      ),
    passFail: own.groups === undefined && own.subtasks.length === 0,
    grade: own.grader && graderOf(own.grader, workspace, options),
    timeRule: own.timeRule && {
      ...own.timeRule,
      keptMs: keptTimeLimit(own),
      keep: (timeMs) => keepTimeLimit(own, timeMs),
    },
    lowMemoryMb: own.lowMemoryMb,
    submissions: submissionsOf(own).map((submission) => ({ ...submission, root: own.root })),
    trusted: false,
    inspect: () => inspect(problem, tests, options),
  };
}

async function prepared(
  problem: ProgramsProblem,
  described: PackageTest,
  signal?: AbortSignal,
): Promise<PreparedTest | PackFault> {
  const { name, subtasks, limits, input: stored, answer } = described;
  const common = { name, subtasks, limits, described };
  if (typeof stored === "string" && problem.package.root !== undefined) {
    const answered =
      answer === undefined
        ? await answerOf(problem, described, await readStored(problem.package, stored), signal)
        : undefined;
    const load: SuiteTest["load"] = async () => {
      const input = await readStored(problem.package, stored);
      return { name, input, answer: answered ?? (await answerOf(problem, described, input)) };
    };
    return { ...common, path: stored, validated: false, load };
  }
  try {
    const test = await makeTest(problem, described, signal);
    return {
      ...common,
      path: typeof stored === "string" ? stored : undefined,
      validated: true,
      load: async () => test,
    };
  } catch (error) {
    if (error instanceof IllegalTest) return error.fault;
    throw error;
  }
}

/** The program that answers the tests must be accepted, whether or not it is filed. */
function submissionsOf({ submissions = [], solution, reference }: Package): KnownSubmission[] {
  const answerer = solution ?? reference;
  if (answerer === undefined || submissions.some(({ path }) => resolve(path) === resolve(answerer.path)))
    return [...submissions];
  return [
    { ...answerer, name: basename(answerer.path), filedAs: "the solution", expectations: [ACCEPTED] },
    ...submissions,
  ];
}

async function inspect(
  problem: ProgramsProblem,
  tests: readonly PreparedTest[],
  options: RunOptions,
): Promise<Inspection> {
  const { signal, onProgress, onWarning } = options;
  const { checker, interactor } = problem.package;
  // A comparison accepts any answer as its own output, and an interactor has no output to check.
  const isChecked = ({ described }: PreparedTest): boolean =>
    interactor === undefined && described.answer !== undefined && isProgram(described.checker ?? checker);
  async function faultOf(test: PreparedTest): Promise<PackFault | undefined> {
    const loaded = await test.load();
    const fault = test.validated
      ? undefined
      : await inputFault(problem, test.described, loaded.input, signal);
    if (fault || !isChecked(test)) return fault;
    const { status, message } = await problem.check(loaded, loaded.answer, signal);
    return status === "ok"
      ? undefined
      : {
          test: test.name,
          kind: "wrong-answer",
          message: `as an output, the stored answer gets: ${message}`,
        };
  }
  const faults: PackFault[] = [];
  let done = 0;
  try {
    for await (const fault of inOrder(tests, 4 * jobsOf(options), faultOf)) {
      if (fault) faults.push(fault);
      onProgress?.({ phase: "running", done: ++done, total: tests.length, note: "validators" });
    }
  } catch (error) {
    signal?.throwIfAborted();
    return { faults, features: [], error: `on the test ${tests[done].name}, ${(error as Error).message}` };
  }
  // Kattis lets an answer file hold anything that its output validator can use.
  const rejected = faults.filter(({ kind }) => kind === "wrong-answer");
  if (
    !isProgram(checker) ||
    checker.convention !== "kattis" ||
    rejected.length < 2 ||
    2 * rejected.length <= tests.length
  )
    return { faults, features: [] };
  onWarning?.(
    `${rejected.length} of the stored answers are not outputs that the validator accepts, so only submissions check them`,
  );
  return { faults: faults.filter((fault) => !rejected.includes(fault)), features: [] };
}
