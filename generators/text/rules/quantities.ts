/** Numbers that rules compare, and the two comparisons with their repairs. */
import {
  areParallel,
  countedBy,
  type Data,
  encloses,
  type Field,
  listsOf,
  ownersOf,
  placesOf,
  spread,
  type Table,
  withColumn,
} from "../format.ts";
import { Removal } from "../rows.ts";
import { greatest, least, minus, plus, type Value } from "../value.ts";
import type { Rule, Study } from "./rule.ts";

/** A number for each row of a table. */
export interface Quantity {
  readonly table: Table;
  readonly name: string;
  readonly of: (data: Data) => readonly Value[];
  /** Present if the quantity is just this field. */
  readonly field?: Field;
}

/** With fewer rows than this, nothing can be told from chance. */
export const FEW_ROWS = 8;

export function plain({ wording }: Study, field: Field): Quantity {
  return { table: field.table, name: wording.of(field), of: (data) => data.values[field.id], field };
}

/** Both quantities, with a value for each row of the inner one's table. */
export function aligned(data: Data, a: Quantity, b: Quantity): [readonly Value[], readonly Value[]] {
  const inner = encloses(a.table, b.table) ? b.table : a.table;
  return [spread(data, a.of(data), a.table, inner), spread(data, b.of(data), b.table, inner)];
}

export function always(data: Data, a: Quantity, b: Quantity, test: (a: Value, b: Value) => boolean): boolean {
  const [first, second] = [a.of(data), b.of(data)];
  // A single number need not be repeated for each row.
  if (second.length === 1 && encloses(b.table, a.table))
    return first.every((value) => test(value, second[0]));
  if (first.length === 1 && encloses(a.table, b.table)) return second.every((value) => test(first[0], value));
  const [left, right] = aligned(data, { ...a, of: () => first }, { ...b, of: () => second });
  return left.every((value, row) => test(value, right[row]));
}

/** The field that a repair may write: a count that governs a list changes only with the list. */
export function writable({ format }: Study, { field }: Quantity): Field | undefined {
  return field && countedBy(format, field).length === 0 ? field : undefined;
}

export function atMost(study: Study, small: Quantity, large: Quantity, gap: 0 | 1): Rule {
  const [lesser, greater] = [writable(study, small), writable(study, large)];
  const isRight = (a: Value, b: Value): boolean => (gap ? a < b : a <= b);
  const repair = (data: Data): Data | undefined => {
    const [left, right] = aligned(data, small, large);
    if (lesser && greater && areParallel(small.table, large.table) && !study.counts.includes(greater)) {
      const lows = left.map((value, row) => least([value, right[row]]));
      const highs = left.map((value, row) => greatest([value, right[row], plus(lows[row], gap)]));
      return withColumn(withColumn(data, lesser, lows), greater, highs);
    }
    if (lesser && encloses(large.table, small.table))
      return withColumn(
        data,
        lesser,
        left.map((value, row) => (isRight(value, right[row]) ? value : minus(right[row], gap))),
      );
    if (!greater) return undefined;
    const needs = encloses(large.table, small.table)
      ? listsOf(data, left, small.table, large.table).map(greatest)
      : left;
    return withColumn(
      data,
      greater,
      large.of(data).map((value, row) => greatest([value, plus(needs[row], gap)])),
    );
  };
  const text = `${small.name} is ${gap ? "less than" : "at most"} ${large.name}`;
  return { text, holds: (data) => always(data, small, large, isRight), repair };
}

export function equal(study: Study, field: Field, other: Quantity): Rule {
  const own = plain(study, field);
  const repair = (data: Data): Data | undefined => {
    if (!encloses(other.table, field.table)) return undefined;
    const wanted = spread(data, other.of(data), other.table, field.table);
    if (writable(study, own)) return withColumn(data, field, wanted);
    const removal = new Removal(study.format, data);
    for (const list of countedBy(study.format, field)) {
      const [places, owners] = [placesOf(data, list), ownersOf(data, list, field.table)];
      removal.markAlone(
        list,
        (row) => places[row] >= Number(wanted[owners[row]]) + (list.count?.offset ?? 0),
      );
    }
    return removal.apply();
  };
  const holds = (data: Data): boolean => always(data, own, other, (a, b) => a === b);
  return {
    text: `${own.name} equals ${other.name}`,
    holds,
    repair,
    ties: other.field ? [field, other.field] : [field],
  };
}

/** How often `small ≤ large` breaks when the rows are paired wrongly. If it never does, their ranges explain it. */
export function breaksByChance({ sample }: Study, small: Quantity, large: Quantity): number {
  const outer = encloses(small.table, large.table) ? small.table : large.table;
  const extremes = (one: Quantity, pick: (values: readonly Value[]) => Value): (Value | undefined)[] =>
    areParallel(one.table, outer)
      ? [...one.of(sample)]
      : listsOf(sample, one.of(sample), one.table, outer).map((list) =>
          list.length > 0 ? pick(list) : undefined,
        );
  const [highs, lows] = [extremes(small, greatest), extremes(large, least)];
  const shifts = [0.13, 0.31, 0.5, 0.77].map((share) => Math.ceil(share * (lows.length - 1)));
  const breaks = shifts.map(
    (shift) =>
      highs.filter((high, row) => (high ?? -Infinity) > (lows[(row + shift) % lows.length] ?? Infinity))
        .length,
  );
  return breaks.reduce((a, b) => a + b) / shifts.length;
}

/** Whether the greatest of `small` comes as near to `large` as it would if `large` were its bound. */
export function reaches({ sample }: Study, small: Quantity, large: Quantity): boolean {
  const [left, right] = aligned(sample, small, large);
  const nearest = left.reduce(
    (most: number, value, row) => Math.max(most, Number(value) / Number(right[row]) || 0),
    0,
  );
  return nearest ** left.length > 0.002;
}
