/** One run of a program on one test, and its verdict. The loop, the shrinker and the judge all go through this. */
import { HarnessError } from "../checkers/harness-error.ts";
import { excerpt, markedText } from "./excerpt.ts";
import type { CheckedRun, Problem, Test } from "./problem.ts";
import type { Limits, Program, Run, RunSettings } from "./run/runner.ts";
import type { Finding } from "./verdict.ts";

export interface Trial {
  readonly run: Run;
  /** Absent when the run is accepted. */
  readonly finding?: Finding;
  /** What the checker gave, where it gives points. */
  readonly score?: number;
  readonly share?: number;
  /** What a checker program said of an accepted output. */
  readonly message?: string;
}

type Checks = Pick<Problem, "check" | "interact" | "expectedOf">;

/** Accepts any output. */
export function withoutChecker(problem: Problem): Checks {
  const ok = { status: "ok", message: "" } as const;
  const { interact } = problem;
  return {
    check: async () => ok,
    expectedOf: () => "",
    interact:
      interact &&
      (async (...args) => {
        const checked = await interact.apply(problem, args);
        return { ...checked, check: checked.check && ok };
      }),
  };
}

export async function runTest(
  problem: Checks,
  program: Program,
  test: Test,
  limits: Limits,
  settings: RunSettings = {},
): Promise<Trial> {
  const checked = await runAndCheck(problem, program, test, limits, settings);
  const { run, check, dialogue } = checked;
  if (check?.status === "fail") throw new HarnessError(check.message, test.input);
  if (check?.status === "ok") return { run, score: check.score, share: check.share, message: check.remark };
  const verdict = run.verdict ?? "WA";
  const finding: Finding = {
    verdict,
    detail: check?.message ?? run.detail,
    hint: checked.hint ?? program.hint(run, verdict),
    case: check?.case,
    expected: problem.expectedOf(test.answer),
    stdout: excerpt(run.stdout),
    stderr: excerpt(run.stderr),
    difference: check?.difference && {
      expected: markedText(test.answer, check.difference.answer),
      actual: markedText(run.stdout, check.difference.output),
    },
    dialogue,
  };
  return { run, finding, score: check?.score, share: check?.share };
}

async function runAndCheck(
  problem: Checks,
  program: Program,
  test: Test,
  limits: Limits,
  settings: RunSettings,
): Promise<CheckedRun> {
  if (problem.interact) return problem.interact(program, test, limits, settings);
  const run = await program.run(test.input, limits, settings);
  return run.verdict ? { run } : { run, check: await problem.check(test, run.stdout, settings.signal) };
}
