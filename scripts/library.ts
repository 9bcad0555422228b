/** The library: six functions. Like the command line, it numbers intersections, streets and cases from 1. */
import type { InputFault } from "../checkers/fault.ts";
import { formatInput } from "../checkers/storm/format.ts";
import { parseInput } from "../checkers/storm/parse.ts";
import { validateInput } from "../checkers/storm/validate.ts";
import { InputSource, type Selection } from "../generators/storm/iteration.ts";
import type { Dimensions } from "../generators/storm/layout.ts";
import type { SubtaskId } from "../solver/subtasks.ts";
import { type JudgeOptions, type JudgeResult, judge as runJudge } from "../stress/judge/judge.ts";
import { type StressOptions, selectionOf } from "../stress/loop/options.ts";
import { stress as runStress, type StressResult } from "../stress/loop/stress.ts";
import { type SolvedCase, type SolveOptions, solveCases } from "../stress/problems/storm/solutions.ts";
import { checked } from "./library/options.ts";

export type { JudgeOptions, JudgeResult, SolvedCase, SolveOptions, StressOptions, StressResult };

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
  | { readonly ok: false; readonly fault: InputFault };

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
  const { n, m, k } = checked(options);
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
export async function stress(options: StressOptions = {}): Promise<StressResult> {
  return runStress(checked(options));
}

/** Does what `storm judge` does, and returns what it prints with `--json`. */
export async function judge(options: JudgeOptions): Promise<JudgeResult> {
  return runJudge(checked(options, "programs"));
}
