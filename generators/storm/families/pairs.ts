/** The planted families whose optimum is disjoint pairs. */
import type { Random } from "../../random.ts";
import type { Draft } from "./family.ts";
import { Planting } from "./planting.ts";

/** One end of each pair has all its share. Streets between such ends lead early, and fill the beam of a search. */
export function plantDisjoint(draft: Draft, random: Random): void {
  const planting = new Planting(draft, random, (at, { scale }) =>
    at % 2 === 0 ? 2 * scale - random.int(0, scale / 10) : 0,
  );
  // A triangle on each pair, tied to the pairs before it, defeats colouring by search and by component.
  for (let a = 2; a < planting.paired; a += 2) {
    const earlier = random.int(0, a - 1);
    planting.decoy(a, earlier);
    planting.decoy(a + 1, earlier);
  }
  planting.twins();
  planting.decoysFrom(planting.paired);
}

/** The streets between the pairs are the best K-1, so the last augmentation has to turn the whole path over. */
export function plantLongPath(draft: Draft, random: Random): void {
  const planting = new Planting(draft, random, (at, { paired, scale }) =>
    at > 0 && at < paired - 1 ? random.int(scale, 2 * scale) : 0,
  );
  const { paired, scale } = planting;
  for (let a = 1; a + 1 < paired; a += 2) planting.join(a, a + 1, 0);
  // With this street instead of that last augmentation, a solution falls short by just 1.
  if (draft.n >= paired + 2) planting.join(paired, paired + 1, 1);
  while (!draft.full) {
    const a = random.int(0, (random.chance(0.5) ? paired : draft.n) - 1);
    planting.join(a, random.other(draft.n, a), random.int(scale / 2, scale));
  }
}

function plantPoorLastPair(draft: Draft, random: Random): Planting {
  return new Planting(draft, random, (at, { paired, scale }) =>
    at < paired - 2 ? random.int(scale, 2 * scale) : 0,
  );
}

/**
 * The last pair has no share, and every decoy has an end with a large one. The decoys go round the intersections
 * in laps, so that few are parallel and dropping those does not thin them out.
 */
export function plantLightest(draft: Draft, random: Random): void {
  const planting = plantPoorLastPair(draft, random);
  planting.twins();
  const hubs = Math.max(1, planting.paired - 2);
  for (let lap = 0; !draft.full; lap++) {
    for (let at = draft.n - 1; at >= 0; at--) {
      const hub = (at + lap) % hubs;
      if (hub !== at) planting.decoy(hub, at);
    }
  }
}

/**
 * Both ends of the last pair have a heavier street to each of the other paired intersections, and a cheaper one
 * to each outsider, which reads 0.
 */
export function plantCrowded(draft: Draft, random: Random): void {
  const planting = plantPoorLastPair(draft, random);
  for (let a = planting.paired - 1; a > 0; a--) {
    for (let b = Math.min(a, planting.paired - 2) - 1; b >= 0; b--) planting.decoy(a, b);
  }
  draft.problem.readings.fill(0, planting.paired);
  for (let outsider = planting.paired; outsider < draft.n; outsider++) {
    for (const back of [1, 2]) planting.decoy(planting.paired - back, outsider);
  }
  planting.decoysFrom(planting.paired);
}

/** The planted intersections and streets are the draft's first. */
export function plantAtEdge(draft: Draft, random: Random): void {
  const planting = new Planting(draft, random, (_, { scale }) => random.int(1, scale));
  planting.decoysFrom(draft.n);
}
