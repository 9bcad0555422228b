/** Kinds of flag. Each checks its value, and says what it wanted when that is wrong. */
import type { Options } from "yargs";
import type { Seed } from "../../generators/random.ts";
import { DURATION, MEMORY, readAmount } from "../../stress/amounts.ts";

export type ValueFlag<Value> = Pick<Options, "describe" | "requiresArg"> & {
  type: "string";
  coerce: (given: string | string[]) => Value;
};

/** `read` returns undefined for a value that is not `wanted`. When the flag is repeated, the last one counts. */
export function valueFlag<Value>(
  name: string,
  describe: string,
  wanted: string,
  read: (text: string) => Value | undefined,
): ValueFlag<Value> {
  const coerce = (given: string | string[]): Value => {
    const text = [given].flat().at(-1);
    if (text === undefined) throw new Error(`--${name} needs a value`);
    const value = read(text);
    if (value === undefined) throw new Error(`--${name} takes ${wanted}, not "${text}"`);
    return value;
  };
  return { type: "string", requiresArg: true, describe, coerce };
}

export function switchFlag(describe: string): { type: "boolean"; describe: string } {
  return { type: "boolean", describe };
}

export function textFlag(name: string, describe: string): ValueFlag<string> {
  return valueFlag(name, describe, "a value", (text) => text || undefined);
}

export function integerFlag(
  name: string,
  describe: string,
  min: number,
  max = Number.MAX_SAFE_INTEGER,
): ValueFlag<number> {
  const range = max === Number.MAX_SAFE_INTEGER ? `${min} up` : `${min} to ${max}`;
  return valueFlag(name, describe, `a whole number from ${range}`, (text) => {
    const value = /^\d+(e\d+)?$/.test(text) ? Number(text) : Number.NaN;
    return value >= min && value <= max ? value : undefined;
  });
}

export function choiceFlag<Choice extends string | number>(
  name: string,
  describe: string,
  choices: readonly Choice[],
): ValueFlag<Choice> & { choices: readonly Choice[] } {
  const read = (text: string): Choice | undefined => choices.find((choice) => String(choice) === text);
  return {
    ...valueFlag(name, `${describe}: ${choices.join(", ")}`, `one of ${choices.join(", ")}`, read),
    choices,
  };
}

/** In milliseconds. */
export function durationFlag(name: string, describe: string, minMs = 1): ValueFlag<number> {
  return valueFlag(name, describe, DURATION.wanted, (text) => readAmount(text, DURATION, minMs));
}

/** In megabytes. */
export function memoryFlag(name: string, describe: string): ValueFlag<number> {
  return valueFlag(name, describe, MEMORY.wanted, (text) => readAmount(text, MEMORY));
}

/** Any text. One that is a whole number stays a number in JSON. */
export function seedFlag(describe: string): ValueFlag<Seed> {
  return valueFlag("seed", describe, "a number or a word", (text) =>
    Number.isSafeInteger(Number(text)) && String(Number(text)) === text ? Number(text) : text || undefined,
  );
}
