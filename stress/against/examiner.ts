/** Asks the judge what a pack's tests do to a program, and whether they do it every time. */
import type { Command } from "../command.ts";
import type { Grade, GradePlan } from "../judge/grade.ts";
import { gradeTests } from "../judge/grade-tests.ts";
import { withNeeds } from "../packs/adapt/groups.ts";
import type { Pack, PackTest } from "../packs/pack.ts";
import type { Problem } from "../problem.ts";
import { FULL_SCORE } from "../scoring.ts";
import type { RunOptions } from "../settings.ts";
import { nextSecond, type Rate } from "../shrink/rate.ts";

export interface Contender {
  readonly command: Command;
  /** A program that seeds from time(0) repeats itself within a second. */
  readonly mayReadClock?: boolean;
}

/** What a program can keep or lose: a subtask or, where there are none, the whole problem. */
export interface Target {
  readonly subtask: number | undefined;
  readonly points: number;
  /** Whether failing this test loses it. */
  covers(test: Pick<PackTest, "subtasks">): boolean;
}

type Examinable = Pick<PackTest, "input" | "answer">;

/** A rate rests on so many rounds of runs, or on fewer once they have taken this long. */
const SAMPLING = { rounds: 4, runsEach: 3, ms: 3000 } as const;

export function targetsOf({ subtasks }: Pack): Target[] {
  if (subtasks.length === 0) return [{ subtask: undefined, points: FULL_SCORE, covers: () => true }];
  return subtasks.map(({ id, points }) => {
    const needed = withNeeds(id, subtasks);
    return { subtask: id, points, covers: (test) => test.subtasks.some((own) => needed.has(own)) };
  });
}

export const shareOf = ({ fails, runs }: Rate): number => fails / runs;

export class Examiner {
  readonly #problem: Problem;
  readonly #limits: Pack["limits"];
  readonly #options: RunOptions;

  constructor(problem: Problem, limits: Pack["limits"], options: RunOptions) {
    this.#problem = problem;
    this.#limits = limits;
    this.#options = options;
  }

  async rate({ command, mayReadClock }: Contender, test: Examinable): Promise<Rate> {
    let [fails, runs, spentMs] = [0, 0, 0];
    for (let round = 0; round < SAMPLING.rounds && spentMs < SAMPLING.ms; round++) {
      if (mayReadClock) await nextSecond(this.#options.signal);
      const [result] = (await this.#grade(command, [test], { repeat: SAMPLING.runsEach })).values();
      fails += result.fails;
      runs += result.runs;
      spentMs += result.runs * result.wallMs;
    }
    return { fails, runs };
  }

  async everFails({ command }: Contender, test: Examinable): Promise<boolean> {
    const [result] = (await this.#grade(command, [test], { repeat: SAMPLING.runsEach })).values();
    // One that does not compile has no result, and needs no test.
    return result !== undefined && result.fails > 0;
  }

  /** Enough of the tests that the program fails every time to lose it each of the targets that such a test can. */
  async witnesses(
    contender: Contender,
    tests: readonly PackTest[],
    targets: readonly Target[],
  ): Promise<PackTest[]> {
    const witnesses: PackTest[] = [];
    const matters = (test: PackTest): boolean =>
      targets.some(({ covers }) => covers(test) && !witnesses.some(covers));
    for (let rest = tests.filter(matters); rest.length > 0; ) {
      const wants: GradePlan["wants"] = (_test, soFar) =>
        [...soFar.values()].every(({ fails }) => fails === 0);
      const results = [...(await this.#grade(contender.command, rest, { wants })).values()];
      const failed = results.findIndex(({ fails }) => fails > 0);
      if (failed < 0) break;
      if (shareOf(await this.rate(contender, rest[failed])) === 1) witnesses.push(rest[failed]);
      rest = rest.slice(failed + 1).filter(matters);
    }
    return witnesses;
  }

  async #grade(
    command: Command,
    given: readonly Examinable[],
    plan: Pick<GradePlan, "wants" | "repeat">,
  ): Promise<Grade["tests"]> {
    const tests = given.map((test, at) => ({ ...test, name: `${at + 1} of the pack` }));
    const judging = { problem: this.#problem, options: this.#options };
    const { tests: results, error } = await gradeTests(judging, command, tests, {
      ...plan,
      limits: this.#limits,
    });
    if (error) throw error;
    return results;
  }
}
