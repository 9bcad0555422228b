import type { Command } from "../command.ts";

/** A command is loaded only when it runs, or when all are listed. */
const COMMANDS: Readonly<Record<string, () => Promise<{ command: Command<never> | Command }>>> = {
  stress: () => import("./stress.ts"),
  shrink: () => import("./shrink.ts"),
  solve: () => import("./solve.ts"),
  gen: () => import("./gen.ts"),
  validate: () => import("./validate.ts"),
  check: () => import("./check.ts"),
  judge: () => import("./judge.ts"),
  pack: () => import("./pack.ts"),
  audit: () => import("./audit.ts"),
  init: () => import("./init.ts"),
};

export const COMMAND_NAMES: readonly string[] = Object.keys(COMMANDS);

export async function loadCommand(name: string): Promise<Command> {
  return (await COMMANDS[name]()).command as Command;
}
