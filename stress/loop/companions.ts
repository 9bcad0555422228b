/** The user's own generator and reference solver. Neither is trusted, and their faults are never the program's. */

import { describeFault } from "../../checkers/fault.ts";
import { HarnessError } from "../../checkers/harness-error.ts";
import { formatInput } from "../../checkers/storm/format.ts";
import { provenAnswers } from "../../checkers/storm/reference.ts";
import { validateInput } from "../../checkers/storm/validate.ts";
import { Random } from "../../generators/random.ts";
import type { Selection } from "../../generators/storm/iteration.ts";
import { LIMITS } from "../../solver/problem.ts";
import { subtaskMisfit } from "../../solver/subtasks.ts";
import { sha256 } from "../files/hash.ts";
import { inOrder } from "../in-order.ts";
import { footprintOf } from "../problems/storm/coverage.ts";
import type { Limits, Program, Run, Runner } from "../run/runner.ts";
import { findingOf } from "../verdict.ts";
import type { Prepared } from "./trial.ts";

/** Companions are not being judged, and a reference is often slow on purpose. */
const COMPANION_LIMITS: Limits = { timeMs: 5 * LIMITS.timeMs, memoryMb: 4 * LIMITS.memoryMb };

/** A generator's variety is judged after this many inputs, and at the end of a shorter run. */
const VARIETY_CHECKS = [10, 200];

export interface Companion {
  /** Such as "the generator gen.cpp". */
  readonly title: string;
  readonly program: Program;
}

export async function buildCompanion(
  runner: Runner,
  role: "generator" | "reference",
  path: string,
): Promise<Companion> {
  const title = `the ${role} ${path}`;
  const build = await runner.build(path);
  if (!build.ok) throw new Error(`${title} does not compile:\n${build.messages}`);
  return { title, program: build.program };
}

/** The generator's inputs, validated, tidied and answered. Its one argument is a positive 31-bit seed. */
export async function* generatedInputs(
  { title, program }: Companion,
  { seed, subtask }: Selection,
  iterations: Iterable<number>,
  window: number,
): AsyncGenerator<Prepared> {
  const offset = new Random(seed, "generator").int(0, 2 ** 30);
  const generate = async (iteration: number): Promise<Prepared> => {
    const argument = String(1 + ((offset + iteration) % (2 ** 31 - 1)));
    const run = await program.run(new Uint8Array(), COMPANION_LIMITS, { args: [argument] });
    const fault = (what: string): HarnessError =>
      new HarnessError(`${title}, given ${argument}, ${what}`, run.stdout);
    if (run.verdict !== undefined)
      throw new Error(`${title}, given ${argument}, failed: ${run.detail}${lastWords(run)}`);
    const validation = validateInput(run.stdout, "legal");
    if (!validation.ok) throw fault(`wrote an illegal input: ${describeFault(validation.fault)}`);
    const { cases } = validation;
    const misfit = subtask && subtaskMisfit(cases, subtask);
    if (misfit) throw fault(`wrote an input outside the subtask: ${misfit}`);
    return {
      iteration,
      footprint: footprintOf(cases),
      input: formatInput(cases),
      answers: provenAnswers(cases),
    };
  };

  const distinct = new Set<string>();
  let count = 0;
  for await (const prepared of inOrder(iterations, window, generate)) {
    if (++count <= Math.max(...VARIETY_CHECKS)) distinct.add(sha256(prepared.input));
    if (VARIETY_CHECKS.includes(count)) requireVariety(title, distinct.size, count);
    yield prepared;
  }
  if (count < Math.max(...VARIETY_CHECKS)) requireVariety(title, distinct.size, count);
}

/** A generator of tiny inputs repeats some by chance. Nine in ten, or all, means that it ignores its seed. */
function requireVariety(title: string, distinct: number, count: number): void {
  if (count < 3 || (distinct > 1 && 10 * distinct >= count)) return;
  throw new Error(
    `${title} repeats itself: ${count} seeds gave only ${distinct} different input${distinct === 1 ? "" : "s"}; ` +
      "seed it from its first argument",
  );
}

/** Runs the reference and holds it to the proven answers, which settle any disagreement with the program. */
export async function confirmReference(
  { title, program }: Companion,
  { iteration, input, answers }: Prepared,
): Promise<void> {
  const run = await program.run(input, COMPANION_LIMITS);
  const finding = findingOf(run, answers);
  if (finding === undefined) return;
  const cure = finding.verdict === "TLE" ? "; keep the inputs small with --size tiny" : "";
  throw new HarnessError(
    `${title} fails on iteration ${iteration}: ${finding.detail}${lastWords(run)}${cure}`,
    input,
  );
}

/** After a crash, the line of standard error that most likely names the cause. */
function lastWords({ verdict, stderr }: Run): string {
  const lines = new TextDecoder().decode(stderr).trim().split("\n");
  const line = lines.findLast((text) => /error|exception|panic|assert/i.test(text)) ?? lines.at(-1);
  return verdict === "RE" && line ? `, saying "${line.trim().slice(0, 200)}"` : "";
}
