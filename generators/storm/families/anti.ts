/** Families that each defeat one kind of subtle mistake, and are named for it. */
import { LIMITS } from "../../../solver/problem.ts";
import type { Random } from "../../random.ts";
import type { Draft, Family } from "./family.ts";
import { plantDeceptive, plantPlateau, plantUnsettled } from "./half-graphs.ts";
import { plantAtKernelBound, plantTies } from "./kernels.ts";
import { plantCongruentLabels, plantLongestFile, plantPeriods, powerOfTenUpTo } from "./large.ts";
import { collidingSize, plantPairKeys } from "./pair-keys.ts";

/**
 * The one optimum is a forest of K streets, in as many stars as N allows. Two stars take little more than half the N+M
 * of disjoint streets, so a file has room for two such cases at K = 14. Any other street loses.
 */
function plantForest(draft: Draft, random: Random): void {
  const leaves = Math.min(draft.k, draft.m, draft.n - 1);
  const centres = Math.min(leaves, draft.n - leaves);
  const unit = LIMITS.weight / 5;
  for (let at = 0; at < centres + leaves; at++) draft.problem.readings[at] = random.int(unit, 2 * unit);
  for (let leaf = 0; leaf < leaves; leaf++)
    draft.join(leaf % centres, centres + leaf, random.int(0, unit / 2));
  while (!draft.full) {
    const a = random.int(0, draft.n - 1);
    draft.join(a, random.other(draft.n, a), LIMITS.weight);
  }
}

/** Room for K pairs and `streets` streets, and one outsider for each `perOutsider` of the size that is left. */
function pairsWith(
  streets: (k: number) => number,
  perOutsider: (k: number) => number,
): Family["intersections"] {
  return (size, k) =>
    Math.min(
      Math.floor((2 * size) / 3),
      2 * k + Math.max(2, Math.floor((size - 2 * k - streets(k)) / perOutsider(k))),
    );
}

export const ANTI: readonly Family[] = [
  {
    name: "anti:few-trials",
    catches: "a cap on trials: the smallest needle for each K",
    intersections: (size, k) => Math.min(2 * k, size - k),
    fill: plantForest,
  },
  {
    name: "anti:early-stop",
    catches: "stopping on a plateau: many choices score 1 less",
    intersections: pairsWith(
      (k) => k * k,
      () => 3,
    ),
    fill: plantPlateau,
  },
  {
    name: "anti:local-search",
    catches: "annealing and restarts: all roads lead away",
    intersections: pairsWith(
      (k) => k * k,
      () => 4,
    ),
    fill: plantDeceptive,
  },
  {
    name: "anti:dijkstra",
    catches: "shortest paths with stale or wrong potentials",
    intersections: pairsWith(
      (k) => (k * (3 * k - 1)) / 2,
      (k) => k + 1,
    ),
    fill: (draft, random) => plantUnsettled(draft, random, "both"),
  },
  {
    name: "anti:sink-exit",
    catches: "Dijkstra that stops at the sink, and spoils potentials",
    intersections: pairsWith(
      (k) => k * k,
      (k) => k + 1,
    ),
    fill: (draft, random) => plantUnsettled(draft, random, "left"),
  },
  {
    name: "anti:kernel",
    catches: "a kernel that is too small, or keeps parallel streets",
    intersections: (size, k) => Math.min(size >> 1, 4 * k - 4),
    fill: plantAtKernelBound,
  },
  {
    name: "anti:tie-breaks",
    catches: "unstable sorts: masses of ties, at uneven degrees",
    intersections: (size) => Math.min(size >> 1, Math.floor(Math.sqrt(6 * size))),
    fill: plantTies,
  },
  {
    name: "anti:read-buffer",
    catches: "a short input buffer: the most bytes for its size",
    intersections: (size) => Math.min(size >> 1, powerOfTenUpTo(size / 10) + 10),
    fill: plantLongestFile,
    position: "given",
  },
  {
    name: "anti:label-bits",
    catches: "short arrays and bit fields; gains held in a float",
    intersections: (size) => Math.floor((2 * size) / 3),
    fill: plantCongruentLabels,
    position: "first",
  },
  {
    name: "anti:periods",
    catches: "colours from a table, or a generator, that repeats",
    intersections: (size, k) => size - Math.max(k, Math.floor(size / 10)),
    fill: plantPeriods,
    position: "first",
  },
  {
    name: "anti:pair-keys",
    catches: "keys of parallel streets that collide in 16 or 32 bits",
    intersections: (size) => collidingSize(size - Math.min(size >> 1, 4000)),
    fill: plantPairKeys,
    position: "given",
  },
];
