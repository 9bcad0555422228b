/** Makes a package's inputs: those of its tests, and those of the iterations of `stress`. */
import { tidyForms } from "../../../checkers/compare/tidy.ts";
import { HarnessError } from "../../../checkers/harness-error.ts";
import type { Seed } from "../../../generators/random.ts";
import type { Command } from "../../command.ts";
import { inOrder, runsAhead } from "../../in-order.ts";
import type { Package, PackageTest, ValidatorArgs } from "../../packs/package.ts";
import type { Generated } from "../../problem.ts";
import { jobsOf, type RunOptions } from "../../settings.ts";
import { fingerprintOf } from "./coverage.ts";
import type { GeneratorOutput, Generators } from "./generator.ts";
import { InputSources } from "./inputs.ts";
import { readStored } from "./stored.ts";
import type { Validators } from "./validators.ts";
import { Variety } from "./variety.ts";

export interface InputOptions extends RunOptions {
  readonly seed: Seed;
  /** Only inputs that fit this subtask. */
  readonly subtask?: number;
  /** Where the clock ends the run. */
  readonly timeMs?: number;
}

type Answer = (input: Uint8Array, by: "reference" | "solution") => Promise<Uint8Array>;

export class InputMaker {
  readonly #package: Package;
  readonly #generators: Generators;
  readonly #validators: Validators;
  readonly #options: InputOptions;
  #sources: InputSources | undefined;

  constructor(own: Package, generators: Generators, validators: Validators, options: InputOptions) {
    this.#package = own;
    this.#generators = generators;
    this.#validators = validators;
    this.#options = options;
  }

  get sources(): InputSources {
    this.#sources ??= new InputSources(this.#package, this.#options.subtask);
    return this.#sources;
  }

  async *answered(
    iterations: Iterable<number>,
    signal: AbortSignal,
    answer: Answer,
  ): AsyncGenerator<Generated<number>> {
    const variety = new Variety(this.#package, this.#options);
    const window = runsAhead(jobsOf(this.#options));
    for await (const generated of inOrder(iterations, window, (number) =>
      this.#generated(number, signal, answer),
    )) {
      if (generated === undefined) return;
      variety.add(generated);
      yield generated;
    }
    variety.end();
  }

  /** The input of one iteration, and the stored test that it is, if any. Undefined when there are no more. */
  async inputOf(
    iteration: number,
    signal?: AbortSignal,
  ): Promise<{ input: Uint8Array; stored?: PackageTest } | undefined> {
    const source = this.sources.sourceOf(iteration);
    if (source === undefined) {
      if (iteration > 1) return undefined;
      throw new Error(
        `${this.#package.name} has no generator and no test; name a generator in storm.yaml, or with --gen`,
      );
    }
    if ("generator" in source)
      return {
        input: await this.generate(
          source.generator,
          iteration,
          this.#validators.argumentSets(this.#options.subtask),
          signal,
        ),
      };
    return { input: await this.inputOfTest(source.test, signal), stored: source.test };
  }

  /** Stored bytes, or a generator's, which depend on the seed and the test's place. */
  async inputOfTest(test: PackageTest, signal?: AbortSignal): Promise<Uint8Array> {
    const { input, validatorArgs = this.#package.validatorArgs } = test;
    if (typeof input === "string") return readStored(this.#package, input);
    return this.generate(input, this.#numberOf(test), [validatorArgs], signal);
  }

  /** What a test's generator prints, before it is tidied or validated. */
  async printedFor(
    test: PackageTest & { readonly input: Command },
    signal?: AbortSignal,
  ): Promise<Uint8Array> {
    return (await this.#printed(test.input, this.#numberOf(test), signal)).bytes;
  }

  #numberOf({ name }: PackageTest): number {
    return 1 + this.#package.tests.findIndex((test) => test.name === name);
  }

  /** A generator's output, tidied, and legal under one of these sets of arguments. `number` varies its seed. */
  async generate(
    command: Command,
    number: number,
    sets: readonly ValidatorArgs[],
    signal?: AbortSignal,
  ): Promise<Uint8Array> {
    const { bytes, title } = await this.#printed(command, number, signal);
    const found = await this.#validators.firstLegal([...tidyForms(bytes), bytes], sets, signal);
    if (typeof found !== "string") return found;
    throw new HarnessError(`${title} wrote an illegal input: ${found}`, bytes);
  }

  async #printed(
    command: Command,
    number: number,
    signal: AbortSignal | undefined,
  ): Promise<GeneratorOutput> {
    const output = await this.#generators.run(command, this.#options.seed, number, signal);
    if (output.bytes.length > 0) return output;
    throw new Error(`${output.title} printed nothing; it must print the input on standard output`);
  }

  async #generated(
    iteration: number,
    signal: AbortSignal,
    answerOf: Answer,
  ): Promise<Generated<number> | undefined> {
    const found = await this.inputOf(iteration, signal);
    if (found === undefined) return undefined;
    const { input, stored } = found;
    const answer = stored?.answer
      ? await readStored(this.#package, stored.answer)
      : await answerOf(input, stored ? "solution" : "reference");
    return { iteration, test: { input, answer, name: stored?.name }, features: fingerprintOf(input) };
  }
}
