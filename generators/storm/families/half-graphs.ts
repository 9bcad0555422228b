/**
 * Families on a half graph: pair i is a left end 2i and a right end 2i+1, and each left end is joined to the right ends
 * of all later pairs. The pairs are its only perfect matching, while a great many matchings have one street fewer.
 */
import type { Random } from "../../random.ts";
import type { Draft } from "./family.ts";
import { Planting } from "./planting.ts";

const left = (pair: number): number => 2 * pair;
const right = (pair: number): number => 2 * pair + 1;

/** Every two pairs, neighbours first, so that a small M keeps the path through them all. */
function* earlierAndLater(pairs: number): Generator<[number, number]> {
  for (let gap = 1; gap < pairs; gap++)
    for (let pair = 0; pair + gap < pairs; pair++) yield [pair, pair + gap];
}

/** Shares that go from 0 to `top` along the pairs at one kind of end, and from `top` to 0 at the other. */
function opposedShare(at: number, pairs: number, top: number, rising: "left" | "right"): number {
  const pair = at >> 1;
  const rises = (at === left(pair)) === (rising === "left");
  return (rises ? pair : pairs - 1 - pair) * stepOf(pairs, top);
}

function stepOf(pairs: number, top: number): number {
  return Math.floor(top / Math.max(1, pairs - 1));
}

/**
 * The half graph and a clique on its left ends gain alike, and all other streets gain 1 less. So each near-perfect
 * matching scores 1 below the optimum, and many colourings keep one.
 */
export function plantPlateau(draft: Draft, random: Random): void {
  const planting = new Planting(draft, random, () => 0);
  const { pairs, paired } = planting;
  // A near-perfect matching needs one more street, so these come before the draft is full.
  for (let at = paired; at + 1 < Math.min(draft.n, paired + 6); at += 2) planting.join(at, at + 1, 1);
  for (const [earlier, later] of earlierAndLater(pairs)) planting.join(left(earlier), right(later), 0);
  for (const [earlier, later] of earlierAndLater(pairs)) planting.join(left(earlier), left(later), 0);
  planting.fillOutside(() => 1);
}

/**
 * The half graph and a clique on its left ends outweigh each street of the optimum by one step, but hold only K-1
 * disjoint streets. Any such K-1 and a street between outsiders score just below the optimum, and each move from there
 * towards the optimum loses a step.
 */
export function plantDeceptive(draft: Draft, random: Random): void {
  const planting = new Planting(draft, random, (at, { pairs, scale }) =>
    opposedShare(at, pairs, 2 * scale, "right"),
  );
  const { pairs, paired, scale } = planting;
  const step = stepOf(pairs, 2 * scale);
  if (draft.n >= paired + 2) planting.join(paired, paired + 1, 1);
  const joinHeavy = (a: number, b: number): void => draft.joinGaining(a, b, planting.tightGain(0, 1) + step);
  for (const [earlier, later] of earlierAndLater(pairs)) joinHeavy(left(earlier), right(later));
  for (const [earlier, later] of earlierAndLater(pairs)) joinHeavy(left(earlier), left(later));
  planting.fillOutside(() => random.int(1, 3));
}

/**
 * The half graph and the cliques on its ends are all but tight, so each augmentation undoes earlier ones along
 * paths that nearly tie. A node that is settled too soon then costs the optimum, under almost any colouring. Streets
 * to outsiders offer the sink a poorer path early. Measured: stale potentials fail most with both cliques, and an
 * early stop at the sink with the left one alone.
 */
export function plantUnsettled(draft: Draft, random: Random, cliques: "both" | "left"): void {
  const planting = new Planting(
    draft,
    random,
    (at, { pairs, scale }) => opposedShare(at, pairs, (3 * scale) / 4, "left"),
    (at, { pairs, paired, scale }) => {
      if (at >= paired) return 0;
      return at % 2 === 0 ? opposedShare(at, pairs, scale, "left") : random.int((3 * scale) / 4, 2 * scale);
    },
  );
  const { pairs, paired, scale } = planting;
  const barely = (): number => random.int(1, Math.ceil(scale / 1000));
  for (const [earlier, later] of earlierAndLater(pairs)) {
    planting.join(left(earlier), right(later), barely());
    planting.join(left(earlier), left(later), barely());
    if (cliques === "both") planting.join(right(earlier), right(later), barely());
  }
  for (let outsider = paired; outsider < draft.n; outsider++) {
    for (let pair = 0; pair < pairs; pair++)
      planting.join(left(pair), outsider, Math.floor(scale / 8) + barely());
  }
  planting.fillOutside(() => scale);
}
