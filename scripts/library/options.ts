/** Holds the library's options to what the command line's flags allow, since JavaScript callers have no types. */

import { inspect } from "node:util";
import { SIZES } from "../../generators/storm/sizes.ts";
import { SOLVERS } from "../../solver/settings.ts";
import { SANDBOX_MODES } from "../../stress/settings.ts";

type Rule = readonly [wanted: string, holds: (value: unknown) => boolean];

const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && Number(value) >= 1;
const isTextList = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((item) => typeof item === "string");

function isShard(value: unknown): boolean {
  const { index, count } = Object(value);
  return isCount(index) && isCount(count) && index <= count;
}

function isProblem(value: unknown): boolean {
  const keys = ["path", "reference", "generator", "validator", "checker", "interactor"];
  const isKnown = ([key, text]: [string, unknown]): boolean =>
    keys.includes(key) && typeof (text ?? "") === "string";
  return (
    typeof value === "string" ||
    (typeof value === "object" && value !== null && Object.entries(value).every(isKnown))
  );
}

function oneOf(choices: readonly unknown[]): Rule {
  return [`one of ${choices.join(", ")}`, (value) => choices.includes(value)];
}

const COUNT: Rule = ["a whole number from 1 up", isCount];
const POSITIVE: Rule = ["a number above 0", (value) => typeof value === "number" && value > 0];

const RULES: Readonly<Record<string, Rule>> = {
  iterations: COUNT,
  iteration: COUNT,
  jobs: COUNT,
  repeat: COUNT,
  timeMs: POSITIVE,
  timeLimitMs: POSITIVE,
  memoryLimitMb: POSITIVE,
  shrinkTimeMs: ["a number from 0 up", (value) => typeof value === "number" && value >= 0],
  slowest: oneOf([true, false]),
  size: oneOf(SIZES),
  subtask: COUNT,
  problem: ["a path, or an object of programs such as { reference, generator }", isProblem],
  solver: oneOf(SOLVERS),
  sandbox: oneOf(SANDBOX_MODES),
  shard: ["{ index, count } with index from 1 to count", isShard],
  families: ["a list of names", isTextList],
  flags: ["a list of words", isTextList],
  programs: ["a list of at least one path", (value) => isTextList(value) && value.length > 0],
};

/** Returns the options, or throws. */
export function checked<Options extends object>(options: Options, ...required: string[]): Options {
  const given = new Map(Object.entries(options));
  for (const [name, [wanted, holds]] of Object.entries(RULES)) {
    const value = given.get(name);
    if (value === undefined ? required.includes(name) : !holds(value))
      throw new Error(`the option ${name} takes ${wanted}, not ${inspect(value)}`);
  }
  return options;
}
