/**
 * Shrinks a graph to the O(K²) edges that a matching of at most K edges can need.
 *
 * Edges are taken heaviest first. One is dropped when a kept edge is parallel to it, when one of its ends has
 * 2K-1 kept edges, or when 2K-1 kept edges are disjoint. The duals last move while at most 2K-2 vertices are
 * matched, so in each case some kept edge, no lighter, is covered by duals that the dropped edge shares. The
 * kernel's duals therefore hold for the whole graph (docs/algorithms.md).
 * Time: O(V + E).
 */
import { bandsByWeight, precedes } from "./bands.ts";
import type { WeightedGraph } from "./graph.ts";

export interface Kernel {
  readonly graph: WeightedGraph;
  /** What each of the kernel's vertices and edges is in the whole graph. */
  readonly vertices: readonly number[];
  readonly edges: readonly number[];
  /** It has 2K-1 disjoint edges, so no lighter edge could have joined it. */
  readonly complete: boolean;
}

export function kernelOf(graph: WeightedGraph, maxEdges: number): Kernel {
  const { vertexCount, endA, endB } = graph;
  const plenty = 2 * maxEdges - 1;
  const degree = new Int32Array(vertexCount);
  const inDisjointEdge = new Uint8Array(vertexCount);
  const joined = new PairSet(vertexCount);
  const edges: number[] = [];
  const isOpen = (edge: number): boolean => degree[endA[edge]] < plenty && degree[endB[edge]] < plenty;
  const isOutdone = parallelFilter(graph);
  let disjoint = 0;
  for (const band of bandsByWeight(graph.weights, (edge) => isOpen(edge) && !isOutdone(edge))) {
    for (let rank = 0; rank < band.length && disjoint < plenty; rank++) {
      const edge = band[rank];
      const a = endA[edge];
      const b = endB[edge];
      if (!isOpen(edge) || !joined.add(a, b)) continue;
      edges.push(edge);
      degree[a]++;
      degree[b]++;
      if (!inDisjointEdge[a] && !inDisjointEdge[b]) {
        inDisjointEdge[a] = inDisjointEdge[b] = 1;
        disjoint++;
      }
    }
    if (disjoint >= plenty) break;
  }
  return { ...subgraph(graph, edges), complete: disjoint >= plenty };
}

/**
 * Tells whether an edge that was asked about before is parallel to this one and precedes it. It remembers one edge for each hash, so
 * it may overlook one. It only spares the sort, where a few pairs of vertices have nearly all the edges.
 */
function parallelFilter({ endA, endB, weights }: WeightedGraph): (edge: number) => boolean {
  const bits = Math.min(12, 33 - Math.clz32(weights.length));
  const edgePlusOne = new Int32Array(1 << bits);
  return (edge) => {
    const low = Math.min(endA[edge], endB[edge]);
    const high = Math.max(endA[edge], endB[edge]);
    const slot = Math.imul(Math.imul(low, 65_599) + high, 0x9e3779b1) >>> (32 - bits);
    const seen = edgePlusOne[slot] - 1;
    const parallel =
      seen >= 0 && Math.min(endA[seen], endB[seen]) === low && Math.max(endA[seen], endB[seen]) === high;
    if (parallel && precedes(weights, seen, edge)) return true;
    edgePlusOne[slot] = edge + 1;
    return false;
  };
}

/** Unordered pairs of vertices. A JavaScript Set holds only 2^24 values, so the pairs are spread over several. */
class PairSet {
  private readonly sets: Set<number>[] = [];
  private readonly vertexCount: number;

  constructor(vertexCount: number) {
    this.vertexCount = vertexCount;
  }

  /** False when the pair was there already. */
  add(a: number, b: number): boolean {
    const pair = Math.min(a, b) * this.vertexCount + Math.max(a, b);
    for (const set of this.sets) if (set.has(pair)) return false;
    if ((this.sets.at(-1)?.size ?? Infinity) >= 2 ** 23) this.sets.push(new Set());
    this.sets[this.sets.length - 1].add(pair);
    return true;
  }
}

function subgraph(whole: WeightedGraph, edges: readonly number[]): Omit<Kernel, "complete"> {
  const vertices: number[] = [];
  const numberPlusOne = new Int32Array(whole.vertexCount);
  const renumber = (vertex: number): number => {
    numberPlusOne[vertex] ||= vertices.push(vertex);
    return numberPlusOne[vertex] - 1;
  };
  const endA = new Int32Array(edges.length);
  const endB = new Int32Array(edges.length);
  const weights = new Float64Array(edges.length);
  edges.forEach((edge, index) => {
    endA[index] = renumber(whole.endA[edge]);
    endB[index] = renumber(whole.endB[edge]);
    weights[index] = whole.weights[edge];
  });
  return { graph: { vertexCount: vertices.length, endA, endB, weights }, vertices, edges };
}
