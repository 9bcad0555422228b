/**
 * A trap for code that finds parallel streets by a key such as `a * base + b`, where the base is too small or the
 * product overflows 32 bits. A street of the optimum joins the first intersection to the last, and comes last.
 * Cheaper streets share its key under many bases, so it is taken for their twin. Where K allows, those of the small
 * bases leave a hub and are heavier too.
 */
import { LIMITS } from "../../../solver/problem.ts";
import type { Random } from "../../random.ts";
import type { Draft } from "./family.ts";

const WORD = 2 ** 32;
/** Not every wrap of the key lands on a street, so several are tried. */
const WRAPS = 24;
const ROUND_BASES = [1e4, 1e5, 2e5, 5e5, 1e6, 2 ** 16, 2 ** 17, 2 ** 19, 2 ** 20];
/** What people add to a bound, to be safe. */
const MARGINS = [0, 1, 2, 3, 5, 7, 10];

/** For a family whose position is `last`, which reverses the draft. */
export function plantAliases(draft: Draft, random: Random): void {
  const last = draft.n - 1;
  const { readings } = draft.problem;
  const high = random.int(LIMITS.weight / 4, LIMITS.weight / 3);
  for (let at = 0; at <= last; at++) readings[at] = at === 0 || at === last ? high : random.int(0, 100);
  if (draft.k > 1 && last > 2) readings[last - 1] = LIMITS.weight;
  draft.join(0, last, random.int(1, 1000));
  const join = (a: number, b: number): void => {
    if (a < b && b <= last) draft.join(last - a, last - b);
  };
  for (const base of [draft.n, ...ROUND_BASES].flatMap((bound) => MARGINS.map((margin) => bound + margin))) {
    for (let key = last; key < base * last && key < WRAPS * WORD; key += WORD) {
      if (key >= base) join(Math.floor(key / base), key % base);
    }
  }
  // Every small base in turn, for as long as there is room.
  for (let base = 0; !draft.full; base++) {
    if (last > 2) join(1, last - 1 - (base % (last - 2)));
    else draft.join(0, 1, high);
  }
}
