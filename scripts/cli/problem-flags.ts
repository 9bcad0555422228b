/** The flags that say which problem a command is about. */
import { existsSync } from "node:fs";
import type { InferredOptionTypes } from "yargs";
import { SANDBOX_MODES } from "../../stress/settings.ts";
import type { ProblemChoice } from "../library/problem.ts";
import { choiceFlag, textFlag } from "./flag-types.ts";

export const sandboxFlag = choiceFlag("sandbox", "Use bubblewrap (default auto)", SANDBOX_MODES);

export const problemFlag = textFlag("problem", "A folder with storm.yaml, or a package (default: Storm)");

/** Without the flag, a `storm.yaml` in the current folder is the problem. */
export function problemPath(given: string | undefined): string | undefined {
  return given ?? (existsSync("storm.yaml") ? "." : undefined);
}

export const roleFlags = {
  problem: problemFlag,
  gen: textFlag("gen", "Your own generator, for Storm or --problem"),
  reference: textFlag("reference", "Your own solver, for Storm or --problem"),
  validator: textFlag("validator", "A program that exits 0 or 42 on a legal input"),
  checker: textFlag("checker", "tokens (default), nocase, exact, float:1e-6 or a program"),
  interactor: textFlag("interactor", "A program that talks to the solution"),
};

/** `others` are the operands that follow the solution. With none, and no problem or interactor, it is Storm. */
export function problemChoice(
  flags: InferredOptionTypes<typeof roleFlags>,
  others: { readonly reference?: string; readonly generator?: string },
): ProblemChoice {
  const { gen, validator, checker, interactor } = flags;
  if ((others.reference && flags.reference) || (others.generator && gen))
    throw new Error("a reference or a generator is named twice; drop --reference and --gen");
  const programs = { reference: others.reference ?? flags.reference, generator: others.generator ?? gen };
  const path = problemPath(flags.problem);
  if ((path ?? others.reference ?? interactor) !== undefined)
    return { problem: { path, ...programs, validator, checker, interactor } };
  if ((validator ?? checker) === undefined) return programs;
  throw new Error(
    "Storm has its own validator and checker; for another problem, name a reference after the solution, or --problem",
  );
}

/** Throws if any of these flags, which only Storm has a use for, was given. */
export function refuseStormFlags(flags: Readonly<Record<string, unknown>>): void {
  const name = Object.keys(flags).find((key) => flags[key] !== undefined);
  if (name !== undefined)
    throw new Error(`${name} is only for Storm, and this is another problem; leave it out`);
}
