/**
 * The matching and its nested odd cycles (blossoms). Nothing here knows of weights, duals or search trees.
 *
 * Edge `e` is two arcs: `2e` from its end A to its end B, and `2e + 1` back. Blossom `v` is just vertex `v`;
 * cycles take the numbers from `vertexCount` up.
 *
 * Invariant: in a cycle, child 0 holds the base, the only vertex that is not matched inside the cycle. Link `i`
 * runs from child `i` to child `i + 1`, and the odd-numbered links are the matched ones.
 */
import type { WeightedGraph } from "./graph.ts";

export const NONE = -1;

export function reverse(arc: number): number {
  return arc ^ 1;
}

export function edgeOf(arc: number): number {
  return arc >> 1;
}

interface Cycle {
  readonly children: readonly number[];
  readonly links: readonly number[];
}

export class Blossoms {
  /** Every blossom's number is below this: each cycle joins three or more. */
  readonly capacity: number;
  /** The matched arc that leaves each vertex, or NONE. */
  readonly mate: Int32Array;
  /** The outermost blossom around each vertex. */
  readonly top: Int32Array;
  readonly base: Int32Array;
  private readonly parent: Int32Array;
  private readonly graph: WeightedGraph;
  private readonly cycles = new Map<number, Cycle>();
  private readonly spareNumbers: number[] = [];

  constructor(graph: WeightedGraph) {
    const { vertexCount } = graph;
    this.graph = graph;
    this.capacity = vertexCount + (vertexCount >> 1);
    this.mate = new Int32Array(vertexCount).fill(NONE);
    this.top = new Int32Array(vertexCount);
    this.base = new Int32Array(this.capacity);
    this.parent = new Int32Array(this.capacity).fill(NONE);
    for (let vertex = 0; vertex < vertexCount; vertex++) this.top[vertex] = this.base[vertex] = vertex;
  }

  tail(arc: number): number {
    return (arc & 1 ? this.graph.endB : this.graph.endA)[edgeOf(arc)];
  }

  head(arc: number): number {
    return this.tail(reverse(arc));
  }

  isVertex(blossom: number): boolean {
    return blossom < this.graph.vertexCount;
  }

  isOutermost(blossom: number): boolean {
    return this.top[this.base[blossom]] === blossom;
  }

  childrenOf(blossom: number): readonly number[] {
    return this.cycleOf(blossom).children;
  }

  /** The blossom and all that is nested in it, each before its children. */
  nestedIn(blossom: number): number[] {
    const nested = [blossom];
    for (const next of nested) {
      if (!this.isVertex(next)) for (const child of this.childrenOf(next)) nested.push(child);
    }
    return nested;
  }

  verticesOf(blossom: number): number[] {
    return this.isVertex(blossom) ? [blossom] : this.nestedIn(blossom).filter((next) => this.isVertex(next));
  }

  /** Makes one blossom of an odd cycle of outermost blossoms, given as links that start at the base's. */
  wrap(links: readonly number[]): number {
    const children = links.map((link) => this.top[this.tail(link)]);
    const blossom = this.spareNumbers.pop() ?? this.graph.vertexCount + this.cycles.size;
    this.cycles.set(blossom, { children, links });
    this.base[blossom] = this.base[children[0]];
    for (const child of children) this.parent[child] = blossom;
    for (const vertex of this.verticesOf(blossom)) this.top[vertex] = blossom;
    return blossom;
  }

  /** Undoes `wrap`: the children become outermost. */
  unwrap(blossom: number): void {
    for (const child of this.childrenOf(blossom)) {
      this.parent[child] = NONE;
      for (const vertex of this.verticesOf(child)) this.top[vertex] = child;
    }
    this.cycles.delete(blossom);
    this.spareNumbers.push(blossom);
  }

  /** The arcs from the child that holds `vertex` to the base's child, the even way round. The first is matched. */
  pathToBase(blossom: number, vertex: number): number[] {
    let child = vertex;
    while (this.parent[child] !== blossom) child = this.parent[child];
    return this.evenPath(blossom, child);
  }

  /** Rematches the inside of a blossom so that `vertex` is its base. The caller gives `vertex` its mate. */
  rebase(blossom: number, vertex: number): void {
    const pending: [number, number][] = [[blossom, vertex]];
    for (const [outermost, newBase] of pending) {
      for (let child = newBase; child !== outermost; child = this.parent[child]) {
        const around = this.parent[child];
        const path = this.evenPath(around, child);
        const holders = this.evenPathChildren(around, child);
        for (let step = 1; step < path.length; step += 2) {
          const arc = path[step];
          this.mate[this.tail(arc)] = arc;
          this.mate[this.head(arc)] = reverse(arc);
          pending.push([holders[step], this.tail(arc)], [holders[step + 1], this.head(arc)]);
        }
        this.rotate(around, child);
        this.base[around] = newBase;
      }
    }
  }

  private evenPath(blossom: number, child: number): number[] {
    const { children, links } = this.cycleOf(blossom);
    const index = children.indexOf(child);
    return index % 2 === 1 ? links.slice(index) : links.slice(0, index).map(reverse).reverse();
  }

  /** The children along `evenPath`, both ends included. */
  private evenPathChildren(blossom: number, child: number): number[] {
    const { children } = this.cycleOf(blossom);
    const index = children.indexOf(child);
    return index % 2 === 1 ? [...children.slice(index), children[0]] : children.slice(0, index + 1).reverse();
  }

  private rotate(blossom: number, firstChild: number): void {
    const { children, links } = this.cycleOf(blossom);
    const index = children.indexOf(firstChild);
    const rotated = (items: readonly number[]): number[] => items.slice(index).concat(items.slice(0, index));
    this.cycles.set(blossom, { children: rotated(children), links: rotated(links) });
  }

  private cycleOf(blossom: number): Cycle {
    const cycle = this.cycles.get(blossom);
    if (cycle === undefined) throw new Error(`blossom ${blossom} is not a cycle`);
    return cycle;
  }
}
