/** Makes a package's tests: runs their generators, holds them to the validators, and has the solution answer. */
import { tidyForms } from "../../../checkers/compare/tidy.ts";
import { HarnessError } from "../../../checkers/harness-error.ts";
import type { PackageTest } from "../../packs/package.ts";
import type { Test } from "../../problem.ts";
import type { PackFault } from "../../suite.ts";
import { isProgram } from "./checker.ts";
import type { ProgramsProblem } from "./programs.ts";
import { readStored } from "./stored.ts";

/** A test that may not be used. */
export class IllegalTest extends HarnessError {
  readonly fault: PackFault;

  constructor(fault: PackFault, input: Uint8Array) {
    super(`the test ${fault.test} is illegal: ${fault.message}`, input);
    this.fault = fault;
  }
}

/** What the validators have against an input as this test, under the arguments of every group that holds it. */
export async function inputFault(
  problem: ProgramsProblem,
  test: PackageTest,
  input: Uint8Array,
  signal?: AbortSignal,
): Promise<PackFault | undefined> {
  const { validatorArgs = problem.package.validatorArgs, moreValidatorArgs = [] } = test;
  const sets = new Map([validatorArgs, ...moreValidatorArgs].map((args) => [JSON.stringify(args), args]));
  for (const args of sets.values()) {
    const message = await problem.validators.objection(input, args, signal);
    if (message === undefined) continue;
    const elsewhere = problem.package.subtasks.map((subtask) => subtask.validatorArgs);
    const fitsAnother =
      test.subtasks.length > 0 &&
      (await problem.validators.objectionToAll(input, elsewhere, signal)) === undefined;
    return { test: test.name, kind: fitsAnother ? "wrong-subtask" : "illegal-input", message };
  }
  return undefined;
}

/** A generator's output is tidied, and so is a stored file if that alone makes it legal. */
async function legalInput(
  problem: ProgramsProblem,
  test: PackageTest,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  const { input } = test;
  const isStored = typeof input === "string";
  const bytes = isStored
    ? await readStored(problem.package, input)
    : await problem.maker.printedFor({ ...test, input }, signal);
  const forms = isStored ? [bytes, ...tidyForms(bytes)] : [...tidyForms(bytes), bytes];
  let first: PackFault | undefined;
  for (const [at, form] of forms.entries()) {
    if (forms.slice(0, at).some((earlier) => Buffer.compare(earlier, form) === 0)) continue;
    const fault = await inputFault(problem, test, form, signal);
    if (fault === undefined) return form;
    first ??= fault;
  }
  throw new IllegalTest(first as PackFault, bytes);
}

/** A legal input and its answer: the stored one, or else the solution's. The same seed gives the same test. */
export async function makeTest(
  problem: ProgramsProblem,
  test: PackageTest,
  signal?: AbortSignal,
): Promise<Required<Test>> {
  const input = await legalInput(problem, test, signal);
  return { name: test.name, input, answer: await answerOf(problem, test, input, signal) };
}

export async function answerOf(
  problem: ProgramsProblem,
  test: PackageTest,
  input: Uint8Array,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  if (test.answer !== undefined) return readStored(problem.package, test.answer);
  const { solution, reference, checker } = problem.package;
  if (test.needsNoAnswer && !(solution ?? reference) && isProgram(test.checker ?? checker))
    return new Uint8Array();
  return problem.answer(input, "solution", signal).catch((error) => {
    if (error instanceof HarnessError)
      throw new HarnessError(`on the test ${test.name}, ${error.message}`, input);
    throw error;
  });
}
