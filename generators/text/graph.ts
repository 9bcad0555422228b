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

/** Vertices are numbered from 0. */
export interface Edge {
  readonly from: number;
  readonly to: number;
  readonly row: number;
}

export interface Instance {
  readonly size: number;
  readonly edges: readonly Edge[];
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
    const edges: Edge[] = [];
    for (let row = starts[scope]; row < starts[scope + 1]; row++)
      for (let head = 0; head < columns.length; head++) {
        const from = tails[row];
        const to = Number(columns[head][row]) - base;
        if (from >= 0 && to >= 0 && from < size && to < size) edges.push({ from, to, row });
      }
    return { size, edges };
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
  { size, edges }: Instance,
  sources: readonly number[],
  directed: boolean,
): Int32Array {
  const first = new Int32Array(size).fill(-1);
  const next = new Int32Array(2 * edges.length);
  for (let arc = 2 * edges.length - 1; arc >= 0; arc--) {
    if (directed && arc % 2 === 1) continue;
    const start = arc % 2 === 0 ? edges[arc >> 1].from : edges[arc >> 1].to;
    next[arc] = first[start];
    first[start] = arc;
  }
  const nearest = new Int32Array(size).fill(-1);
  const queue = sources.filter((source) => source < size);
  for (const source of queue) nearest[source] = source;
  for (const vertex of queue)
    for (let arc = first[vertex]; arc >= 0; arc = next[arc]) {
      const end = arc % 2 === 0 ? edges[arc >> 1].to : edges[arc >> 1].from;
      if (nearest[end] >= 0) continue;
      nearest[end] = nearest[vertex];
      queue.push(end);
    }
  return nearest;
}

export function isConnected(instance: Instance): boolean {
  return !nearestSources(instance, [0], false).includes(-1);
}

/** The edges that repeat an earlier one. */
export function repeatedEdges({ size, edges }: Instance, directed: boolean): Edge[] {
  const keys = edges.map(({ from, to }) => (directed || from < to ? from * size + to : to * size + from));
  return repeatsIn(keys, keys.length).map((at) => edges[at]);
}

/** Whether each edge is listed from both its ends. */
export function isSymmetric({ size, edges }: Instance): boolean {
  const keys = new Set(edges.map(({ from, to }) => from * size + to));
  return edges.every(({ from, to }) => keys.has(to * size + from));
}

/** A union-find, in which each vertex also knows whether it lies on its leader's side. */
export function cyclesOf({ size, edges }: Instance): { any: boolean; odd: boolean } {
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
  for (const { from, to } of edges) {
    side = 0;
    const a = find(from);
    const b = find(to);
    if (a === b && side === 0) return { any: true, odd: true };
    any ||= a === b;
    if (a !== b) flips[a] = side ^ 1;
    leaders[a] = b;
  }
  return { any, odd: false };
}

/** Whether no path along the arrows comes back to its start. */
export function isAcyclic({ size, edges }: Instance): boolean {
  const waiting = new Int32Array(size);
  const first = new Int32Array(size).fill(-1);
  const next = new Int32Array(edges.length);
  edges.forEach(({ from, to }, at) => {
    waiting[to]++;
    next[at] = first[from];
    first[from] = at;
  });
  const order = upTo(size).filter((vertex) => waiting[vertex] === 0);
  for (const vertex of order)
    for (let at = first[vertex]; at >= 0; at = next[at])
      if (--waiting[edges[at].to] === 0) order.push(edges[at].to);
  return order.length === size;
}
