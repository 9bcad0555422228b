/** The library: six functions. Like the command line, it numbers intersections, streets and cases from 1. */
import type { InputFault } from "../checkers/fault.ts";
import { formatInput } from "../checkers/format.ts";
import { parseInput } from "../checkers/parse.ts";
import { validateInput } from "../checkers/validate.ts";
import { InputSource, type Selection } from "../generators/iteration.ts";
import type { Dimensions } from "../generators/layout.ts";
import type { SubtaskId } from "../solver/subtasks.ts";
import { selectionOf } from "../stress/loop/options.ts";
import { type SolvedCase, type SolveOptions, solveCases } from "./solutions.ts";

export { type JudgeOptions, type JudgeResult, judge } from "../stress/judge/judge.ts";
export type { StressOptions } from "../stress/loop/options.ts";
export { type StressResult, stress } from "../stress/loop/stress.ts";
export type { SolvedCase, SolveOptions };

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
  return solveCases(parseInput(bytesOf(input)), options);
}

/** The text of one legal input, the same as `storm gen` prints. */
export function generate(options: GenerateOptions = {}): string {
  const { n, m, k } = options;
  return new TextDecoder().decode(
    formatInput(new InputSource(selectionOf(options)).generate(1, { n, m, k }).cases),
  );
}

/** Holds an input to the exact format and every limit, as `storm validate` does. */
export function validate(input: Input): ValidateResult {
  const validation = validateInput(bytesOf(input));
  return validation.ok ? { ok: true, subtasks: validation.subtasks } : validation;
}
