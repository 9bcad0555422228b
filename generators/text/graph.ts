/** The graphs that pointers make: lists of edges, parents, children and adjacency lists. */
import {
  type Data,
  type Field,
  listOf,
  listsOf,
  ownersOf,
  placesOf,
  startsUnder,
  type Table,
} from "./format.ts";
import type { Pointer } from "./pointers.ts";
import { fewKinds, indices, repeatsIn, upTo } from "./value.ts";

export interface Graph {
  /** The number of vertices. */
  readonly count: Field;
  readonly base: number;
  /** Each row of this table has an edge to each of `heads`. */
  readonly table: Table;
  readonly heads: readonly Field[];
  /** Where the edges start: at a pointer in the same row, or at the vertex that a row of this table stands for. */
  readonly tail: Field | Table;
}

/** Vertices are numbered from 0. The edges are kept column by column, since there may be a million. */
export interface Instance {
  readonly size: number;
  readonly from: readonly number[];
  readonly to: readonly number[];
  /** The row of the graph's table that each edge is in. */
  readonly rows: readonly number[];
}

type EdgeTest = (from: number, to: number) => boolean;

export function everyEdge({ from, to }: Instance, test: EdgeTest): boolean {
  return from.every((start, edge) => test(start, to[edge]));
}

export function withEdgesThat({ size, from, to, rows }: Instance, test: EdgeTest): Instance {
  const kept = { size, from: [] as number[], to: [] as number[], rows: [] as number[] };
  for (let edge = 0; edge < from.length; edge++) {
    if (!test(from[edge], to[edge])) continue;
    kept.from.push(from[edge]);
    kept.to.push(to[edge]);
    kept.rows.push(rows[edge]);
  }
  return kept;
}

/** The main graph of each count comes first. */
export function graphsOf(sample: Data, pointers: readonly Pointer[]): Graph[] {
  const graphs: Graph[] = [];
  for (let at = 0; at < pointers.length; at++) {
    const { field, count, base } = pointers[at];
    const { table } = field;
    if (table === count.table) continue;
    const next = pointers[at + 1];
    const holder = [table, table.parent].find((one) => standsForVertices(one, count));
    if (next?.count === count && next.field.table === table) {
      at++;
      const areChildren = holder === table && areChildPointers(sample, [field, next.field], count, base);
      const ends = areChildren
        ? { tail: holder, heads: [field, next.field] }
        : { tail: field, heads: [next.field] };
      graphs.push({ count, base, table, ...ends });
    } else if (holder && table.unit !== "variant" && !fewKinds(sample.values[field.id], 2))
      graphs.push({ count, base, table, tail: holder, heads: [field] });
  }
  return graphs;
}

/** As in a binary tree: some say "none", and no two name the same vertex. */
function areChildPointers(sample: Data, fields: readonly Field[], count: Field, base: number): boolean {
  const [lefts, rights] = fields.map((field) =>
    listsOf(sample, sample.values[field.id], field.table, count.table),
  );
  return lefts.every((left, at) => {
    const children = [...left, ...rights[at]].filter((value) => value >= base);
    return children.length < left.length && new Set(children).size === children.length;
  });
}

function standsForVertices(table: Table | undefined, count: Field): boolean {
  return table?.count?.field === count && table.count.scale === 1 && table.count.offset <= 0;
}

/** Every rule about a graph asks for the same instances, and so does every edit of the best input. */
const known = new WeakMap<Data, Map<Graph, Instance[]>>();

/** The graph in each row of the count's table. */
export function instancesOf(data: Data, graph: Graph): Instance[] {
  const graphs = known.get(data) ?? new Map<Graph, Instance[]>();
  const instances = graphs.get(graph) ?? readInstances(data, graph);
  known.set(data, graphs.set(graph, instances));
  return instances;
}

function readInstances(data: Data, { count, base, table, heads, tail }: Graph): Instance[] {
  const starts = startsUnder(data, table, count.table);
  const tails = tailsOf(data, table, tail, base);
  const columns = heads.map(({ id }) => data.values[id]);
  return upTo(starts.length - 1).map((scope) => {
    const size = Number(data.values[count.id][scope]);
    const most = (starts[scope + 1] - starts[scope]) * columns.length;
    const [from, to, rows] = [new Array<number>(most), new Array<number>(most), new Array<number>(most)];
    let edges = 0;
    for (let row = starts[scope]; row < starts[scope + 1]; row++)
      for (let head = 0; head < columns.length; head++) {
        const start = tails[row];
        const end = Number(columns[head][row]) - base;
        if (!(start >= 0 && end >= 0 && start < size && end < size)) continue;
        from[edges] = start;
        to[edges] = end;
        rows[edges++] = row;
      }
    for (const column of [from, to, rows]) column.length = edges;
    return { size, from, to, rows };
  });
}

function tailsOf(data: Data, table: Table, tail: Field | Table, base: number): ArrayLike<number> {
  if (tail.kind === "field") return data.values[tail.id].map((value) => Number(value) - base);
  const places = placesOf(data, tail);
  // A list that is one short leaves out the first vertex.
  return ownersOf(data, table, tail).map((row) => places[row] - (tail.count?.offset ?? 0));
}

/** Whether each vertex has one row with its pointers in it, as in a list of parents or a permutation. */
export function isFunctional({ table, tail }: Graph): boolean {
  return table === tail;
}

/** Whether the pairs could be ranges of a list as well as edges. */
export function isOrdered(data: Data, { table, tail, heads }: Graph): boolean {
  if (tail.kind !== "field" || listOf(table).count?.offset === -1) return false;
  return data.values[tail.id].every((start, row) => start <= data.values[heads[0].id][row]);
}

/** For each vertex, the source that is nearest to it, or -1. */
export function nearestSources(
  instance: Omit<Instance, "rows">,
  sources: readonly number[],
  directed: boolean,
): Int32Array {
  return breadthFirst(instance, sources, directed).nearest;
}

/** The rows of edges to turn round, so that the arrows lead from the first vertex to all that it is connected with. */
export function backwardRows(instance: Instance): number[] {
  const reached = nearestSources(instance, [0], true);
  const sources = upTo(instance.size).filter((vertex) => reached[vertex] >= 0);
  const { nearest, arrivals } = breadthFirst(instance, sources, false);
  return upTo(instance.size)
    .filter(
      (vertex) => reached[vertex] < 0 && nearest[vertex] >= 0 && instance.from[arrivals[vertex]] === vertex,
    )
    .map((vertex) => instance.rows[arrivals[vertex]]);
}

/** `arrivals` has the edge by which each vertex was reached. */
function breadthFirst(
  { size, from, to }: Omit<Instance, "rows">,
  sources: readonly number[],
  directed: boolean,
): { nearest: Int32Array; arrivals: Int32Array } {
  const first = new Int32Array(size).fill(-1);
  const next = new Int32Array(2 * from.length);
  for (let arc = 2 * from.length - 1; arc >= 0; arc--) {
    if (directed && arc % 2 === 1) continue;
    const start = arc % 2 === 0 ? from[arc >> 1] : to[arc >> 1];
    next[arc] = first[start];
    first[start] = arc;
  }
  const nearest = new Int32Array(size).fill(-1);
  const arrivals = new Int32Array(size);
  const queue = sources.filter((source) => source < size);
  for (const source of queue) nearest[source] = source;
  for (const vertex of queue)
    for (let arc = first[vertex]; arc >= 0; arc = next[arc]) {
      const end = arc % 2 === 0 ? to[arc >> 1] : from[arc >> 1];
      if (nearest[end] >= 0) continue;
      nearest[end] = nearest[vertex];
      arrivals[end] = arc >> 1;
      queue.push(end);
    }
  return { nearest, arrivals };
}

export function isConnected(instance: Instance): boolean {
  if (instance.from.length < instance.size - 1) return false;
  return !nearestSources(instance, [0], false).includes(-1);
}

/** The rows of the edges that repeat an earlier one. */
export function repeatedEdges({ size, from, to, rows }: Instance, directed: boolean): number[] {
  const keys = new Float64Array(from.length);
  for (let edge = 0; edge < keys.length; edge++)
    keys[edge] =
      directed || from[edge] < to[edge] ? from[edge] * size + to[edge] : to[edge] * size + from[edge];
  return repeatsIn(keys, keys.length).map((edge) => rows[edge]);
}

/** Whether each edge is listed from both its ends. */
export function isSymmetric(instance: Instance): boolean {
  const { size, from, to } = instance;
  const keys = new Set(from.map((start, edge) => start * size + to[edge]));
  return everyEdge(instance, (start, end) => keys.has(end * size + start));
}

/** A union-find, in which each vertex also knows whether it lies on its leader's side. */
export function cyclesOf({ size, from, to }: Instance): { any: boolean; odd: boolean } {
  const leaders = indices(size);
  const flips = new Uint8Array(size);
  let side = 0;
  const find = (start: number): number => {
    let vertex = start;
    while (leaders[vertex] !== vertex) {
      const leader = leaders[vertex];
      flips[vertex] ^= flips[leader];
      leaders[vertex] = leaders[leader];
      side ^= flips[vertex];
      vertex = leaders[vertex];
    }
    return vertex;
  };
  let any = false;
  for (let edge = 0; edge < from.length; edge++) {
    side = 0;
    const a = find(from[edge]);
    const b = find(to[edge]);
    if (a === b && side === 0) return { any: true, odd: true };
    any ||= a === b;
    if (a !== b) flips[a] = side ^ 1;
    leaders[a] = b;
  }
  return { any, odd: false };
}

/** The fewest of the doomed edges that must stay, so that the graph falls into no more pieces than it has. */
export function joiningRows(
  { size, from, to, rows }: Instance,
  isDoomed: (row: number) => boolean,
): number[] {
  const leaders = indices(size);
  const find = (start: number): number => {
    let vertex = start;
    for (; leaders[vertex] !== vertex; vertex = leaders[vertex]) leaders[vertex] = leaders[leaders[vertex]];
    return vertex;
  };
  const joins = (edge: number): boolean => {
    const a = find(from[edge]);
    const b = find(to[edge]);
    leaders[a] = b;
    return a !== b;
  };
  for (let edge = 0; edge < rows.length; edge++) if (!isDoomed(rows[edge])) joins(edge);
  return rows.filter((row, edge) => isDoomed(row) && joins(edge));
}

/** Whether no path along the arrows comes back to its start. */
export function isAcyclic({ size, from, to }: Instance): boolean {
  const waiting = new Int32Array(size);
  const first = new Int32Array(size).fill(-1);
  const next = new Int32Array(from.length);
  from.forEach((start, at) => {
    waiting[to[at]]++;
    next[at] = first[start];
    first[start] = at;
  });
  const order = upTo(size).filter((vertex) => waiting[vertex] === 0);
  for (const vertex of order)
    for (let at = first[vertex]; at >= 0; at = next[at]) if (--waiting[to[at]] === 0) order.push(to[at]);
  return order.length === size;
}
