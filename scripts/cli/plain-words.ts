/** Reads a command line that has only operands, `--switch` and `--flag value`. Loading yargs takes longer than most runs. */
import { existsSync } from "node:fs";
import type { Command } from "./command.ts";

export interface PlainWords {
  readonly operands: readonly string[];
  readonly flags: Readonly<Record<string, unknown>>;
}

/** Undefined for anything else, which is left to yargs: help, a mistake, a repeated flag or a rarer spelling. */
export function parsePlainly(command: Command, words: readonly string[]): PlainWords | undefined {
  const operands: string[] = [];
  const flags: Record<string, unknown> = {};
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    if (!word.startsWith("-")) {
      if (word === "true" || word === "false" || (word === "help" && !existsSync(word))) return undefined;
      operands.push(word);
      continue;
    }
    const name = word.slice(2);
    if (!word.startsWith("--") || !Object.hasOwn(command.flags, name) || name in flags) return undefined;
    const { type, coerce, array } = command.flags[name];
    if (type === "boolean") flags[name] = true;
    else if (coerce && !array && words[++at]) flags[name] = coerce(words[at]);
    else return undefined;
  }
  return { operands, flags };
}
