/** Turns a pack's subtasks into all-or-nothing groups that a judge can express, and that score the same. */
import { FULL_SCORE } from "../../scoring.ts";
import { someOf } from "../messages.ts";
import type { Pack, PackSubtask, PackTest } from "../pack.ts";
import type { ValidatorArgs } from "../package.ts";
import type { Remarks } from "./remarks.ts";

export interface ScoringRules {
  /** `verdict`: the judge has no points, so all tests are one group. */
  readonly points: "any" | "whole" | "whole, 100 in all" | "verdict";
  /** Whether a group can need earlier ones. If not, it repeats their tests. */
  readonly dependencies: boolean;
  /** Where a group worth no points may stand. Default: anywhere. */
  readonly worthless?: "last" | "nowhere";
  /** Without subtasks, the judge itself fails a program that fails a sample. */
  readonly samplesDecide?: boolean;
}

export interface Group {
  /** From 1, in the pack's order. */
  readonly id: number;
  readonly points: number;
  /** Earlier groups. */
  readonly needs: readonly number[];
  readonly validatorArgs: ValidatorArgs;
  readonly tests: readonly PackTest[];
}

/** A subtask, and every test that must pass for its points. */
interface Requirement {
  readonly subtask: PackSubtask;
  readonly own: readonly PackTest[];
  readonly all: ReadonlySet<PackTest>;
}

/** The subtask itself and those that it needs, directly or not. */
export function withNeeds(id: number, subtasks: Pack["subtasks"]): Set<number> {
  const reached = new Set([id]);
  for (const from of reached) {
    for (const need of subtasks.find((subtask) => subtask.id === from)?.needs ?? []) reached.add(need);
  }
  return reached;
}

function requirementsOf({ subtasks, tests, validatorArgs }: Pack): Requirement[] {
  const requirements = subtasks.map((subtask) => {
    const needed = withNeeds(subtask.id, subtasks);
    return {
      subtask,
      own: tests.filter((test) => test.subtasks.includes(subtask.id)),
      all: new Set(tests.filter((test) => test.subtasks.some((id) => needed.has(id)))),
    };
  });
  const unscored = tests.filter((test) => !test.sample && test.subtasks.length === 0);
  if (unscored.length === 0) return requirements;
  const subtask = { id: subtasks.length + 1, points: 0, needs: [], validatorArgs };
  return [...requirements, { subtask, own: unscored, all: new Set(unscored) }];
}

function keepWorthless(requirements: Requirement[], rules: ScoringRules, remarks: Remarks): Requirement[] {
  if (rules.worthless === undefined) return requirements;
  const paid = requirements.filter(({ subtask }) => subtask.points > 0);
  const worthless = requirements.filter(({ subtask }) => subtask.points === 0);
  if (rules.worthless === "last") return [...paid, ...worthless];
  const lost = worthless
    .flatMap(({ own }) => own)
    .filter((test) => !test.sample && !paid.some(({ all }) => all.has(test)));
  if (lost.length > 0) {
    const names = someOf([...new Set(lost.map(({ name }) => name))]);
    remarks.warn(`${remarks.judge} runs no test that is worth no points, so the pack leaves out ${names}`);
  }
  return paid;
}

/** Whole numbers with this sum, in nearly these proportions, by the largest remainders. */
function apportion(weights: readonly number[], total: number): number[] {
  const sum = weights.reduce((a, b) => a + b, 0);
  const exact = weights.map((weight) => (weight * total) / sum);
  const shares = exact.map(Math.floor);
  const byRemainder = [...shares.keys()].sort((a, b) => exact[b] - shares[b] - (exact[a] - shares[a]));
  for (const at of byRemainder.slice(0, total - shares.reduce((a, b) => a + b, 0))) shares[at]++;
  return shares;
}

function pointsFor(given: readonly number[], rules: ScoringRules, remarks: Remarks): readonly number[] {
  const whole = given.every(Number.isInteger);
  if (rules.points === "any" || (rules.points === "whole" && whole)) return given;
  if (given.every((points) => points === 0)) throw new Error("no subtask is worth a point; give one some");
  const points = apportion(given, FULL_SCORE);
  if (points.every((share, at) => share === given[at])) return points;
  const rule = `${remarks.judge} takes whole points${rules.points === "whole" ? "" : " that sum to 100"}`;
  if (points.some((share, at) => share === 0 && given[at] > 0)) {
    throw new Error(`${rule}, which leaves none for some subtasks; join them, or choose another --format`);
  }
  const listed = (list: readonly number[]): string =>
    someOf(
      list.map((value) => String(Number(value.toFixed(3)))),
      10,
    );
  remarks.warn(`${rule}, so ${listed(given)} became ${listed(points)}`);
  return points;
}

/**
 * The earlier groups that this one can lean on in place of repeating their tests: those that it needs, and those
 * whose tests it holds anyway. Judges take a group with no points for a failed one, so none leans on that.
 */
function leanedOn(requirement: Requirement, earlier: readonly Requirement[]): Requirement[] {
  const { subtask, own, all } = requirement;
  const implied = earlier.filter(
    (other) => other.subtask.points > 0 && [...other.all].every((test) => all.has(test)),
  );
  const declared = (other: Requirement): boolean => subtask.needs.includes(other.subtask.id);
  const chosen = implied.filter((other) => declared(other) || other.own.some((test) => own.includes(test)));
  // A group must keep a test of its own.
  const keepsTest = [...all].some((test) => !chosen.some((other) => other.all.has(test)));
  return keepsTest ? chosen : [];
}

function singleGroup(pack: Pack, rules: ScoringRules, remarks: Remarks): Group[] {
  if (pack.subtasks.length > 0) {
    remarks.warn(`${remarks.judge} has no subtasks here: a program must pass every test, or gets nothing`);
  }
  const tests = pack.tests.filter(({ sample }) => !(sample && rules.samplesDecide));
  if (tests.length === 0) throw new Error("there is no test but the samples; add one");
  return [{ id: 1, points: FULL_SCORE, needs: [], validatorArgs: pack.validatorArgs, tests }];
}

export function groupsFor(pack: Pack, rules: ScoringRules, remarks: Remarks): Group[] {
  if (pack.subtasks.length === 0 || rules.points === "verdict") return singleGroup(pack, rules, remarks);
  const requirements = keepWorthless(requirementsOf(pack), rules, remarks);
  // A judge gives the points of an empty subtask to everyone, or refuses the pack.
  const empty = requirements.find(({ own }) => own.length === 0);
  if (empty) throw new Error(`a pack needs a test in subtask ${empty.subtask.id}`);
  const given = requirements.map(({ subtask }) => subtask.points);
  const points = pointsFor(given, rules, remarks);
  return requirements.map((requirement, at) => {
    const needed = rules.dependencies ? leanedOn(requirement, requirements.slice(0, at)) : [];
    return {
      id: at + 1,
      points: points[at],
      needs: needed.map((other) => requirements.indexOf(other) + 1),
      validatorArgs: requirement.subtask.validatorArgs,
      tests: [...requirement.all].filter((test) => !needed.some(({ all }) => all.has(test))),
    };
  });
}
