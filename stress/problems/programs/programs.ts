/** A problem made of the user's programs, or of a package's. */

import { resolve } from "node:path";
import type { OutputCheck } from "../../../checkers/check.ts";
import { ReferenceTooSlow } from "../../../checkers/harness-error.ts";
import { type Command, commandOf } from "../../command.ts";
import type { Invocation } from "../../command-line.ts";
import { excerpt } from "../../excerpt.ts";
import type { Checker, Package, PackageTest } from "../../packs/package.ts";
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
import { type Builder, jobsOf, limitsOf } from "../../settings.ts";
import type { Suite } from "../../suite.ts";
import { Checkers, isProgram } from "./checker.ts";
import { DistinctInputs, fingerprintOf } from "./coverage.ts";
import { Generators } from "./generator.ts";
import { InputMaker, type InputOptions } from "./input-maker.ts";
import { copiesOutput, Interactor } from "./interactor.ts";
import { keysOf } from "./keys.ts";
import { doubtsOfLimits, limitsOfPackage } from "./limits.ts";
import { checkOrder } from "./order.ts";
import { Reference } from "./reference.ts";
import { RoleProgram, type Workspace } from "./role.ts";
import { brokenRule, shrinkerOf, type Vouchers } from "./shrinker.ts";
import { submissionBuilder } from "./submission.ts";
import { Validators } from "./validators.ts";

export interface ProgramsOptions extends InputOptions, Pick<Workspace, "toolchain"> {
  readonly invocation: Invocation;
  /** The one that is tested. */
  readonly program?: string;
  /** The solution, reference and generator, where only their order gave them their roles. */
  readonly ordered?: readonly [Command, Command, Command];
}

export class ProgramsProblem implements Problem<number> {
  readonly name: string;
  readonly keys: readonly string[];
  readonly invocation: Invocation;
  readonly limits: Limits;
  readonly subtasks: readonly Subtask[];
  readonly package: Package;
  readonly generators: Generators;
  readonly validators: Validators;
  readonly maker: InputMaker;
  readonly interact?: Problem["interact"];
  readonly #options: ProgramsOptions;
  readonly #workspace: Workspace;
  readonly #submissions: Builder;
  readonly #checkers: Checkers;
  readonly #interactor: Interactor | undefined;
  readonly #answerers: Readonly<Record<"reference" | "solution", Reference | undefined>>;
  readonly #tests: ReadonlyMap<string | undefined, PackageTest>;
  /** Answers the files that the user brings, and the shrinker's candidates. */
  #ofFiles: Reference | undefined;
  #built: Promise<void> | undefined;
  #examples: Promise<Uint8Array[]> | undefined;

  constructor(own: Package, builder: Builder, options: ProgramsOptions) {
    this.name = own.name;
    this.keys = keysOf(own);
    this.invocation = options.invocation;
    this.limits = limitsOfPackage(own);
    this.subtasks = own.subtasks;
    this.package = own;
    this.#options = options;
    this.#tests = new Map(own.tests.map((test) => [test.name, test]));
    const workspace = {
      builder,
      limits: limitsOf(this, options),
      root: own.root,
      toolchain: options.toolchain,
      onWarning: options.onWarning,
    };
    this.#workspace = workspace;
    this.#submissions = submissionBuilder(own, builder, options);
    this.generators = new Generators(workspace);
    this.validators = new Validators(own, workspace);
    this.maker = new InputMaker(own, this.generators, this.validators, options);
    this.#checkers = new Checkers(workspace);
    const interactor = own.interactor && new Interactor(own.interactor, workspace);
    this.#interactor = interactor;
    if (interactor) this.interact = (...args) => this.#interact(interactor, ...args);
    const selfCheck = (test: Test, signal?: AbortSignal): Promise<OutputCheck> =>
      this.check(test, test.answer, signal);
    const [reference, solution] = (["reference", "solution"] as const).map((role) => {
      const program =
        own[role] && new RoleProgram(role, own[role], { ...workspace, builder: this.#submissions });
      return (
        program &&
        new Reference(program, interactor, isProgram(own.checker) ? selfCheck : undefined, options.onWarning)
      );
    });
    this.#answerers = { reference: reference ?? solution, solution: solution ?? reference };
    this.#ofFiles = this.#answerers.reference;
  }

  build(): Promise<void> {
    this.#built ??= this.#buildAll();
    return this.#built;
  }

  async #buildAll(): Promise<void> {
    const { generators, checker } = this.package;
    const { ordered, onWarning } = this.#options;
    if (this.#options.timeLimitMs === undefined)
      for (const doubt of doubtsOfLimits(this.package)) onWarning?.(doubt);
    const builds = Promise.all([
      ...generators.map((command) => this.generators.programOf(command).build()),
      this.#answerers.reference?.program.build(),
      this.validators.build(),
      isProgram(checker) && this.#checkers.programOf(checker).build(),
      this.#interactor?.program.build(),
    ]);
    await Promise.all([builds, ordered && checkOrder(this.generators, ordered, onWarning)]);
  }

  inputs(iterations: Iterable<number>, signal: AbortSignal): AsyncGenerator<Generated<number>> {
    return this.maker.answered(iterations, signal, (input, by) => this.answer(input, by, signal));
  }

  async selects(input: Uint8Array): Promise<boolean> {
    const { subtask } = this.#options;
    return subtask === undefined || (await this.misfit(input, subtask)) === undefined;
  }

  newCoverage(): DistinctInputs {
    return new DistinctInputs();
  }

  async validate(bytes: Uint8Array): Promise<Validation<number>> {
    const validation = await this.validators.validate(bytes);
    return validation.ok ? { ...validation, features: fingerprintOf(validation.input) } : validation;
  }

  async outdated(input: Uint8Array, keys: readonly string[]): Promise<string | undefined> {
    const { validators, generators } = this.package;
    const isSame = keys.length < 2 || keys.includes(this.keys[1]);
    if (validators.length > 0 || generators.length === 0 || isSame) return undefined;
    const rule = await brokenRule(input, await this.#examplesWithin(Number.POSITIVE_INFINITY));
    return rule && `it breaks the rule "${rule}", which the generator's present inputs keep`;
  }

  async misfit(input: Uint8Array, subtask: number): Promise<string | undefined> {
    const objection = await this.validators.objectionToAll(input, this.validators.argumentSets(subtask));
    return objection && `for subtask ${subtask}, ${objection}`;
  }

  /** By the reference, or for the tests of a pack by the solution. An interactor alone needs no answer. */
  async answer(input: Uint8Array, by?: "reference" | "solution", signal?: AbortSignal): Promise<Uint8Array> {
    const answerer = by ? this.#answerers[by] : this.#ofFiles;
    if (answerer) {
      return answerer.answer(input, { signal }).catch((error) => {
        if (by || !(error instanceof ReferenceTooSlow) || !this.#turnToSolution()) throw error;
        return this.answer(input);
      });
    }
    if (this.#interactor) return new Uint8Array();
    throw this.#noReference();
  }

  expectedOf(answer: Uint8Array): string {
    return excerpt(answer);
  }

  check(test: Test, output: Uint8Array, signal?: AbortSignal): Promise<OutputCheck> {
    return this.#checkers.check(this.#checkerOf(test), test, output, signal);
  }

  async shrinker({ input }: Test, fails: Vouchers["fails"], leftMs: number): Promise<InputShrinker> {
    const { subtask } = this.#options;
    const reference = this.#ofFiles;
    if (reference === undefined && this.#interactor === undefined) throw this.#noReference();
    return shrinkerOf(input, {
      fails,
      examples: await this.#examplesWithin(leftMs / 2),
      validators: this.package.validators.length > 0 ? this.validators : undefined,
      argumentSets: this.validators.argumentSets(subtask),
      answer: (candidate, signal) =>
        reference?.answer(candidate, { signal, hurried: true }) ?? this.answer(candidate),
    });
  }

  async slowInputs(overdue: AbortSignal): Promise<SlowInputs> {
    const { ProgramsSlowInputs } = await import("./slow-inputs.ts");
    const options = this.#options;
    const argumentSets = this.validators.argumentSets(options.subtask);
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

  /** For a file that is too large for the reference. The solution cannot serve if it is what is being tested. */
  #turnToSolution(): boolean {
    const { solution } = this.#answerers;
    const { program, onWarning } = this.#options;
    const isTested =
      program !== undefined &&
      resolve(commandOf(program).path) === resolve(solution?.program.command.path ?? "");
    if (solution === undefined || solution === this.#ofFiles || isTested) return false;
    onWarning?.(`the reference times out, so ${solution.program.title} answers instead`);
    this.#ofFiles = solution;
    return true;
  }

  #examplesWithin(hurryMs: number): Promise<Uint8Array[]> {
    this.#examples ??= this.maker.sources.examples(
      this.generators,
      this.#options.seed,
      jobsOf(this.#options),
      hurryMs,
    );
    return this.#examples;
  }

  #noReference(): Error {
    return new Error(
      `${this.name} has no accepted solution that we can run; add one, or for stress and shrink name one with --reference`,
    );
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
