/**
 * A problem made of programs, as plain data: nothing here has been built or run. Three programs on the command line,
 * a `storm.yaml` and each judge's package all come down to this.
 */
import type { Comparison } from "../../checkers/compare/compare.ts";
import type { Subtask } from "../problem.ts";
import type { Limits } from "../run/runner.ts";

/** A program and its arguments. */
export interface Command {
  /** A file, or a folder that holds one program. */
  readonly path: string;
  /** A generator's may hold `{seed}` and ranges such as `{1..50}`. */
  readonly args: readonly string[];
  /** A row of the language table. Default: by extension. */
  readonly language?: string;
  /** Where else its headers and modules lie. */
  readonly includeFolders?: readonly string[];
}

/** Reads an input on standard input. */
export interface Validator extends Command {
  /** The exit codes that mean legal. */
  readonly accepts: readonly number[];
}

/** Added to each validator's own: one list for all, or a list for each, by its file's name without the extension. */
export type ValidatorArgs = readonly string[] | Readonly<Record<string, readonly string[]>>;

/** A checker or an interactor. */
export interface JuryProgram extends Command {
  /**
   * - `testlib`: `checker input output answer` and `interactor input output answer`; exit 0 accepts.
   * - `kattis`: `program input answer feedback/`, with the output on standard input; exit 42 accepts, 43 rejects.
   */
  readonly convention: "testlib" | "kattis";
}

export type Checker = Comparison | JuryProgram;

export interface PackageSubtask extends Subtask {
  readonly validatorArgs: ValidatorArgs;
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
  /** Default: the package's. */
  readonly validatorArgs?: ValidatorArgs;
  readonly checker?: Checker;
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
  /** Samples first. */
  readonly tests: readonly PackageTest[];
  /** What could not be used, and what follows from that. */
  readonly warnings: readonly string[];
}
