/**
 * Storm on a bipartite graph, as min-cost flow by successive best paths (docs/algorithms.md).
 *
 * The network is never built. A path starts at a left intersection, takes new streets rightwards and gives up
 * chosen ones leftwards, and collects the reading at each of its two ends unless that is collected already.
 * Nothing is allocated after construction. Time: O(K² · (N + M)) a run at worst, and usually O(K · (N + M)).
 */

const NONE = -1;

export class BipartiteFlow {
  /** The caller lists the streets here before each run. No intersection may be on both sides. */
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly cost: Float64Array;
  /** After a run, the first `chosenCount` entries are the places of the chosen streets in that list. */
  readonly chosen: Int32Array;
  chosenCount = 0;
  /** After a run, the score that it reached with fewer than k streets. */
  scoreBeforeLast = 0;

  private readonly readings: Float64Array;
  private readonly uncollected: Float64Array;
  /** The cost, or Infinity while the street is chosen. */
  private readonly price: Float64Array;
  /** The streets at each left intersection, as a linked list. */
  private readonly firstStreet: Int32Array;
  private readonly nextStreet: Int32Array;
  /** The best gain of a path up to each intersection, and the street that it arrives by. */
  private readonly gain: Float64Array;
  private readonly via: Int32Array;

  constructor(readings: Float64Array, streets: number, maxChosen: number) {
    this.left = new Int32Array(streets);
    this.right = new Int32Array(streets);
    this.cost = new Float64Array(streets);
    this.chosen = new Int32Array(maxChosen + 1);
    this.readings = readings;
    this.uncollected = new Float64Array(readings.length);
    this.price = new Float64Array(streets);
    this.firstStreet = new Int32Array(readings.length);
    this.nextStreet = new Int32Array(streets);
    this.gain = new Float64Array(readings.length);
    this.via = new Int32Array(readings.length);
  }

  /** The best score of at most `k` of the first `count` streets, if above `toBeat`; else something no higher. */
  run(count: number, k: number, toBeat: number): number {
    const { left, cost, price, readings, uncollected, firstStreet, nextStreet } = this;
    for (let at = 0; at < readings.length; at++) {
      uncollected[at] = readings[at];
      firstStreet[at] = NONE;
    }
    for (let street = 0; street < count; street++) {
      price[street] = cost[street];
      nextStreet[street] = firstStreet[left[street]];
      firstStreet[left[street]] = street;
    }
    let score = 0;
    this.scoreBeforeLast = 0;
    for (this.chosenCount = 0; this.chosenCount < k; ) {
      const end = this.findBestPath(count);
      if (end === NONE) break;
      const gain = this.gain[end] + uncollected[end];
      // Later paths gain no more than this one, so the run can be abandoned as soon as it falls behind.
      if (score + gain * (k - this.chosenCount) <= toBeat) break;
      score += gain;
      if (this.chosenCount + 1 < k) this.scoreBeforeLast = score;
      this.augment(end);
    }
    return score;
  }

  /** Fills `gain` and `via`, and returns the right end of the best path, or NONE when no path pays. */
  private findBestPath(count: number): number {
    const { left, right, cost, price, uncollected, gain, via, chosen, chosenCount, firstStreet, nextStreet } =
      this;
    for (let at = 0; at < gain.length; at++) gain[at] = -Infinity;
    let end = NONE;
    let best = 0;
    for (let street = 0; street < count; street++) {
      const b = right[street];
      const reached = uncollected[left[street]] - price[street];
      if (reached <= gain[b]) continue;
      gain[b] = reached;
      via[b] = street;
      if (reached + uncollected[b] > best) {
        best = reached + uncollected[b];
        end = b;
      }
    }
    // Only giving up a chosen street can improve a left intersection, whose own reading is collected by then.
    for (let improved = true; improved; ) {
      improved = false;
      for (let index = 0; index < chosenCount; index++) {
        const back = chosen[index];
        const a = left[back];
        const refunded = gain[right[back]] + cost[back];
        if (refunded <= 0 || refunded <= gain[a]) continue;
        gain[a] = refunded;
        via[a] = index;
        for (let street = firstStreet[a]; street !== NONE; street = nextStreet[street]) {
          const b = right[street];
          const reached = refunded - price[street];
          if (reached <= gain[b]) continue;
          gain[b] = reached;
          via[b] = street;
          improved = true;
          if (reached + uncollected[b] > best) {
            best = reached + uncollected[b];
            end = b;
          }
        }
      }
    }
    return end;
  }

  /** Walks the best path back from its end. At a left intersection, `via` is an index into `chosen`. */
  private augment(end: number): void {
    const { left, right, cost, price, uncollected, gain, via, chosen } = this;
    uncollected[end] = 0;
    let street = via[end];
    for (; gain[left[street]] > 0; ) {
      const index = via[left[street]];
      const givenUp = chosen[index];
      price[givenUp] = cost[givenUp];
      price[street] = Infinity;
      chosen[index] = street;
      street = via[right[givenUp]];
    }
    price[street] = Infinity;
    uncollected[left[street]] = 0;
    chosen[this.chosenCount++] = street;
  }
}
