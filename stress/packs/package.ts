/**
 * A problem made of programs, as plain data: nothing here has been built or run. Three programs on the command line,
 * a `storm.yaml` and each judge's package all come down to this.
 */
import { basename, extname } from "node:path";
import type { Comparison } from "../../checkers/compare/compare.ts";
import type { Command } from "../command.ts";
import type { Subtask } from "../problem.ts";
import type { Limits } from "../run/runner.ts";
import type { Expectation, Group, TimeRule } from "../scoring.ts";

export type { Command };

/** Reads an input on standard input. */
export interface Validator extends Command {
  /** The exit codes that mean legal. */
  readonly accepts: readonly number[];
}

/** Added to each validator's own: one list for all, or a list for each, by its file's name without the extension. */
export type ValidatorArgs = readonly string[] | Readonly<Record<string, readonly string[]>>;

export function isList(args: ValidatorArgs): args is readonly string[] {
  return Array.isArray(args);
}

/** What these add for the validator at `path`. */
export function argsFor(path: string, args: ValidatorArgs): readonly string[] {
  return isList(args) ? args : (args[basename(path, extname(path))] ?? args[basename(path)] ?? []);
}

/** A checker or an interactor. */
export interface JuryProgram extends Command {
  /**
   * - `testlib`: `checker input output answer` and `interactor input output answer`; exit 0 accepts.
   * - `kattis`: `program input answer feedback/`, with the output on standard input; exit 42 accepts, 43 rejects.
   * - `cms`: `checker input answer output`; it prints the share of the points, from 0 to 1.
   * - `syzoj`: a checker finds `input`, `answer` and `user_out` in its folder, and prints a score from 0 to 100.
   */
  readonly convention: "testlib" | "kattis" | "cms" | "syzoj";
  /**
   * What the number means when a testlib checker gives points; by default a share, from 0 to 1. A Kattis validator has
   * `absolute` where the package says that it gives scores.
   */
  readonly points?: "percent" | "absolute";
  /** The judge reads a testlib verdict from standard error, and takes `partially correct (n)` as n out of this. */
  readonly byMessage?: { readonly outOf: number };
}

export type Checker = Comparison | JuryProgram;

export interface PackageSubtask extends Subtask {
  readonly validatorArgs: ValidatorArgs;
  /** What the package calls it. */
  readonly name?: string;
  /**
   * How its tests' shares make its own. Default: all or nothing. `min` and `product` differ from that only under a
   * checker that gives partial scores. `custom` is what only the package's `groups` can say.
   */
  readonly scoring?: "min" | "sum" | "max" | "product" | "custom";
  readonly needing?: Group["needing"];
}

export interface PackageTest {
  /** Unique in the package. */
  readonly name: string;
  readonly sample: boolean;
  /** The subtasks that it counts for. */
  readonly subtasks: readonly number[];
  /** The path of a stored file, or the generator that prints it. */
  readonly input: string | Command;
  /** The path of a stored file. Without one, the solution answers. */
  readonly answer?: string;
  /** The package names no answer on purpose, so where it has no solution, a checker gets an empty one. */
  readonly needsNoAnswer?: boolean;
  /** Default: the package's. */
  readonly validatorArgs?: ValidatorArgs;
  /** Those of the other groups that hold the same test. */
  readonly moreValidatorArgs?: readonly ValidatorArgs[];
  readonly checker?: Checker;
  /** Where they differ from the package's. */
  readonly limits?: Partial<Limits>;
  /** Default: an equal share of a subtask that sums, and all of any other. */
  readonly points?: number;
  /** A share of its points is rounded down. */
  readonly wholePoints?: boolean;
  /** For a test in no subtask: what failing it takes from a full score. */
  readonly penalty?: number;
}

export interface PackageSubmission extends Command {
  /** Such as `wrong_answer/greedy.cpp`. */
  readonly name: string;
  /** The result that it is filed under, in the package's words. */
  readonly filedAs: string;
  readonly expectations: readonly Expectation[];
}

export interface Package {
  readonly name: string;
  /** For someone else's package, the folder that its links and includes may not leave. */
  readonly root?: string;
  readonly limits: Partial<Limits>;
  /** The path of a file. */
  readonly statement?: string;
  /** Answers the tests of a pack. Default: the reference. */
  readonly solution?: Command;
  /** Answers the inputs of `stress` and `shrink`. Default: the solution. */
  readonly reference?: Command;
  /** For `stress`, in turns. With none, it goes through the tests. */
  readonly generators: readonly Command[];
  readonly validators: readonly Validator[];
  /** For an input that belongs to no subtask. */
  readonly validatorArgs: ValidatorArgs;
  /** After a testlib interactor it checks that one's output file, if it is a program. */
  readonly checker: Checker;
  readonly interactor?: JuryProgram;
  /** None for a problem that is only passed or failed. */
  readonly subtasks: readonly PackageSubtask[];
  /** What passing every subtask earns, where that is not the sum of their points. */
  readonly fullScore?: number;
  /** Samples first. */
  readonly tests: readonly PackageTest[];
  /** Where the scoring is more than `subtasks` can say: Kattis' tree of groups. */
  readonly groups?: Group;
  /** Reads a verdict and a score for each member of a group, and prints the group's. */
  readonly grader?: Command;
  /** Where `limits` has no time. */
  readonly timeRule?: TimeRule;
  /** Where the package leaves the memory limit to its judge: the least that one gives. */
  readonly lowMemoryMb?: number;
  readonly submissions?: readonly PackageSubmission[];
  /** Folders whose files join every submission, by the name of a language or `default`. */
  readonly includes?: Readonly<Record<string, string>>;
  /** The judge runs Python programs with PyPy. */
  readonly pypy?: boolean;
  /** What a stored test may end a line with, to be read as LF. `any` also means CR, and the end of the file. */
  readonly lineEnds?: "crlf" | "any";
  /** What could not be used, and what follows from that. */
  readonly warnings: readonly string[];
}
