/** The values that a change may give a field, and the orders in which it may lay them out. */
import type { Random } from "../../random.ts";
import { type Data, type Field, isNumeric, spread } from "../format.ts";
import type { Model } from "../model.ts";
import { distinctSorted, greatest, least, upTo, type Value } from "../value.ts";

export interface Range {
  readonly low: Value;
  readonly high: Value;
  /** The allowed value at this share of the way from `low` to `high`. */
  at(share: number): Value;
}

/** A format, and the range of each field. */
export interface Space {
  readonly model: Model;
  readonly ranges: readonly Range[];
}

/** No field gets a value beyond those that the examples gave it. */
export function spaceOf(model: Model): Space {
  const ranges = model.format.fields.map((field): Range => {
    const values = model.sample.values[field.id];
    if (isNumeric(field)) return rangeOf(field, least(values), greatest(values), model.domains[field.id].fit);
    const kinds = distinctSorted(values);
    const at = (share: number): Value => kinds[Math.min(kinds.length - 1, Math.floor(share * kinds.length))];
    return { low: at(0), high: at(1), at };
  });
  return { model, ranges };
}

export function rangeOf(field: Field, low: Value, high: Value, fit = (value: Value): Value => value): Range {
  const [from, width] = [Number(low), Number(high) - Number(low)];
  const at = (share: number): Value => {
    const near = from + share * width;
    const round = field.type === "real" ? Number(near.toFixed(field.decimals)) : Math.round(near);
    const value = fit(field.type === "real" || Number.isSafeInteger(round) ? round + 0 : BigInt(round));
    return value <= low ? low : value >= high ? high : value;
  };
  return { low, high, at };
}

/** For each row of the field. A pointer's range is its count's, in this very input. */
export function rangesIn({ model, ranges }: Space, data: Data, field: Field): (row: number) => Range {
  const pointer = model.pointers.find((one) => one.field === field);
  if (pointer === undefined) return () => ranges[field.id];
  const { count, base } = pointer;
  const own = data.values[count.id].map((size) => rangeOf(field, base, Math.max(1, Number(size)) - 1 + base));
  const byRow = spread(data, own, count.table, field.table);
  return (row) => byRow[row];
}

export function anyShare(random: Random): number {
  return random.int(0, 2 ** 30) / 2 ** 30;
}

/** How high place `at` of `length` stands, from 0 to 1. */
export type Profile = (at: number, length: number) => number;

export const RISING: Profile = (at, length) => at / Math.max(1, length - 1);

/** The orders that sorting, scanning, stacks and search trees are known to dislike. */
export function anyProfile(random: Random): Profile {
  const teeth = random.pick([2, 3, 8]);
  const profile = random.pick<Profile>([
    RISING,
    RISING,
    (at, length) => 1 - Math.abs(2 * RISING(at, length) - 1),
    (at, length) => (at % 2 === 0 ? at : 2 * length - at) / (2 * length),
    (at, length) => ((at * teeth) % length) / length,
    () => anyShare(random),
  ]);
  return random.chance(0.5) ? profile : (at, length) => 1 - profile(at, length);
}

/** The same items, with the one of the least key where `heights` is lowest, and so on. */
export function arranged<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => number,
  heights: readonly number[],
): Item[] {
  const sorted = items.toSorted((a, b) => keyOf(a) - keyOf(b));
  const result = [...items];
  for (const [rank, place] of upTo(items.length)
    .sort((a, b) => heights[a] - heights[b])
    .entries())
    result[place] = sorted[rank];
  return result;
}
