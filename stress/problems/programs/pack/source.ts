/** The pack of a problem made of programs: its tests made, validated and answered, or a package's converted. */
import { basename, resolve } from "node:path";
import { TOKENS } from "../../../../checkers/compare/compare.ts";
import { HarnessError } from "../../../../checkers/harness-error.ts";
import type { Seed } from "../../../../generators/random.ts";
import { commandOf } from "../../../command.ts";
import { commandLine } from "../../../command-line.ts";
import { inOrder } from "../../../in-order.ts";
import { judgingLimits } from "../../../judge/time-limit.ts";
import { mayWriteOutput } from "../../../packs/adapt/programs.ts";
import {
  inPackOrder,
  numbered,
  type Pack,
  type PackJury,
  type PackOutline,
  type PackTest,
} from "../../../packs/pack.ts";
import type { Checker, JuryProgram, Package, PackageTest } from "../../../packs/package.ts";
import type { MadePack, PackSource } from "../../../packs/source.ts";
import type { Test } from "../../../problem.ts";
import { mustBeAccepted } from "../../../scoring.ts";
import { jobsOf, type RunOptions } from "../../../settings.ts";
import type { KnownSubmission, Suite } from "../../../suite.ts";
import { isProgram } from "../checker.ts";
import { asGenerator } from "../generator.ts";
import type { ProgramsProblem } from "../programs.ts";
import { RoleProgram, type Workspace } from "../role.ts";
import { canTell, drawnIn, extraTests, isDrawn, shortly, streamOf, twinsWarning } from "./draws.ts";
import { packProgram, packSubmission, packValidator, statementFiles } from "./files.ts";
import { refiled } from "./refile.ts";
import { allOrNothing, requireSameScores } from "./scoring.ts";

/** All that making one pack works with. */
interface Making {
  readonly problem: ProgramsProblem;
  readonly workspace: Workspace;
  readonly options: RunOptions & { readonly seed: Seed };
}

function purposeOf({ input }: PackageTest): string {
  return typeof input === "string" ? `The file ${basename(input)}` : `Made by ${shortly(input)}`;
}

/** A pack has one checker, one time limit and one memory limit. */
function sharedBy<Value>(own: Package, what: string, settingOf: (test: PackageTest) => Value): Value {
  const [first, ...others] = own.tests;
  const odd = others.find((test) => JSON.stringify(settingOf(test)) !== JSON.stringify(settingOf(first)));
  if (odd)
    throw new Error(
      `${first.name} and ${odd.name} differ in ${what}, and a pack has one for all tests; make them the same`,
    );
  return settingOf(first);
}

async function limitsFor({ problem, options }: Making, suite: Suite): Promise<PackOutline["limits"]> {
  const usual = await judgingLimits({ problem, suite, options });
  const own = problem.package;
  return {
    timeMs:
      options.timeLimitMs ?? sharedBy(own, "the time limit", ({ limits }) => limits?.timeMs ?? usual.timeMs),
    memoryMb:
      options.memoryLimitMb ??
      sharedBy(own, "the memory limit", ({ limits }) => limits?.memoryMb ?? usual.memoryMb),
  };
}

/** Whether the problem compares the file that its interactor writes, which shows only in a run. */
async function comparesAfter({ problem, workspace }: Making, test: Test): Promise<boolean> {
  const { solution = problem.package.reference } = problem.package;
  if (solution === undefined || problem.interact === undefined) return false;
  const role = new RoleProgram("solution", solution, workspace);
  const { run } = await problem.interact(await role.build(), test, role.limitsFor(0), {
    args: solution.args,
  });
  return run.stdout.length > 0;
}

async function juryFor(making: Making, test: Test): Promise<Pick<PackOutline, "checker" | "interactor">> {
  const own = making.problem.package;
  const { interactor } = own;
  const packed = async (jury: JuryProgram): Promise<PackJury> => ({
    ...(await packProgram(jury, making.workspace)),
    convention: jury.convention,
  });
  const given: Checker = sharedBy(own, "how they are checked", (each) => each.checker ?? own.checker);
  // In a Kattis package, the interactor is each test's checker too.
  if (isProgram(given) && given.path === interactor?.path)
    return { checker: TOKENS, interactor: await packed(given) };
  const checker = isProgram(given) ? await packed(given) : given;
  if (interactor === undefined) return { checker };
  const talker = await packed(interactor);
  // Polygon demands a checker even where it gets an empty file from every solution.
  const needsChecker = isProgram(given) ? mayWriteOutput(talker) : await comparesAfter(making, test);
  return { checker, interactor: { ...talker, needsChecker } };
}

function besidesSolution({ solution, reference, submissions = [], root }: Package): KnownSubmission[] {
  const answerer = resolve((solution ?? reference)?.path ?? "/");
  return submissions.filter(({ path }) => resolve(path) !== answerer).map((other) => ({ ...other, root }));
}

async function programsFor({
  problem,
  workspace,
}: Making): Promise<Pick<PackOutline, "solution" | "submissions" | "validators">> {
  const { solution = problem.package.reference, validators } = problem.package;
  const others = besidesSolution(problem.package);
  const [packed, packedSubmissions, packedValidators] = await Promise.all([
    solution && packProgram(solution, workspace),
    Promise.all(others.map((submission) => packSubmission(submission, workspace))),
    Promise.all(validators.map((validator) => packValidator(validator, workspace))),
  ]);
  return { solution: packed, submissions: packedSubmissions, validators: packedValidators };
}

/** The solution's answer, which must pass where the test already has one. */
async function confirmed({ problem, options }: Making, test: Test, whose: string): Promise<Uint8Array> {
  const { solution = problem.package.reference } = problem.package;
  if (solution === undefined || problem.interact) return test.answer;
  const answer = await problem.answer(test.input, "solution", options.signal);
  const { status, message } = await problem.check(test, answer, options.signal);
  if (status === "ok") return answer;
  throw new HarnessError(`the solution disagrees with ${whose}: ${message}; mend one of them`, test.input);
}

/** A setter's faulty test is an error. Someone else's package is converted as it is, with a warning for each. */
async function requireSound({ problem, options }: Making, suite: Suite): Promise<number> {
  const [fault] = suite.faults;
  if (fault) throw new Error(`the test ${fault.test} is illegal: ${fault.message}`);
  if (suite.tests.length === 0)
    throw new Error(`${problem.name} has no tests; list some under "tests" or "subtasks" in storm.yaml`);
  const { faults } = problem.package.root === undefined ? { faults: [] } : await suite.inspect();
  for (const { test, message } of faults)
    options.onWarning?.(`the test ${test} goes in as it is, though ${message}`);
  return faults.length;
}

async function testsFor(making: Making, suite: Suite, extra: number): Promise<Map<PackageTest, Test>> {
  const { problem, options } = making;
  const own = problem.package;
  const described = [...own.tests, ...extraTests(own, extra)];
  async function made(test: PackageTest): Promise<[PackageTest, Test]> {
    const loaded = await suite.tests.find(({ name }) => name === test.name)?.load();
    if (loaded && test.answer !== undefined && own.root === undefined)
      await confirmed(making, loaded, test.answer);
    if (loaded || !isDrawn(test)) return [test, loaded as Test];
    const sets = [test.validatorArgs ?? own.validatorArgs];
    const input = await problem.maker.generate(test.input, 1 + described.indexOf(test), sets, options.signal);
    return [test, { input, answer: await problem.answer(input, "solution", options.signal) }];
  }
  const tests = new Map<PackageTest, Test>();
  for await (const [test, files] of inOrder(described, 2 * jobsOf(options), made)) tests.set(test, files);
  return tests;
}

function assuranceOf({ validators, root }: Package, faults: number): string {
  const inputs =
    validators.length === 0
      ? "There is no validator"
      : faults > 0
        ? "Some tests have faults"
        : "Every input is validated";
  return `${inputs}, and the answers are the ${root === undefined ? "solution's" : "package's"}`;
}

async function make(making: Making, extra: number): Promise<MadePack> {
  const { problem, options } = making;
  const own = problem.package;
  if (own.includes)
    throw new Error(`${own.name} joins its own code to each submission, and no pack can say so`);
  const scorer = own.interactor ?? own.checker;
  if (isProgram(scorer) && scorer.convention === "kattis" && scorer.points === "absolute")
    throw new Error(
      `a pack cannot score as ${own.name} does: ${basename(scorer.path)} gives each output its own score; make it only accept or reject`,
    );
  const suite = await problem.suite(undefined);
  const faults = await requireSound(making, suite);
  const scoring = allOrNothing(own);
  await requireSameScores(own, suite, scoring, (message) => options.onWarning?.(message));
  const made = await testsFor(making, suite, extra);
  const twins = twinsWarning(made);
  if (twins) options.onWarning?.(twins);
  const described = inPackOrder([...made.keys()]);
  const packTest = (test: PackageTest): PackTest => {
    const { input, answer } = made.get(test) as Test;
    const flags = { ...problem.invocation.flags, test: test.name, seed: options.seed };
    return {
      name: test.sample ? "sample" : basename(test.name).replace(/^\d+[-_]/, ""),
      sample: test.sample,
      subtasks: scoring.subtasksOf(test),
      purpose: purposeOf(test),
      remake: own.tests.includes(test) ? commandLine({}, "gen", [], flags) : undefined,
      input,
      answer,
    };
  };
  const tests = numbered(described.map(packTest));
  const pack: Pack = {
    name: own.name,
    limits: await limitsFor(making, suite),
    ...statementFiles(own.statement),
    subtasks: scoring.subtasks,
    validatorArgs: own.tests.find(({ sample }) => sample)?.validatorArgs ?? own.validatorArgs,
    ...(await programsFor(making)),
    ...(await juryFor(making, tests[0])),
    seed: options.seed,
    tests,
  };
  // A later draw of a command that stays in the pack.
  const isSpare = (test: PackageTest): boolean =>
    isDrawn(test) && !drawnIn(own, test.subtasks[0]).includes(test);
  const spares = tests.filter((_, at) => isSpare(described[at])).reverse();
  const { solution = own.reference, root } = own;
  return {
    pack,
    spares,
    assurance: assuranceOf(own, faults),
    solution: solution && { ...solution, root },
    refile: (final) => refiled(making, final, besidesSolution(own)),
  };
}

export function programsPackSource(making: Making, generator: string | undefined): PackSource {
  const { problem, options } = making;
  const own = problem.package;
  const generators =
    generator === undefined ? own.generators : [asGenerator({ ...commandOf(generator), isOwn: true })];
  const known = (own.submissions ?? []).filter(({ expectations }) => !mustBeAccepted(expectations));
  return {
    seed: options.seed,
    plan: ({ extra }) =>
      inPackOrder([...own.tests, ...extraTests(own, extra)]).map((test) => ({
        id: test.name,
        subtask: test.subtasks[0] ?? null,
        purpose: purposeOf(test),
        cases: [],
      })),
    make: ({ extra }) => make(making, extra),
    streamFor(subtask) {
      if (own.subtasks.some(({ scoring }) => scoring === "sum")) {
        throw new Error(
          `${own.name} gives each test its own points, so a new test would change them; leave --against out`,
        );
      }
      return streamOf(problem, generators, subtask, options.seed, jobsOf(options));
    },
    fits: async (input, subtask) =>
      canTell(own, subtask) && (await problem.misfit(input, subtask)) === undefined,
    answerFor: (test) => confirmed(making, test, "the reference on an input that stress found"),
    known: known.map((submission) => ({ ...submission, root: own.root })),
  };
}
