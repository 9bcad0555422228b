/** How a judge turns the results of tests into a score, and what a known submission must get. Plain data. */
import type { Subtask } from "./problem.ts";
import type { Verdict } from "./verdict.ts";

/**
 * How a group's score follows from its members'.
 * - `all`: its points if every member is accepted, and otherwise none.
 * - `product`: its points, times each member's share of its own.
 */
export type Aggregation = "all" | "sum" | "min" | "max" | "average" | "product";

export interface GroupTest {
  /** The test's name. */
  readonly test: string;
  /** Its score when it is accepted and the checker gives none. */
  readonly points: number;
  /** Its score when it fails. Default: 0. */
  readonly failedPoints?: number;
  /** A share of its points is rounded down. */
  readonly wholePoints?: boolean;
}

export interface Group {
  /** Unique in the tree. */
  readonly name: string;
  /** The subtask that it stands for. */
  readonly subtask?: number;
  readonly members: readonly (Group | GroupTest)[];
  /** The best score; infinite where there is none. */
  readonly points: number;
  readonly aggregation: Aggregation;
  /** Which failing member gives the verdict; with `none`, the group is always accepted. Default: `first`. */
  readonly failure?: "first" | "worst" | "none";
  /** One accepted member makes the group accepted. */
  readonly acceptsAny?: boolean;
  /** Members after the first failing one do not count. */
  readonly stopsAtFailure?: boolean;
  /** Its tests are run, but its parent does not count it. */
  readonly ignored?: boolean;
  /** Groups that must be accepted before this one scores. */
  readonly needs?: readonly string[];
  /**
   * Where a needed group may fail: with `points` it only has to earn some, and with `share` this one earns no larger a
   * share of its own points.
   */
  readonly needing?: "points" | "share";
  /** The problem's own grader decides, with these arguments. */
  readonly grader?: readonly string[];
}

/** One rule for a submission. Every field that is given must hold. */
export interface Expectation {
  /** The names of the tests that `permitted`, `required` and `message` are about. Default: all. */
  readonly tests?: readonly string[];
  /** Every test gets one of these. */
  readonly permitted?: readonly Verdict[];
  /** Some test gets one of these. */
  readonly required?: readonly Verdict[];
  /** The checker says this on some test. */
  readonly message?: string;
  /** The judge's verdict is one of these. */
  readonly verdict?: readonly Verdict[];
  /** The group that `score` is about. Default: the whole. */
  readonly group?: string;
  /** The least and the most; `partial` is anything but the best. */
  readonly score?: readonly [number, number] | "partial";
  /** It has no say in a derived time limit. */
  readonly untimed?: boolean;
}

export const ACCEPTED: Expectation = { permitted: ["AC"] };

export const FAILING: readonly Verdict[] = ["WA", "TLE", "MLE", "OLE", "RE"];

/** How a judge derives a time limit that the package does not state. */
export interface TimeRule {
  /** Times the slowest run that must fit the limit, rounded up to a multiple of `stepMs`. */
  readonly multiplier: number;
  readonly stepMs: number;
  /** A too-slow submission should need this many times the limit. */
  readonly margin: number;
}

export function groupsOf(group: Group): Group[] {
  return [group, ...group.members.flatMap((member) => ("test" in member ? [] : groupsOf(member)))];
}

export function aggregate(
  aggregation: Exclude<Aggregation, "all" | "product">,
  scores: readonly number[],
): number {
  if (scores.length === 0) return 0;
  if (aggregation === "min" || aggregation === "max") return scores.reduce((a, b) => Math[aggregation](a, b));
  const sum = scores.reduce((a, b) => a + b);
  return aggregation === "sum" ? sum : sum / scores.length;
}

/** A subtask's points follow from its tests' by this rule. Default: all or nothing. */
interface ScoredSubtask extends Subtask {
  readonly scoring?: Aggregation | "custom";
  readonly needing?: Group["needing"];
}

interface ScoredTest {
  readonly name: string;
  readonly subtasks: readonly number[];
  readonly points?: number;
  readonly penalty?: number;
  readonly wholePoints?: boolean;
}

/** What judges score a problem out of unless it says otherwise, and what a pass earns where there are no points. */
export const FULL_SCORE = 100;

/** The tree for a flat list of subtasks. With none, a program passes every test or fails. */
export function groupOfSubtasks(
  subtasks: readonly ScoredSubtask[],
  tests: readonly ScoredTest[],
  fullScore?: number,
): Group {
  if (subtasks.length === 0) {
    const members = tests.map(({ name }) => ({ test: name, points: FULL_SCORE }));
    return { name: "all", members, points: FULL_SCORE, aggregation: "all" };
  }
  const nameOf = (id: number): string => `subtask ${id}`;
  const groups = subtasks.map(({ id, points, needs, needing, scoring = "all" }): Group => {
    const own = tests.filter((test) => test.subtasks.includes(id));
    const worth = (test: ScoredTest): number =>
      scoring === "sum" ? (test.points ?? points / own.length) : Math.min(points, test.points ?? points);
    const members = own.map((test) => ({
      test: test.name,
      points: worth(test),
      wholePoints: test.wholePoints,
    }));
    const aggregation = scoring === "custom" ? "all" : scoring;
    return { name: nameOf(id), subtask: id, members, points, aggregation, needs: needs.map(nameOf), needing };
  });
  const others = tests.filter((test) => test.subtasks.length === 0);
  const unscored = others.filter(({ penalty }) => !penalty).map(({ name }) => ({ test: name, points: 0 }));
  const extra: Group = {
    name: "extra tests",
    members: others.flatMap(({ name, penalty }) =>
      penalty ? [{ test: name, points: 0, failedPoints: -penalty }] : [],
    ),
    points: 0,
    aggregation: "min",
    needs: groups.map(({ name }) => name),
  };
  const sum = aggregate(
    "sum",
    subtasks.map(({ points }) => points),
  );
  const points = fullScore ?? sum;
  const scored = tests
    .filter((test) => test.subtasks.length > 0)
    .map(({ name }) => ({ test: name, points: 0 }));
  const rest: Group[] =
    points === sum
      ? []
      : [{ name: "every subtask", members: scored, points: points - sum, aggregation: "all" }];
  return { name: "all", members: [...unscored, ...groups, ...rest, extra], points, aggregation: "sum" };
}

const onlyAccepted = (verdicts: readonly Verdict[] | undefined): boolean =>
  verdicts?.length === 1 && verdicts[0] === "AC";

export function mustBeAccepted(expectations: readonly Expectation[]): boolean {
  return expectations.some(
    ({ tests, permitted, verdict }) => !tests && (onlyAccepted(permitted) || onlyAccepted(verdict)),
  );
}

/** The verdicts with which a run on this test must fit a derived time limit; none where it may time out. */
export function timedVerdicts(expectations: readonly Expectation[], test: string): Verdict[] {
  return expectations.flatMap(({ tests, permitted, verdict, untimed }) => {
    const verdicts: readonly Verdict[] = permitted ?? (onlyAccepted(verdict) ? ["AC"] : []);
    return untimed || verdicts.includes("TLE") || tests?.includes(test) === false ? [] : verdicts;
  });
}
