/** Edges by falling weight, sorted only as far as the caller reads. Time: linear in the number of edges. */

/** Shorter lists are sorted by comparison, and in one band. */
const SHORT = 256;
const SAMPLES = 1024;
/** Where bands end, as ranks among the samples. The first is nearly always the only one needed. */
const BAND_ENDS = [4, 32, 256];
const RADIX = 2048;

/** Yields bands of edges, heaviest first and ties by index. `isOpen` is asked just before a band is sorted. */
export function* bandsByWeight(
  weights: Float64Array,
  isOpen: (edge: number) => boolean,
): Generator<ArrayLike<number>> {
  let above = Infinity;
  for (const floor of [...bandFloors(weights), 0]) {
    const band = edgesBetween(weights, floor, above, isOpen);
    yield band.length < SHORT ? band.sort((a, b) => weights[b] - weights[a]) : radixSorted(band, weights);
    above = floor;
  }
}

function bandFloors(weights: Float64Array): number[] {
  if (weights.length < SAMPLES) return [];
  const samples = new Float64Array(SAMPLES).map(
    (_, at) => weights[Math.floor((at * weights.length) / SAMPLES)],
  );
  samples.sort().reverse();
  return [...new Set(BAND_ENDS.map((rank) => samples[rank]))];
}

function edgesBetween(
  weights: Float64Array,
  floor: number,
  above: number,
  isOpen: (edge: number) => boolean,
): number[] {
  const band: number[] = [];
  for (let edge = 0; edge < weights.length; edge++) {
    if (weights[edge] >= floor && weights[edge] < above && isOpen(edge)) band.push(edge);
  }
  return band;
}

/** Sorts by the distance from the heaviest, lowest digit first, so that close weights take few passes. */
function radixSorted(band: readonly number[], weights: Float64Array): Int32Array {
  const count = band.length;
  let order = new Int32Array(band);
  let sorted = new Int32Array(count);
  let heaviest = 0;
  let lightest = Infinity;
  for (let rank = 0; rank < count; rank++) {
    heaviest = Math.max(heaviest, weights[order[rank]]);
    lightest = Math.min(lightest, weights[order[rank]]);
  }
  const digits = new Uint16Array(count);
  for (let unit = 1; unit <= heaviest - lightest; unit *= RADIX) {
    const starts = new Int32Array(RADIX + 1);
    for (let rank = 0; rank < count; rank++) {
      digits[rank] = ((heaviest - weights[order[rank]]) / unit) & (RADIX - 1);
      starts[digits[rank] + 1]++;
    }
    for (let digit = 0; digit < RADIX; digit++) starts[digit + 1] += starts[digit];
    for (let rank = 0; rank < count; rank++) sorted[starts[digits[rank]]++] = order[rank];
    [order, sorted] = [sorted, order];
  }
  return order;
}
