/** Where `--slowest` starts for a problem made of programs, and what vouches for the inputs that it makes. */

import { HarnessError } from "../../../checkers/harness-error.ts";
import type { TextVariants } from "../../../generators/text/slow/variants.ts";
import type { Variant } from "../../../generators/variant.ts";
import type { ValidatorArgs } from "../../packs/package.ts";
import type { SlowInputs, SlowTest } from "../../problem.ts";
import { limitsOf } from "../../settings.ts";
import { rangeEnds } from "./generator.ts";
import { smallestFirst } from "./inputs.ts";
import type { ProgramsOptions, ProgramsProblem } from "./programs.ts";
import type { Reference } from "./reference.ts";
import { SlowAnswers } from "./slow-answers.ts";
import { readStored } from "./stored.ts";

export interface SlowParts {
  readonly options: ProgramsOptions;
  readonly overdue: AbortSignal;
  readonly reference?: Reference;
  readonly solution?: Reference;
  /** The widest first. */
  readonly argumentSets: readonly ValidatorArgs[];
}

/** Draws of the generators. Small ones are cheap, and the rules rest on them; of large ones a few are enough. */
const DRAWS = { least: 4, most: 100, bytes: 2 ** 22 } as const;
/** A generator may loop for ever on ends that do not go together, such as more edges than there are pairs. */
const RANGE_END_MS = 10_000;
/** On the wall clock, so it leaves room for the runs that wait before it. */
const VALIDATOR_MS = { least: 5000, eachMb: 5000 } as const;

export class ProgramsSlowInputs implements SlowInputs {
  readonly #problem: ProgramsProblem;
  readonly #parts: SlowParts;
  readonly #starts = new WeakSet<Uint8Array>();
  readonly #answers: SlowAnswers;
  #text: TextVariants | undefined;

  constructor(problem: ProgramsProblem, parts: SlowParts) {
    this.#problem = problem;
    this.#parts = parts;
    this.#answers = new SlowAnswers(parts, limitsOf(problem, parts.options).timeMs, parts.options.onWarning);
  }

  async *starts(signal: AbortSignal): AsyncGenerator<SlowTest> {
    for (const source of [this.#rangeEnds(signal), this.#tests(signal), this.#draws(signal)]) {
      for await (const start of source) {
        this.#starts.add(start.input);
        // A setter's tests are the solution's to answer, where there is one.
        if (start.name === undefined || this.#parts.solution === undefined)
          this.#answers.largestDrawn = Math.max(this.#answers.largestDrawn, start.input.length);
        yield start;
      }
    }
  }

  async *variants(
    starts: readonly Uint8Array[],
    leftMs: number,
    hurry: AbortSignal,
  ): AsyncGenerator<Variant> {
    const { TextVariants, isReadableIn } = await import("../../../generators/text/slow/variants.ts");
    const { onWarning } = this.#parts.options;
    const readable = starts.filter((start) => isReadableIn(start, leftMs));
    if (readable[0] !== starts[0])
      onWarning?.("the slowest input is too large to change in this time; raise --time");
    if (readable.length === 0) return;
    const isLegal = this.#hasValidator() ? (input: Uint8Array) => this.isLegal(input) : undefined;
    this.#text = new TextVariants(readable, { isLegal, onWarning });
    yield* this.#text.variants(hurry);
  }

  /** A validator that fails or hangs on an input does not vouch for it. */
  async isLegal(input: Uint8Array): Promise<boolean> {
    const { argumentSets, overdue } = this.#parts;
    if (overdue.aborted) return !this.#hasValidator();
    const patience = new AbortController();
    const giveUp = (): void => patience.abort();
    const timer = setTimeout(giveUp, VALIDATOR_MS.least + (VALIDATOR_MS.eachMb * input.length) / 2 ** 20);
    overdue.addEventListener("abort", giveUp);
    try {
      return (
        (await this.#problem.validators.objectionToAll(input, argumentSets, patience.signal)) === undefined
      );
    } catch (error) {
      if (error instanceof HarnessError || patience.signal.aborted) return false;
      throw error;
    } finally {
      clearTimeout(timer);
      overdue.removeEventListener("abort", giveUp);
    }
  }

  async answered(test: SlowTest): Promise<SlowTest | undefined> {
    const { reference, solution } = this.#parts;
    if (this.#problem.interact && !(reference ?? solution)) return { ...test, answer: new Uint8Array() };
    return this.#answers.answered(
      test,
      this.#hasValidator() || this.#starts.has(test.input),
      this.#parts.overdue,
    );
  }

  describe(): ReturnType<SlowInputs["describe"]> {
    if (this.#hasValidator()) return { vouchedBy: "validator", rules: [] };
    return this.#text
      ? { vouchedBy: "rules", rules: this.#text.rules() }
      : { vouchedBy: "source", rules: [] };
  }

  #hasValidator(): boolean {
    return this.#problem.package.validators.length > 0;
  }

  /** An end at which the generator fails is left out. If it fails anywhere else, the ordinary draws will say so. */
  async *#rangeEnds(signal: AbortSignal): AsyncGenerator<SlowTest> {
    for (const [at, command] of this.#problem.package.generators.flatMap(rangeEnds).entries()) {
      const until = AbortSignal.any([signal, AbortSignal.timeout(RANGE_END_MS)]);
      const input = await this.#problem.maker
        .generate(command, at + 1, this.#parts.argumentSets, until)
        .catch(() => undefined);
      if (input) yield { input };
    }
  }

  async *#tests(signal: AbortSignal): AsyncGenerator<SlowTest> {
    for (const test of smallestFirst(this.#problem.package.tests, this.#parts.options.subtask).reverse()) {
      const input = await this.#problem.maker.inputOfTest(test, signal);
      yield {
        input,
        answer: test.answer === undefined ? undefined : await readStored(this.#problem.package, test.answer),
        name: test.name,
      };
    }
  }

  async *#draws(signal: AbortSignal): AsyncGenerator<SlowTest> {
    const { generators } = this.#problem.package;
    let bytes = 0;
    for (let number = 1; generators.length > 0 && number <= DRAWS.most; number++) {
      const command = generators[(number - 1) % generators.length];
      const input = await this.#problem.maker.generate(command, number, this.#parts.argumentSets, signal);
      yield { input };
      bytes += input.length;
      if (bytes > DRAWS.bytes && number >= DRAWS.least * generators.length) return;
    }
  }
}
