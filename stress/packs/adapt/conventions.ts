/** How judges call a checker, an interactor or a validator, and how they read its verdict. */
import type { PackJury } from "../pack.ts";

/** A file is the argument at this position, from 1; or lies at this path; or the first, failing that the second. */
export type Place = number | string | readonly [argument: number, path: string];

/** For an accepted output, a rejected one, and the program's own failure. */
type Verdicts<Signal> = readonly [accepted: Signal, rejected: Signal, failed: Signal];

export interface Convention {
  /** A program written for this convention serves as it is. */
  readonly native?: PackJury["convention"];
  readonly input: Place;
  /** The output to check, or the file that an interactor may write. Without one: standard input, and none. */
  readonly output?: Place;
  readonly answer: Place;
  /** The position of a folder that the program may write in. */
  readonly feedback?: number;
  readonly codes: Verdicts<number>;
  /** Printed on standard error, where the judge reads it. `%s` is what the program said. */
  readonly messages?: Verdicts<string>;
  /** Printed on standard output, or into `scoreFile`. */
  readonly scores?: Verdicts<string>;
  readonly scoreFile?: string;
}

export const NO_FILE = "/dev/null";

/** Judged by the exit code. */
export const TESTLIB: Convention = { native: "testlib", input: 1, output: 2, answer: 3, codes: [0, 1, 3] };

/** Judged by the first word on standard error. */
export const TESTLIB_MESSAGES: Convention = {
  ...TESTLIB,
  messages: ["ok %s\n", "wrong answer %s\n", "FAIL %s\n"],
};

export const KATTIS: Convention = { native: "kattis", input: 1, answer: 2, feedback: 3, codes: [42, 43, 1] };

export interface ValidatorConvention {
  readonly valid: number;
  readonly invalid: number;
}

export const TESTLIB_VALIDATOR: ValidatorConvention = { valid: 0, invalid: 3 };

export const KATTIS_VALIDATOR: ValidatorConvention = { valid: 42, invalid: 43 };
