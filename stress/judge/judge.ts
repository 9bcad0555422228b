/** Scores submissions by subtask, against proven answers. It returns a record. */

import { join } from "node:path";
import { LIMITS } from "../../solver/problem.ts";
import { SUBTASKS } from "../../solver/subtasks.ts";
import { type LauncherOption, shrinkCommand } from "../command-line.ts";
import { sha256 } from "../files/hash.ts";
import { writeAtomically } from "../files/write.ts";
import { inOrder } from "../in-order.ts";
import { StormProblem } from "../problems/storm/storm.ts";
import { cacheFolder } from "../run/cache.ts";
import type { Limits } from "../run/runner.ts";
import { jobsOf, limitsOf, withBuilder } from "../settings.ts";
import { type GradeOptions, grade, type ProgramResult } from "./grade.ts";
import { programsAt } from "./programs.ts";
import { loadSuite, type PackFault, type SuiteTest } from "./suite.ts";

export interface JudgeOptions extends GradeOptions, LauncherOption {
  /** Source files, executables, or folders of them. */
  readonly programs: readonly string[];
  /** A folder or a zip. Default: the harness's own pack. */
  readonly pack?: string;
}

export interface Judged extends ProgramResult {
  /** The command that shrinks the first failing test. */
  readonly shrink?: string;
}

export interface JudgeResult {
  /** True when every program is accepted and the pack is sound. */
  readonly ok: boolean;
  readonly pack: string;
  /** Illegal inputs are left out, and wrong answers and subtasks are put right, so no program pays for these. */
  readonly packFaults: readonly PackFault[];
  readonly limits: Limits;
  readonly results: readonly Judged[];
}

export async function judge(options: JudgeOptions): Promise<JudgeResult> {
  const programs = await programsAt(options.programs, options);
  const { pack, tests, faults } = await loadSuite(options.pack, options);
  if (tests.length === 0)
    throw new Error(`${pack} has no legal test; ${faults[0]?.test}: ${faults[0]?.message}`);
  for (const { id } of SUBTASKS) {
    if (tests.some((test) => test.subtasks.includes(id))) continue;
    options.onWarning?.(`the pack has no test for subtask ${id}, so its points cannot be earned`);
  }

  const results: Judged[] = [];
  await withBuilder(options, async (runner) => {
    let done = 0;
    const progress = (): void =>
      options.onProgress?.({ phase: "running", done: ++done, total: programs.length * tests.length });
    options.onProgress?.({ phase: "building", done: 0, note: programs[0] });
    for await (const result of inOrder(programs, 2 * jobsOf(options), (path) =>
      grade(new StormProblem(runner, {}), runner, path, tests, options, progress),
    )) {
      const failing = result.tests.find(({ verdict }) => verdict !== "AC");
      const test = tests.find(({ name }) => name === failing?.name);
      results.push(
        test
          ? {
              ...result,
              shrink: shrinkCommand(
                { operands: [], flags: {}, selection: {} },
                options,
                await pathOf(test),
                result.program,
              ),
            }
          : result,
      );
    }
  });
  const ok = faults.length === 0 && results.every(({ verdict }) => verdict === "AC");
  return {
    ok,
    pack,
    packFaults: faults,
    limits: limitsOf({ limits: { timeMs: LIMITS.timeMs, memoryMb: LIMITS.memoryMb } }, options),
    results,
  };
}

/** A test inside a zip is copied out, so that there is a file to shrink. */
async function pathOf({ path, input }: SuiteTest): Promise<string> {
  if (path !== undefined) return path;
  const copy = join(cacheFolder(), "tests", `${sha256(input).slice(0, 12)}.in`);
  await writeAtomically(copy, input);
  return copy;
}
