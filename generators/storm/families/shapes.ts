/** The shapes of graph. A shape draws streets until it is done or the draft is full; weights come after. */
import { type Case, LIMITS } from "../../../solver/problem.ts";
import type { Random } from "../../random.ts";
import type { Described, Draft, Family } from "./family.ts";

export interface Shape extends Described, Pick<Family, "intersections" | "position"> {
  /** Draws at least one street. Streets that are left over become parallel to these. */
  draw(draft: Draft, random: Random): void;
  /** Has the last word on the weights. */
  reweigh?(problem: Case): void;
}

const treeLike = (size: number): number => (size >> 1) + 1;
const share = (size: number, percent: number): number => Math.floor((size * percent) / 100);
const root = (size: number): number => Math.floor(Math.sqrt(size));

function drawRandom(draft: Draft, random: Random, among: number = draft.n): void {
  while (!draft.full) draft.joinAtRandom(random, 0, among);
}

function drawCycle(draft: Draft, first: number, length: number): void {
  for (let step = 0; step < length; step++) draft.join(first + step, first + ((step + 1) % length));
}

function drawOddCycles(draft: Draft, random: Random): void {
  const longest = random.pick([1, 1, 2, 3]);
  const linked = random.chance(0.5);
  let first = 0;
  while (first + 3 <= draft.n) {
    const length = 1 + 2 * random.int(1, Math.min(longest, (draft.n - first - 1) >> 1));
    drawCycle(draft, first, length);
    if (linked && first > 0) draft.join(first, random.int(0, first - 1));
    first += length;
  }
  for (first = Math.max(first, 1); first < draft.n; first++) draft.join(first, random.int(0, first - 1));
}

/** Adding a path of odd length between two intersections of a blossom makes a larger blossom around it. */
function drawNestedCycles(draft: Draft, random: Random): void {
  let first = 0;
  let next = 1;
  for (; next + 2 <= draft.n; next += 2) {
    draft.join(random.int(first, next - 1), next);
    draft.join(next, next + 1);
    draft.join(next + 1, random.int(first, next - 1));
    if (next + 3 <= draft.n && random.chance(0.25)) {
      draft.join(random.int(first, next + 1), next + 2);
      first = ++next + 1;
    }
  }
  if (next < draft.n) draft.join(next, random.int(0, next - 1));
}

function drawComponents(draft: Draft, random: Random): void {
  for (let first = 0; first + 2 <= draft.n; ) {
    const count = random.lowInt(2, Math.min(5, draft.n - first));
    for (let next = 1; next < count; next++) draft.join(first + next, first + random.int(0, next - 1));
    if (count > 2 && random.chance(0.5)) draft.joinAtRandom(random, first, count);
    first += count;
  }
}

function drawStars(draft: Draft, random: Random, centres: number): void {
  for (let leaf = centres; leaf < draft.n; leaf++) draft.join(random.int(0, centres - 1), leaf);
}

const connectedPart = (n: number): number => Math.max(2, n >> 1);

export const SHAPES: readonly Shape[] = [
  {
    name: "sparse",
    catches: "everyday slips, on a random graph",
    intersections: (size, _k, random) => share(size, random.int(30, 50)),
    draw: drawRandom,
  },
  {
    name: "dense",
    catches: "an intersection counted twice; unsound pruning",
    intersections: (size) => root(3 * size),
    draw: drawRandom,
  },
  {
    name: "tree",
    catches: "treating the choice as connected, or as a matching",
    intersections: treeLike,
    draw(draft, random) {
      for (let next = 1; next < draft.n; next++) draft.join(next, random.int(0, next - 1));
    },
  },
  {
    name: "path",
    catches: "greedy choices that need undoing; deep recursion",
    intersections: treeLike,
    draw(draft) {
      for (let next = 1; next < draft.n; next++) draft.join(next - 1, next);
    },
  },
  {
    name: "star",
    catches: "one street an intersection; time in the square of a degree",
    intersections: treeLike,
    draw: (draft, random) => drawStars(draft, random, 1),
  },
  {
    name: "star-forest",
    catches: "sharing K wrongly between stars",
    intersections: (size) => treeLike(size) + 1,
    draw: (draft, random) => drawStars(draft, random, Math.min(draft.n >> 1, random.int(2, draft.k + 1))),
  },
  {
    name: "bipartite",
    catches: "a faulty flow, apart from the colouring",
    intersections: (size, _k, random) => random.int(root(2 * size), size >> 1),
    draw(draft, random) {
      const left = random.int(Math.ceil(draft.n / 4), draft.n >> 1);
      while (!draft.full) draft.join(random.int(0, left - 1), random.int(left, draft.n - 1));
    },
  },
  {
    name: "clique",
    catches: "one fixed colouring; keeping few streets an intersection",
    intersections(size) {
      const members = (root(8 * size + 1) - 1) >> 1;
      return size - (members * (members - 1)) / 2;
    },
    draw(draft) {
      for (let a = 1; a < draft.n && !draft.full; a++) for (let b = 0; b < a; b++) draft.join(a, b);
    },
  },
  {
    name: "odd-cycles",
    catches: "assuming a bipartite graph; half-chosen streets",
    intersections: (size) => share(size, 48) + 1,
    draw: drawOddCycles,
  },
  {
    name: "nested-cycles",
    catches: "faulty blossom contraction and expansion",
    intersections: (size) => share(size, 41) + 1,
    draw: drawNestedCycles,
  },
  {
    name: "parallel",
    catches: "keeping the wrong one of parallel streets",
    intersections: (size, k, random) => Math.min(random.int(2, 2 * k + 2), size >> 1),
    draw(draft, random) {
      const distinct = Math.min(draft.n, Math.ceil(draft.m / 3));
      while (draft.count < distinct) draft.joinAtRandom(random, 0, draft.n);
    },
  },
  {
    name: "isolated",
    catches: "collecting the largest readings, which no street touches",
    intersections: (size) => share(size, 60),
    draw: (draft, random) => drawRandom(draft, random, connectedPart(draft.n)),
    reweigh({ readings }) {
      const highest = readings.reduce((a, b) => Math.max(a, b));
      readings.fill(Math.min(LIMITS.weight, 2 * highest + 1), connectedPart(readings.length));
    },
  },
  {
    name: "components",
    catches: "searching one component only",
    intersections: (size) => share(size, 57),
    draw: drawComponents,
  },
  {
    name: "k-above-m",
    catches: "insisting on exactly K streets",
    intersections: (size, k, random) => size - random.int(1, Math.max(1, k - 1)),
    draw: (draft, random) => drawRandom(draft, random, Math.min(draft.n, 2 * draft.m + 1)),
  },
  {
    name: "largest-n",
    catches: "arrays too short for N (M = 1)",
    intersections: (size) => size - 1,
    draw: drawRandom,
  },
  {
    name: "largest-m",
    catches: "arrays too short for M (N = 2; the best street is last)",
    intersections: () => 2,
    draw: drawRandom,
    position: "last",
    reweigh({ costs }) {
      const cheapest = costs.indexOf(costs.reduce((a, b) => Math.min(a, b)));
      [costs[0], costs[cheapest]] = [costs[cheapest], costs[0]];
    },
  },
];
