/** Times and sizes, as users write them in flags and in `storm.yaml`. */

export interface AmountKind {
  /** For the message about a wrong one. */
  readonly wanted: string;
  readonly units: Readonly<Record<string, number>>;
}

/** In milliseconds. A bare number is seconds. */
export const DURATION: AmountKind = {
  wanted: "a time such as 500ms, 2s or 5m",
  units: { ms: 1, "": 1000, s: 1000, m: 60_000, min: 60_000, h: 3_600_000 },
};

/** In megabytes, which is also what a bare number means. */
export const MEMORY: AmountKind = {
  wanted: "a size such as 256M or 1G",
  units: { "": 1, m: 1, mb: 1, mib: 1, g: 1024, gb: 1024, gib: 1024 },
};

/** Rounded to a whole number of the unit that is worth 1. Undefined for any other text. */
export function readAmount(text: string, { units }: AmountKind, min = 1): number | undefined {
  const [, amount, unit = ""] = /^(\d+\.?\d*|\.\d+) ?([a-z]*)$/.exec(text.toLowerCase()) ?? [];
  const value = Math.round(Number(amount) * units[unit]);
  return value >= min && value < 2 ** 31 ? value : undefined;
}
