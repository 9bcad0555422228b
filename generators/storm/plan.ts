/**
 * The tests of the default pack, most needed first. A judge allows few tests, so each file carries several traps, and
 * subtasks 1 and 2, which score apart, each hold every kind. Large cases come before small ones, to expose leftover
 * state. A test's id keeps its bytes, so a row never changes: it moves to `RETIRED`, and one with a new name replaces it.
 */
import { budgetOf, LIMITS, largestSize } from "../../solver/problem.ts";
import { type SubtaskId, subtaskById } from "../../solver/subtasks.ts";
import type { Random } from "../random.ts";
import { type CasePlan, planCase } from "./build.ts";
import { selectFamilies } from "./families/catalogue.ts";

/** `size` is N+M; one case of a file may take the `rest` of the budget and the subtask's size. N is the family's, unless given. */
type CaseRow = readonly [family: string, k: number, size: number | "rest", n?: number];

export interface PlanRow {
  readonly subtask: SubtaskId;
  readonly name: string;
  readonly purpose: string;
  readonly cases: readonly CaseRow[];
}

function row(subtask: SubtaskId, name: string, purpose: string, ...cases: CaseRow[]): PlanRow {
  return { subtask, name, purpose, cases };
}

// biome-ignore format: a table reads best with one test in two or three lines
export const PLAN: readonly PlanRow[] = [
  row(1, "corners", "No profit, gains of 0 and 1, zeros, K above M, and K = 18",
    ["isolated:cheap", 6, 40], ["sparse:marginal", 8, 24], ["dense:unprofitable", 3, 30], ["star:zeros", 5, 15], ["k-above-m:maximum", 18, 3]),
  row(2, "corners", "No profit, gains of 0 and 1, zeros, K above M, parallel streets",
    ["parallel:uniform", 7, 2000], ["isolated:cheap", 6, 40], ["sparse:marginal", 9, 24], ["dense:unprofitable", 3, 30], ["k-above-m:zeros", 9, 12]),
  row(3, "deep-then-large", "K = 14 first, then a case that must not pay for its K",
    ["planted:disjoint", 14, 44], ["planted:hidden-star", 3, 2000], ["components:marginal", 4, 100], ["parallel:ties", 2, 100], ["planted:last", 1, "rest"]),
  row(1, "heuristics", "Traps for local search, early stops, potentials and kernels",
    ["anti:local-search", 11, 180], ["anti:early-stop", 10, 170], ["anti:dijkstra", 10, 250], ["anti:kernel", 9, 330], ["anti:tie-breaks", 1, "rest"]),
  row(2, "heuristics", "Traps for local search, early stops, potentials and kernels",
    ["anti:local-search", 9, "rest"], ["anti:early-stop", 9, 400], ["anti:dijkstra", 9, 260], ["anti:kernel", 9, 400], ["anti:sink-exit", 9, 260]),
  row(1, "planted-k9", "Optima that greedy choice, local search and pruning miss",
    ["planted:decoys", 9, 600], ["planted:long-path", 9, 300], ["planted:hidden-star", 9, 250], ["planted:crowded", 9, 200], ["planted:disjoint", 9, "rest"]),
  row(2, "planted-k9", "Optima that greedy choice, local search and pruning miss",
    ["planted:decoys", 9, "rest"], ["planted:long-path", 9, 400], ["planted:hidden-star", 9, 300], ["planted:crowded", 9, 200], ["planted:disjoint", 9, 150]),
  row(2, "high-labels", "An optimum at the highest labels, among near ties; exact ties",
    ["anti:label-bits", 1, "rest", 410_000], ["anti:tie-breaks", 1, 2500], ["anti:tie-breaks", 1, 2500], ["anti:tie-breaks", 1, 2500], ["anti:tie-breaks", 1, 2500]),
  row(2, "longest-file", "The most bytes, with the optimum on the last line",
    ["anti:read-buffer", 1, "rest"]),
  row(1, "k14-ties", "One colouring in 16,384 finds the optimum; exact ties",
    ["planted:disjoint", 14, 46, 32], ["anti:dijkstra", 9, 260], ["planted:triangles", 9, 60], ["anti:tie-breaks", 1, 450], ["anti:tie-breaks", 1, "rest"]),
  row(2, "label-bits", "Labels that agree in 16 bits, or lie a period apart",
    ["anti:label-bits", 2, "rest", 200_003], ["anti:periods", 4, 1250], ["anti:early-stop", 8, 200], ["planted:small-stars", 8, 60], ["anti:tie-breaks", 1, 2500]),
  row(1, "periods", "Labels that lie a period apart, beside K = 14",
    ["anti:periods", 8, 1060, 1040], ["planted:disjoint", 14, 42], ["anti:kernel", 2, 40], ["anti:label-bits", 1, 70, 30], ["anti:tie-breaks", 1, "rest"]),
  row(2, "pair-keys", "Streets whose keys collide in 16 or 32 bits",
    ["anti:pair-keys", 3, "rest"], ["anti:pair-keys", 5, 1400, 1103], ["anti:kernel", 2, 300], ["anti:few-trials", 9, 19], ["anti:early-stop", 9, 130]),
  row(1, "answer-cap", "Answers at and just under the cap, from readings past 2^31",
    ["sparse:at-cap", 11, 120], ["tree:under-cap", 12, 70], ["dense:at-cap", 10, 200], ["planted:small-stars", 10, 100], ["dense:ties", 8, "rest"]),
  row(2, "needles-k9", "One colouring in 512 finds each optimum; the highest answer",
    ["planted:slow-queue", 9, "rest"], ["planted:disjoint", 9, 300], ["planted:long-path", 9, 200], ["dense:at-cap", 9, 200], ["planted:small-stars", 9, 60]),
  row(1, "k14-forests", "Two optima of 14 streets; colliding keys; exact ties",
    ["anti:few-trials", 14, 30], ["anti:few-trials", 14, 29], ["anti:pair-keys", 5, "rest"], ["anti:tie-breaks", 1, 400], ["anti:tie-breaks", 1, 400]),
  row(2, "shallow-k", "Decoys, a long path and a large star at K = 2 to 4",
    ["planted:decoys", 2, "rest"], ["star:cheap", 2, 50_000], ["path:close", 3, 20_000], ["planted:long-path", 4, 5000], ["planted:first", 3, 2000]),
  row(2, "mid-k", "Decoys by the thousand, and false optima, at K = 5 to 8",
    ["planted:hidden-star", 5, "rest"], ["planted:decoys", 6, 4000], ["anti:local-search", 7, 1500], ["planted:crowded", 5, 1000], ["anti:dijkstra", 8, 400]),
  row(3, "heuristics", "The same traps at K = 10 and 11, after a large case",
    ["anti:label-bits", 1, "rest"], ["anti:local-search", 11, 160], ["anti:dijkstra", 10, 240], ["anti:early-stop", 10, 160], ["planted:crowded", 9, 220]),

  // The rows above are enough to hold every known submission to its due.
  row(1, "k14-decoys", "K = 14 again; crowded streets; exact ties",
    ["planted:disjoint", 14, 42], ["anti:local-search", 9, 200], ["anti:sink-exit", 9, 260], ["planted:crowded", 5, 475], ["anti:tie-breaks", 1, "rest"]),
  row(2, "last-label", "The largest N, with its one street at the last label",
    ["anti:label-bits", 1, "rest", 499_999]),
  row(2, "largest-m", "The largest M",
    ["largest-m:uniform", 1, "rest"]),
  row(2, "deep-path", "A long path, for deep recursion; periods of 65,536 and 100,000",
    ["path:uniform", 1, "rest"], ["anti:periods", 2, 103_000, 100_100], ["planted:small-stars", 9, 40], ["anti:tie-breaks", 1, 2500], ["anti:tie-breaks", 2, 2000]),
  row(1, "cycles-stars", "Odd cycles; stars with centres of either colour; a slow queue",
    ["planted:slow-queue", 9, "rest"], ["clique:close", 9, 190], ["nested-cycles:close", 11, 56], ["planted:small-stars", 12, 40], ["planted:small-stars", 12, 60]),
  row(2, "cycles-stars", "Odd cycles; stars with centres of either colour; exact ties",
    ["planted:small-stars", 9, "rest"], ["clique:close", 9, 190], ["nested-cycles:close", 9, 46], ["planted:small-stars", 9, 60], ["anti:tie-breaks", 1, 2500]),
  row(3, "large-then-deep", "A large case, then needles that must not pay for its size",
    ["planted:first", 1, "rest"], ["planted:disjoint", 12, 60], ["planted:long-path", 11, 60], ["planted:disjoint", 10, 60], ["sparse:unprofitable", 2, 20]),
  row(3, "k14-answer-cap", "Answers at and just under the cap; K = 14; a large case",
    ["nested-cycles:at-cap", 11, 60], ["dense:maximum", 1, "rest"], ["planted:disjoint", 14, 42], ["tree:under-cap", 10, 60], ["isolated:zeros", 3, 50]),
  row(1, "largest-n", "The largest N of the subtask",
    ["largest-n:cheap", 9, "rest"]),
  row(1, "largest-m", "The largest M of the subtask",
    ["largest-m:uniform", 9, "rest"]),
];

/** Rows of earlier packs, whose manifests name them. */
// biome-ignore format: as above
export const RETIRED: readonly PlanRow[] = [
  row(1, "odd-cycles", "Odd cycles, where bipartite and fractional methods fail",
    ["clique:close", 9, 190], ["nested-cycles:close", 11, 56], ["odd-cycles:maximum", 11, 44], ["planted:triangles", 10, 60], ["parallel:uniform", 7, "rest"]),
  row(2, "odd-cycles", "Odd cycles, where bipartite and fractional methods fail",
    ["clique:close", 9, 190], ["nested-cycles:close", 9, 46], ["odd-cycles:maximum", 9, 36], ["planted:triangles", 9, 60], ["dense:ties", 9, "rest"]),
  row(1, "needles-k12", "One colouring in 4096 finds each optimum",
    ["planted:disjoint", 12, 60], ["planted:long-path", 12, 60], ["planted:small-stars", 12, 60], ["planted:decoys", 12, 60], ["k-above-m:uniform", 9, "rest"]),
  row(1, "needle-k14", "The largest K that has room for K disjoint streets",
    ["planted:disjoint", 14, 61], ["planted:first", 2, 60], ["path:close", 3, 20], ["parallel:ties", 2, 20], ["planted:last", 1, "rest"]),
  row(1, "deep-stars", "A star of 14 streets, K = 16, and a thousand decoys",
    ["star:cheap", 14, 29], ["planted:long-path", 10, 70], ["components:cheap", 8, 40], ["path:cheap", 16, 6], ["planted:decoys", 5, "rest"]),
  row(1, "decoys-k10", "The optimum's last street is the lightest of all, at the budget",
    ["planted:decoys", 10, "rest"], ["planted:crowded", 5, 475], ["planted:triangles", 5, 25], ["star:cheap", 6, 13], ["sparse:unprofitable", 2, 12]),
  row(2, "middle-k", "Decoys by the thousand at K = 5 to 8",
    ["planted:hidden-star", 5, "rest"], ["planted:decoys", 6, 4000], ["planted:long-path", 7, 1500], ["planted:small-stars", 8, 500], ["planted:small-stars", 9, 100]),
  row(2, "optimum-last", "N+M = 500000, with the optimum at the very end",
    ["planted:last", 1, "rest"]),
  row(2, "largest-n", "The largest N",
    ["largest-n:cheap", 1, "rest"]),
  row(2, "longest-path", "A long path, for deep recursion; labels whose product overflows",
    ["path:uniform", 1, "rest"], ["star:cheap", 6, 13], ["path:close", 4, 15], ["parallel:ties", 3, 20], ["planted:aliases", 2, 110_000]),
  row(2, "decoys-k9", "The optimum's last street is the lightest of all, at the budget",
    ["planted:decoys", 9, "rest"], ["planted:crowded", 5, 1000], ["planted:triangles", 5, 25], ["star:cheap", 9, 19], ["planted:small-stars", 9, 30]),
  row(3, "answer-cap", "Answers at and just under the cap, around a large case",
    ["nested-cycles:at-cap", 11, 80], ["dense:maximum", 2, "rest"], ["sparse:under-cap", 11, 80], ["tree:at-cap", 10, 80], ["isolated:zeros", 3, 50]),
  row(3, "k18", "K = 18 beside a large case",
    ["sparse:uniform", 1, "rest"], ["k-above-m:cheap", 18, 3], ["planted:long-path", 10, 50], ["star:cheap", 9, 40], ["clique:ties", 4, 28]),
  row(3, "planted-k10", "Every planted trap at K = 10, after a large star",
    ["star:uniform", 2, "rest"], ["planted:decoys", 10, 300], ["planted:crowded", 10, 220], ["planted:long-path", 10, 120], ["planted:hidden-star", 10, 120]),
  row(3, "needles-k13", "One colouring in 8192 finds each optimum",
    ["bipartite:close", 3, "rest"], ["planted:disjoint", 13, 52], ["planted:long-path", 13, 54], ["planted:decoys", 5, 1500], ["tree:zeros", 3, 30]),
  row(3, "odd-cycles", "Odd cycles at large K and at large size",
    ["odd-cycles:close", 4, "rest"], ["planted:triangles", 12, 54], ["nested-cycles:close", 12, 62], ["clique:close", 10, 210], ["odd-cycles:ties", 10, 40]),
  row(3, "slow-queue", "Graphs that make queue-based shortest paths slow",
    ["planted:slow-queue", 10, 400], ["planted:slow-queue", 9, 400], ["planted:slow-queue", 6, "rest"], ["planted:disjoint", 10, 50], ["largest-m:marginal", 1, 500]),
];

/** The N+M of each case. */
export function rowSizes({ subtask, cases }: PlanRow): number[] {
  let budget: number = LIMITS.budget;
  let room = subtaskById(subtask).maxSize;
  for (const [, k, size] of cases) {
    if (size === "rest") continue;
    budget -= budgetOf(k, size);
    room -= size;
  }
  return cases.map(([, k, size]) => (size === "rest" ? Math.min(room, largestSize(k, budget)) : size));
}

export function layOutRow(planned: PlanRow, random: Random): CasePlan[] {
  const sizes = rowSizes(planned);
  return planned.cases.map(([name, k, , n], at) => {
    const [family] = selectFamilies([name]);
    return n === undefined ? planCase(family, sizes[at], k, random) : { family, k, n, m: sizes[at] - n };
  });
}
