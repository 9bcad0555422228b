/** Draws the graphs of an input anew, with as many vertices and edges as they had. */
import type { Random } from "../../random.ts";
import { type Data, type Field, isNumeric, placesOf, rowCount, startsUnder, withColumn } from "../format.ts";
import { type Graph, isFunctional } from "../graph.ts";
import { upTo } from "../value.ts";
import { anyShare, type Space } from "./ranges.ts";

/** A tree, and further edges where there is room. No edge is a loop or a repeat, and each goes from low to high. */
export interface Shape {
  parentOf(vertex: number, size: number): number;
  /** The further edges span this many labels, and then more; at random if it is absent. */
  spanOf?(size: number): number;
}

type Pair = readonly [number, number];

export function randomTree(random: Random): Shape {
  return { parentOf: (vertex) => random.int(0, vertex - 1) };
}

/** A path, a star, a broom, a caterpillar, a binary tree, or a deep or shallow random one. A path with spans is a grid. */
export function anyShape(random: Random): Shape {
  const path = (vertex: number): number => vertex - 1;
  const parentOf = random.pick<Shape["parentOf"]>([
    path,
    path,
    () => 0,
    (vertex, size) => Math.min(vertex - 1, size >> 1),
    (vertex) => (vertex - 1) & ~1,
    (vertex) => (vertex - 1) >> 1,
    (vertex) => Math.max(0, vertex - random.int(1, 5)),
    randomTree(random).parentOf,
  ]);
  const span = random.int(2, 12);
  const spanOf = random.pick<Shape["spanOf"]>([
    undefined,
    () => span,
    () => span,
    (size) => Math.ceil(Math.sqrt(size)),
  ]);
  return { parentOf, spanOf };
}

function pairsOf({ parentOf, spanOf }: Shape, size: number, count: number, random: Random): Pair[] {
  const pairs: Pair[] = [];
  const seen = new Set<number>();
  const add = (low: number, high: number): void => {
    if (pairs.length < count && low < high && seen.size < seen.add(low * size + high).size)
      pairs.push([low, high]);
  };
  for (let vertex = 1; vertex < size; vertex++) add(parentOf(vertex, size), vertex);
  for (let draws = spanOf ? 0 : 2 * count; draws > 0 && pairs.length < count; draws--) {
    const [a, b] = [random.int(0, size - 1), random.int(0, size - 1)];
    add(Math.min(a, b), Math.max(a, b));
  }
  for (let turn = 0; turn < size && pairs.length < count; turn++) {
    const span = ((spanOf?.(size) ?? 1) + turn) % size;
    for (let low = 0; low + span < size; low++) add(low, low + span);
  }
  // There are more rows than pairs, so repeats must be allowed.
  return upTo(count).map((at) => pairs[at % pairs.length] ?? [0, 0]);
}

export interface Orientation {
  /** Each edge goes from high to low. */
  readonly isFlipped: boolean;
  /** Labels count down from the last. */
  readonly isMirrored: boolean;
}

/** Undefined for a graph that is given as adjacency lists or as children. */
export function withShape(
  data: Data,
  graph: Graph,
  shape: Shape,
  { isFlipped, isMirrored }: Orientation,
  random: Random,
): Data | undefined {
  const { count, base, table, tail, heads } = graph;
  if (heads.length > 1 || (tail.kind === "table" && !isFunctional(graph))) return undefined;
  const starts = startsUnder(data, table, count.table);
  const places = placesOf(data, table);
  const [tails, ends] = [new Array<number>(rowCount(data, table)), [...data.values[heads[0].id]]];
  for (const [scope, value] of data.values[count.id].entries()) {
    const [size, first, last] = [Number(value), starts[scope], starts[scope + 1]];
    if (tail.kind === "table") {
      for (let row = first; row < last; row++) {
        const vertex = places[row] - (table.count?.offset ?? 0);
        if (vertex > 0) ends[row] = base + shape.parentOf(vertex, size);
      }
      continue;
    }
    for (const [at, pair] of pairsOf(shape, size, last - first, random).entries()) {
      const labels = isMirrored ? [size - 1 - pair[1], size - 1 - pair[0]] : pair;
      tails[first + at] = base + labels[isFlipped ? 1 : 0];
      ends[first + at] = base + labels[isFlipped ? 0 : 1];
    }
  }
  return withColumn(tail.kind === "field" ? withColumn(data, tail, tails) : data, heads[0], ends);
}

/** Light edges between neighbours and heavy ones that skip ahead: the first path to be found is then the worst. */
export function weighedBySpan({ model, ranges }: Space, data: Data, graph: Graph, random: Random): Data {
  const { table, tail, heads } = graph;
  const isWeight = (field: Field): boolean =>
    field.table === table &&
    isNumeric(field) &&
    !model.counts.includes(field) &&
    !model.pointers.some((one) => one.field === field);
  const weight = model.format.fields.find(isWeight);
  if (weight === undefined || tail.kind !== "field") return data;
  const [tails, ends] = [data.values[tail.id], data.values[heads[0].id]];
  const heavy = random.pick([() => anyShare(random), () => 1, (row: number) => 1 - row / tails.length]);
  const column = tails.map((from, row) =>
    ranges[weight.id].at(Math.abs(Number(from) - Number(ends[row])) <= 1 ? 0 : heavy(row)),
  );
  return withColumn(data, weight, column);
}
