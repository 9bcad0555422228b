/**
 * All that the engine knows of a problem. It works on bytes, and never asks which kind of problem it has.
 * A fault of the problem's own solver, generator, validator or checker is thrown as a `HarnessError`.
 */
import type { OutputCheck } from "../checkers/check.ts";
import type { InputFault } from "../checkers/fault.ts";
import type { Shrinker } from "../generators/shrinker.ts";
import type { Variant } from "../generators/variant.ts";
import type { Invocation } from "./command-line.ts";
import type { PackSource } from "./packs/source.ts";
import type { Build, BuildOptions, Limits, Program, Run, RunSettings } from "./run/runner.ts";
import type { Suite } from "./suite.ts";
import type { Finding, Turn } from "./verdict.ts";

/** `Features` is what the problem counts of an input, to say what a run has covered. The engine only passes it on. */
export interface Problem<Features = unknown> {
  readonly name: string;
  /** Saved failures that share a key with these are this problem's. The built-in problem has none. */
  readonly keys: readonly string[];
  /** What names it in a command that the user can paste. */
  readonly invocation: Invocation;
  readonly limits: Limits;
  readonly subtasks: readonly Subtask[];

  /** Starts all the builds that `inputs` needs, once, so that they overlap. Otherwise each is made on first use. */
  build(): Promise<void>;
  /** The answered input of each iteration, in order. A problem with few inputs ends early. */
  inputs(iterations: Iterable<number>, signal: AbortSignal): AsyncIterable<Generated<Features>>;
  /** Whether a legal input is of the kind that `inputs` was asked for. */
  selects(input: Uint8Array): Promise<boolean>;
  newCoverage(): CoverageCounter<Features>;

  validate(input: Uint8Array): Promise<Validation<Features>>;
  /** Why an input that was generated under these keys may be illegal now, where no validator can say. */
  outdated?(input: Uint8Array, keys: readonly string[]): Promise<string | undefined>;
  /** Why a legal input is outside this subtask, or undefined when it fits. */
  misfit(input: Uint8Array, subtask: number): Promise<string | undefined>;
  answer(input: Uint8Array): Promise<Uint8Array>;
  /** An answer as results show it: its numbers, one for each case, or the start of its text. */
  expectedOf(answer: Uint8Array): Finding["expected"];
  check(test: Test, output: Uint8Array, signal?: AbortSignal): Promise<OutputCheck>;
  /** An interactive problem runs the program itself. */
  interact?(program: Program, test: Test, limits: Limits, settings: RunSettings): Promise<CheckedRun>;
  /** `fails` tries an input as it would a candidate, but does not make it the best. `leftMs` is for all the shrinking. */
  shrinker(
    test: Test,
    fails: (input: Uint8Array) => Promise<boolean>,
    leftMs: number,
  ): Promise<InputShrinker>;
  /** Once `overdue` aborts, they wait for no validator or reference. */
  slowInputs(overdue: AbortSignal): Promise<SlowInputs>;

  /** Builds a submission as the problem's judge would. */
  buildSubmission(path: string, options: BuildOptions): Promise<Build>;
  /** Its own tests, or those of the pack at this path. */
  suite(pack: string | undefined): Promise<Suite>;
  /** What its packs are made from. `generator` is the user's, to harden them with. */
  packSource(generator?: string): Promise<PackSource>;

  /** What `stress` tests when it is given no program. */
  readonly selfTest?: SelfTest<Features>;
}

export interface Subtask {
  /** From 1. */
  readonly id: number;
  readonly points: number;
  /** Subtasks that must be passed before this one scores. */
  readonly needs: readonly number[];
}

export interface Test {
  readonly input: Uint8Array;
  readonly answer: Uint8Array;
  /** Of a stored test, which its package may check in a way of its own. */
  readonly name?: string;
}

export interface Generated<Features = unknown> {
  readonly iteration: number;
  readonly test: Test;
  readonly features: Features;
}

export type Validation<Features = unknown> =
  | {
      readonly ok: true;
      /** As programs get it: the same bytes, unless they were untidy. */
      readonly input: Uint8Array;
      /** Why a judge would refuse the given bytes, though only their encoding or whitespace is wrong. */
      readonly untidy?: InputFault;
      readonly features: Features;
    }
  | { readonly ok: false; readonly fault: InputFault; readonly untidy?: InputFault };

export interface CheckedRun {
  readonly run: Run;
  /** Absent when the run has a verdict already. */
  readonly check?: OutputCheck;
  readonly dialogue?: readonly Turn[];
  /** A likely cause of the failure. */
  readonly hint?: string;
}

export interface InputShrinker extends Shrinker {
  /** The answer to a candidate, or undefined when nothing vouches for it. May throw `ReferenceTooSlow`. */
  answer(input: Uint8Array, signal: AbortSignal): Promise<Uint8Array | undefined>;
  /** About the last candidate that failed. A problem that knows its own format has nothing to say. */
  describe?(): InputDescription;
}

export interface InputDescription {
  /** What says that the input is legal. */
  readonly vouchedBy: "validator" | "rules" | "reference";
  /** In plain words; empty unless they are what vouches. */
  readonly rules: readonly string[];
  readonly graph?: {
    readonly vertices: readonly string[];
    readonly edges: readonly { readonly from: string; readonly to: string; readonly label?: string }[];
    readonly directed: boolean;
  };
}

/** A slow input may be beyond the reference, and then has no answer. */
export type SlowTest = Omit<Test, "answer"> & Partial<Pick<Test, "answer">>;

/** What the search for the slowest input needs of a problem. */
export interface SlowInputs {
  /** Legal inputs, the most promising first. */
  starts(signal: AbortSignal): AsyncIterable<SlowTest>;
  /** What to climb from, given the starts that were timed, slowest first. `hurry` says to make do with less. */
  variants(starts: readonly Uint8Array[], leftMs: number, hurry: AbortSignal): AsyncIterable<Variant>;
  /**
   * Where solutions repeat one random trial many times, the first few tell what all will cost. These two cheap inputs
   * differ in all but the number of trials that they call for, which shows where a trial begins.
   */
  readonly equalTrials?: readonly [Uint8Array, Uint8Array];
  /** Of a variant's sample or input. */
  isLegal(input: Uint8Array): Promise<boolean>;
  /** With its answer, if that can be had soon. Undefined if asking casts doubt on its legality. */
  answered(test: SlowTest): Promise<SlowTest | undefined>;
  /** What says that the inputs are legal. With `source`, each is just as it was generated or stored. */
  describe(): Pick<InputDescription, "rules"> & {
    readonly vouchedBy: "construction" | "validator" | "rules" | "source";
  };
}

/** What is being tested: a program, or the problem's own solvers. */
export interface Subject {
  examine(test: Test, settings?: ExamineSettings): Promise<Examined>;
  /** A program that seeds from time(0) repeats itself within a second, so its reruns must be spread over several. */
  readonly mayReadClock: boolean;
}

export interface ExamineSettings extends Pick<RunSettings, "signal" | "cold"> {
  /** A lower time limit than the problem's. */
  readonly timeMs?: number;
  /** The test has no answer, so only the run itself can fail. */
  readonly unchecked?: boolean;
}

export interface Examined {
  readonly finding?: Finding;
  readonly timeMs: number;
  /** Of a program. */
  readonly run?: Pick<Run, "memoryKb" | "wallMs">;
  /** It skipped the program's ordinary start, so a failure has yet to be confirmed. */
  readonly warm: boolean;
}

export interface Failing {
  readonly test: Test;
  readonly finding: Finding;
}

export interface Tried<Features = unknown> {
  readonly iteration: number;
  readonly features: Features;
  readonly failing?: Failing;
}

export interface SelfTest<Features = unknown> {
  /** Generates and examines in one step, which lets both run on other threads. */
  trials(iterations: Iterable<number>): AsyncIterable<Tried<Features>>;
  subject(iteration: number): Subject;
}

export interface CoverageCounter<Features = unknown> {
  add(features: Features): void;
  /** A file that is not known to hold several counts as one case. */
  readonly cases: number;
  readonly coverage: Coverage;
}

/** Every problem gives every key, with zero for what it does not know. */
export interface Coverage {
  /** How many of the `familiesKnown` built-in families were drawn from. */
  readonly families: number;
  readonly familiesKnown: number;
  /** Iterations of each size. */
  readonly sizes: Readonly<Record<"tiny" | "small" | "medium" | "max", number>>;
  /** The values of K that were seen, in increasing order. */
  readonly ks: readonly number[];
  /** The largest N+M of any case. */
  readonly largestSize: number;
  /** Cases that brute force answered too. */
  readonly bruteCases: number;
  /** How many inputs differed, for a problem made of programs. */
  readonly distinct?: number;
}

export async function subtasksOf(problem: Problem, input: Uint8Array): Promise<number[]> {
  const ids = problem.subtasks.map(({ id }) => id);
  const misfits = await Promise.all(ids.map((id) => problem.misfit(input, id)));
  return ids.filter((_, at) => misfits[at] === undefined);
}
