/** Problems of less common shapes, and of several shapes together. */
import type { Random } from "../../../generators/random.ts";
import { distances } from "./graphs.ts";
import { type SmallProblem, sorted, sum, times } from "./problem.ts";
import { letters } from "./texts.ts";

const MANY = [1, 1_000_000] as const;
const ALPHABET = "abcdefghijklmnopqrstuvwxyz";

function range(random: Random, most: number): number[] {
  return sorted(times(2, () => random.int(1, most)));
}

function clock(minutes: number): string {
  return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, "0")).join(":");
}

export const MIXED_PROBLEMS: readonly SmallProblem[] = [
  {
    name: "runs on a ring, cases of bit strings",
    generate: (random, size) => [
      size >> 1,
      ...times(size >> 1, () => letters(random, random.int(1, 15), "01")).flatMap((bits) => [
        bits.length,
        bits,
      ]),
    ],
    solve: (input, bug) =>
      times(input.number(1), () => {
        const bits = input.text(/^[01]+$/, input.number(1));
        const runs = (bug ? bits : bits + bits).split("0");
        return Math.min(bits.length, Math.max(...runs.map(({ length }) => length)));
      }),
    minimum: "1\n3\n101\n",
  },
  {
    name: "best path down a triangle",
    generate: (random, size) => {
      const n = Math.ceil(Math.sqrt(2 * size));
      return [n, ...times(n, (row) => times(row + 1, () => random.int(0, 99)))];
    },
    solve: (input, bug) => {
      const rows = times(input.number(1), (row) => input.list(row + 1, 0, 99));
      if (bug) return sum(rows.map((row) => Math.max(...row)));
      return rows.reduceRight((below, row) =>
        row.map((value, at) => value + Math.max(below[at], below[at + 1])),
      )[0];
    },
    minimum: "3\n0\n0 1\n1 0 0\n",
  },
  {
    name: "a bag, removing only what is there",
    generate: (random, size) => {
      const bag: number[] = [];
      const query = (): number[] => {
        const type = bag.length === 0 ? 1 : random.pick([1, 1, 2, 3]);
        if (type === 1) return [1, bag[bag.push(random.int(1, 40)) - 1]];
        return type === 2 ? [2, ...bag.splice(random.int(0, bag.length - 1), 1)] : [3];
      };
      return [size >> 1, ...times(size >> 1, query)];
    },
    solve: (input, bug) => {
      const bag = new Map<number, number>();
      return times(input.number(1), () => {
        const type = input.int(1, 3);
        if (type === 3) return input.end([...bag.values()].filter((count) => count !== 0).length);
        const value = input.number(1);
        input.require(type === 1 || Boolean(bag.get(value)));
        bag.set(value, bug ? 2 - type : (bag.get(value) ?? 0) + 3 - 2 * type);
        return "";
      });
    },
    minimum: "4\n1 1\n1 1\n2 1\n3\n",
  },
  {
    name: "an expression with no blanks",
    generate: (random, size) => [
      times(size >> 1, (at) => `${at > 0 ? random.pick([..."+-"]) : ""}${random.int(1, 99)}`).join(""),
    ],
    solve: (input, bug) => {
      const terms = input.text(/^[1-9]\d?([-+][1-9]\d?)*$/).match(/[-+]?\d*/g) ?? [];
      let sign = 1;
      return sum(
        terms.map((term) => {
          sign = term[0] === "-" ? (bug ? -sign : -1) : 1;
          return sign * Math.abs(Number(term) || 0);
        }),
      );
    },
    minimum: "1-1-1\n",
  },
  {
    name: "shifts, times of day",
    generate: (random, size) => [
      size >> 1,
      ...times(size >> 1, () => random.int(0, 1300)).map((start) => [
        clock(start),
        clock(start + random.int(1, 139)),
      ]),
    ],
    solve: (input, bug) => {
      const read = (): number[] =>
        input
          .word(/^([01]\d|2[0-3]):[0-5]\d$/)
          .split(":")
          .map(Number);
      const lengths = times(input.number(1), () => {
        const [[hour, minute], [endHour, endMinute]] = input.end(times(2, read));
        input.require(60 * hour + minute < 60 * endHour + endMinute);
        return 60 * (endHour - hour) + (bug ? Math.abs(endMinute - minute) : endMinute - minute);
      });
      return sum(lengths);
    },
    minimum: "1\n00:01 01:00\n",
  },
  {
    name: "height, a binary tree as children",
    generate: (random, size) => {
      const children = times(size >> 1, () => [-1, -1]);
      for (let vertex = 2; vertex <= children.length; ) {
        const [parent, side] = [random.int(0, vertex - 2), random.int(0, 1)];
        if (children[parent][side] < 0) children[parent][side] = vertex++;
      }
      return [children.length, ...children];
    },
    solve: (input, bug) => {
      const n = input.number(1);
      const children = times(n, () => input.line([-1, n], [-1, n]).filter((child) => child !== -1));
      const edges = children.flatMap((own, at) => own.map((child) => [at + 1, child]));
      input.require(
        edges.length === n - 1 &&
          distances(edges, 1).size === n &&
          new Set([0, 1, ...children.flat()]).size === n + 1,
      );
      const heightOf = (vertex: number, room: number): number =>
        room < 0
          ? 0
          : 1 +
            Math.max(
              0,
              ...(children[vertex - 1] ?? []).slice(0, bug ? 1 : 2).map((child) => heightOf(child, room - 1)),
            );
      return heightOf(1, Math.min(n, 16));
    },
    minimum: "4\n2 3\n-1 -1\n-1 4\n-1 -1\n",
  },
  {
    name: "flights between named cities",
    generate: (random, size) => {
      const names = [...new Set(times(size >> 2, () => letters(random, random.int(4, 9), ALPHABET)))];
      const flights = times(size >> 2, () => random.int(0, names.length - 1)).map((from) => [
        names[from],
        names[random.other(names.length, from)],
      ]);
      return [[names.length, flights.length], ...names, ...flights];
    },
    solve: (input, bug) => {
      const [n, m] = input.line([2, 1_000_000], MANY);
      const names = times(n, () => input.text(/^[a-z]+$/));
      const flights = times(m, () => input.end(times(2, () => names.indexOf(input.word(/^[a-z]+$/)))));
      input.require(new Set(names).size === n && flights.every(([a, b]) => a >= 0 && b >= 0 && a !== b));
      return [...distances(flights, 0).values()].filter((distance) => !bug || distance < 2).length;
    },
    minimum: "3 2\na\nb\nc\na b\nb c\n",
  },
  {
    name: "sums of rectangles, a grid and queries",
    generate: (random, size) => {
      const side = Math.ceil(Math.sqrt(size / 2));
      const query = (): number[] => {
        const [rows, columns] = times(2, () => range(random, side));
        return [rows[0], columns[0], rows[1], columns[1]];
      };
      return [
        [side, side, size >> 3],
        ...times(side, () => times(side, () => random.int(1, 1000))),
        ...times(size >> 3, query),
      ];
    },
    solve: (input, bug) => {
      const [height, width, q] = input.line(MANY, MANY, MANY);
      const grid = times(height, () => input.list(width, 1, 1000));
      const corner = (rows: number, columns: number): number =>
        sum(grid.slice(0, rows).map((row) => sum(row.slice(0, columns))));
      return times(q, () => {
        const [top, left, bottom, right] = input.line([1, height], [1, width], [1, height], [1, width]);
        input.require(top <= bottom && left <= right);
        return (
          corner(bottom, right) -
          corner(top - 1, right) -
          corner(bottom, left - 1) +
          (bug ? 0 : corner(top - 1, left - 1))
        );
      });
    },
    minimum: "2 2 1\n1 1\n1 1\n2 2 2 2\n",
  },
  {
    name: "crossing chords, pairs that cover 1..2n",
    generate: (random, size) => {
      const ends = random.permutation(2 * (size >> 1));
      return [size >> 1, ...times(size >> 1, (at) => [ends[2 * at] + 1, ends[2 * at + 1] + 1])];
    },
    solve: (input, bug) => {
      const n = input.number(1);
      const chords = times(n, () => input.line([1, 2 * n], [1, 2 * n]));
      input.require(new Set(chords.flat()).size === 2 * n);
      const spans = bug ? chords : chords.map(sorted);
      return sum(spans.map(([a, b]) => spans.filter(([c, d]) => a < c && c < b && b < d).length));
    },
    minimum: "2\n1 3\n4 2\n",
  },
  {
    name: "islands, grids until 0 0",
    generate: (random, size) => [
      ...times(size >> 3, () => times(2, () => random.int(2, 9))).flatMap(([width, height]) => [
        [width, height],
        ...times(height, () => letters(random, width, "..*")),
      ]),
      [0, 0],
    ],
    solve: (input, bug) => {
      const counts: number[] = [];
      for (
        let [width, height] = input.line([0, 99], [0, 99]);
        width + height > 0;
        [width, height] = input.line([0, 99], [0, 99])
      ) {
        input.require(width * height > 0);
        const cells = [...times(height, () => input.text(/^[.*]+$/, width)).join(".")];
        const steps = [1, width + 1, width + 2, ...(bug ? [] : [width])].flatMap((step) => [step, -step]);
        const sink = (at: number): boolean => {
          if (cells[at] !== "*") return false;
          cells[at] = ".";
          for (const step of steps) sink(at + step);
          return true;
        };
        counts.push(times(cells.length, sink).filter(Boolean).length);
      }
      return counts;
    },
    minimum: "2 2\n.*\n*.\n0 0\n",
  },
  {
    name: "greatest prime factor, numbers from 2",
    generate: (random, size) => [size, ...times(size, () => random.int(2, 100_000))],
    solve: (input, bug) =>
      times(input.number(1), () => {
        let rest = input.number(2);
        let greatest = bug ? 1 : 0;
        for (let factor = 2; bug ? factor * factor < rest : factor <= rest; factor++)
          for (; rest % factor === 0; rest /= factor) greatest = factor;
        return bug ? Math.max(greatest, rest) : greatest;
      }),
    minimum: "1\n4\n",
  },
  {
    name: "a sentence, with a width after it",
    generate: (random, size) => [
      times(size, () => letters(random, random.int(1, 8), ALPHABET)),
      random.int(8, 40),
    ],
    solve: (input, bug) => {
      const words: string[] = [];
      while (!input.isAtEnd && !input.isAt(/^(\n|\d+)$/)) words.push(input.word(/^[a-z]+$/));
      const width = input.end(words).length > 0 ? input.number(1) : input.number(1, 0);
      input.require(words.every(({ length }) => length <= width));
      let [lines, used] = [0, width];
      for (const { length } of words)
        [lines, used] =
          used + length + (bug ? 0 : 1) > width ? [lines + 1, length] : [lines, used + length + 1];
      return lines;
    },
    minimum: "a a\n2\n",
  },
  {
    name: "widest gap, segments in order on a road",
    generate: (random, size) => {
      const ends = sorted([...random.permutation(10 * size)].slice(0, 2 * (size >> 1)));
      return [
        [10 * size + random.int(0, 30), size >> 1],
        ...times(size >> 1, (at) => ends.slice(2 * at, 2 * at + 2)),
      ];
    },
    solve: (input, bug) => {
      const [road, n] = input.line(MANY, MANY);
      const ends = times(n, () => input.line([0, road], [0, road])).flat();
      input.require(ends.every((end, at) => at === 0 || ends[at - 1] < end));
      const marks = [0, ...ends, road];
      return Math.max(...times(bug ? n : n + 1, (at) => marks[2 * at + 1] - marks[2 * at]));
    },
    minimum: "2 1\n0 1\n",
  },
  {
    name: "matching, two sides with their own counts",
    generate: (random, size) => {
      const [left, right] = times(2, () => random.int(size >> 3, size >> 2));
      const pairs = new Set(times(size >> 1, () => `${random.int(1, left)} ${random.int(1, right)}`));
      return [[left, right, pairs.size], ...pairs];
    },
    solve: (input, bug) => {
      const [left, right, m] = input.line(MANY, MANY, MANY);
      const edges = times(m, () => input.line([1, left], [1, right]));
      input.require(new Set(edges.map(String)).size === m);
      const partners = new Map<number, number>();
      const place = (vertex: number, seen: Set<number>): boolean =>
        edges.some(([from, to]) => {
          if (from !== vertex || seen.size === seen.add(to).size) return false;
          const rival = partners.get(to);
          return (rival === undefined || (!bug && place(rival, seen))) && partners.set(to, vertex).has(to);
        });
      return times(left, (at) => place(at + 1, new Set())).filter(Boolean).length;
    },
    minimum: "2 2 3\n1 1\n1 2\n2 1\n",
  },
];
