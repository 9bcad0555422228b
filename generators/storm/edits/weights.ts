/** The passes that make readings and costs smaller: all together, in groups, in pairs and alone. */
import { type Case, sizeOf } from "../../../solver/problem.ts";
import { type CaseSearch, type Edited, halves, type Pass, pairAt, pairCount } from "./case-search.ts";
import { endsOf, indices, mapWeights, weightsOf } from "./edits.ts";
import { chunkPatience } from "./structure.ts";

/** How fast the weight at each place falls: 0 for one that stays. */
type Pace = (place: number) => number;

/** How many steps the weights can fall before one of them is negative. */
function roomOf(problem: Case, pace: Pace): number {
  return weightsOf(problem).reduce(
    (least, weight, place) => (pace(place) > 0 ? Math.min(least, Math.floor(weight / pace(place))) : least),
    Infinity,
  );
}

function lowered(problem: Case, pace: Pace, steps: number): Edited {
  if (steps <= 0 || steps > roomOf(problem, pace)) return undefined;
  return mapWeights(problem, (weight, place) => weight - steps * pace(place));
}

/** Lowers each of `count` groups of weights in step, as far as the failure allows. */
function lowerInStep(search: CaseSearch, count: number, paceOf: (group: number) => Pace): Promise<void> {
  return search.tryEach({
    count: () => count,
    // Where neither of the smallest steps is possible, a binary search would be some 27 runs for nothing.
    *edits(group) {
      const pace = paceOf(group);
      const room = roomOf(search.current, pace);
      for (const steps of [room, room - 1, 1, 2]) yield lowered(search.current, pace, steps);
    },
    async after(group, edit) {
      const pace = paceOf(group);
      const most = edit < 2 ? 0 : Math.floor(roomOf(search.current, pace) / 2);
      await search.takeAway(most, (steps) => lowered(search.current, pace, steps));
      return group + 1;
    },
  });
}

type Group = (place: number) => boolean;

/** Each weight of the group becomes its rank there, which keeps their order and their ties. */
function ranked(problem: Case, among: Group): Case {
  const distinct = [...new Set(weightsOf(problem).filter((_, place) => among(place)))].sort((a, b) => a - b);
  const rank = new Map(distinct.map((weight, at) => [weight, at]));
  return mapWeights(problem, (weight, place) => (among(place) ? (rank.get(weight) ?? 0) : weight));
}

function capped(most: number): (problem: Case, among: Group) => Case {
  return (problem, among) =>
    mapWeights(problem, (weight, place) => (among(place) ? Math.min(weight, most) : weight));
}

/** All the weights, the costs alone, and the readings alone. */
function groupsOf({ readings }: Case): Group[] {
  return [() => true, (place) => place >= readings.length, (place) => place < readings.length];
}

export const flattenWeights: Pass = (search) => {
  const moves = groupsOf(search.current).flatMap((among) =>
    [capped(0), capped(1), ranked].map((flatten) => (): Case => flatten(search.current, among)),
  );
  return search.tryEach({ count: () => moves.length, edits: (at) => [moves[at]()] });
};

const DIVISIONS = [10_000, 100, 10, 3, 2].flatMap((divisor) =>
  [Math.floor, Math.ceil].map(
    (round) =>
      (weight: number): number =>
        round(weight / divisor),
  ),
);

export const rescaleWeights: Pass = async (search) => {
  await search.tryEach({
    count: () => DIVISIONS.length,
    edits: (at) => [mapWeights(search.current, DIVISIONS[at])],
    after: (at) => at,
  });
  const n = search.current.readings.length;
  const paces: Pace[] = [
    // This keeps every street's gain, which is two readings less a cost.
    (place) => (place < n ? 1 : 2),
    ...groupsOf(search.current).map((among) => (place: number) => Number(among(place))),
  ];
  await lowerInStep(search, paces.length, (at) => paces[at]);
};

function nonZeroPlaces(problem: Case): number[] {
  const weights = weightsOf(problem);
  return indices(weights.length, (place) => weights[place] > 0);
}

export const lowerWeights: Pass = async (search) => {
  const places = nonZeroPlaces(search.current);
  await lowerInStep(search, places.length, (at) => (place) => Number(place === places[at]));
  // A reading and the costs of all its streets: no street's gain changes.
  const { readings, endA, endB } = search.current;
  const n = readings.length;
  const ends = endsOf(search.current);
  await lowerInStep(
    search,
    ends.length,
    (at) => (place) =>
      Number(place < n ? place === ends[at] : endA[place - n] === ends[at] || endB[place - n] === ends[at]),
  );
};

export const lowerWeightPairs: Pass = (search) => {
  const places = nonZeroPlaces(search.current);
  return lowerInStep(search, pairCount(places.length), (pair) => {
    const [a, b] = pairAt(pair);
    return (place) => Number(place === places[a] || place === places[b]);
  });
};

export const zeroWeightChunks: Pass = async (search) => {
  const count = sizeOf(search.current);
  for (const length of halves(count >> 1).slice(0, -1)) {
    const zeroed = (chunk: number): Case =>
      mapWeights(search.current, (weight, place) => (Math.floor(place / length) === chunk ? 0 : weight));
    await search.tryEach({
      count: () => Math.ceil(count / length),
      edits: (chunk) => [zeroed(chunk)],
      patience: chunkPatience(length, count),
    });
  }
};
