/** Passes that make values small and plain: all together, in chunks, equal ones together, in pairs, and alone. */
import { cellCount, type Data, type Field, isNumeric, withColumn, withValue } from "../format.ts";
import type { Model } from "../model.ts";
import type { Domain } from "../rules/domain.ts";
import {
  distinctSorted,
  exact,
  gcd,
  greatest,
  least,
  magnitude,
  minus,
  negated,
  plus,
  quotient,
  remainder,
  type Value,
} from "../value.ts";
import { CHUNK_SIZES, freeFields, type Pass } from "./edit.ts";

function mapped(data: Data, fields: readonly Field[], change: (value: Value, field: Field) => Value): Data {
  return fields.reduce(
    (result, field) =>
      withColumn(
        result,
        field,
        data.values[field.id].map((value) => change(value, field)),
      ),
    data,
  );
}

function valuesIn(data: Data, fields: readonly Field[]): Value[] {
  return fields.flatMap((field) => data.values[field.id]);
}

/** Fields whose values may be compared with each other by the programs: the most first. */
function families(model: Model): Field[][] {
  const fields = freeFields(model);
  const numbers = fields.filter(isNumeric);
  const isLabel = (field: Field): boolean =>
    model.counts.includes(field) || model.pointers.some((pointer) => pointer.field === field);
  const amounts = numbers.filter((field) => !isLabel(field));
  const byTable = model.format.tables.map((table) => amounts.filter((field) => field.table === table));
  const groups = [
    amounts,
    numbers,
    fields.filter(({ type }) => type === "letter"),
    ...byTable,
    ...fields.map((field) => [field]),
  ];
  const keys = groups.map((group) => group.map(({ id }) => id).join());
  return groups.filter((group, at) => group.length > 0 && keys.indexOf(keys[at]) === at);
}

/** Keeps the order of the values, and their signs. */
export function ranked(data: Data, fields: readonly Field[], domains: readonly Domain[]): Data {
  const values = distinctSorted(valuesIn(data, fields));
  const { fit, unit, plainest } = domains[fields[0].id];
  const ranks = new Map<Value, Value>();
  if (!isNumeric(fields[0])) {
    const firsts = distinctSorted(plainest.slice(0, values.length));
    return mapped(data, fields, (value) => firsts[values.indexOf(value)] ?? value);
  }
  let last: Value = 0;
  for (const value of values.filter((one) => one > 0)) {
    const next = plus(last, unit);
    last = fields.length === 1 ? least([value, fit(next)]) : next;
    ranks.set(value, last);
  }
  for (const [at, value] of values
    .filter((one) => one < 0)
    .reverse()
    .entries())
    ranks.set(value, -(at + 1) * unit);
  return mapped(data, fields, (value) => ranks.get(value) ?? value);
}

/** Whole columns at a time. */
export function columnEdits(model: Model): Pass[] {
  const { domains } = model;
  return families(model).map(
    (fields): Pass =>
      (data) => [
        function* () {
          yield mapped(data, fields, (_, field) => domains[field.id].plainest[0]);
          yield ranked(data, fields, domains);
          const values = valuesIn(data, fields);
          if (!isNumeric(fields[0]) || values.length < 2) return;
          const shift = minus(least(values), domains[fields[0].id].plainest[0]);
          // A shift that is tiny beside the values could be taken millions of times.
          if (100 * Math.abs(Number(shift)) >= greatest(values))
            yield mapped(data, fields, (value) => minus(value, shift));
          if (values.every((value) => magnitude(value) < 10 && Number.isInteger(value))) return;
          const divisor = fields.some(({ type }) => type === "real") ? 1 : values.reduce(gcd);
          for (const by of new Set([divisor || 1, 1_000_000, 1000, 10, 2]))
            yield mapped(data, fields, (value) => quotient(value, by));
          // A number beside the list may be a modulus.
          const moduli = freeFields(model).flatMap((field) =>
            field.type === "integer" && !fields.includes(field) && data.values[field.id].length === 1
              ? data.values[field.id]
              : [],
          );
          for (const by of [...moduli.filter((one) => one > 1), 10, 100])
            yield mapped(
              data,
              fields,
              (value, field) => remainder(value, by) || (domains[field.id].low > 0 ? least([by, value]) : 0),
            );
          for (const digits of [1, 2]) yield mapped(data, fields, (value) => leading(value, digits));
        },
      ],
  );
}

/** All but the first few digits that are not 0 become 0. */
function leading(value: Value, digits: number): Value {
  const text = String(value);
  if (text.includes("e")) return value;
  let seen = 0;
  const plain = text.replace(/\d/g, (digit) =>
    (seen > 0 || digit !== "0") && ++seen > digits ? "0" : digit,
  );
  return text.includes(".") ? Number(plain) : exact(BigInt(plain));
}

type Ladder = (value: Value, field: Field, domain: Domain) => Iterable<Value>;

function withSignOf(value: Value, digits: string): Value {
  const size = exact(BigInt(digits));
  return value < 0 ? negated(size) : size;
}

/** Values that are small or shorter than this one, the plainest first. What is taken is lowered again. */
export function* smallerThan(value: Value, field: Field, { plainest }: Domain): Generator<Value> {
  const at = plainest.indexOf(value);
  const size = magnitude(value);
  const most = !isNumeric(field) ? 4 : size < 100 ? 10 : 3;
  yield* plainest.slice(0, Math.min(most, at < 0 ? plainest.length : at));
  if (!isNumeric(field)) return;
  if (value < 0) yield size;
  if (at >= 0) return;
  const digits = String(quotient(size, 1));
  // The greatest number of a length shows whether that length is enough.
  for (const length of new Set([1, digits.length >> 1, digits.length - 1]))
    if (length > 0 && length < digits.length) yield withSignOf(value, "9".repeat(length));
  // These keep the leading digits, or the remainder.
  if (digits.length > 1) yield* [withSignOf(value, digits.slice(0, -1)), withSignOf(value, digits.slice(1))];
  if (field.type === "real")
    yield* [quotient(value, 1), leading(value, 1), leading(value, 3), minus(value, quotient(value, 1))];
  else if (size < 100) yield* [quotient(value, 2), minus(value, withSignOf(value, "1"))];
}

/** Round values of the same length. They come last, as they use up slack that could have made the input shorter. */
export function* rounderThan(value: Value, field: Field): Generator<Value> {
  const digits = isNumeric(field) ? String(quotient(magnitude(value), 1)) : "";
  for (const first of digits.length > 1 ? [1, 2, 3, 5, 7] : [])
    if (first < Number(digits[0])) yield withSignOf(value, String(first).padEnd(digits.length, "0"));
  for (const kept of digits ? [1, 2, 3, 5, 8] : []) yield leading(value, kept);
  if (digits.length > 2) yield withSignOf(value, digits.slice(0, 1) + digits.slice(2));
}

/** Runs of a column become the plainest value, while the column has at most `mostChunks` of them. */
export function chunkEdits(model: Model, mostChunks: number): Pass[] {
  return freeFields(model).flatMap((field) =>
    CHUNK_SIZES.slice(0, -1).map(
      (chunk): Pass =>
        function* (data) {
          const column = data.values[field.id];
          const [plainest] = model.domains[field.id].plainest;
          if (column.length < 8 || chunk >= column.length || column.length > chunk * mostChunks) return;
          for (let start = 0; start < column.length; start += chunk)
            yield () => [
              withColumn(
                data,
                field,
                column.map((value, row) => (row >= start && row < start + chunk ? plainest : value)),
              ),
            ];
        },
    ),
  );
}

/** Each value alone, and all the places that hold the same value together. */
export function valueEdits(model: Model, mostCells: number, plainerThan: Ladder): Pass[] {
  const fields = freeFields(model);
  const together = [fields.filter(isNumeric), fields.filter(({ type }) => type === "letter")].map(
    (group): Pass =>
      function* (data) {
        if (cellCount(data) > mostCells) return;
        const values = valuesIn(data, group);
        for (const value of distinctSorted(values).filter(
          (one) => values.indexOf(one) !== values.lastIndexOf(one),
        )) {
          const field = group.find(({ id }) => data.values[id].includes(value)) ?? group[0];
          yield function* () {
            for (const plainer of plainerThan(value, field, model.domains[field.id]))
              yield mapped(data, group, (one) => (one === value ? plainer : one));
          };
        }
      },
  );
  const alone = fields.map(
    (field): Pass =>
      function* (data) {
        if (data.values[field.id].length > 1 && cellCount(data) > mostCells) return;
        for (const [row, value] of data.values[field.id].entries())
          yield function* () {
            for (const plainer of plainerThan(value, field, model.domains[field.id]))
              yield withValue(data, field, row, plainer);
          };
      },
  );
  return [...together, ...alone];
}

const MOST_LONG_VALUES = 8;

/** Two long numbers at once, keeping their difference, their ratio, their sum or their product. */
export function pairEdits(model: Model): Pass {
  const fields = freeFields(model).filter(isNumeric);
  return function* (data) {
    if (cellCount(data) > 20 * MOST_LONG_VALUES) return;
    const cells = fields.flatMap((field) =>
      data.values[field.id].flatMap((value, row) => (magnitude(value) > 9 ? [{ field, row, value }] : [])),
    );
    if (cells.length > MOST_LONG_VALUES) return;
    for (const a of cells)
      for (const b of cells.filter((other) => other !== a))
        yield function* () {
          const both = (x: Value, y: Value): Data =>
            withValue(withValue(data, a.field, a.row, x), b.field, b.row, y);
          const [plainest] = model.domains[a.field.id].plainest;
          const step = minus(a.value, plainest);
          yield both(plainest, minus(b.value, step));
          yield both(plainest, plus(b.value, step));
          if (magnitude(a.value) > magnitude(b.value)) return;
          yield both(quotient(a.value, 10), quotient(b.value, 10));
          const most = minus(a.value, quotient(a.value, 10));
          yield both(minus(a.value, most), minus(b.value, most));
        };
  };
}
