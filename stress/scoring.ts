/** How a judge turns the results of tests into a score, and what a known submission must get. Plain data. */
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
}

export const ACCEPTED: Expectation = { permitted: ["AC"] };

export const FAILING: readonly Verdict[] = ["WA", "TLE", "MLE", "OLE", "RE"];

/** How a judge derives a time limit that the package does not state. */
export interface TimeRule {
  /** Times the slowest accepted run, rounded up to a multiple of `stepMs`. */
  readonly multiplier: number;
  readonly stepMs: number;
  /** A too-slow submission should need this many times the limit. */
  readonly margin: number;
}

export function testsOf(group: Group): string[] {
  return group.members.flatMap((member) => ("test" in member ? [member.test] : testsOf(member)));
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
