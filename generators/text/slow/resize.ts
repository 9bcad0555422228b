/** Makes an input of the same kind with other counts: a small one to climb on, or one as large as is legal. */
import type { Random } from "../../random.ts";
import {
  countedBy,
  type Data,
  encloses,
  type Field,
  isNumeric,
  listOf,
  listsOf,
  ownersOf,
  placesOf,
  startsFrom,
  type Table,
  withColumn,
} from "../format.ts";
import { cyclesOf, everyEdge, type Graph, instancesOf, isFunctional } from "../graph.ts";
import { selectRows } from "../rows.ts";
import { total, upTo, type Value } from "../value.ts";
import { anyShare, arranged, RISING, rangesIn, type Space } from "./ranges.ts";
import { randomTree, withShape } from "./shapes.ts";

/** Beyond this many values, making one input takes too many seconds. */
const MOST_CELLS = 2_100_000;

/** The rules are left to the caller. Undefined if it would be too large, or if an empty list would have to grow. */
export function resized(
  space: Space,
  source: Data,
  sizeFor: (count: Field, size: number) => number,
  random: Random,
): Data | undefined {
  const { format, counts, pointers, graphs } = space.model;
  let data: Data | undefined = source;
  const moved: Field[] = [];
  for (const count of counts) {
    const before: readonly Value[] = data.values[count.id];
    const sizes = before.map((size) => sizeFor(count, Number(size)));
    if (sizes.every((size, row) => size === before[row])) continue;
    moved.push(count);
    data = withColumn(data, count, sizes);
    for (const table of countedBy(format, count)) data &&= withLengths(space, data, table);
    if (data === undefined) return undefined;
  }

  // Cases that were only copied or dropped are as sound as they were.
  const inner = moved.filter((count) => !holdsCases(space, count));
  const isStale = (field: Field): boolean =>
    pointers.some((pointer) => pointer.field === field && inner.includes(pointer.count)) ||
    inner.some((count) => countedBy(format, count).some((table) => encloses(table, field.table)));
  for (const field of format.fields)
    if (isNumeric(field) && !counts.includes(field) && isStale(field))
      data = withColumn(data, field, refilled(space, source, data, field, random));
  for (const graph of graphs) if (isStale(graph.heads[0])) data = redrawn(source, data, graph, random);
  return data;
}

/** Whether the rows that it counts have stated counts of their own. */
export function holdsCases({ model }: Space, count: Field): boolean {
  return countedBy(model.format, count).some((table) =>
    model.counts.some((other) => other.type !== "length" && encloses(table, other.table)),
  );
}

/** A longer list repeats its rows, and a shorter one keeps some from all along it. */
function withLengths({ model }: Space, data: Data, table: Table): Data | undefined {
  const { parent, count } = table;
  if (!parent || !count) return data;
  const [owners, places] = [ownersOf(data, parent, count.field.table), placesOf(data, parent)];
  const sizes = data.values[count.field.id];
  const lengths = Array.from(owners, (owner, list) =>
    Math.max(0, count.scale * Number(sizes[owner]) + count.offset + count.slope * places[list]),
  );
  const starts = data.starts[table.id];
  const inside = model.format.fields.filter((field) => encloses(table, field.table));
  const cells = Number(total(inside.map(({ id }) => data.values[id].length)));
  if ((cells * Number(total(lengths))) / Math.max(1, starts[starts.length - 1]) > MOST_CELLS)
    return undefined;
  if (lengths.some((length, list) => length > 0 && starts[list] === starts[list + 1])) return undefined;
  const rows = lengths.flatMap((length, list) => {
    const had = starts[list + 1] - starts[list];
    return upTo(length).map(
      (at) => starts[list] + (length > had ? at % had : Math.round(RISING(at, length) * (had - 1))),
    );
  });
  return selectRows(model.format, data, table, rows, startsFrom(lengths));
}

/** Values that were distinct or sorted stay so. Otherwise a column that grew is drawn afresh, and so are pointers. */
function refilled(space: Space, source: Data, data: Data, field: Field, random: Random): Value[] {
  const { table } = field;
  const listsIn = (one: Data): Value[][] =>
    listsOf(one, one.values[field.id], table, listOf(table).parent ?? table);
  const before = listsIn(source);
  const hasGrown = data.values[field.id].length > source.values[field.id].length;
  const isPointer = space.model.pointers.some((pointer) => pointer.field === field);
  if (!hasGrown && !isPointer) return [...data.values[field.id]];
  const isSorted = before.every((list) => list.every((value, at) => at === 0 || list[at - 1] <= value));
  const isDistinct = before.every((list) => new Set(list).size === list.length);
  const rangeAt = rangesIn(space, data, field);
  let row = 0;
  return listsIn(data).flatMap((list) => {
    const range = list.length > 0 ? rangeAt(row) : undefined;
    row += list.length;
    if (range === undefined) return [];
    if (list.length === 1 || !(isSorted || isDistinct)) return list.map(() => range.at(anyShare(random)));
    const rising = list.map((_, at) => range.at(RISING(at, list.length)));
    return isSorted
      ? rising
      : arranged(
          rising,
          Number,
          list.map((old) => (hasGrown ? anyShare(random) : Number(old))),
        );
  });
}

/** As a random tree with further edges, which obeys most rules that graphs have. A permutation is no such graph. */
function redrawn(source: Data, data: Data, graph: Graph, random: Random): Data {
  const instances = instancesOf(source, graph);
  if (isFunctional(graph) && instances.some((instance) => cyclesOf(instance).any)) return data;
  const isFlipped = instances.every((instance) => everyEdge(instance, (from, to) => from >= to));
  return withShape(data, graph, randomTree(random), { isFlipped, isMirrored: false }, random) ?? data;
}
