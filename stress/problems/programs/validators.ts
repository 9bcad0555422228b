/** Asks a problem's validators whether an input is legal. */
import { basename, extname } from "node:path";
import { excerpt, lastWords } from "../../excerpt.ts";
import type { Validator, ValidatorArgs } from "../../packs/package.ts";
import { RoleProgram, type Workspace } from "./role.ts";

/** With these Python stops for a mistake in the validator itself, whatever the input is. */
const OWN_MISTAKE = /^(NameError|ImportError|ModuleNotFoundError|UnboundLocalError)\b/;

export class Validators {
  readonly #programs: readonly (readonly [RoleProgram, Validator])[];

  constructor(validators: readonly Validator[], workspace: Workspace) {
    this.#programs = validators.map((validator) => [
      new RoleProgram("validator", validator, workspace),
      validator,
    ]);
  }

  async build(): Promise<void> {
    await Promise.all(this.#programs.map(([program]) => program.build()));
  }

  /** What the first validator to refuse says. A failed assertion is a refusal; running out of time is not. */
  async objection(input: Uint8Array, more: ValidatorArgs, signal?: AbortSignal): Promise<string | undefined> {
    for (const [program, { path, args, accepts }] of this.#programs) {
      const own = isList(more) ? more : (more[basename(path, extname(path))] ?? more[basename(path)] ?? []);
      const run = await program.run(input, { args: [...args, ...own], signal });
      if (run.exitCode !== null && accepts.includes(run.exitCode)) continue;
      const words = lastWords(run.stderr) || excerpt(run.stdout, 300).trim().split("\n")[0];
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

function isList(args: ValidatorArgs): args is readonly string[] {
  return Array.isArray(args);
}
