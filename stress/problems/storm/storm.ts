/** Storm as a `Problem`: built-in generators, proven answers, and edits of the graph. */
import { setImmediate } from "node:timers/promises";
import type { OutputCheck } from "../../../checkers/check.ts";
import { formatInput } from "../../../checkers/storm/format.ts";
import { compareOutput, formatAnswers } from "../../../checkers/storm/output.ts";
import { parseInput } from "../../../checkers/storm/parse.ts";
import { provenAnswers } from "../../../checkers/storm/reference.ts";
import { validateInput } from "../../../checkers/storm/validate.ts";
import { DEFAULT_SEED } from "../../../generators/random.ts";
import { StormShrinker } from "../../../generators/storm/edits/shrinker.ts";
import { selectFamilies } from "../../../generators/storm/families/catalogue.ts";
import type { Selection } from "../../../generators/storm/iteration.ts";
import { fitsSize } from "../../../generators/storm/layout.ts";
import { type Case, LIMITS } from "../../../solver/problem.ts";
import { SUBTASKS, type SubtaskId, subtaskMisfit } from "../../../solver/subtasks.ts";
import { commandOf } from "../../command.ts";
import { commandLine, type Invocation, type LauncherOption } from "../../command-line.ts";
import { inOrder, runsAhead } from "../../in-order.ts";
import type { PackSource } from "../../packs/source.ts";
import type {
  Generated,
  InputShrinker,
  Problem,
  SelfTest,
  SlowInputs,
  Subject,
  Test,
  Validation,
} from "../../problem.ts";
import type { Build, BuildOptions } from "../../run/runner.ts";
import { type Builder, jobsOf, type RunOptions } from "../../settings.ts";
import type { Suite } from "../../suite.ts";
import { asGenerator, Generators } from "../programs/generator.ts";
import { RoleProgram, type Workspace } from "../programs/role.ts";
import { featuresOf, StormCoverage, type StormFeatures } from "./coverage.ts";
import { crossCheck } from "./cross-check.ts";
import { confirmReference, generatedInputs, type OwnGenerator } from "./own-programs.ts";
import { checkedSolvers, preparedInputs } from "./pool.ts";

export interface StormOptions
  extends RunOptions,
    LauncherOption,
    Partial<Selection>,
    Pick<Workspace, "toolchain"> {
  /** The user's own generator and reference solver, and the program that they test. */
  readonly generator?: string;
  readonly reference?: string;
  readonly program?: string;
}

export function selectionOf({
  seed = DEFAULT_SEED,
  size = "mixed",
  families = [],
  subtask,
}: Partial<Selection>): Selection {
  return { seed, size, families, subtask };
}

export class StormProblem implements Problem<StormFeatures> {
  readonly name = "Storm";
  readonly keys = [];
  readonly invocation: Invocation;
  readonly limits = { timeMs: LIMITS.timeMs, memoryMb: LIMITS.memoryMb };
  readonly subtasks = SUBTASKS;
  readonly selfTest: SelfTest<StormFeatures>;
  readonly #builder: Builder;
  readonly #options: RunOptions;
  readonly #selection: Selection;
  readonly #jobs: number;
  readonly #generator: OwnGenerator | undefined;
  readonly #reference: RoleProgram | undefined;
  /** One input is asked several things in a row, and may be large. */
  readonly #parsed = new WeakMap<Uint8Array, readonly Case[]>();

  constructor(builder: Builder, options: StormOptions) {
    const { program, generator, reference, toolchain } = options;
    const selection = selectionOf(options);
    const { seed, size, families, subtask } = selection;
    selectFamilies(families);
    if (program === undefined && (generator ?? reference) !== undefined)
      throw new Error("a generator or a reference needs a program to test; name one");
    this.#builder = builder;
    this.#options = options;
    this.#selection = selection;
    this.#jobs = jobsOf(options);
    const family = families.length > 0 && families.join(",");
    this.invocation = {
      operands: [],
      flags: {},
      selection: { size: size !== "mixed" && size, family, subtask, gen: generator },
    };
    this.selfTest = {
      trials: (iterations) => checkedSolvers(selection, iterations, this.#jobs),
      subject: (iteration) => this.#solvers(`${seed} ${iteration}`),
    };
    const workspace = { builder, limits: this.limits, toolchain };
    if (reference !== undefined)
      this.#reference = new RoleProgram("reference", commandOf(reference), workspace);
    if (program !== undefined && generator !== undefined) {
      const otherProblem = commandLine(options, "stress", [program, reference ?? "REFERENCE", generator], {});
      this.#generator = {
        // Seeds count up by one, since commands that 1.0.0 printed name an input by its iteration.
        generators: new Generators({ ...workspace, onWarning: options.onWarning }, 1n),
        command: asGenerator(commandOf(generator)),
        otherProblem,
      };
    }
  }

  async build(): Promise<void> {
    await Promise.all([
      this.#generator?.generators.programOf(this.#generator.command).build(),
      this.#reference?.build(),
    ]);
  }

  inputs(iterations: Iterable<number>, signal: AbortSignal): AsyncIterable<Generated<StormFeatures>> {
    const reference = this.#reference;
    const inputs = this.#generator
      ? generatedInputs(this.#generator, this.#selection, iterations, this.#jobs, signal)
      : preparedInputs(this.#selection, iterations, this.#jobs);
    if (reference === undefined) return inputs;
    return inOrder(inputs, runsAhead(this.#jobs), async (generated) => {
      await confirmReference(reference, generated, signal);
      return generated;
    });
  }

  async selects(input: Uint8Array): Promise<boolean> {
    const { size, subtask } = this.#selection;
    const cases = this.casesOf(input);
    return fitsSize(cases, size) && (subtask === undefined || subtaskMisfit(cases, subtask) === undefined);
  }

  newCoverage(): StormCoverage {
    return new StormCoverage();
  }

  async validate(bytes: Uint8Array): Promise<Validation<StormFeatures>> {
    const strict = validateInput(bytes);
    const legal = strict.ok ? strict : validateInput(bytes, "legal");
    const untidy = strict.ok ? undefined : strict.fault;
    if (!legal.ok) return { ...legal, untidy };
    const input = strict.ok ? bytes : formatInput(legal.cases);
    this.#parsed.set(input, legal.cases);
    return { ok: true, input, untidy, features: featuresOf(legal.cases) };
  }

  async misfit(input: Uint8Array, subtask: number): Promise<string | undefined> {
    return subtaskMisfit(this.casesOf(input), subtask as SubtaskId);
  }

  async answer(input: Uint8Array): Promise<Uint8Array> {
    return formatAnswers(provenAnswers(this.casesOf(input)));
  }

  expectedOf(answer: Uint8Array): number[] {
    return new TextDecoder().decode(answer).trim().split("\n").map(Number);
  }

  async check({ answer }: Test, output: Uint8Array): Promise<OutputCheck> {
    return compareOutput(output, answer);
  }

  async shrinker({ input }: Test, fails: (input: Uint8Array) => Promise<boolean>): Promise<InputShrinker> {
    const shrinker = new StormShrinker(this.casesOf(input), fails);
    return {
      shrink: (firstFailing) => shrinker.shrink(firstFailing),
      async answer(candidate) {
        const validation = validateInput(candidate);
        return validation.ok ? formatAnswers(provenAnswers(validation.cases)) : undefined;
      },
    };
  }

  async slowInputs(): Promise<SlowInputs> {
    const { stormSlowInputs } = await import("./slow-inputs.ts");
    return stormSlowInputs(this, this.#selection, this.#generator !== undefined);
  }

  buildSubmission(path: string, options: BuildOptions): Promise<Build> {
    return this.#builder.build(path, options);
  }

  async suite(pack: string | undefined): Promise<Suite> {
    return (await import("./suite.ts")).stormSuite(pack, this.#options);
  }

  async packSource(generator?: string): Promise<PackSource> {
    if (generator !== undefined)
      throw new Error("Storm's pack is hardened with its own generators; leave --gen out");
    const selecting = (selection: Partial<Selection>): Problem =>
      new StormProblem(this.#builder, { ...this.#options, ...selection });
    return (await import("./pack.ts")).stormPackSource(
      this,
      { ...this.#options, seed: this.#selection.seed },
      selecting,
    );
  }

  casesOf(input: Uint8Array): readonly Case[] {
    const cases = this.#parsed.get(input) ?? parseInput(input);
    this.#parsed.set(input, cases);
    return cases;
  }

  #solvers(seed: string): Subject {
    return {
      mayReadClock: false,
      examine: async ({ input }) => {
        // The solvers never wait, so give signals their turn.
        await setImmediate();
        return { finding: crossCheck(this.casesOf(input), seed).finding, timeMs: 0, warm: false };
      },
    };
  }
}
