/** Problems whose inputs are trees and graphs. */
import type { Random } from "../../../generators/random.ts";
import { type Reader, type SmallProblem, sum, times } from "./problem.ts";

const MANY = [1, 1_000_000] as const;

/** Vertices are numbered from 1, in random order. */
export function randomTree(random: Random, n: number): number[][] {
  const labels = random.permutation(n);
  return times(n - 1, (at) => [labels[random.int(0, at)] + 1, labels[at + 1] + 1]);
}

/** Adds pairs until there are m, with no loop and no pair twice. */
export function withMoreEdges(random: Random, n: number, m: number, edges: readonly number[][]): number[][] {
  const keyOf = ([a, b]: readonly number[]): number => Math.min(a, b) * (n + 1) + Math.max(a, b);
  const all = new Map(edges.map((edge) => [keyOf(edge), edge]));
  while (all.size < m) {
    const from = random.int(0, n - 1);
    const edge = [from + 1, random.other(n, from) + 1];
    all.set(keyOf(edge), edge);
  }
  const list = [...all.values()];
  return [...random.permutation(m)].map((at) => list[at]);
}

/** The number of edges on a shortest path to each vertex that can be reached. */
export function distances(edges: readonly number[][], start: number): Map<number, number> {
  const neighbours = new Map<number, number[]>();
  for (const [a, b] of edges)
    neighbours.set(a, [...(neighbours.get(a) ?? []), b]).set(b, [...(neighbours.get(b) ?? []), a]);
  const found = new Map([[start, 0]]);
  for (const [vertex, distance] of found)
    for (const next of neighbours.get(vertex) ?? []) if (!found.has(next)) found.set(next, distance + 1);
  return found;
}

export function readTree(input: Reader, n: number): number[][] {
  const edges = times(n - 1, () => input.line([1, n], [1, n]));
  input.require(distances(edges, 1).size === n);
  return edges;
}

function isSimple(edges: readonly number[][]): boolean {
  return new Set(edges.flatMap(([a, b]) => [`${a} ${b}`, `${b} ${a}`])).size === 2 * edges.length;
}

export const GRAPH_PROBLEMS: readonly SmallProblem[] = [
  {
    name: "diameter, a tree as edges",
    generate: (random, size) => [size >> 1, ...randomTree(random, size >> 1)],
    solve: (input, bug) => {
      const edges = readTree(input, input.number(2));
      const farthest = (start: number): [number, number] => [...distances(edges, start)].at(-1) ?? [start, 0];
      return farthest(bug ? 1 : farthest(1)[0])[1];
    },
    minimum: "3\n1 2\n1 3\n",
  },
  {
    name: "guests, a tree as parents, with weights",
    generate: (random, size) => [
      size >> 1,
      times((size >> 1) - 1, (at) => random.int(1, at + 1)),
      times(size >> 1, () => random.int(1, 1000)),
    ],
    solve: (input, bug) => {
      const n = input.number(2);
      const parents = [-1, ...input.list(n - 1, 1, n).map((parent) => parent - 1)];
      input.require(parents.every((parent, at) => parent < at));
      const [taken, left] = [input.list(n, 1, 1000), times(n, () => 0)];
      for (let at = n - 1; at > 0; at--) {
        taken[parents[at]] += left[at];
        left[parents[at]] += bug ? taken[at] : Math.max(taken[at], left[at]);
      }
      return Math.max(taken[0], left[0]);
    },
    minimum: "4\n1 1 2\n1 1 2 2\n",
  },
  {
    name: "leaves, a tree as adjacency lists from 0",
    generate: (random, size) => {
      const n = Math.ceil(size / 3);
      const edges = randomTree(random, n);
      const lists = times(n, (at) =>
        edges.flatMap(([a, b]) => (a === at + 1 ? [b - 1] : b === at + 1 ? [a - 1] : [])),
      );
      return [n, ...lists.map((list) => [list.length, ...list])];
    },
    solve: (input, bug) => {
      const n = input.number(2);
      const lists = times(n, () => input.list(input.int(1, n), 0, n - 1));
      const edges = lists.flatMap((list, at) => list.map((other) => [at, other]));
      input.require(
        edges.length === 2 * n - 2 &&
          distances(edges, 0).size === n &&
          edges.every(([a, b]) => lists[b]?.includes(a)),
      );
      const nearLeaves = lists.flatMap((list) => (list.length === 1 ? list : []));
      return bug ? nearLeaves.length : new Set(nearLeaves).size;
    },
    minimum: "3\n1 1\n2 0 2\n1 1\n",
  },
  {
    name: "shortest paths, a connected simple graph",
    generate: (random, size) => {
      const m = Math.ceil(size / 3);
      const n = random.int(m >> 1, m - 4);
      return [
        [n, m],
        ...withMoreEdges(random, n, m, randomTree(random, n)).map((edge) => [...edge, random.int(1, 1000)]),
      ];
    },
    solve: (input, bug) => {
      const [n, m] = input.line([2, 1_000_000], MANY);
      const edges = times(m, () => input.line([1, n], [1, n], [1, 1000]));
      input.require(isSimple(edges) && distances(edges, 1).size === n);
      const best = new Map([[1, 0]]);
      for (const queue = [1]; queue.length > 0; queue.shift())
        for (const [a, b, weight] of edges.filter((edge) => edge[0] === queue[0] || edge[1] === queue[0])) {
          const [next, distance] = [a + b - queue[0], (best.get(queue[0]) ?? 0) + weight];
          if (best.has(next) && (bug || distance >= (best.get(next) ?? 0))) continue;
          best.set(next, distance);
          queue.push(next);
        }
      return best.get(n);
    },
    minimum: "3 3\n1 2 1\n1 3 3\n2 3 1\n",
  },
  {
    name: "longest chain, a graph with no cycles",
    generate: (random, size) => {
      const [n, m] = [random.int(size >> 2, size >> 1), size >> 1];
      const ranks = random.permutation(n);
      return [
        [n, m],
        ...withMoreEdges(random, n, m, []).map((edge) =>
          edge.toSorted((a, b) => ranks[a - 1] - ranks[b - 1]),
        ),
      ];
    },
    solve: (input, bug) => {
      const [n, m] = input.line(MANY, [0, 1_000_000]);
      const edges = times(m, () => input.line([1, n], [1, n]));
      const lengths = times(n + 1, () => 0);
      let rounds = 0;
      for (let isDone = false; !isDone && rounds <= (bug ? 0 : n); rounds++) {
        isDone = true;
        for (const [from, to] of edges)
          if (lengths[to] <= lengths[from]) [lengths[to], isDone] = [lengths[from] + 1, false];
      }
      input.require(isSimple(edges) && rounds <= n);
      return Math.max(...lengths);
    },
    minimum: "3 2\n1 2\n3 1\n",
  },
  {
    name: "distances in a tree, two counted blocks",
    generate: (random, size) => {
      const [n, q] = [random.int(size >> 3, size >> 2) + 5, size >> 2];
      return [n, ...randomTree(random, n), q, ...times(q, () => times(2, () => random.int(1, n)))];
    },
    solve: (input, bug) => {
      const n = input.number(2);
      const edges = readTree(input, n);
      const depths = distances(edges, 1);
      const parents = new Map(
        edges.map(([a, b]) => ((depths.get(a) ?? 0) > (depths.get(b) ?? 0) ? [a, b] : [b, a])),
      );
      const pathOf = (vertex: number | undefined, room: number): number[] =>
        vertex === undefined || room < 0 ? [] : [...pathOf(parents.get(vertex), room - 1), vertex];
      return times(input.number(1), () => {
        const [a, b] = input.line([1, n], [1, n]).map((vertex) => pathOf(vertex, n));
        const shared = a.filter((vertex) => b.includes(vertex)).length;
        return a.length + b.length - 2 * (bug && shared < Math.min(a.length, b.length) ? 1 : shared);
      });
    },
    minimum: "4\n1 2\n2 3\n2 4\n1\n3 4\n",
  },
  {
    name: "components, cases of graphs",
    generate: (random, size) => {
      const cases = times(Math.ceil(size / 25), () => [random.int(5, 15), random.int(0, 20)]);
      return [
        cases.length,
        ...cases.flatMap(([n, m]) => [[n, m], ...times(m, () => times(2, () => random.int(0, n - 1)))]),
      ];
    },
    solve: (input, bug) =>
      times(input.number(1), () => {
        const [n, m] = input.line(MANY, [0, 1_000_000]);
        const leaders = times(n, Number);
        const find = (vertex: number): number =>
          (leaders[vertex] ?? vertex) === vertex ? vertex : find(leaders[vertex]);
        for (const [a, b] of times(m, () => input.line([0, n - 1], [0, n - 1])))
          if (find(a) !== find(b)) leaders[bug ? a : find(a)] = find(b);
        return sum(leaders.map((leader, at) => (leader === at ? 1 : 0)));
      }),
    minimum: "1\n3 2\n0 1\n0 2\n",
  },
];
