/** The library: six functions. Like the command line, it numbers intersections, streets and cases from 1. */
import type { PlacedFault } from "../checkers/fault.ts";
import { formatInput } from "../checkers/storm/format.ts";
import { parseInput } from "../checkers/storm/parse.ts";
import { validateInput } from "../checkers/storm/validate.ts";
import { InputSource, type Selection } from "../generators/storm/iteration.ts";
import type { Dimensions } from "../generators/storm/layout.ts";
import { SUBTASKS, type SubtaskId } from "../solver/subtasks.ts";
import type { Failure } from "../stress/failures/record.ts";
import type { TestResult } from "../stress/judge/grade.ts";
import type { JudgeResult as AnyJudgeResult, Judged } from "../stress/judge/judge.ts";
import type { StressResult as AnyStressResult, CompileFailure } from "../stress/loop/result.ts";
import { type SolvedCase, type SolveOptions, solveCases } from "../stress/problems/storm/solutions.ts";
import { selectionOf } from "../stress/problems/storm/storm.ts";
import type { SlowestResult } from "../stress/slowest/slowest.ts";
import type { Finding } from "../stress/verdict.ts";
import { type JudgeOptions as AnyJudgeOptions, judgeProblem } from "./library/judge.ts";
import { checked } from "./library/options.ts";
import { requireSubtask } from "./library/problem.ts";
import { type StressOptions as AnyStressOptions, stressProblem } from "./library/stress.ts";

export type { SolvedCase, SolveOptions };

/** For Storm. Add `problem` for any other. */
export type StressOptions = Omit<AnyStressOptions, "problem" | "subtask"> & { readonly subtask?: SubtaskId };

/** `Expected` is a failure's answer: a number for each case of Storm, and text for any other problem. */
export interface StressResult<Expected = readonly number[]> extends Omit<AnyStressResult, "failure"> {
  readonly failure?: CompileFailure | (Omit<Failure, "expected"> & { readonly expected: Expected });
}

/** For Storm. Add `problem` for any other. */
export type JudgeOptions = Omit<AnyJudgeOptions, "problem">;

type TestWith<Expected> = Omit<TestResult, "failure"> & {
  readonly failure?: Omit<Finding, "expected"> & { readonly expected: Expected };
};

export interface JudgeResult<Expected = readonly number[]> extends Omit<AnyJudgeResult, "results"> {
  readonly results: readonly (Omit<Judged, "tests"> & { readonly tests: readonly TestWith<Expected>[] })[];
}

export interface StormCase {
  readonly k: number;
  readonly readings: readonly number[];
  readonly streets: readonly { readonly a: number; readonly b: number; readonly cost: number }[];
}

/** The text of an input file, its bytes, or its cases. */
export type Input = string | Uint8Array | readonly StormCase[];

export interface GenerateOptions extends Partial<Selection>, Dimensions {}

export type ValidateResult =
  | { readonly ok: true; readonly subtasks: readonly SubtaskId[] }
  | { readonly ok: false; readonly fault: PlacedFault };

/** Cases are written out and read back, so that they meet the same checks as a file. */
function bytesOf(input: Input): Uint8Array {
  if (typeof input === "string") return Buffer.from(input);
  if (input instanceof Uint8Array) return input;
  const lines = input.flatMap(({ k, readings, streets }) => [
    `${readings.length} ${streets.length} ${k}`,
    readings.join(" "),
    ...streets.map(({ a, b, cost }) => `${a} ${b} ${cost}`),
  ]);
  return Buffer.from(`${input.length}\n${lines.join("\n")}\n`);
}

/** Reads tolerantly, as `storm solve` does. Throws an error that names the place of a fault. */
export function parse(input: string | Uint8Array): StormCase[] {
  return parseInput(bytesOf(input)).map(({ k, readings, endA, endB, costs }) => ({
    k,
    readings: Array.from(readings),
    streets: Array.from(costs, (cost, street) => ({ a: endA[street] + 1, b: endB[street] + 1, cost })),
  }));
}

/** One solution for each case. */
export function solve(input: Input, options: SolveOptions = {}): SolvedCase[] {
  return solveCases(parseInput(bytesOf(input)), checked(options));
}

/** The text of one legal input, the same as `storm gen` prints. */
export function generate(options: GenerateOptions = {}): string {
  const { n, m, k, subtask } = checked(options);
  requireSubtask({ name: "Storm", subtasks: SUBTASKS }, subtask);
  return new TextDecoder().decode(
    formatInput(new InputSource(selectionOf(options)).generate(1, { n, m, k }).cases),
  );
}

/** Holds an input to the exact format and every limit, as `storm validate` does. */
export function validate(input: Input): ValidateResult {
  const validation = validateInput(bytesOf(input));
  return validation.ok ? { ok: true, subtasks: validation.subtasks } : validation;
}

/** Does what `storm stress` does, and returns what it prints with `--json`. */
export function stress(
  options: AnyStressOptions & { readonly slowest: true },
): Promise<StressResult<readonly number[] | string> & Pick<SlowestResult, "slowest" | "search">>;
export function stress(
  options: AnyStressOptions & Required<Pick<AnyStressOptions, "problem">>,
): Promise<StressResult<string>>;
export function stress(options?: StressOptions): Promise<StressResult>;
export async function stress(options: AnyStressOptions = {}): Promise<AnyStressResult> {
  return stressProblem(checked(options));
}

/** Does what `storm judge` does, and returns what it prints with `--json`. */
export function judge(options: JudgeOptions & { readonly problem: string }): Promise<JudgeResult<string>>;
export function judge(options: JudgeOptions): Promise<JudgeResult>;
export async function judge(options: AnyJudgeOptions): Promise<AnyJudgeResult> {
  return judgeProblem(checked(options, "programs"));
}
