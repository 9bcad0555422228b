/** Failures with very many tokens. Their checks are quick, so nearly all the time of a shrink is the shrinker's. */
import type { Random } from "../../../generators/random.ts";
import { randomTree, withMoreEdges } from "./graphs.ts";
import { type Lines, times } from "./problem.ts";

export interface LargeProblem {
  /** A legal input of about this many tokens, which fails. */
  readonly generate: (random: Random, tokens: number) => Lines;
  readonly isLegal: (numbers: Int32Array) => boolean;
  readonly fails: (numbers: Int32Array) => boolean;
}

/** A failure needs both. They lie far apart, so neither half of the input fails alone. */
const RARE = [999_999_929, 999_999_937];
const HIGH_DEGREE = 5;

function weights(random: Random, count: number): number[] {
  return times(count, () => random.int(1, 900_000_000))
    .with(Math.floor(count / 3), RARE[0])
    .with(Math.floor((4 * count) / 5), RARE[1]);
}

function hasRareValues(numbers: Int32Array): boolean {
  return RARE.every((value) => numbers.includes(value));
}

/** Each edge is `width` numbers, of which the first two are different vertices, from 1 to n. */
function isConnected(n: number, edges: Int32Array, width: number): boolean {
  const leaders = new Int32Array(n + 1).map((_, vertex) => vertex);
  const find = (start: number): number => {
    let vertex = start;
    for (; leaders[vertex] !== vertex; vertex = leaders[vertex]) leaders[vertex] = leaders[leaders[vertex]];
    return vertex;
  };
  let parts = n;
  for (let at = 0; at < edges.length; at += width) {
    if (edges[at] > n || edges[at + 1] > n || edges[at] === edges[at + 1]) return false;
    const [a, b] = [find(edges[at]), find(edges[at + 1])];
    if (a !== b) parts--;
    leaders[a] = b;
  }
  return parts === 1;
}

export const LARGE_PROBLEMS: Readonly<Record<string, LargeProblem>> = {
  list: {
    generate: (random, tokens) => [tokens, weights(random, tokens)],
    isLegal: (numbers) => numbers.length === numbers[0] + 1 && !numbers.includes(0),
    fails: hasRareValues,
  },
  tree: {
    generate: (random, tokens) => [tokens >> 1, ...randomTree(random, tokens >> 1)],
    isLegal: (numbers) =>
      numbers.length === 2 * numbers[0] - 1 &&
      !numbers.includes(0) &&
      isConnected(numbers[0], numbers.subarray(1), 2),
    fails: (numbers) => {
      const degrees = new Int32Array(numbers.length + 1);
      return numbers.subarray(1).some((vertex) => ++degrees[vertex] >= HIGH_DEGREE);
    },
  },
  graph: {
    generate: (random, tokens) => {
      const [n, m] = [Math.floor(tokens / 6), Math.floor(tokens / 3)];
      const lengths = weights(random, m);
      const edges = withMoreEdges(random, n, m, randomTree(random, n));
      return [[n, m], ...edges.map((edge, at) => [...edge, lengths[at]])];
    },
    isLegal: (numbers) =>
      numbers.length === 2 + 3 * numbers[1] &&
      !numbers.includes(0) &&
      numbers[0] <= numbers[1] + 1 &&
      isConnected(numbers[0], numbers.subarray(2), 3),
    fails: hasRareValues,
  },
};

export function numbersIn(input: Uint8Array): Int32Array {
  const numbers = new Int32Array((input.length >> 1) + 1);
  let count = 0;
  for (let at = 0; at < input.length; at++) {
    if (input[at] >= 48) numbers[count] = 10 * numbers[count] + input[at] - 48;
    else if (input[at - 1] >= 48) count++;
  }
  return numbers.subarray(0, count);
}
