/** Problems whose inputs are strings, words and grids. */
import type { Random } from "../../../generators/random.ts";
import { type SmallProblem, sum, times } from "./problem.ts";

const MANY = [1, 1_000_000] as const;

export function letters(random: Random, length: number, alphabet: string): string {
  return times(length, () => random.pick([...alphabet])).join("");
}

function brackets(random: Random, pairs: number): string {
  if (pairs === 0) return "";
  const inside = random.int(0, pairs - 1);
  return `(${brackets(random, inside)})${brackets(random, pairs - 1 - inside)}`;
}

export const TEXT_PROBLEMS: readonly SmallProblem[] = [
  {
    name: "longest palindrome, a string of given length",
    generate: (random, n) => [n, letters(random, n, "abc")],
    solve: (input, bug) => {
      const text = input.text(/^[a-z]+$/, input.number(1));
      const grow = (left: number, right: number): number =>
        left >= 0 && right < text.length && text[left] === text[right]
          ? grow(left - 1, right + 1)
          : right - left - 1;
      return Math.max(...times(text.length, (at) => Math.max(grow(at, at), bug ? 0 : grow(at, at + 1))));
    },
    minimum: "2\naa\n",
  },
  {
    name: "occurrences, two strings with no lengths",
    generate: (random, n) => [letters(random, n, "xy"), letters(random, random.int(2, 5), "xy")],
    solve: (input, bug) => {
      const [text, pattern] = times(2, () => input.text(/^[a-z]+$/));
      return bug
        ? text.split(pattern).length - 1
        : times(text.length, Number).filter((at) => text.startsWith(pattern, at)).length;
    },
    minimum: "aaa\naa\n",
  },
  {
    name: "depth of balanced brackets",
    generate: (random, n) => [brackets(random, n >> 1)],
    solve: (input, bug) => {
      const text = input.text(/^[()]+$/);
      let depth = 0;
      const depths = [...text].map((bracket) => (bracket === "(" ? ++depth : --depth));
      input.require(depth === 0 && Math.min(...depths) === 0);
      return bug ? Math.max(...text.split(")").map(({ length }) => length)) : Math.max(...depths);
    },
    minimum: "(()(()))\n",
  },
  {
    name: "maze with a start and a goal",
    generate: (random, size) => {
      const [height, width] = times(2, () => Math.ceil(Math.sqrt(size)) + random.int(-2, 2));
      const cells = [...letters(random, height * width, "...#")];
      const [start, goal] = random.permutation(cells.length);
      [cells[start], cells[goal]] = "SG";
      return [
        [height, width],
        ...times(height, (row) => cells.slice(row * width, (row + 1) * width).join("")),
      ];
    },
    solve: (input, bug) => {
      const [height, width] = input.line(MANY, MANY);
      const cells = times(height, () => input.text(/^[.#SG]+$/, width)).join("");
      input.require(cells.split("S").length === 2 && cells.split("G").length === 2);
      const steps = new Map([[cells.indexOf("S"), 0]]);
      for (const [at, count] of steps)
        for (const next of [
          at - width,
          at + width,
          bug || at % width > 0 ? at - 1 : -1,
          bug || (at + 1) % width > 0 ? at + 1 : -1,
        ])
          if (/[.G]/.test(cells[next] ?? "") && !steps.has(next)) steps.set(next, count + 1);
      return steps.get(cells.indexOf("G"));
    },
    minimum: "2 2\n.S\nG.\n",
  },
  {
    name: "cheapest path, a grid of numbers",
    generate: (random, size) => {
      const [height, width] = times(2, () => Math.ceil(Math.sqrt(size)) + random.int(-2, 2));
      return [[height, width], ...times(height, () => times(width, () => random.int(0, 99)))];
    },
    solve: (input, bug) => {
      const [height, width] = input.line(MANY, MANY);
      const grid = times(height, () => input.list(width, 0, 1000));
      const rest = times(height + 1, () => times(width + 1, () => Number.POSITIVE_INFINITY));
      rest[height][width - 1] = 0;
      for (let row = height - 1; row >= 0; row--)
        for (let column = width - 1; column >= 0; column--) {
          const [down, right] = [rest[row + 1][column], rest[row][column + 1]];
          const isGreedy = bug && row + 1 < height && column + 1 < width;
          rest[row][column] =
            grid[row][column] +
            (isGreedy
              ? grid[row + 1][column] < grid[row][column + 1]
                ? down
                : right
              : Math.min(down, right));
        }
      return rest[0][0];
    },
    minimum: "2 3\n0 1 0\n0 2 0\n",
  },
  {
    name: "triangles, a symmetric matrix",
    generate: (random, size) => {
      const n = Math.ceil(Math.sqrt(size));
      const half = times(n, (row) => times(row, () => random.int(0, 1)));
      return [n, ...times(n, (row) => times(n, (column) => half[row][column] ?? half[column][row] ?? 0))];
    },
    solve: (input, bug) => {
      const n = input.number(1);
      const matrix = times(n, () => input.list(n, 0, 1));
      input.require(matrix.every((row, a) => row[a] === 0 && row.every((cell, b) => cell === matrix[b][a])));
      const common = (a: number, b: number): number => sum(times(n, (c) => matrix[a][c] * matrix[b][c]));
      return sum(
        times(n, (a) =>
          sum(times(a, (b) => matrix[a][b] * (bug ? Math.min(1, common(a, b)) : common(a, b)))),
        ),
      );
    },
    minimum: "4\n0 0 1 1\n0 0 1 1\n1 1 0 1\n1 1 1 0\n",
  },
  {
    name: "best scorer, names",
    generate: (random, size) => {
      const names = times(size >> 3, () => letters(random, random.int(3, 8), "abcdefghijklmnopqrstuvwxyz"));
      return [size >> 1, ...times(size >> 1, () => [random.pick(names), random.int(1, 100)])];
    },
    solve: (input, bug) => {
      const scores = new Map<string, number>();
      for (const [name, score] of times(
        input.number(1),
        () => [input.word(/^[a-z]{1,10}$/), input.number(1, 100)] as const,
      ))
        scores.set(name, score + (bug ? 0 : (scores.get(name) ?? 0)));
      return Math.max(...scores.values());
    },
    minimum: "2\na 1\na 1\n",
  },
  {
    name: "a stack with its least item, commands",
    generate: (random, size) => {
      let depth = 0;
      const command = (): string => {
        const word = depth === 0 ? "push" : random.pick(["push", "push", "pop", "min"]);
        depth += word === "push" ? 1 : word === "pop" ? -1 : 0;
        return word === "push" ? `push ${random.int(1, 1000)}` : word;
      };
      return [size, ...times(size, command)];
    },
    solve: (input, bug) => {
      const stack: number[] = [];
      let least = Number.POSITIVE_INFINITY;
      return times(input.number(1), () => {
        const word = input.word(/^(push|pop|min)$/);
        input.require(word === "push" || stack.length > 0);
        if (word === "min") return input.end(bug ? least : Math.min(...stack));
        if (word === "push") least = Math.min(least, stack[stack.push(input.number(1)) - 1]);
        else if (input.end(stack.pop()) === least) least = stack.at(-1) ?? Number.POSITIVE_INFINITY;
        return "";
      });
    },
    minimum: "5\npush 2\npush 3\npush 1\npop\nmin\n",
  },
];
