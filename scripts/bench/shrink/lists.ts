/** Problems whose inputs are lists of numbers. */
import { type SmallProblem, sorted, sum, times } from "./problem.ts";

const BILLION = 1_000_000_000;
const MANY = [1, 1_000_000] as const;

export const LIST_PROBLEMS: readonly SmallProblem[] = [
  {
    name: "longest rise, with ties",
    generate: (random, n) => [n, times(n, () => random.int(1, 50))],
    solve: (input, bug) => {
      const tails: number[] = [];
      for (const value of input.list(input.number(1), 1, BILLION)) {
        const at = tails.findIndex((tail) => (bug ? tail > value : tail >= value));
        tails[at < 0 ? tails.length : at] = value;
      }
      return tails.length;
    },
    minimum: "2\n1 1\n",
  },
  {
    name: "sum in 32 bits",
    generate: (random, n) => [n, times(n, () => random.int(1, BILLION))],
    solve: (input, bug) => {
      const total = sum(input.list(input.number(1), 1, BILLION));
      return bug ? total | 0 : total;
    },
    minimum: "3\n147483650 999999999 999999999\n",
  },
  {
    name: "best segment, negative numbers",
    generate: (random, n) => [n, times(n, () => random.int(-1000, 1000))],
    solve: (input, bug) => {
      let [best, run] = [Number.NEGATIVE_INFINITY, 0];
      for (const value of input.list(input.number(1), -BILLION, BILLION)) {
        run = bug && value < 0 ? value : Math.max(run + value, value);
        best = Math.max(best, run);
      }
      return best;
    },
    minimum: "3\n2 -1 2\n",
  },
  {
    name: "k-th smallest, k first",
    generate: (random, n) => [[random.int(1, n), n], times(n, () => random.int(1, 2 * n))],
    solve: (input, bug) => {
      const [k, n] = input.line(MANY, MANY);
      input.require(k <= n);
      const values = sorted(input.list(n, 1, BILLION));
      return (bug ? [...new Set(values)] : values)[k - 1] ?? 0;
    },
    minimum: "2 2\n1 1\n",
  },
  {
    name: "pairs with a given sum, sorted and distinct",
    generate: (random, n) => {
      const values = sorted([...random.permutation(5 * n)].slice(0, n)).map((value) => value + 1);
      return [[n, 2 * random.pick(values)], values];
    },
    solve: (input, bug) => {
      const [n, target] = input.line([2, 1_000_000], [1, BILLION]);
      const values = input.list(n, 1, BILLION);
      input.require(values.every((value, at) => at === 0 || values[at - 1] < value));
      let pairs = 0;
      for (let [left, right] = [0, n - 1]; bug ? left <= right : left < right; ) {
        if (values[left] + values[right] === target) pairs++;
        if (values[left] + values[right] < target) left++;
        else right--;
      }
      return pairs;
    },
    minimum: "2 2\n1 2\n",
  },
  {
    name: "knapsack, parallel lists",
    generate: (random, size) => {
      const n = size >> 1;
      return [
        [n, random.int(100, 300)],
        times(n, () => random.int(5, 100)),
        times(n, () => random.int(1, 1000)),
      ];
    },
    solve: (input, bug) => {
      const [n, capacity] = input.line(MANY, [1, 1000]);
      const [weights, values] = [input.list(n, 1, 1000), input.list(n, 1, 1000)];
      const best = times(capacity + 1, () => 0);
      let [room, greedy] = [capacity, 0];
      for (const at of times(n, Number).sort((a, b) => values[b] * weights[a] - values[a] * weights[b])) {
        if (weights[at] <= room) [room, greedy] = [room - weights[at], greedy + values[at]];
        for (let load = capacity; load >= weights[at]; load--)
          best[load] = Math.max(best[load], best[load - weights[at]] + values[at]);
      }
      return bug ? greedy : best[capacity];
    },
    minimum: "2 2\n1 2\n1 2\n",
  },
  {
    name: "swaps to sort a permutation",
    generate: (random, n) => [n, [...random.permutation(n)].map((value) => value + 1)],
    solve: (input, bug) => {
      const n = input.number(1);
      const order = input.list(n, 1, n);
      input.require(new Set(order).size === n);
      if (bug) return Math.ceil(order.filter((value, at) => value !== at + 1).length / 2);
      const seen = new Set<number>();
      for (const start of order)
        if (!seen.has(start))
          for (let next = order[start - 1]; next !== start && !seen.has(next); next = order[next - 1])
            seen.add(next);
      return seen.size;
    },
    minimum: "4\n2 3 4 1\n",
  },
  {
    name: "fuel stops, n and n-1 numbers",
    generate: (random, size) => [
      size >> 1,
      times((size >> 1) - 1, () => random.int(1, 1000)),
      times(size >> 1, () => random.int(1, 1000)),
    ],
    solve: (input, bug) => {
      const n = input.number(2);
      const [roads, prices] = [input.list(n - 1, 1, BILLION), input.list(n, 1, BILLION)];
      return sum(
        roads.map((road, at) => road * Math.min(...prices.slice(bug ? Math.max(0, at - 1) : 0, at + 1))),
      );
    },
    minimum: "4\n1 1 1\n1 2 2 1\n",
  },
  {
    name: "teams of two, 2n numbers",
    generate: (random, size) => [size >> 1, times(2 * (size >> 1), () => random.int(1, 10_000))],
    solve: (input, bug) => {
      const n = input.number(1);
      const skills = sorted(input.list(2 * n, 1, BILLION));
      return Math.max(...times(bug ? 1 : n, (at) => skills[at] + skills[2 * n - 1 - at]));
    },
    minimum: "2\n1 2 2 2\n",
  },
  {
    name: "cases, with an array that is not cleared",
    generate: (random, size) => {
      const cases = times(Math.ceil(size / 12), () => times(random.int(1, 20), () => random.int(1, 100)));
      return [cases.length, ...cases.flatMap((values) => [values.length, values])];
    },
    solve: (input, bug) => {
      const seen = new Set<number>();
      return times(input.number(1), () => {
        if (!bug) seen.clear();
        return input.list(input.number(1), 1, 100).filter((value) => seen.size < seen.add(value).size).length;
      });
    },
    minimum: "2\n1\n1\n1\n1\n",
  },
  {
    name: "medians, cases until a 0",
    generate: (random, size) => [
      ...times(Math.ceil(size / 10), () => times(random.int(1, 17), () => random.int(1, 500))).flatMap(
        (values) => [values.length, values],
      ),
      0,
    ],
    solve: (input, bug) => {
      const medians: number[] = [];
      for (let n = input.number(0); n > 0; n = input.number(0)) {
        const values = input.list(n, 1, BILLION);
        medians.push((bug ? values.toSorted() : sorted(values))[n >> 1]);
      }
      return medians;
    },
    minimum: "2\n2 10\n0\n",
  },
  {
    name: "differences of 64 bits, until the end",
    generate: (random, size) =>
      times(size >> 1, () => times(2, () => BigInt(random.int(0, BILLION)) * BigInt(random.int(0, BILLION)))),
    solve: (input, bug) => {
      const answers: bigint[] = [];
      do {
        const [a, b] = input.end(times(2, () => BigInt(input.word(/^(0|[1-9]\d{0,18})$/))));
        answers.push(bug ? BigInt(Math.abs(Number(a) - Number(b))) : a < b ? b - a : a - b);
      } while (!input.isAtEnd);
      return answers;
    },
    minimum: "0 9007199254740993\n",
  },
  {
    name: "shopping lists, a count on each line",
    generate: (random, size) => {
      const [n, m] = [Math.ceil(size / 5), random.int(8, 30)];
      return [
        [n, m],
        ...times(n, () => [...random.permutation(m)].slice(0, random.int(1, 7))).map((list) => [
          list.length,
          ...list.map((item) => item + 1),
        ]),
      ];
    },
    solve: (input, bug) => {
      const [n, m] = input.line(MANY, MANY);
      const lists = times(n, () => input.list(input.int(1, m), 1, m));
      input.require(lists.every((list) => new Set(list).size === list.length));
      const isInside = (a: number[], b: number[]): boolean => a.every((item) => b.includes(item));
      return lists.filter((a, at) =>
        lists.some((b, other) => (bug ? other < at : other !== at) && isInside(a, b)),
      ).length;
    },
    minimum: "2 1\n1 1\n1 1\n",
  },
  {
    name: "meetings, l before r",
    generate: (random, size) => [
      size >> 1,
      ...times(size >> 1, () => random.int(0, 5000)).map((start) => [start, start + random.int(1, 300)]),
    ],
    solve: (input, bug) => {
      const meetings = times(input.number(1), () => input.line([0, BILLION], [0, BILLION]));
      input.require(meetings.every(([start, end]) => start < end));
      let [free, count] = [0, 0];
      for (const [start, end] of meetings.sort((a, b) => a[bug ? 0 : 1] - b[bug ? 0 : 1]))
        if (start >= free) [free, count] = [end, count + 1];
      return count;
    },
    minimum: "3\n0 2\n0 1\n1 2\n",
  },
  {
    name: "range sums, typed queries",
    generate: (random, size) => {
      const [n, q] = [random.int(size >> 3, size >> 2), size >> 2];
      const query = (): number[] =>
        random.chance(0.5)
          ? [1, random.int(1, n), random.int(1, 1000)]
          : [2, ...sorted(times(2, () => random.int(1, n)))];
      return [[n, q], times(n, () => random.int(1, 1000)), ...times(q, query)];
    },
    solve: (input, bug) => {
      const [n, q] = input.line(MANY, MANY);
      const first = input.list(n, 1, BILLION);
      const values = [...first];
      return times(q, () => {
        const [type, at] = [input.int(1, 2), input.int(1, n)];
        if (type === 2) return sum(values.slice(at - 1, input.number(at, n)));
        values[at - 1] += input.number(1, BILLION) - (bug ? first : values)[at - 1];
        return "";
      });
    },
    minimum: "1 3\n1\n1 1 2\n1 1 1\n2 1 1\n",
  },
  {
    name: "points in a circle, reals",
    generate: (random, size) => [
      size >> 1,
      ...times(size >> 1, () => times(2, () => (random.int(-2000, 2000) / 100).toFixed(2))),
    ],
    solve: (input, bug) => {
      const points = times(input.number(1), () =>
        input.end(times(2, () => Number(input.word(/^-?(0|[1-9]\d?)\.\d\d$/)))),
      );
      return points.filter((point) => Math.hypot(...point.map((x) => (bug ? Math.trunc(x) : x))) <= 10)
        .length;
    },
    minimum: "1\n4.00 9.50\n",
  },
  {
    name: "shares that add up to 1000",
    generate: (random, n) => {
      const cuts = [0, ...sorted(times(n - 1, () => random.int(0, 1000))), 1000];
      return [n, times(n, (at) => cuts[at + 1] - cuts[at])];
    },
    solve: (input, bug) => {
      const shares = input.list(input.number(1), 0, 1000);
      input.require(sum(shares) === 1000);
      let held = 0;
      return (bug ? shares : sorted(shares).reverse()).findIndex((share) => {
        held += share;
        return held > 500;
      });
    },
    minimum: "2\n1 999\n",
  },
];
