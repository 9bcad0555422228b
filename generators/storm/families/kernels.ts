/** Families for solutions that first cut the graph down to the heaviest few streets at each intersection. */
import { LIMITS } from "../../../solver/problem.ts";
import type { Random } from "../../random.ts";
import type { Draft } from "./family.ts";
import { Planting } from "./planting.ts";

/**
 * The kernel's bounds, met exactly. The 2K-2 ends of the other pairs are hubs, each with 2K-2 more streets that outweigh
 * the last pair, two of them to its ends. So the last pair ranks 2K-1 at both its ends, and nearly 4K² overall. The
 * streets left over are parallel ones at those ends, which fill any longer list that does not drop them.
 */
export function plantAtKernelBound(draft: Draft, random: Random): void {
  const planting = new Planting(draft, random, (at, { paired, scale }) =>
    at < paired - 2 ? random.int(scale, 2 * scale) : 0,
  );
  const hubs = planting.paired - 2;
  const spokesEnd = Math.min(draft.n, 2 * hubs);
  for (let spoke = hubs; spoke < spokesEnd; spoke++) {
    for (let hub = 0; hub < hubs; hub++) planting.join(hub, spoke, 1 + spoke - hubs);
  }
  for (let turn = 0; hubs > 0 && !draft.full; turn++)
    planting.decoy(random.int(0, hubs - 1), hubs + (turn % 2));
  planting.fillOutside(() => 1);
}

/** Comfortably more than the 16 items that a library sort leaves to its stable insertion sort. */
const MOST_TIED = 24;

/**
 * The best streets all tie, and form a clique. If each intersection ranks its ties in its own way, then in about two
 * cases of five no street is first at both its ends. Streets that gain 1 less make the degrees uneven.
 */
export function plantTies(draft: Draft, random: Random): void {
  const { n, m } = draft;
  const reading = random.pick([3, 1000, LIMITS.weight]);
  const cost = random.int(reading >> 1, reading - 1);
  draft.problem.readings.fill(reading);
  const members = Math.min(n, MOST_TIED, Math.max(2, Math.floor(Math.sqrt(0.8 * m))));
  for (let a = 1; a < members; a++) for (let b = 0; b < a; b++) draft.join(a, b, cost);
  while (!draft.full) {
    const a = random.lowInt(0, members - 1);
    draft.join(a, n > members ? random.int(members, n - 1) : random.other(n, a), cost + 1);
  }
}
