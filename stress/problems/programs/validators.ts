/** Asks a problem's validators whether an input is legal. */
import { basename } from "node:path";
import { tidy, tidyForms } from "../../../checkers/compare/tidy.ts";
import { excerpt, lastWords } from "../../excerpt.ts";
import { argsFor, type Package, type Validator, type ValidatorArgs } from "../../packs/package.ts";
import type { Validation } from "../../problem.ts";
import { RoleProgram, type Workspace } from "./role.ts";

/** With these Python stops for a mistake in the validator itself, whatever the input is. */
const OWN_MISTAKE = /^(NameError|ImportError|ModuleNotFoundError|UnboundLocalError)\b/;
const WANTS_ARGUMENT = /\bargv\[.*\n[\s~^]*IndexError/;

export class Validators {
  readonly #programs: readonly (readonly [RoleProgram, Validator])[];
  readonly #package: Package;

  constructor(own: Package, workspace: Workspace) {
    this.#package = own;
    this.#programs = own.validators.map((validator) => [
      new RoleProgram("validator", validator, workspace),
      validator,
    ]);
  }

  async build(): Promise<void> {
    await Promise.all(this.#programs.map(([program]) => program.build()));
  }

  async validate(bytes: Uint8Array): Promise<Validation<undefined>> {
    const sets = this.argumentSets(undefined);
    const forms = this.#package.validators.length > 0 ? [bytes, ...tidyForms(bytes)] : [tidy(bytes)];
    const strict = await this.firstLegal(forms.slice(0, 1), sets);
    const mended = forms.filter((form) => Buffer.compare(form, bytes) !== 0);
    const input =
      typeof strict === "string" && mended.length > 0 ? await this.firstLegal(mended, sets) : strict;
    if (typeof input === "string") return { ok: false, fault: { message: input } };
    const untidy = typeof strict === "string" ? { message: strict } : undefined;
    return { ok: true, input, untidy, features: undefined };
  }

  /** An input is legal if it fits any subtask or group of tests. The last is usually the widest, so it comes first. */
  argumentSets(subtask: number | undefined): ValidatorArgs[] {
    const { subtasks, tests, validatorArgs } = this.#package;
    const groups = subtasks.length > 0 ? subtasks.filter(({ id }) => id === (subtask ?? id)) : tests;
    const sets = groups.map((group) => group.validatorArgs ?? validatorArgs).reverse();
    return sets.length > 0
      ? [...new Map(sets.map((args) => [JSON.stringify(args), args])).values()]
      : [validatorArgs];
  }

  /** The first of these forms that is legal, or else the objection to the first. */
  async firstLegal(
    forms: readonly Uint8Array[],
    sets: readonly ValidatorArgs[],
    signal?: AbortSignal,
  ): Promise<Uint8Array | string> {
    const objections: string[] = [];
    for (const form of forms) {
      const objection = await this.objectionToAll(form, sets, signal);
      if (objection === undefined) return form;
      objections.push(objection);
    }
    return objections[0];
  }

  /** What the first validator to refuse says. A failed assertion is a refusal; running out of time is not. */
  async objection(input: Uint8Array, more: ValidatorArgs, signal?: AbortSignal): Promise<string | undefined> {
    for (const [program, { path, args, accepts }] of this.#programs) {
      const run = await program.run(input, { args: [...args, ...argsFor(path, more)], signal });
      if (run.exitCode !== null && accepts.includes(run.exitCode)) continue;
      const words = lastWords(run.stderr) || excerpt(run.stdout, 300).trim().split("\n")[0];
      if (WANTS_ARGUMENT.test(excerpt(run.stderr)))
        throw await program.failure(
          run,
          input,
          "; it wants an argument, but gets the input on standard input",
        );
      if ((run.verdict ?? "RE") !== "RE" || OWN_MISTAKE.test(words)) throw await program.failure(run, input);
      return `${basename(path)} ${words ? `says "${words}"` : `ends with ${run.detail || "exit code 0"}`}`;
    }
    return undefined;
  }

  /** Undefined when one of these sets of arguments admits the input; otherwise the first one's objection. */
  async objectionToAll(
    input: Uint8Array,
    sets: readonly ValidatorArgs[],
    signal?: AbortSignal,
  ): Promise<string | undefined> {
    let first: string | undefined;
    for (const args of sets) {
      const objection = await this.objection(input, args, signal);
      if (objection === undefined) return undefined;
      first ??= objection;
    }
    return first;
  }
}
