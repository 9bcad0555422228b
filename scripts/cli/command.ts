import type { InferredOptionTypes, Options } from "yargs";

export type Flags = Readonly<Record<string, Options>>;

export interface Command<Own extends Flags = Flags> {
  readonly summary: string;
  /** As the usage line shows them: `[NAME]` may be left out, and `NAME...` may repeat. */
  readonly operands: readonly string[];
  readonly flags: Own;
  /** Each is what follows `storm COMMAND`, and what that does. */
  readonly examples: readonly (readonly [string, string])[];
  /** Returns the exit code. */
  run(operands: readonly string[], flags: InferredOptionTypes<Own>): Promise<number> | number;
}

/** Only there to infer the type of `run`'s flags from their definitions. */
export function defineCommand<Own extends Flags>(command: Command<Own>): Command<Own> {
  return command;
}

/** Returns the operands, or throws if they are too few or too many. */
export function operandsOf(name: string, { operands }: Command, given: readonly string[]): readonly string[] {
  const usage = `usage: ${["storm", name, ...operands].join(" ")}`;
  const missing = operands[given.length];
  if (missing !== undefined && !missing.startsWith("["))
    throw new Error(`${missing.replace("...", "")} is missing; ${usage}`);
  if (given.length > operands.length && !operands.at(-1)?.endsWith("...")) {
    const words = given.slice(operands.length - 1).join(" ");
    const cure =
      operands.at(-1) === "[GENERATOR]" ? `quote a program with its arguments, as in "${words}"; ` : "";
    throw new Error(`"${given[operands.length]}" is one argument too many; ${cure}${usage}`);
  }
  return given;
}
