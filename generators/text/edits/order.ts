/** Passes that keep the size, and put items and labels in order. Dropping often goes further after them. */
import {
  areParallel,
  cellCount,
  countedBy,
  type Data,
  type Field,
  placesOf,
  rowCount,
  startsUnder,
  type Table,
  withColumn,
  withValue,
} from "../format.ts";
import type { Model } from "../model.ts";
import { selectRows } from "../rows.ts";
import { upTo } from "../value.ts";
import { freeFields, type Pass } from "./edit.ts";

const MOST_CELLS = 100;

function swapped(a: number, b: number): (value: number) => number {
  return (value) => (value === a ? b : value === b ? a : value);
}

/** Two rows change places, in every list that is parallel to theirs too. */
export function swapRows({ format }: Model, data: Data, table: Table, a: number, b: number): Data {
  const rows = upTo(rowCount(data, table)).map(swapped(a, b));
  return format.tables
    .filter((other) => areParallel(table, other))
    .reduce((result, other) => selectRows(format, result, other, rows), data);
}

/** Two items change labels, and places in the lists that have a row for each item. */
function swapLabels(model: Model, data: Data, count: Field, scope: number, a: number, b: number): Data {
  let result = data;
  for (const { field, base } of model.pointers.filter((pointer) => pointer.count === count)) {
    const [first, end] = startsUnder(data, field.table, count.table).subarray(scope, scope + 2);
    const swap = swapped(a + base, b + base);
    result = withColumn(
      result,
      field,
      data.values[field.id].map((value, row) => (row >= first && row < end ? swap(Number(value)) : value)),
    );
  }
  const list = countedBy(model.format, count).find(
    ({ parent, count: own }) => parent === count.table && own?.scale === 1 && own.offset === 0,
  );
  const first = list ? data.starts[list.id][scope] : 0;
  return list ? swapRows(model, result, list, first + a, first + b) : result;
}

export function orderEdits(model: Model): Pass[] {
  const rows = model.format.tables
    .filter(({ count }) => count?.slope === 0)
    .map(
      (table): Pass =>
        function* (data) {
          if (model.format.tables.some((inner) => inner.parent === table && inner.count?.slope)) return;
          for (const [row, place] of placesOf(data, table).entries())
            if (place > 0) yield () => [swapRows(model, data, table, row - 1, row)];
        },
    );
  const labels = [...new Set(model.pointers.map(({ count }) => count))].map(
    (count): Pass =>
      function* (data) {
        for (const [scope, size] of data.values[count.id].entries())
          for (const a of size <= 12 ? upTo(Number(size)) : [])
            for (const b of upTo(a)) yield () => [swapLabels(model, data, count, scope, a, b)];
      },
  );
  const ends = model.graphs.map(
    ({ tail, heads: [head] }): Pass =>
      function* (data) {
        if (tail.kind !== "field") return;
        for (const [row, value] of data.values[tail.id].entries())
          yield () => [withValue(withValue(data, tail, row, data.values[head.id][row]), head, row, value)];
      },
  );
  const letters = freeFields(model).filter((field) => field.type === "letter");
  const alphabet: Pass = function* (data) {
    const used = [...new Set(letters.flatMap(({ id }) => data.values[id]))].map(Number);
    for (const [at, a] of used.entries())
      for (const b of used.slice(at + 1).filter((other) => other < a))
        yield () => [
          letters.reduce(
            (result, field) =>
              withColumn(result, field, data.values[field.id].map(Number).map(swapped(a, b))),
            data,
          ),
        ];
  };
  return [...labels, ...ends, ...rows, alphabet].map(
    (pass) => (data) => (cellCount(data) <= MOST_CELLS ? pass(data) : []),
  );
}
