/**
 * The proof that no choice of streets scores more: a feasible dual of the matching problem on the graph H.
 * Vertex `a` of H is intersection `a`, and vertex `N + a` is its private partner.
 * Every dual is twice its true value, so that all are whole numbers.
 */
import type { Solution } from "./problem.ts";

export interface OddSet {
  readonly z: number;
  /** The set is these vertices, plus those of the earlier sets with these indices. */
  readonly vertices: readonly number[];
  readonly subsets: readonly number[];
}

export interface Certificate {
  /** The price of each of the K edges. */
  readonly lambda: number;
  /** Vertices that are not listed have y = 0. */
  readonly vertices: readonly { readonly vertex: number; readonly y: number }[];
  readonly oddSets: readonly OddSet[];
}

export interface ProvenSolution extends Solution {
  readonly certificate: Certificate;
}
