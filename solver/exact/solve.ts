/**
 * The exact solver: Storm is the heaviest matching with at most K edges in a graph H (docs/algorithms.md).
 * Time: O(N + M) to find a kernel of O(K²) edges, then the matching on that kernel.
 * Tested against brute force and an integer program; each answer also carries its own proof.
 */
import type { ProvenSolution } from "../certificate.ts";
import type { Case } from "../problem.ts";
import type { WeightedGraph } from "./graph.ts";
import { kernelOf } from "./kernel.ts";
import { heaviestMatching } from "./matching.ts";

export function solveExact(problem: Case): ProvenSolution {
  const { graph, streetOf } = reduce(problem);
  const kernel = kernelOf(graph, problem.k);
  const { edges, duals } = heaviestMatching(kernel.graph, problem.k);
  const streets = new Set(edges.map((edge) => streetOf[kernel.edges[edge]]));
  const original = (vertex: number): number => kernel.vertices[vertex];
  return {
    value: edges.reduce((sum, edge) => sum + kernel.graph.weights[edge], 0),
    streets: [...streets].sort((a, b) => a - b),
    certificate: {
      lambda: duals.lambda,
      vertices: duals.vertices.map(({ vertex, y }) => ({ vertex: original(vertex), y })),
      oddSets: duals.oddSets.map((set) => ({ ...set, vertices: set.vertices.map(original) })),
    },
  };
}

/** H, less the edges that gain nothing, and the street behind each edge. */
function reduce({ readings, endA, endB, costs }: Case): { graph: WeightedGraph; streetOf: Int32Array } {
  const n = readings.length;
  const m = costs.length;
  const room = m + Math.min(n, 2 * m);
  const edgeA = new Int32Array(room);
  const edgeB = new Int32Array(room);
  const weights = new Float64Array(room);
  const streetOf = new Int32Array(room);
  let count = 0;
  const add = (a: number, b: number, weight: number, street: number): void => {
    if (weight <= 0) return;
    edgeA[count] = a;
    edgeB[count] = b;
    weights[count] = weight;
    streetOf[count++] = street;
  };

  const cheapest = new Int32Array(n).fill(-1);
  for (let street = 0; street < m; street++) {
    const a = endA[street];
    const b = endB[street];
    const cost = costs[street];
    add(a, b, readings[a] + readings[b] - cost, street);
    if (cheapest[a] < 0 || cost < costs[cheapest[a]]) cheapest[a] = street;
    if (cheapest[b] < 0 || cost < costs[cheapest[b]]) cheapest[b] = street;
  }
  for (let a = 0; a < n; a++) {
    if (cheapest[a] >= 0) add(a, n + a, readings[a] - costs[cheapest[a]], cheapest[a]);
  }
  return {
    graph: { vertexCount: 2 * n, endA: edgeA, endB: edgeB, weights: weights.subarray(0, count) },
    streetOf,
  };
}
