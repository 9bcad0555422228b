/**
 * Random changes to a case, for the climb toward a slow one. Each keeps K and N+M, and so the budget and the subtask.
 * What makes a shortest-path search slow is mostly order: of the labels, of the streets, and of near-equal costs.
 */
import type { Random } from "../../random.ts";

export interface Street {
  readonly a: number;
  readonly b: number;
  readonly cost: number;
}

/** Weights may be out of range or fractions, and streets too few, too many or loops; the caller mends those. */
export interface Sketch {
  readonly k: number;
  readings: number[];
  streets: Street[];
}

/** `top` is the largest legal weight. */
export type Change = (sketch: Sketch, random: Random, top: number) => void;

/** From 1 to `most`, each order of magnitude as likely as the next. */
function someOf(most: number, random: Random): number {
  return random.int(1, Math.max(1, most >> random.int(0, 31 - Math.clz32(most))));
}

/** A step on the scale of the differences that there are. */
function stepFor({ readings, streets }: Sketch, random: Random): number {
  const gap = random.chance(0.2)
    ? random.pick(readings) - random.pick(readings)
    : random.pick(streets).cost - random.pick(streets).cost;
  return random.pick([-1, 1]) * Math.ceil((Math.abs(gap) + 1) / 2 ** random.int(0, 7));
}

function someStreets({ streets }: Sketch, random: Random): number[] {
  return Array.from({ length: someOf(1 + (streets.length >> 4), random) }, () =>
    random.int(0, streets.length - 1),
  );
}

function anyIntersection({ readings }: Sketch, random: Random): number {
  return random.int(0, readings.length - 1);
}

function relabel(sketch: Sketch, labelOf: (old: number) => number): void {
  sketch.streets = sketch.streets.map(({ a, b, cost }) => ({ a: labelOf(a), b: labelOf(b), cost }));
}

function putInOrder(sketch: Sketch, order: readonly number[]): void {
  const labels: number[] = [];
  for (const [label, old] of order.entries()) labels[old] = label;
  sketch.readings = order.map((old) => sketch.readings[old]);
  relabel(sketch, (old) => labels[old]);
}

const nudgeCosts: Change = (sketch, random) => {
  for (const at of someStreets(sketch, random)) {
    const street = sketch.streets[at];
    sketch.streets[at] = { ...street, cost: street.cost + stepFor(sketch, random) };
  }
};

const nudgeReading: Change = (sketch, random) => {
  sketch.readings[anyIntersection(sketch, random)] += stepFor(sketch, random);
};

/** All the streets at one intersection or between two, perhaps with the reading, which keeps what they earn. */
const shiftCosts: Change = (sketch, random) => {
  const { a: one, b: other } = random.pick(sketch.streets);
  const isPair = random.chance(0.5);
  const step = stepFor(sketch, random);
  const isMeant = ({ a, b }: Street): boolean =>
    (a === one || b === one) && (!isPair || a === other || b === other);
  sketch.streets = sketch.streets.map((street) =>
    isMeant(street) ? { ...street, cost: street.cost + step } : street,
  );
  if (!isPair && random.chance(0.5)) sketch.readings[one] += step;
};

const rewire: Change = (sketch, random) => {
  for (const at of someStreets(sketch, random))
    sketch.streets[at] = { ...sketch.streets[at], b: anyIntersection(sketch, random) };
};

/** Parallel streets that get cheaper one after the other are each an improvement to whoever scans them. */
const repeatStreet: Change = (sketch, random) => {
  const { streets } = sketch;
  const at = random.int(0, streets.length - 1);
  const street = streets[at];
  const count = someOf(1 + (streets.length >> 4), random);
  const step = random.chance(0.7) ? random.pick([-1, 1]) : stepFor(sketch, random);
  const copies = Array.from({ length: count }, (_, copy) => ({
    ...street,
    cost: street.cost + step * (count - copy),
  }));
  sketch.streets = [...streets.slice(0, at), ...copies, ...streets.slice(at)];
};

const dropPair: Change = (sketch, random) => {
  const gone = random.pick(sketch.streets);
  sketch.streets = sketch.streets.filter(({ a, b }) => a !== gone.a || b !== gone.b);
};

const moveStreets: Change = (sketch, random) => {
  const { streets } = sketch;
  const moved = streets.splice(random.int(0, streets.length - 1), someOf(streets.length, random));
  const at = random.int(0, streets.length);
  sketch.streets = [
    ...streets.slice(0, at),
    ...(random.chance(0.3) ? moved.reverse() : moved),
    ...streets.slice(at),
  ];
};

/** All of them, or those at one intersection among their own places. */
const sortStreets: Change = (sketch, random) => {
  const { readings, streets } = sketch;
  const keyOf = random.pick<(street: Street) => number>([
    ({ cost }) => cost,
    ({ a, b, cost }) => cost - readings[a] - readings[b],
    ({ a, b }) => a + b,
    ({ a, b }) => Math.min(a, b),
    ({ a, b }) => Math.max(a, b),
    ({ a, b }) => Math.abs(a - b),
    () => random.int(0, streets.length),
  ]);
  const sign = random.pick([-1, 1]);
  const only = random.chance(0.5) ? anyIntersection(sketch, random) : undefined;
  const isMeant = ({ a, b }: Street): boolean => only === undefined || a === only || b === only;
  const sorted = streets
    .filter(isMeant)
    .map((street) => ({ street, key: sign * keyOf(street) }))
    .sort((one, other) => one.key - other.key);
  let next = 0;
  sketch.streets = streets.map((street) => (isMeant(street) ? sorted[next++].street : street));
};

const moveLabel: Change = (sketch, random) => {
  const order = [...sketch.readings.keys()];
  const [moved] = order.splice(anyIntersection(sketch, random), 1);
  order.splice(random.int(0, order.length), 0, moved);
  putInOrder(sketch, order);
};

const sortLabels: Change = (sketch, random) => {
  const { readings, streets } = sketch;
  const cheapest = readings.map(() => Number.MAX_SAFE_INTEGER);
  for (const { a, b, cost } of streets)
    for (const end of [a, b]) cheapest[end] = Math.min(cheapest[end], cost);
  const keys = random.pick([
    readings,
    cheapest,
    [...readings.keys()],
    [...random.permutation(readings.length)],
  ]);
  const sign = random.pick([-1, 1]);
  putInOrder(
    sketch,
    [...readings.keys()].sort((a, b) => sign * (keys[a] - keys[b])),
  );
};

/** A twin beside an intersection, which takes over some of its streets or gets copies of them. */
const splitIntersection: Change = (sketch, random) => {
  const old = anyIntersection(sketch, random);
  const keepsOwn = random.chance(0.5);
  const step = stepFor(sketch, random);
  sketch.readings.splice(old, 0, sketch.readings[old]);
  relabel(sketch, (label) => (label > old ? label + 1 : label));
  sketch.streets = sketch.streets.flatMap((street) => {
    if (street.a !== old && street.b !== old) return street;
    const twin = { a: old + 1, b: street.a + street.b - old, cost: street.cost + step };
    return keepsOwn ? [street, twin] : random.pick([street, twin]);
  });
};

const dropIntersections: Change = (sketch, random) => {
  const count = Math.min(sketch.readings.length - 2, someOf(1 + (sketch.readings.length >> 2), random));
  const first = random.int(0, sketch.readings.length - count);
  const stays = (label: number): boolean => label < first || label >= first + count;
  sketch.readings.splice(first, count);
  sketch.streets = sketch.streets.filter(({ a, b }) => stays(a) && stays(b));
  relabel(sketch, (label) => (label < first ? label : label - count));
};

/** Of two places from 0 to 1. Products and squares make every new street displace the earlier choices. */
const SURFACES: readonly ((x: number, y: number) => number)[] = [
  (x, y) => x * y,
  (x, y) => (1 - x) * (1 - y),
  (x, y) => (x - y) * (x - y),
  (x, y) => Math.abs(x - y),
  (x, y) => x + y,
  (x, y) => Math.min(x, y),
  (x, y) => Math.max(x, y),
  (x, y) => x * x * y * y,
];

/** Adds a smooth function of the labels to every cost, or noise, or a slope along the list. */
const tiltCosts: Change = (sketch, random) => {
  const { readings, streets } = sketch;
  const surface = random.pick(SURFACES);
  const heightOf = random.pick<(street: Street, at: number) => number>([
    ({ a, b }) => surface(a / readings.length, b / readings.length),
    ({ a, b }) => surface(a / readings.length, b / readings.length),
    (_, at) => at / streets.length,
    () => random.int(0, 1000) / 1000,
    () => 1,
  ]);
  const step = stepFor(sketch, random) * random.pick([1, 1, 8, 64]);
  sketch.streets = streets.map((street, at) => ({
    ...street,
    cost: street.cost + step * heightOf(street, at),
  }));
};

const tiltReadings: Change = (sketch, random) => {
  const step = stepFor(sketch, random) * random.pick([1, 8]);
  const [slope, level] = random.pick([
    [1, 0],
    [0, 1],
    [1, -1],
  ]);
  sketch.readings = sketch.readings.map(
    (reading, at, { length }) => reading + step * (level + (slope * at) / length),
  );
};

/** A new case: each intersection joins its next few, in as many rounds as there is room for. */
const redraw: Change = (sketch, random, top) => {
  const size = sketch.readings.length + sketch.streets.length;
  const n = Math.max(
    2,
    Math.min(size >> 1, random.chance(0.7) ? random.int(sketch.k, 5 * sketch.k) : someOf(size, random)),
  );
  const reach = Math.min(Math.ceil(size / n), random.pick([n, n, someOf(n, random)]));
  const surface = random.pick(SURFACES);
  const reading = top / 2;
  const [base, height] = [random.pick([0, reading]), reading / random.pick([2, 20, 200])];
  const slope = random.pick([0, 0, -1, 1]) * height;
  sketch.readings = Array.from({ length: n }, (_, at) => reading + (slope * at) / n);
  const pairs: Street[] = [];
  for (let a = 0; a < n; a++)
    for (let b = a + 1; b < Math.min(n, a + reach + 1); b++)
      pairs.push({ a, b, cost: base + height * surface((a + 1) / n, (b + 1) / n) });
  const rounds = Math.ceil((size - n) / pairs.length);
  sketch.streets = Array.from({ length: rounds }, (_, round) =>
    pairs.map((street) => ({ ...street, cost: street.cost + rounds - round })),
  ).flat();
  if (random.chance(0.7)) sortStreets(sketch, random, top);
  if (random.chance(0.5)) sortLabels(sketch, random, top);
};

/** One that is listed twice is drawn twice as often. */
export const CHANGES: readonly Change[] = [
  nudgeCosts,
  nudgeReading,
  shiftCosts,
  shiftCosts,
  rewire,
  repeatStreet,
  dropPair,
  moveStreets,
  sortStreets,
  sortStreets,
  moveLabel,
  sortLabels,
  splitIntersection,
  dropIntersections,
  tiltCosts,
  tiltCosts,
  tiltReadings,
  redraw,
];
