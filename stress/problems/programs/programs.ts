/** A problem made of the user's programs, or of a package's. */
import type { OutputCheck } from "../../../checkers/check.ts";
import { tidy, tidyForms } from "../../../checkers/compare/tidy.ts";
import { HarnessError } from "../../../checkers/harness-error.ts";
import type { Seed } from "../../../generators/random.ts";
import type { Command } from "../../command.ts";
import type { Invocation } from "../../command-line.ts";
import { excerpt } from "../../excerpt.ts";
import { readUserFile } from "../../files/read.ts";
import { inOrder, runsAhead } from "../../in-order.ts";
import type { Checker, Package, PackageTest, ValidatorArgs } from "../../packs/package.ts";
import type { PackSource } from "../../packs/source.ts";
import type {
  CheckedRun,
  Generated,
  InputShrinker,
  Problem,
  SlowInputs,
  Subtask,
  Test,
  Validation,
} from "../../problem.ts";
import type { Build, BuildOptions, Limits, Program, RunSettings } from "../../run/runner.ts";
import { type Builder, jobsOf, limitsOf, type RunOptions } from "../../settings.ts";
import type { Suite } from "../../suite.ts";
import { Checkers, isProgram } from "./checker.ts";
import { DistinctInputs, fingerprintOf } from "./coverage.ts";
import { keptTimeLimit } from "./derived-limit.ts";
import { Generators } from "./generator.ts";
import { InputSources } from "./inputs.ts";
import { Interactor } from "./interactor.ts";
import { keysOf } from "./keys.ts";
import { checkOrder } from "./order.ts";
import { Reference } from "./reference.ts";
import { RoleProgram, type Workspace } from "./role.ts";
import { shrinkerOf, type Vouchers } from "./shrinker.ts";
import { submissionBuilder } from "./submission.ts";
import { Validators } from "./validators.ts";

export interface ProgramsOptions extends RunOptions, Pick<Workspace, "toolchain"> {
  readonly seed: Seed;
  /** Only inputs that fit this subtask. */
  readonly subtask?: number;
  readonly invocation: Invocation;
  /** The solution, reference and generator, where only their order gave them their roles. */
  readonly ordered?: readonly [Command, Command, Command];
}

/** For a problem that states none. */
const USUAL_LIMITS: Limits = { timeMs: 2000, memoryMb: 512 };
/** Until `judge` or `audit` has derived a package's time limit: few are higher, so a timeout is a true one. */
const UNDERIVED_MS = 10_000;
/** A generator that has given one and the same input so many times ignores its seed. */
const REPEATS = { atTheEnd: 20, onTheWay: 200 } as const;

export class ProgramsProblem implements Problem<number> {
  readonly name: string;
  readonly keys: readonly string[];
  readonly invocation: Invocation;
  readonly limits: Limits;
  readonly subtasks: readonly Subtask[];
  readonly package: Package;
  readonly generators: Generators;
  readonly validators: Validators;
  readonly interact?: Problem["interact"];
  readonly #options: ProgramsOptions;
  readonly #workspace: Workspace;
  readonly #submissions: Builder;
  readonly #checkers: Checkers;
  readonly #interactor: Interactor | undefined;
  readonly #answerers: Readonly<Record<"reference" | "solution", Reference | undefined>>;
  readonly #tests: ReadonlyMap<string | undefined, PackageTest>;
  #sources: InputSources | undefined;
  #examples: Promise<Uint8Array[]> | undefined;

  constructor(own: Package, builder: Builder, options: ProgramsOptions) {
    this.name = own.name;
    this.keys = keysOf(own);
    this.invocation = options.invocation;
    this.limits = {
      ...own.limits,
      timeMs:
        own.limits.timeMs ?? (own.timeRule ? (keptTimeLimit(own) ?? UNDERIVED_MS) : USUAL_LIMITS.timeMs),
      memoryMb: own.limits.memoryMb ?? USUAL_LIMITS.memoryMb,
    };
    this.subtasks = own.subtasks;
    this.package = own;
    this.#options = options;
    this.#tests = new Map(own.tests.map((test) => [test.name, test]));
    const workspace = {
      builder,
      limits: limitsOf(this, options),
      root: own.root,
      toolchain: options.toolchain,
    };
    this.#workspace = workspace;
    this.#submissions = submissionBuilder(own, builder, options);
    this.generators = new Generators(workspace);
    this.validators = new Validators(own.validators, workspace);
    this.#checkers = new Checkers(workspace);
    const interactor = own.interactor && new Interactor(own.interactor, workspace);
    this.#interactor = interactor;
    if (interactor) this.interact = (...args) => this.#interact(interactor, ...args);
    const selfCheck = (test: Test, signal?: AbortSignal): Promise<OutputCheck> =>
      this.check(test, test.answer, signal);
    const [reference, solution] = (["reference", "solution"] as const).map((role) => {
      const program =
        own[role] && new RoleProgram(role, own[role], { ...workspace, builder: this.#submissions });
      return program && new Reference(program, interactor, isProgram(own.checker) ? selfCheck : undefined);
    });
    this.#answerers = { reference: reference ?? solution, solution: solution ?? reference };
  }

  async build(): Promise<void> {
    const { generators, checker } = this.package;
    const { ordered, onWarning } = this.#options;
    this.#warnOfTimeLimit();
    const builds = Promise.all([
      ...generators.map((command) => this.generators.programOf(command).build()),
      this.#answerers.reference?.program.build(),
      this.validators.build(),
      isProgram(checker) && this.#checkers.programOf(checker).build(),
      this.#interactor?.program.build(),
    ]);
    await Promise.all([builds, ordered && checkOrder(this.generators, ordered, onWarning)]);
  }

  async *inputs(iterations: Iterable<number>, signal: AbortSignal): AsyncGenerator<Generated<number>> {
    const distinct = new Set<number>();
    let count = 0;
    const window = runsAhead(jobsOf(this.#options));
    for await (const generated of inOrder(iterations, window, (number) => this.#generated(number, signal))) {
      if (generated === undefined) return;
      if (distinct.size < 2) distinct.add(generated.features);
      if (++count >= REPEATS.onTheWay) this.#requireVariety(distinct.size, count);
      yield generated;
    }
    if (count >= REPEATS.atTheEnd) this.#requireVariety(distinct.size, count);
  }

  /** The input of one iteration, and the stored test that it is, if any. Undefined when there are no more. */
  async inputOf(
    iteration: number,
    signal?: AbortSignal,
  ): Promise<{ input: Uint8Array; stored?: PackageTest } | undefined> {
    const source = this.#inputSources().sourceOf(iteration);
    if (source === undefined) {
      if (iteration > 1) return undefined;
      throw new Error(
        `${this.name} has no generator and no test; name a generator in storm.yaml, or with --gen`,
      );
    }
    if ("generator" in source)
      return {
        input: await this.generate(
          source.generator,
          iteration,
          this.#argumentSets(this.#options.subtask),
          signal,
        ),
      };
    return { input: await this.inputOfTest(source.test, signal), stored: source.test };
  }

  /** Stored bytes as they are, or a generator's, which depend on the seed and the test's place. */
  async inputOfTest(test: PackageTest, signal?: AbortSignal): Promise<Uint8Array> {
    const { input, validatorArgs = this.package.validatorArgs } = test;
    if (typeof input === "string") return readUserFile(input);
    return this.generate(input, this.#numberOf(test), [validatorArgs], signal);
  }

  /** What a test's generator prints, before it is tidied or validated. */
  async printedFor(
    test: PackageTest & { readonly input: Command },
    signal?: AbortSignal,
  ): Promise<Uint8Array> {
    const { bytes, title } = await this.generators.run(
      test.input,
      this.#options.seed,
      this.#numberOf(test),
      signal,
    );
    if (bytes.length === 0)
      throw new Error(`${title} printed nothing; it must print the input on standard output`);
    return bytes;
  }

  #numberOf({ name }: PackageTest): number {
    return 1 + this.package.tests.findIndex((test) => test.name === name);
  }

  /** A generator's output, tidied, and legal under one of these sets of arguments. `number` varies its seed. */
  async generate(
    command: Command,
    number: number,
    sets: readonly ValidatorArgs[],
    signal?: AbortSignal,
  ): Promise<Uint8Array> {
    const { bytes, title } = await this.generators.run(command, this.#options.seed, number, signal);
    if (bytes.length === 0)
      throw new Error(`${title} printed nothing; it must print the input on standard output`);
    const found = await this.#firstLegal([...tidyForms(bytes), bytes], sets, signal);
    if (typeof found !== "string") return found;
    throw new HarnessError(`${title} wrote an illegal input: ${found}`, bytes);
  }

  async selects(input: Uint8Array): Promise<boolean> {
    const { subtask } = this.#options;
    return subtask === undefined || (await this.misfit(input, subtask)) === undefined;
  }

  newCoverage(): DistinctInputs {
    return new DistinctInputs();
  }

  async validate(bytes: Uint8Array): Promise<Validation<number>> {
    const sets = this.#argumentSets(undefined);
    const forms = this.package.validators.length > 0 ? [bytes, ...tidyForms(bytes)] : [tidy(bytes)];
    const strict = await this.#firstLegal(forms.slice(0, 1), sets);
    const mended = forms.filter((form) => Buffer.compare(form, bytes) !== 0);
    const input =
      typeof strict === "string" && mended.length > 0 ? await this.#firstLegal(mended, sets) : strict;
    if (typeof input === "string") return { ok: false, fault: { message: input } };
    const untidy = typeof strict === "string" ? { message: strict } : undefined;
    return { ok: true, input, untidy, features: fingerprintOf(input) };
  }

  async misfit(input: Uint8Array, subtask: number): Promise<string | undefined> {
    const objection = await this.validators.objectionToAll(input, this.#argumentSets(subtask));
    return objection && `for subtask ${subtask}, ${objection}`;
  }

  /** By the reference, or for the tests of a pack by the solution. An interactor alone needs no answer. */
  async answer(
    input: Uint8Array,
    by: "reference" | "solution" = "reference",
    signal?: AbortSignal,
  ): Promise<Uint8Array> {
    const answerer = this.#answerers[by];
    if (answerer) return answerer.answer(input, { signal });
    if (this.#interactor) return new Uint8Array();
    throw new Error(`${this.name} has no accepted solution that we can run; name one with --reference`);
  }

  expectedOf(answer: Uint8Array): string {
    return excerpt(answer);
  }

  check(test: Test, output: Uint8Array, signal?: AbortSignal): Promise<OutputCheck> {
    return this.#checkers.check(this.#checkerOf(test), test, output, signal);
  }

  async shrinker({ input }: Test, fails: Vouchers["fails"]): Promise<InputShrinker> {
    const { seed, subtask } = this.#options;
    const { reference } = this.#answerers;
    this.#examples ??= this.#inputSources().examples(this.generators, seed, jobsOf(this.#options));
    return shrinkerOf(input, {
      fails,
      examples: await this.#examples,
      validators: this.package.validators.length > 0 ? this.validators : undefined,
      argumentSets: this.#argumentSets(subtask),
      answer: (candidate, signal) =>
        reference?.answer(candidate, { signal, hurried: true }) ?? this.answer(candidate),
    });
  }

  async slowInputs(overdue: AbortSignal): Promise<SlowInputs> {
    const { ProgramsSlowInputs } = await import("./slow-inputs.ts");
    const options = this.#options;
    const argumentSets = this.#argumentSets(options.subtask);
    const [reference, solution] = (["reference", "solution"] as const).map(
      (role) => this.package[role] && this.#answerers[role],
    );
    return new ProgramsSlowInputs(this, { options, reference, solution, argumentSets, overdue });
  }

  buildSubmission(path: string, options: BuildOptions): Promise<Build> {
    return this.#submissions.build(path, options);
  }

  async suite(pack: string | undefined): Promise<Suite> {
    if (pack !== undefined)
      throw new Error(
        `a pack of tests is for Storm, and ${this.name} has its own; give the pack as --problem, or leave it out`,
      );
    const { packageSuite } = await import("./suite.ts");
    return packageSuite(
      this,
      String(this.invocation.flags.problem ?? this.name),
      this.#workspace,
      this.#options,
    );
  }

  async packSource(generator?: string): Promise<PackSource> {
    const { programsPackSource } = await import("./pack/source.ts");
    return programsPackSource(
      { problem: this, workspace: this.#workspace, options: this.#options },
      generator,
    );
  }

  /** `stress` and `shrink` hold every input to one time limit, and derive none. */
  #warnOfTimeLimit(): void {
    const { timeRule, tests } = this.package;
    const { timeMs } = this.limits;
    if (this.#options.timeLimitMs !== undefined) return;
    if (timeRule && keptTimeLimit(this.package) === undefined)
      this.#options.onWarning?.(
        `the package states no time limit, so it is ${timeMs} ms until judge or audit derives one; or give --time-limit`,
      );
    if (tests.some(({ limits }) => limits !== undefined))
      this.#options.onWarning?.(
        `some tests have limits of their own, but here all have ${timeMs} ms and ${this.limits.memoryMb} MB`,
      );
  }

  #inputSources(): InputSources {
    this.#sources ??= new InputSources(this.package, this.#options.subtask);
    return this.#sources;
  }

  async #generated(iteration: number, signal: AbortSignal): Promise<Generated<number> | undefined> {
    const found = await this.inputOf(iteration, signal);
    if (found === undefined) return undefined;
    const { input, stored } = found;
    const answer = stored?.answer
      ? readUserFile(stored.answer)
      : await this.answer(input, stored && "solution", signal);
    return { iteration, test: { input, answer, name: stored?.name }, features: fingerprintOf(input) };
  }

  #requireVariety(distinct: number, count: number): void {
    const [generator] = this.package.generators;
    if (distinct > 1 || generator === undefined) return;
    const { title } = this.generators.programOf(generator);
    throw new Error(`${title} repeats itself: ${count} seeds gave one input; seed it from its last argument`);
  }

  /** An input is legal if it fits any subtask or group of tests. The last is usually the widest, so it comes first. */
  #argumentSets(subtask: number | undefined): ValidatorArgs[] {
    const { subtasks, tests, validatorArgs } = this.package;
    const groups = subtasks.length > 0 ? subtasks.filter(({ id }) => id === (subtask ?? id)) : tests;
    const sets = groups.map((group) => group.validatorArgs ?? validatorArgs).reverse();
    return sets.length > 0
      ? [...new Map(sets.map((args) => [JSON.stringify(args), args])).values()]
      : [validatorArgs];
  }

  /** The first of these forms that is legal, or else the objection to the first. */
  async #firstLegal(
    forms: readonly Uint8Array[],
    sets: readonly ValidatorArgs[],
    signal?: AbortSignal,
  ): Promise<Uint8Array | string> {
    const objections: string[] = [];
    for (const form of forms) {
      const objection = await this.validators.objectionToAll(form, sets, signal);
      if (objection === undefined) return form;
      objections.push(objection);
    }
    return objections[0];
  }

  #checkerOf({ name }: Test): Checker {
    return this.#tests.get(name)?.checker ?? this.package.checker;
  }

  async #interact(
    interactor: Interactor,
    program: Program,
    test: Test,
    limits: Limits,
    settings: RunSettings,
  ): Promise<CheckedRun> {
    const checker = this.#checkerOf(test);
    // Where the interactor is the test's checker too, the test may give it other arguments.
    const isSame = isProgram(checker) && checker.path === interactor.program.command.path;
    const { output, ...checked } = await interactor.interact(
      program,
      test,
      limits,
      settings,
      isSame ? checker.args : undefined,
    );
    if (checked.check?.status !== "ok" || isSame) return checked;
    if (!isProgram(checker) && !(this.#answerers.reference && copiesOutput(output, checked))) return checked;
    const check = await this.check(test, output, settings.signal);
    return { ...checked, run: { ...checked.run, stdout: output }, check };
  }
}

/**
 * Some testlib interactors only pass the solution's words on to their output file, for a comparison to judge. Any
 * other output, such as a count of queries, may differ between right solutions, and takes a checker program.
 */
function copiesOutput(output: Uint8Array, { dialogue = [] }: CheckedRun): boolean {
  const wordsOf = (text: string): string => text.trim().replace(/\s+/g, " ");
  const sent = dialogue.flatMap(({ from, text }) => (from === "solution" ? text : [])).join("");
  const start = (text: string): string => wordsOf(text).slice(0, 200);
  return output.length > 0 && start(excerpt(output)) === start(sent);
}
