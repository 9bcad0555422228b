/** Passes that make the input shorter by dropping items. */
import {
  countedBy,
  type Data,
  type Field,
  isNumeric,
  listsOf,
  startsUnder,
  withColumn,
  withValue,
} from "../format.ts";
import { instancesOf, isConnected, joiningRows } from "../graph.ts";
import type { Model } from "../model.ts";
import { Removal } from "../rows.ts";
import { greatest, minus, plus, upTo } from "../value.ts";
import { type Cut, dropItems, type Mode, modesOf } from "./drop-items.ts";
import { CHUNK_SIZES, type Edit, freeFields, type Pass } from "./edit.ts";

function dropInEachMode(model: Model, data: Data, cut: Cut, modes: readonly Mode[]): Edit {
  return function* () {
    for (const mode of modes) yield dropItems(model, data, cut, mode);
  };
}

function sizesOf(data: Data, count: Field): number[] {
  return data.values[count.id].map(Number);
}

const LARGE_CHUNK = 1024;

/**
 * Chunks that halve in size, from the end of each list, as long as a list has at most `mostChunks` of them. The counts
 * take turns with the large chunks, or each try at the vertices of a graph would pay for all its edges.
 */
export function chunkDrops(model: Model, mostChunks: number): Pass[] {
  const { counts } = model;
  const large = CHUNK_SIZES.filter((chunk) => chunk >= LARGE_CHUNK);
  const small = CHUNK_SIZES.slice(large.length);
  return [
    ...counts.map((count) => unusedDrops(model, count)),
    ...large.flatMap((chunk) => counts.map((count) => chunksOf(model, count, chunk, mostChunks))),
    ...counts.flatMap((count) => [
      ...small.map((chunk) => chunksOf(model, count, chunk, mostChunks)),
      halvingAll(model, count, mostChunks),
    ]),
  ];
}

function chunksOf(model: Model, count: Field, chunk: number, mostChunks: number): Pass {
  const drop = chunk >= LARGE_CHUNK ? dropLargeChunk : dropInEachMode;
  return function* (data) {
    if (data.values[count.id].length > mostChunks) return;
    const sizes = sizesOf(data, count);
    for (const [scope, size] of sizes.entries())
      for (let end = chunk < 2 * size && size <= chunk * mostChunks ? size : 0; end > 0; end -= chunk) {
        const isGone = (item: number): boolean => item < end && item >= end - chunk;
        yield drop(model, data, { count, scope, isGone }, modesOf(model, count));
      }
  };
}

/** Each try is dear here, so it makes only those that leave a connected graph connected. */
function dropLargeChunk(model: Model, data: Data, cut: Cut, modes: readonly Mode[]): Edit {
  const { count, scope, isGone } = cut;
  const graph = model.graphs.find(
    ({ table, count: vertices }) =>
      table.count?.field === count &&
      vertices !== count &&
      table.parent === vertices.table &&
      count.table === vertices.table,
  );
  const likely = modes.filter((mode) => mode !== "drop" || !modes.includes("prune"));
  return function* () {
    const instance = graph && instancesOf(data, graph)[scope];
    if (!graph || !instance || !isConnected(instance))
      return yield* dropInEachMode(model, data, cut, likely)();
    const first = data.starts[graph.table.id][scope];
    const needed = new Set(joiningRows(instance, (row) => isGone(row - first)));
    // A chunk that loses few edges would be taken again and again, for ever less.
    if (2 * needed.size > instance.rows.filter((row) => isGone(row - first)).length) return;
    const spare = (item: number): boolean => isGone(item) && !needed.has(first + item);
    yield* dropInEachMode(model, data, { count, scope, isGone: spare }, likely)();
  };
}

/** All the items at which nothing points. */
function unusedDrops(model: Model, count: Field): Pass {
  const pointers = model.pointers.filter((pointer) => pointer.count === count);
  return function* (data) {
    for (const scope of pointers.length > 0 ? upTo(Math.min(8, data.values[count.id].length)) : [])
      yield () => {
        const used = new Set(
          pointers.flatMap(({ field, base }) =>
            listsOf(data, data.values[field.id], field.table, count.table)[scope].map(
              (value) => Number(value) - base,
            ),
          ),
        );
        const isGone = (item: number): boolean => !used.has(item);
        const hasUnused = upTo(Number(data.values[count.id][scope])).some(isGone);
        return hasUnused ? [dropItems(model, data, { count, scope, isGone }, "shift")] : [];
      };
  };
}

/** Where there are too many lists to take one by one, all lose their second halves, or their first. */
function halvingAll({ format }: Model, count: Field, mostLists: number): Pass {
  const [table] = countedBy(format, count);
  return function* (data) {
    if (!table || data.values[count.id].length <= mostLists) return;
    yield function* () {
      const starts = data.starts[table.id];
      const marks = upTo(starts.length - 1).flatMap((list) => {
        const length = starts[list + 1] - starts[list];
        return upTo(length).map((place) => (length < 2 ? 0 : place < length >> 1 ? -1 : 1));
      });
      for (const half of [1, -1])
        yield new Removal(format, data).mark(table, (row) => marks[row] === half).apply();
    };
  };
}

/** Every count loses its first item, or its last, all at once: two lists may have to stay equally long. */
export function allDrops(model: Model): Pass {
  const dropAll = (data: Data, pick: (size: number) => number): Data => {
    let result = data;
    for (const count of model.counts)
      for (let scope = 0; scope < Math.min(8, result.values[count.id].length); scope++) {
        const size = Number(result.values[count.id][scope]);
        const cut = { count, scope, isGone: (item: number) => item === pick(size) };
        if (size > model.domains[count.id].low)
          result = dropItems(model, result, cut, modesOf(model, count)[0]) ?? result;
      }
    return result;
  };
  return (data) => [() => [dropAll(data, (size) => size - 1), dropAll(data, () => 0)]];
}

const MOST_FOR_ANY_PAIR = 10;
const MOST_FOR_NEIGHBOURS = 200;

/** Two items at once: any two of a short list, or neighbours. They may cancel out, as brackets do. */
export function pairDrops(model: Model): Pass[] {
  const pairsAmong = (size: number): number[][] =>
    size > MOST_FOR_NEIGHBOURS || size < 3
      ? []
      : upTo(size).flatMap((a) =>
          upTo(a)
            .filter((b) => size <= MOST_FOR_ANY_PAIR || b === a - 1)
            .map((b) => [a, b]),
        );
  const items = model.counts.map(
    (count): Pass =>
      function* (data) {
        const modes = modesOf(model, count).slice(0, 2);
        for (const [scope, size] of sizesOf(data, count).entries())
          for (const pair of pairsAmong(size))
            yield dropInEachMode(model, data, { count, scope, isGone: (item) => pair.includes(item) }, modes);
      },
  );
  const doubled = model.format.tables
    .filter(({ count }) => count?.scale === 2)
    .map(
      (table): Pass =>
        function* (data) {
          for (const pair of pairsAmong(data.starts[table.id].at(-1) ?? 0))
            yield () => [new Removal(model.format, data).mark(table, (row) => pair.includes(row)).apply()];
        },
    );
  return [...items, ...doubled];
}

const MOST_FOR_MAKING_UP = 16;

/** One item goes, and other numbers make up for it. */
export function compensatedDrops(model: Model): Pass[] {
  return model.counts.map(
    (count): Pass =>
      function* (data) {
        const [mode] = modesOf(model, count);
        const sizes = sizesOf(data, count);
        if (sizes.length > 4) return;
        for (const [scope, size] of sizes.entries())
          for (const item of size <= MOST_FOR_MAKING_UP && size > 1 ? upTo(size) : [])
            yield function* () {
              for (const changed of makingUp(model, data, count, scope, item))
                yield dropItems(model, changed, { count, scope, isGone: (one) => one === item }, mode);
            };
      },
  );
}

/** The data with a parameter lowered, or with the item's values passed on, before the item is dropped. */
function* makingUp(model: Model, data: Data, count: Field, scope: number, item: number): Generator<Data> {
  const numbers = freeFields(model).filter((field) => isNumeric(field) && !model.counts.includes(field));
  const isPointer = (field: Field): boolean => model.pointers.some((pointer) => pointer.field === field);
  const parameters = numbers.filter(({ table }) => table === count.table);
  for (const field of parameters) yield withValue(data, field, scope, minus(data.values[field.id][scope], 1));
  for (const field of numbers.filter(
    (one) => one.table.count?.field === count && one.table.parent === count.table && !isPointer(one),
  )) {
    const [first, end] = startsUnder(data, field.table, count.table).subarray(scope, scope + 2);
    const column = data.values[field.id];
    const row = Math.min(first + item, end - 1);
    if (row < first) continue;
    for (const other of parameters)
      yield withValue(data, other, scope, minus(data.values[other.id][scope], column[row]));
    const near = upTo(end - first)
      .map((at) => first + at)
      .filter((other) => other !== row && (end - first <= 5 || Math.abs(other - row) === 1));
    for (const other of near) yield withValue(data, field, other, plus(column[other], column[row]));
    for (const top of new Set([greatest(column), model.domains[field.id].high]))
      if (top > 9)
        yield withColumn(
          data,
          field,
          column.map(() => top),
        );
  }
}
