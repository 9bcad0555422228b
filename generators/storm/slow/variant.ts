/** One case that takes all the room of its K, as a `Variant`. Whatever is done to it, it stays legal. */
import { formatInput } from "../../../checkers/storm/format.ts";
import { type Case, LIMITS, largestSize } from "../../../solver/problem.ts";
import type { Subtask } from "../../../solver/subtasks.ts";
import type { Random } from "../../random.ts";
import type { Variant } from "../../variant.ts";
import { CHANGES, type Change, type Sketch, type Street } from "./changes.ts";

export function roomAt(k: number, { maxSize }: Subtask): number {
  return Math.min(largestSize(k), maxSize);
}

/** K streets touch at most 2K readings, so under this weight no answer passes its cap. */
function topWeight(k: number): number {
  return Math.min(LIMITS.weight, Math.floor(LIMITS.answer / (2 * k)));
}

export function variantOf(problem: Case, subtask: Subtask, random: Random): Variant {
  const { k, endA, endB } = problem;
  const streets = Array.from(problem.costs, (cost, at) => ({ a: endA[at], b: endB[at], cost }));
  return new CaseVariant(atK({ k, readings: Array.from(problem.readings), streets }, k), subtask, random);
}

/** With all its weights lowered in proportion, if they are too high for this K. */
function atK({ readings, streets }: Sketch, k: number): Sketch {
  const scale = Math.min(1, topWeight(k) / readings.reduce((a, b) => Math.max(a, b), 1));
  return {
    k,
    readings: readings.map((reading) => reading * scale),
    streets: streets.map((street) => ({ ...street, cost: street.cost * scale })),
  };
}

class CaseVariant implements Variant {
  readonly sample: Uint8Array;
  readonly #sketch: Sketch;
  readonly #subtask: Subtask;
  /** The change that made it. One that paid is likely to pay again. */
  readonly #latest: Change | undefined;

  constructor(sketch: Sketch, subtask: Subtask, random: Random, latest?: Change) {
    this.#sketch = legalized(sketch, roomAt(sketch.k, subtask), random);
    this.#subtask = subtask;
    this.#latest = latest;
    this.sample = formatInput([caseOf(this.#sketch)]);
  }

  input(): Uint8Array {
    return this.sample;
  }

  changed(random: Random): Variant {
    const { k, readings, streets } = this.#sketch;
    const sketch = { k, readings: [...readings], streets: [...streets] };
    const change = this.#latest && random.chance(0.2) ? this.#latest : random.pick(CHANGES);
    change(sketch, random, topWeight(k));
    return new CaseVariant(sketch, this.#subtask, random, change);
  }

  /** To a K nearby, with streets repeated or dropped to fit. */
  leap(random: Random): Variant | undefined {
    const k = this.#sketch.k + random.pick([-2, -1, -1, 1, 1]);
    if (k < 1 || k > this.#subtask.maxK) return undefined;
    return new CaseVariant(atK(this.#sketch, k), this.#subtask, random);
  }
}

function legalized({ k, readings, streets }: Sketch, size: number, random: Random): Sketch {
  const top = topWeight(k);
  const inRange = (weight: number): number => Math.max(0, Math.min(top, Math.round(weight)));
  const n = readings.length < size ? readings.length : Math.max(2, size >> 1);
  const sound = streets.filter(({ a, b }) => a !== b && a < n && b < n);
  const fitted = withCount(sound.length > 0 ? sound : [{ a: 0, b: 1, cost: 0 }], size - n, random);
  return {
    k,
    readings: readings.slice(0, n).map(inRange),
    streets: fitted.map(({ a, b, cost }) => ({ a, b, cost: inRange(cost) })),
  };
}

/** Drops or repeats streets evenly along the list. A copy comes before its street and is dearer, so no answer changes. */
function withCount(streets: readonly Street[], count: number, random: Random): Street[] {
  const phase = random.int(0, streets.length - 1);
  const before = (at: number): number => Math.floor((at * count + phase) / streets.length);
  const fitted: Street[] = [];
  for (const [at, street] of streets.entries()) {
    for (let left = before(at + 1) - before(at) - 1; left >= 0; left--)
      fitted.push(left === 0 ? street : { ...street, cost: street.cost + left });
  }
  return fitted;
}

function caseOf({ k, readings, streets }: Sketch): Case {
  return {
    k,
    readings: new Float64Array(readings),
    endA: new Int32Array(streets.map(({ a }) => a)),
    endB: new Int32Array(streets.map(({ b }) => b)),
    costs: new Float64Array(streets.map(({ cost }) => cost)),
  };
}
