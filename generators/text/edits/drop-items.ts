/** Drops items from everything that one count governs, and renumbers what points at them. */
import {
  areParallel,
  countedBy,
  type Data,
  type Field,
  ownersOf,
  placesOf,
  rowCount,
  startsFrom,
  startsUnder,
  type Table,
  withColumn,
  withValue,
} from "../format.ts";
import { type Graph, instancesOf, isFunctional, isOrdered, nearestSources, withEdgesThat } from "../graph.ts";
import type { Model } from "../model.ts";
import type { Pointer } from "../pointers.ts";
import { Removal, selectRows } from "../rows.ts";
import { upTo } from "../value.ts";

/**
 * What becomes of a number that points at a dropped item:
 * - keep: nothing is renumbered;
 * - shift: it points at the next item that stays;
 * - drop: its row goes too;
 * - prune: likewise, and so does all that the graph then no longer reaches;
 * - merge: the item is contracted into a neighbour in the graph, so a tree stays a tree.
 */
export type Mode = "keep" | "shift" | "drop" | "prune" | "merge";

/** Items of a count, in one row of the count's table. */
export interface Cut {
  readonly count: Field;
  readonly scope: number;
  readonly isGone: (item: number) => boolean;
}

/** The modes that make sense for a count, the likeliest first. */
export function modesOf(model: Model, count: Field): Mode[] {
  const graph = mainGraph(model, count);
  if (!model.pointers.some((pointer) => pointer.count === count)) return ["keep"];
  if (!graph) return ["shift", "keep", "drop"];
  if (isFunctional(graph))
    return graph.heads.length > 1 ? ["prune", "merge"] : ["merge", "keep", "shift", "drop"];
  const own = graph.table.count?.field === count ? graph.table.count : undefined;
  if (own) return own.offset < 0 ? ["merge", "prune"] : ["merge", "shift", "keep"];
  if (isOrdered(model.sample, graph)) return ["shift", "drop", "merge", "keep"];
  // Pairs that may be cells of a board, and not edges, need the shift.
  return ["drop", "merge", "prune", "shift"];
}

function mainGraph({ graphs }: Model, count: Field): Graph | undefined {
  return graphs.find((graph) => graph.count === count);
}

export function dropItems(model: Model, data: Data, cut: Cut, mode: Mode): Data | undefined {
  const { count, scope } = cut;
  const graph = mainGraph(model, count);
  const gone = new Uint8Array(Number(data.values[count.id][scope])).map((_, item) =>
    cut.isGone(item) ? 1 : 0,
  );
  if (graph && mode === "prune") addUnreached(data, graph, scope, gone);
  const heirs = graph && mode === "merge" ? heirsOf(data, graph, scope, gone) : undefined;
  const source = graph && heirs ? withListsMerged(model, data, graph, scope, heirs) : data;
  const drop = new Drop(model, source, cut, gone, mode, heirs);
  return drop.result(graph);
}

/** Marks all but the part of the graph that holds its root, or else its first vertex that stays. */
function addUnreached(data: Data, graph: Graph, scope: number, gone: Uint8Array): void {
  const instance = instancesOf(data, graph)[scope];
  const { size } = instance;
  const isHead = new Uint8Array(size);
  for (const vertex of instance.to) isHead[vertex] = 1;
  const root = upTo(size).find((vertex) => !gone[vertex] && !isHead[vertex]);
  const start = graph.tail.kind === "table" && root !== undefined ? root : gone.indexOf(0);
  if (start < 0) return;
  const reached = nearestSources(
    withEdgesThat(instance, (from, to) => !gone[from] && !gone[to]),
    [start],
    false,
  );
  for (let vertex = 0; vertex < size; vertex++) if (reached[vertex] < 0) gone[vertex] = 1;
}

/** For each vertex, the one that takes its place, or -1. */
function heirsOf(data: Data, graph: Graph, scope: number, gone: Uint8Array): Int32Array {
  const { size, from, to } = instancesOf(data, graph)[scope];
  const kept = upTo(size).filter((vertex) => !gone[vertex]);
  if (!isFunctional(graph)) return nearestSources({ size, from, to }, kept, false);
  // The heir is where the pointers lead: the nearest ancestor, or the next in the cycle.
  return nearestSources({ size, from: to, to: from }, kept, true);
}

/** Moves the adjacency list of each vertex onto the end of its heir's. */
function withListsMerged(
  { format }: Model,
  data: Data,
  { table, tail, count }: Graph,
  scope: number,
  heirs: Int32Array,
): Data {
  if (tail !== table.parent) return data;
  const first = startsUnder(data, tail, count.table)[scope] + (tail.count?.offset ?? 0);
  const lines = data.starts[table.id].length - 1;
  const owners = ownersOf(data, table, tail).map((line) => {
    const heir = heirs[line - first] ?? -1;
    return heir >= 0 && first + heir >= 0 ? first + heir : line;
  });
  const lengths = new Array<number>(lines).fill(0);
  for (const line of owners) lengths[line]++;
  return selectRows(
    format,
    data,
    table,
    upTo(owners.length).sort((a, b) => owners[a] - owners[b]),
    startsFrom(lengths),
  );
}

class Drop {
  private readonly model: Model;
  private readonly data: Data;
  private readonly cut: Cut;
  private readonly gone: Uint8Array;
  private readonly mode: Mode;
  private readonly heirs: Int32Array | undefined;
  /** For each item, and for the end, how many before it stay. */
  private readonly ranks: Int32Array;
  /** Rows that go because of what they point at. */
  private readonly doomed = new Map<Table, Uint8Array>();

  constructor(
    model: Model,
    data: Data,
    cut: Cut,
    gone: Uint8Array,
    mode: Mode,
    heirs: Int32Array | undefined,
  ) {
    this.model = model;
    this.data = data;
    this.cut = cut;
    this.gone = gone;
    this.mode = mode;
    this.heirs = heirs;
    this.ranks = startsFrom(gone.map((isGone) => 1 - isGone));
  }

  result(graph: Graph | undefined): Data | undefined {
    const { format, pointers } = this.model;
    const { count, scope } = this.cut;
    const size = this.ranks[this.gone.length];
    let data = withValue(this.data, count, scope, size);
    if (graph && this.heirs && !isFunctional(graph)) this.doomContracted(graph, this.heirs);
    for (const pointer of pointers)
      if (pointer.count === count && this.mode !== "keep") data = this.renumber(data, pointer, graph);
    const removal = new Removal(format, data);
    for (const [table, rows] of this.doomed) removal.mark(table, (row) => rows[row] === 1);
    for (const table of countedBy(format, count))
      if (![...this.doomed.keys()].some((other) => areParallel(table, other))) this.markItems(removal, table);
    const result = removal.apply();
    return result?.values[count.id][scope] === size ? result : undefined;
  }

  private doom(table: Table, row: number): void {
    let rows = this.doomed.get(table);
    if (!rows) {
      rows = new Uint8Array(rowCount(this.data, table));
      this.doomed.set(table, rows);
    }
    rows[row] = 1;
  }

  private doomContracted(graph: Graph, heirs: Int32Array): void {
    const { from, to, rows } = instancesOf(this.data, graph)[this.cut.scope];
    for (let edge = 0; edge < rows.length; edge++)
      if (heirs[from[edge]] === heirs[to[edge]] && (from[edge] !== to[edge] || graph.tail.kind === "table"))
        this.doom(graph.table, rows[edge]);
  }

  private renumber(data: Data, { field, base }: Pointer, graph: Graph | undefined): Data {
    const { gone, ranks, mode, cut } = this;
    const starts = startsUnder(data, field.table, cut.count.table);
    const column = [...data.values[field.id]];
    const isVertexRow =
      graph !== undefined && isFunctional(graph) && graph.table === field.table && mode !== "drop";
    const canGo = mode !== "shift" && field.table !== cut.count.table && !isVertexRow;
    const none = isVertexRow ? column.find((value) => value < base) : undefined;
    const looksAhead = this.model.graphs.some(({ tail }) => tail === field);
    const last = Math.max(0, ranks[gone.length] - 1);
    for (let row = starts[cut.scope]; row < starts[cut.scope + 1]; row++) {
      const item = Number(column[row]) - base;
      if (item < 0 || item >= gone.length) continue;
      const heir = gone[item] ? (this.heirs?.[item] ?? -1) : item;
      if (heir >= 0) column[row] = ranks[heir] + base;
      else if (canGo) this.doom(field.table, row);
      // The start of a range moves right, and its end moves left, so that it keeps the items that stay.
      else
        column[row] =
          none ?? base + (looksAhead ? Math.min(ranks[item], last) : Math.max(ranks[item] - 1, 0));
    }
    return withColumn(data, field, column);
  }

  /** Marks the rows that stand for the dropped items. */
  private markItems(removal: Removal, table: Table): void {
    const { data, gone, cut } = this;
    if (!table.count || !table.parent) return;
    const { scale, offset, slope } = table.count;
    const starts = startsUnder(data, table, cut.count.table);
    const places = placesOf(data, table);
    const lines =
      slope === 0
        ? undefined
        : { owners: ownersOf(data, table, table.parent), places: placesOf(data, table.parent) };
    const firstKept = gone.indexOf(0);
    const isGone = (row: number): boolean => {
      const line = lines ? lines.places[lines.owners[row]] : 0;
      // A triangle's line has an entry for each item up to its own, or from its own on.
      if (slope > 0) return gone[places[row]] === 1;
      const place = places[row] - offset + (slope < 0 ? line : 0);
      const item = Math.floor(place / scale);
      // A list that is one short has nothing for the first item, so the item that becomes the first loses its row.
      if (slope === 0 && offset < 0 && item === firstKept && place % scale < -offset) return true;
      return gone[item] === 1;
    };
    removal.markAlone(table, (row) => row >= starts[cut.scope] && row < starts[cut.scope + 1] && isGone(row));
  }
}
