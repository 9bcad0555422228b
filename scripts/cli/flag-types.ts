/** Kinds of flag. Each checks its value, and says what it wanted when that is wrong. */
import type { Options } from "yargs";
import type { Seed } from "../../generators/random.ts";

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

/** A number with one of these units, rounded to a whole number of the unit that is worth 1. */
function readAmount(text: string, units: Readonly<Record<string, number>>, min: number): number | undefined {
  const [, amount, unit = ""] = /^(\d+\.?\d*|\.\d+) ?([a-z]*)$/.exec(text.toLowerCase()) ?? [];
  const value = Math.round(Number(amount) * units[unit]);
  return value >= min && value < 2 ** 31 ? value : undefined;
}

/** In milliseconds. A bare number is seconds. */
export function durationFlag(name: string, describe: string, minMs = 1): ValueFlag<number> {
  const units = { ms: 1, "": 1000, s: 1000, m: 60_000, min: 60_000, h: 3_600_000 };
  return valueFlag(name, describe, "a time such as 500ms, 2s or 5m", (text) =>
    readAmount(text, units, minMs),
  );
}

/** In megabytes, which is also what a bare number means. */
export function memoryFlag(name: string, describe: string): ValueFlag<number> {
  const units = { "": 1, m: 1, mb: 1, mib: 1, g: 1024, gb: 1024, gib: 1024 };
  return valueFlag(name, describe, "a size such as 256M or 1G", (text) => readAmount(text, units, 1));
}

/** Any text. One that is a whole number stays a number in JSON. */
export function seedFlag(describe: string): ValueFlag<Seed> {
  return valueFlag("seed", describe, "a number or a word", (text) =>
    Number.isSafeInteger(Number(text)) && String(Number(text)) === text ? Number(text) : text || undefined,
  );
}
