/**
 * Tells that a colouring cannot beat the best score, several times faster than the flow could.
 *
 * Charge a price for each street in place of the limit of k, and pay in advance every intersection that would
 * still gain as the leaf of a star. What is left is a heaviest matching of any size, which the Hungarian method
 * builds by short searches from one intersection at a time. Any price gives an upper bound; the right one
 * turns away every trial once the optimum is known (docs/algorithms.md). Nothing is allocated after construction.
 */
import type { Case } from "../problem.ts";

const NONE = -1;

export class Screen {
  private readonly problem: Case;
  private readonly k: number;
  /** The most that each intersection adds as a leaf: its reading less its cheapest street. */
  private readonly asLeaf: Float64Array;
  /** At the present price: k prices and what the leaves were paid, and what each street gains beyond those. */
  private advance = Infinity;
  private readonly surplus: Float64Array;

  /** The trial's streets that have a surplus: their ends, and a linked list of them at each left intersection. */
  private readonly left: Int32Array;
  private readonly right: Int32Array;
  private readonly firstStreet: Int32Array;
  private readonly nextStreet: Int32Array;
  /** Each intersection's matched street and, on the right, the dual that a newcomer has to outbid. */
  private readonly matched: Int32Array;
  private readonly dual: Float64Array;
  /** One search: the right intersections that it has reached, the best offer at each, and the street behind it. */
  private readonly reached: Int32Array;
  private readonly reachedFrom: Int32Array;
  private readonly offer: Float64Array;
  private readonly via: Int32Array;

  constructor(problem: Case, k: number) {
    const { readings, endA, endB, costs } = problem;
    const [n, m] = [readings.length, costs.length];
    this.problem = problem;
    this.k = k;
    this.asLeaf = new Float64Array(n);
    this.surplus = new Float64Array(m);
    this.left = new Int32Array(m);
    this.right = new Int32Array(m);
    this.firstStreet = new Int32Array(n);
    this.nextStreet = new Int32Array(m);
    this.matched = new Int32Array(n);
    this.dual = new Float64Array(n);
    this.reached = new Int32Array(n);
    this.reachedFrom = new Int32Array(n);
    this.offer = new Float64Array(n);
    this.via = new Int32Array(n);
    for (const ends of [endA, endB]) {
      for (let street = 0; street < m; street++) {
        this.asLeaf[ends[street]] = Math.max(
          this.asLeaf[ends[street]],
          readings[ends[street]] - costs[street],
        );
      }
    }
  }

  setPrice(price: number): void {
    const { readings, endA, endB, costs } = this.problem;
    const { asLeaf, surplus } = this;
    this.advance = this.k * price;
    for (let at = 0; at < asLeaf.length; at++) this.advance += Math.max(0, asLeaf[at] - price);
    for (let street = 0; street < costs.length; street++) {
      const a = endA[street];
      const b = endB[street];
      const paid = price + Math.max(0, asLeaf[a] - price) + Math.max(0, asLeaf[b] - price);
      surplus[street] = readings[a] + readings[b] - costs[street] - paid;
    }
  }

  /** The trial keeps `count` streets: the i-th is `kept[i]`, from `lefts[i]` to `rights[i]`. */
  mayBeat(best: number, count: number, kept: Int32Array, lefts: Int32Array, rights: Int32Array): boolean {
    const { surplus, left, right, firstStreet, nextStreet, matched, dual, reachedFrom } = this;
    for (let at = 0; at < dual.length; at++) {
      dual[at] = 0;
      firstStreet[at] = matched[at] = reachedFrom[at] = NONE;
    }
    for (let index = 0; index < count; index++) {
      const street = kept[index];
      if (surplus[street] <= 0) continue;
      left[street] = lefts[index];
      right[street] = rights[index];
      nextStreet[street] = firstStreet[lefts[index]];
      firstStreet[lefts[index]] = street;
    }
    let bound = this.advance;
    for (let a = 0; a < dual.length && bound <= best; a++)
      if (firstStreet[a] !== NONE) bound += this.admit(a);
    return bound > best;
  }

  /**
   * Lets one more left intersection into the matching, and returns what that adds. Dijkstra's search: a path
   * ends at an unmatched right intersection, or at a matched one whose partner then goes without.
   */
  private admit(start: number): number {
    const { surplus, left, right, firstStreet, nextStreet, matched, dual, reached, reachedFrom, offer, via } =
      this;
    let reachedCount = 0;
    let settled = 0;
    let added = 0;
    let end = NONE;
    for (let a = start, carried = 0; ; ) {
      for (let street = firstStreet[a]; street !== NONE; street = nextStreet[street]) {
        const b = right[street];
        const gain = carried + surplus[street] - dual[b];
        if (gain <= added || (reachedFrom[b] === start && gain <= offer[b])) continue;
        via[b] = street;
        if (matched[b] === NONE) {
          added = gain;
          end = b;
          continue;
        }
        if (reachedFrom[b] !== start) reached[reachedCount++] = b;
        reachedFrom[b] = start;
        offer[b] = gain;
      }
      let next = settled;
      for (let at = settled + 1; at < reachedCount; at++)
        if (offer[reached[at]] > offer[reached[next]]) next = at;
      if (next === reachedCount || offer[reached[next]] <= added) break;
      const b = reached[next];
      reached[next] = reached[settled];
      reached[settled++] = b;
      a = left[matched[b]];
      carried = offer[b] + dual[b] - surplus[matched[b]];
      if (carried > added) {
        added = carried;
        end = b;
      }
    }
    for (let at = 0; at < settled; at++) dual[reached[at]] += offer[reached[at]] - added;
    this.rematch(start, end);
    return added;
  }

  private rematch(start: number, end: number): void {
    const { left, right, matched, via } = this;
    for (let b = end; b !== NONE; ) {
      const street = via[b];
      const a = left[street];
      matched[b] = street;
      b = a === start ? NONE : right[matched[a]];
      matched[a] = street;
    }
  }
}
