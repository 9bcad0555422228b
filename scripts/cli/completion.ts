/** Shell completion. yargs writes the script; the words come from here, as yargs rejects a half-typed value. */
import { basename } from "node:path";
import { FAMILY_SELECTORS } from "../../generators/storm/families/catalogue.ts";
import { COMMAND_NAMES, loadCommand } from "./commands/table.ts";

/** Shells break words at a colon, and either half of a family's name selects it. */
const FAMILY_WORDS = FAMILY_SELECTORS.filter((name) => !name.includes(":"));

/** Registers the script for `stress` too. */
export function forBothExecutables(script: string): string {
  return script.replace(/_yargs_completions storm$/m, "$& stress");
}

/** What may come in place of the last word of the line. With nothing, the shell offers files. */
export async function completionsOf([executable = "", ...rest]: readonly string[]): Promise<string[]> {
  const words = COMMAND_NAMES.includes(basename(executable)) ? [basename(executable), ...rest] : rest;
  const current = words.at(-1) ?? "";
  const choices = words.length <= 1 ? [...COMMAND_NAMES, "completion"] : await choicesAfter(words, current);
  return choices.filter((choice) => choice.startsWith(current));
}

async function choicesAfter(words: readonly string[], current: string): Promise<readonly string[]> {
  if (!COMMAND_NAMES.includes(words[0])) return [];
  const { flags, operands } = await loadCommand(words[0]);
  const previous = words[words.length - 2];
  if (previous === "--family") return FAMILY_WORDS;
  const flag = previous.startsWith("--") ? flags[previous.slice(2)] : undefined;
  if (flag?.requiresArg) return flag.choices?.map(String) ?? [];
  if (current.startsWith("-") || operands.length === 0)
    return [...Object.keys(flags), "help"].map((name) => `--${name}`);
  return operands[0] === "[FAMILY]" ? FAMILY_WORDS : [];
}
