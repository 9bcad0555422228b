/** The passes that make readings and costs smaller: all together, in groups, in pairs and alone. */
import { type Case, sizeOf } from "../../../solver/problem.ts";
import { indices, mapWeights, weightsOf } from "./edits.ts";
import { type Pass, pairsBelow, tryEach, type Workbench } from "./pass.ts";

/** How fast the weight at each place falls: 0 for one that stays. */
type Pace = (place: number) => number;

/** Lowers a group of weights in step, as far as the failure allows. True when they fell at all. */
async function lowerInStep(bench: Workbench, pace: Pace): Promise<boolean> {
  const room = (): number =>
    weightsOf(bench.current).reduce(
      (least, weight, place) => (pace(place) > 0 ? Math.min(least, Math.floor(weight / pace(place))) : least),
      Infinity,
    );
  const lower = async (steps: number): Promise<boolean> =>
    steps > 0 &&
    steps <= room() &&
    bench.offer(mapWeights(bench.current, (weight, at) => weight - steps * pace(at)));
  if (await lower(room())) return true;
  if (await lower(room() - 1)) return true;
  // Where neither of the smallest steps is possible, the search below would be some 27 runs for nothing.
  if (!(await lower(1)) && !(await lower(2))) return false;
  for (let steps = Math.floor(room() / 2); steps >= 1; ) {
    if (!(await lower(steps))) steps = Math.floor(steps / 2);
  }
  return true;
}

/** Each weight becomes its rank among the weights that `among` picks, which keeps their order and their ties. */
function ranked(problem: Case, among: (place: number) => boolean): Case {
  const distinct = [...new Set(weightsOf(problem).filter((_, place) => among(place)))].sort((a, b) => a - b);
  const rank = new Map(distinct.map((weight, at) => [weight, at]));
  return mapWeights(problem, (weight, place) => (among(place) ? (rank.get(weight) ?? 0) : weight));
}

/** All the weights, the costs alone, and the readings alone. */
function groupsOf({ readings }: Case): ((place: number) => boolean)[] {
  return [() => true, (place) => place >= readings.length, (place) => place < readings.length];
}

export const flattenWeights: Pass = async (bench) => {
  for (const among of groupsOf(bench.current)) {
    for (const most of [0, 1]) {
      await bench.offer(
        mapWeights(bench.current, (weight, place) => (among(place) ? Math.min(weight, most) : weight)),
      );
    }
    await bench.offer(ranked(bench.current, among));
  }
};

export const rescaleWeights: Pass = async (bench) => {
  const n = bench.current.readings.length;
  for (const divisor of [10_000, 100, 10, 3, 2]) {
    for (const round of [Math.floor, Math.ceil]) {
      while (await bench.offer(mapWeights(bench.current, (weight) => round(weight / divisor))));
    }
  }
  // The first keeps every street's gain, which is two readings less a cost.
  await lowerInStep(bench, (place) => (place < n ? 1 : 2));
  for (const among of groupsOf(bench.current)) await lowerInStep(bench, (place) => Number(among(place)));
};

function nonZeroPlaces(problem: Case): number[] {
  const weights = weightsOf(problem);
  return indices(weights.length, (place) => weights[place] > 0);
}

export const lowerWeights: Pass = async (bench) => {
  await tryEach(bench, nonZeroPlaces(bench.current), (chosen) =>
    lowerInStep(bench, (place) => Number(place === chosen)),
  );
  // A reading and the costs of all its streets: no street's gain changes.
  const { readings, endA, endB } = bench.current;
  const n = readings.length;
  await tryEach(bench, indices(n), (at) =>
    lowerInStep(bench, (place) =>
      Number(place < n ? place === at : endA[place - n] === at || endB[place - n] === at),
    ),
  );
};

export const lowerWeightPairs: Pass = async (bench) => {
  const places = nonZeroPlaces(bench.current);
  await tryEach(
    bench,
    pairsBelow(() => places.length),
    ([a, b]) => lowerInStep(bench, (place) => Number(place === places[a] || place === places[b])),
  );
};

export const zeroWeightChunks: Pass = async (bench) => {
  const count = sizeOf(bench.current);
  for (let chunk = count >> 1; chunk > 1; chunk >>= 1) {
    const length = chunk;
    await tryEach(bench, indices(Math.ceil(count / length)), (index) =>
      bench.offer(
        mapWeights(bench.current, (weight, place) => (Math.floor(place / length) === index ? 0 : weight)),
      ),
    );
  }
};
