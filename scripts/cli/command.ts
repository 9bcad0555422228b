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
