/** Edges by falling weight, sorted only as far as the caller reads. Time: linear in the number of edges. */

/** Shorter lists are sorted by comparison. */
const SHORT = 256;
const SAMPLES = 1024;
/** Where each band ends, as a rank among samples of the edges that are left. The first is usually the only one. */
const BAND_ENDS = [2, 4, 16, 64, 256];
const RADIX = 2048;

/** The order of edges: heaviest first, and ties by index. */
export function precedes(weights: Float64Array, edge: number, other: number): boolean {
  return weights[edge] > weights[other] || (weights[edge] === weights[other] && edge < other);
}

/** Yields the edges in order, in bands. After each band, the edges that `isWanted` refuses are left out. */
export function* bandsByWeight(
  weights: Float64Array,
  isWanted: (edge: number) => boolean,
): Generator<Int32Array> {
  let rest: Int32Array = new Int32Array(weights.length);
  for (let edge = 0; edge < rest.length; edge++) rest[edge] = edge;
  for (const rank of BAND_ENDS) {
    if (rest.length < SAMPLES) break;
    const next = sortedSample(rest, weights)[rank];
    yield sorted(edgesBefore(next, rest, weights), weights);
    rest = keepWantedFrom(next, rest, weights, isWanted);
  }
  yield sorted(rest, weights);
}

function sortedSample(edges: Int32Array, weights: Float64Array): Int32Array {
  const sample = new Int32Array(SAMPLES).map((_, at) => edges[Math.floor((at * edges.length) / SAMPLES)]);
  return sorted(sample, weights);
}

function edgesBefore(next: number, edges: Int32Array, weights: Float64Array): Int32Array {
  const band: number[] = [];
  for (let at = 0; at < edges.length; at++) if (precedes(weights, edges[at], next)) band.push(edges[at]);
  return new Int32Array(band);
}

/** Works in place. */
function keepWantedFrom(
  next: number,
  edges: Int32Array,
  weights: Float64Array,
  isWanted: (edge: number) => boolean,
): Int32Array {
  let count = 0;
  for (let at = 0; at < edges.length; at++) {
    const edge = edges[at];
    if (!precedes(weights, edge, next) && isWanted(edge)) edges[count++] = edge;
  }
  return edges.subarray(0, count);
}

/** The edges come by index and both sorts are stable, which settles the ties. */
function sorted(edges: Int32Array, weights: Float64Array): Int32Array {
  return edges.length < SHORT ? edges.sort((a, b) => weights[b] - weights[a]) : radixSorted(edges, weights);
}

/** Sorts by the distance from the heaviest, lowest digit first, so that close weights take few passes. */
function radixSorted(band: Int32Array, weights: Float64Array): Int32Array {
  const count = band.length;
  let order = band;
  let spare: Int32Array = new Int32Array(count);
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
    for (let rank = 0; rank < count; rank++) spare[starts[digits[rank]]++] = order[rank];
    [order, spare] = [spare, order];
  }
  return order;
}
