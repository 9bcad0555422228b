/**
 * The exact solver: Storm is the heaviest matching with at most K edges in a graph H (docs/algorithms.md).
 * Time: O(N + M) to find a kernel of O(K²) edges, then the matching on that kernel.
 * Tested against brute force and an integer program; each answer also carries its own proof.
 */
import type { ProvenSolution } from "../certificate.ts";
import type { Case } from "../problem.ts";
import { type Kernel, kernelOf } from "./kernel.ts";
import { heaviestMatching } from "./matching.ts";
import { heavyFloor, reduce } from "./reduction.ts";

export function solveExact(problem: Case): ProvenSolution {
  const { kernel, streetOf } = kernelFor(problem);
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

/** A kernel that is complete within the heaviest edges is that of all H, which then need not be built. */
function kernelFor(problem: Case, floor = heavyFloor(problem)): { kernel: Kernel; streetOf: Int32Array } {
  const { graph, streetOf } = reduce(problem, floor);
  const kernel = kernelOf(graph, problem.k);
  return floor === 0 || kernel.complete ? { kernel, streetOf } : kernelFor(problem, 0);
}
