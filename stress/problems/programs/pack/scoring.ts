/** A package's scoring as all-or-nothing subtasks, checked against what its own judge would give. */
import { scoreGroups, type TestOutcomes } from "../../../judge/score.ts";
import { someOf } from "../../../packs/messages.ts";
import type { PackSubtask } from "../../../packs/pack.ts";
import type { Package, PackageTest } from "../../../packs/package.ts";
import { groupOfSubtasks } from "../../../scoring.ts";
import type { Suite } from "../../../suite.ts";

export interface PackScoring {
  readonly subtasks: readonly PackSubtask[];
  subtasksOf(test: PackageTest): number[];
}

/** A subtask that sums its tests becomes a subtask for each. Points that only passing all earns become one more. */
export function allOrNothing({
  subtasks,
  tests,
  fullScore = 0,
  validatorArgs: loosest,
}: Package): PackScoring {
  const parts = subtasks.flatMap((subtask) => {
    const own = tests.filter((test) => test.subtasks.includes(subtask.id));
    if (subtask.scoring !== "sum")
      return [
        { subtask, points: subtask.points, holds: (test: PackageTest) => test.subtasks.includes(subtask.id) },
      ];
    return own.map((one) => ({
      subtask,
      points: one.points ?? subtask.points / own.length,
      holds: (test: PackageTest) => test === one,
    }));
  });
  const rest = fullScore - parts.reduce((sum, { points }) => sum + points, 0);
  if (rest > 0) {
    const subtask = { id: subtasks.length + 1, points: rest, needs: [], validatorArgs: loosest };
    parts.push({ subtask, points: rest, holds: (test) => test.subtasks.length > 0 });
  }
  const idsWhere = (wanted: (part: (typeof parts)[number]) => boolean): number[] =>
    parts.flatMap((part, at) => (wanted(part) ? at + 1 : []));
  return {
    subtasks: parts.map(({ subtask: { needs, validatorArgs }, points }, at) => ({
      id: at + 1,
      points,
      needs: idsWhere(({ subtask }) => needs.includes(subtask.id)),
      validatorArgs,
    })),
    subtasksOf: (test) => idsWhere(({ holds }) => holds(test)),
  };
}

/**
 * Scores, both ways, a program that fails no test, each single test, and all but one subtask. Throws where the two
 * differ, unless only through tests outside the subtasks; those get a warning.
 */
export async function requireSameScores(
  own: Package,
  suite: Suite,
  { subtasks, subtasksOf }: PackScoring,
  warn: (message: string) => void,
): Promise<void> {
  if (suite.passFail) return;
  const tests = own.tests.map((test) => ({
    name: test.name,
    sample: test.sample,
    subtasks: subtasksOf(test),
  }));
  const packed = { scoring: groupOfSubtasks(subtasks, tests) };
  const scoresIfFailing = async (
    failing: readonly { name: string }[],
  ): Promise<[number, number] | undefined> => {
    const failed = new Set(failing);
    const outcomes: TestOutcomes = new Map(
      tests.map((test) => [test.name, { verdict: failed.has(test) ? "WA" : "AC" }]),
    );
    const scoreBy = async (rules: Pick<Suite, "scoring" | "grade">): Promise<number> =>
      (await scoreGroups(rules, outcomes)).get(rules.scoring.name)?.score ?? 0;
    const [due, given] = [await scoreBy(suite), await scoreBy(packed)];
    return Math.abs(due - given) < 1e-3 ? undefined : [due, given];
  };
  const scored = tests.filter((test) => test.subtasks.length > 0);
  const trials = [
    { what: "passes every test", failing: [] },
    ...scored.map((test) => ({ what: `fails only ${test.name}`, failing: [test] })),
    ...subtasks.map(({ id }) => ({
      what: `passes only subtask ${id}`,
      failing: scored.filter((test) => !test.subtasks.includes(id)),
    })),
  ];
  for (const { what, failing } of trials) {
    const scores = await scoresIfFailing(failing);
    if (scores === undefined) continue;
    throw new Error(
      `a pack cannot score as ${own.name} does: a program that ${what} gets ${scores[0]}, and would get ${scores[1]}; ` +
        "give it subtasks that are all or nothing, or that sum their tests",
    );
  }
  const costly: string[] = [];
  for (const test of tests)
    if (test.subtasks.length === 0 && (await scoresIfFailing([test]))) costly.push(test.name);
  if (costly.length > 0)
    warn(`failing ${someOf(costly)} costs points in ${own.name}, and in the pack it need not`);
}
