/** A problem's stored tests, how they are scored, and the submissions that it knows: what `judge` and `audit` are given. */
import type { Command } from "./command.ts";
import type { Test } from "./problem.ts";
import type { Limits } from "./run/runner.ts";
import type { Expectation, Group, TimeRule } from "./scoring.ts";
import type { Verdict } from "./verdict.ts";

export interface Suite {
  /** The path of the pack or the package. */
  readonly source: string;
  /** Samples first. */
  readonly tests: readonly SuiteTest[];
  /** What was wrong with the tests, and has been put right or left out. */
  readonly faults: readonly PackFault[];
  readonly scoring: Group;
  /** The problem has no points: a score only says passed or failed. */
  readonly passFail: boolean;
  /** For the groups that name a grader. */
  grade?(args: readonly string[], members: readonly Graded[]): Promise<Graded>;
  /** Where the problem states no time limit. `keptMs` is what an earlier command derived. */
  readonly timeRule?: TimeRule & { readonly keptMs: number | undefined; keep(timeMs: number): Promise<void> };
  /** Where the problem states no memory limit: the least that a judge gives. */
  readonly lowMemoryMb?: number;
  readonly submissions: readonly KnownSubmission[];
  /** The submissions are known to be filed rightly, so one that fails to be accepted shows a broken set-up. */
  readonly trusted: boolean;
  /** The checks that only an audit makes. */
  inspect(): Promise<Inspection>;
}

export interface SuiteTest {
  readonly name: string;
  /** Where the input is, if it is on disk. */
  readonly path: string | undefined;
  /** The subtasks that it counts for; none for a sample. */
  readonly subtasks: readonly number[];
  /** Where they differ from the problem's. */
  readonly limits?: Partial<Limits>;
  /** A package may be far larger than memory, so each use reads its test anew. */
  load(): Promise<Test>;
}

export interface PackFault {
  readonly test: string;
  readonly kind: "illegal-input" | "wrong-answer" | "wrong-subtask" | "duplicate";
  readonly message: string;
}

export interface Graded {
  readonly verdict: Verdict;
  readonly score: number;
}

export interface KnownSubmission extends Command {
  /** Such as `WA-0/greedy.cpp`. */
  readonly name: string;
  /** The result that it must get, in the problem's words. */
  readonly filedAs: string;
  readonly expectations: readonly Expectation[];
  /** Its mistake or, if it is accepted, its method. */
  readonly about?: string;
  /** The folder that its includes may not leave. */
  readonly root?: string;
}

export interface Inspection {
  readonly faults: readonly PackFault[];
  readonly features: readonly FeatureReach[];
  /** Why the checks could not be finished, such as a validator that does not compile. */
  readonly error?: string;
}

/** A bound or a feature that the tests of a subtask ought to reach. */
export interface FeatureReach {
  readonly feature: string;
  readonly subtask: number;
  readonly goal: string;
  /** The first test that reaches it, or null. */
  readonly test: string | null;
}
