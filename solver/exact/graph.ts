/** A weighted graph as a list of edges: edge `e` joins `endA[e]` and `endB[e]`, which differ. */
export interface WeightedGraph {
  readonly vertexCount: number;
  readonly endA: Int32Array;
  readonly endB: Int32Array;
  /** Positive whole numbers. Its length is the number of edges. */
  readonly weights: Float64Array;
}
