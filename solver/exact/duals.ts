/**
 * The dual variables, as functions of a clock. Adjusting all of them is just moving the clock on.
 *
 * Weights count double, so that every dual stays whole. Each vertex starts at the heaviest weight, and an
 * unmatched vertex always stands at `freeDual`, the least that any vertex has.
 */
import type { Certificate, OddSet } from "../certificate.ts";
import type { Blossoms } from "./blossoms.ts";
import type { WeightedGraph } from "./graph.ts";

export class Duals {
  now = 0;
  /** The moment when `freeDual` reaches zero, after which no augmentation pays. */
  readonly end: number;
  /** A dual was `value` at the moment `since`, and changes by `rate` each tick. */
  private readonly value: Float64Array;
  private readonly since: Float64Array;
  private readonly rate: Int8Array;
  private readonly graph: WeightedGraph;

  constructor(graph: WeightedGraph, capacity: number) {
    this.graph = graph;
    this.end = graph.weights.reduce((heaviest, weight) => Math.max(heaviest, weight), 0);
    this.value = new Float64Array(capacity).fill(this.end, 0, graph.vertexCount);
    this.since = new Float64Array(capacity);
    this.rate = new Int8Array(capacity);
  }

  get freeDual(): number {
    return this.end - this.now;
  }

  of(blossom: number): number {
    return this.value[blossom] + this.rate[blossom] * (this.now - this.since[blossom]);
  }

  setRate(blossom: number, rate: number): void {
    this.value[blossom] = this.of(blossom);
    this.since[blossom] = this.now;
    this.rate[blossom] = rate;
  }

  /** How far an edge between two different outermost blossoms is from tight. */
  slack(edge: number): number {
    const { endA, endB, weights } = this.graph;
    return this.of(endA[edge]) + this.of(endB[edge]) - 2 * weights[edge];
  }

  /** Moves `freeDual` from both ends of every edge into lambda, which leaves unmatched vertices at zero. */
  certificate(blossoms: Blossoms): Certificate {
    const vertices: { vertex: number; y: number }[] = [];
    const oddSets: OddSet[] = [];
    const setOf = new Map<number, number>();
    for (let vertex = 0; vertex < this.graph.vertexCount; vertex++) {
      const y = this.of(vertex) - this.freeDual;
      if (y !== 0) vertices.push({ vertex, y });
      const top = blossoms.top[vertex];
      if (top === vertex || blossoms.base[top] !== vertex) continue;
      for (const blossom of blossoms.nestedIn(top).reverse()) {
        if (blossoms.isVertex(blossom)) continue;
        const children = blossoms.childrenOf(blossom);
        setOf.set(blossom, oddSets.length);
        oddSets.push({
          z: this.of(blossom),
          vertices: children.filter((child) => blossoms.isVertex(child)),
          subsets: children.flatMap((child) => setOf.get(child) ?? []),
        });
      }
    }
    return { lambda: 2 * this.freeDual, vertices, oddSets };
  }
}
