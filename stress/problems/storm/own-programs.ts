/** The user's own generator and reference for Storm. Neither is trusted, and their faults are never the program's. */
import { describeFault } from "../../../checkers/fault.ts";
import { HarnessError } from "../../../checkers/harness-error.ts";
import { formatInput } from "../../../checkers/storm/format.ts";
import { compareOutput, formatAnswers } from "../../../checkers/storm/output.ts";
import { provenAnswers } from "../../../checkers/storm/reference.ts";
import { validateInput } from "../../../checkers/storm/validate.ts";
import type { Selection } from "../../../generators/storm/iteration.ts";
import { subtaskMisfit } from "../../../solver/subtasks.ts";
import type { Command } from "../../command.ts";
import { sha256 } from "../../files/hash.ts";
import { inOrder, runsAhead } from "../../in-order.ts";
import type { Generated } from "../../problem.ts";
import type { Generators } from "../programs/generator.ts";
import type { RoleProgram } from "../programs/role.ts";
import { featuresOf, type StormFeatures } from "./coverage.ts";

/** A generator's variety is judged after this many inputs, and at the end of a shorter run. */
const VARIETY_CHECKS = [10, 200];

export interface OwnGenerator {
  readonly generators: Generators;
  readonly command: Command;
  /** The command that takes it for another problem's. */
  readonly otherProblem: string;
}

/** The generator's inputs, validated, tidied and answered. */
export async function* generatedInputs(
  { generators, command, otherProblem }: OwnGenerator,
  { seed, subtask }: Selection,
  iterations: Iterable<number>,
  jobs: number,
  signal: AbortSignal,
): AsyncGenerator<Generated<StormFeatures>> {
  const generate = async (iteration: number): Promise<Generated<StormFeatures>> => {
    const { bytes, title } = await generators.run(command, seed, iteration, signal);
    const validation = validateInput(bytes, "legal");
    if (!validation.ok) {
      const cure = `if the problem is not Storm, give three programs: ${otherProblem}`;
      throw new HarnessError(
        `${title} wrote an illegal input: ${describeFault(validation.fault)}; ${cure}`,
        bytes,
      );
    }
    const { cases } = validation;
    const misfit = subtask && subtaskMisfit(cases, subtask);
    if (misfit) throw new HarnessError(`${title} wrote an input outside the subtask: ${misfit}`, bytes);
    const test = { input: formatInput(cases), answer: formatAnswers(provenAnswers(cases)) };
    return { iteration, features: featuresOf(cases), test };
  };
  const { title } = generators.programOf(command);
  const distinct = new Set<string>();
  let count = 0;
  for await (const generated of inOrder(iterations, runsAhead(jobs), generate)) {
    if (++count <= Math.max(...VARIETY_CHECKS)) distinct.add(sha256(generated.test.input));
    if (VARIETY_CHECKS.includes(count)) requireVariety(title, distinct.size, count);
    yield generated;
  }
  if (count < Math.max(...VARIETY_CHECKS)) requireVariety(title, distinct.size, count);
}

/** A generator of tiny inputs repeats some by chance. Nine in ten, or all, means that it ignores its seed. */
function requireVariety(title: string, distinct: number, count: number): void {
  if (count < 3 || (distinct > 1 && 10 * distinct >= count)) return;
  throw new Error(
    `${title} repeats itself: ${count} seeds gave only ${distinct} different input${distinct === 1 ? "" : "s"}; ` +
      "seed it from its last argument",
  );
}

/** Runs the reference and holds it to the proven answers, which settle any disagreement with the program. */
export async function confirmReference(
  reference: RoleProgram,
  { iteration, test }: Generated,
  signal: AbortSignal,
): Promise<void> {
  const run = await reference.run(test.input, { signal }, reference.limitsFor(0));
  const check = run.verdict ? undefined : compareOutput(run.stdout, test.answer);
  if (check?.status === "ok") return;
  const cure = run.verdict === "TLE" ? "; keep the inputs small with --size tiny" : "";
  const complaint = check?.message ?? (await reference.complaint(run));
  throw new HarnessError(
    `${reference.title} fails on iteration ${iteration}: ${complaint}${cure}`,
    test.input,
  );
}
