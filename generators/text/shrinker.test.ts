import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Random } from "../random.ts";
import { isSimpler } from "./descent.ts";
import { textShrinker } from "./shrinker.ts";

const decode = (input) => Buffer.from(input).toString("latin1");
const encode = (text) => Buffer.from(text, "latin1");
const numbersOf = (text) => text.trim().split(/\s+/).map(Number);
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const listOf = (values) => `${values.length}\n${values.join(" ")}\n`;

function examplesOf(count, make) {
  const random = new Random(1);
  return times(count, () => make(random));
}

/** `ahead` candidates are read beyond the one that is taken, as a search on several cores does. */
async function shrink(text, fails, { examples = [], isLegal = undefined, ahead = 0 } = {}) {
  let best = encode(text);
  const offered = [];
  const shrinker = textShrinker(best, {
    examples: examples.map(encode),
    isLegal: isLegal && (async (input) => isLegal(decode(input))),
    fails: async (input) => fails(decode(input)),
  });
  const firstFailing = async (candidates) => {
    const rest = candidates[Symbol.iterator]();
    for (let next = rest.next(); !next.done; next = rest.next()) {
      const { input } = next.value;
      if (!isSimpler(input, best)) throw new Error(`${decode(input)} is no simpler than ${decode(best)}`);
      offered.push(decode(input));
      if ((isLegal && !isLegal(decode(input))) || !fails(decode(input))) continue;
      times(ahead, () => rest.next());
      best = input;
      return next.value;
    }
  };
  await shrinker.shrink(firstFailing);
  return { result: decode(best), offered, shrinker, firstFailing };
}

const [LIST, ...LISTS] = examplesOf(30, (random) =>
  listOf(times(random.int(30, 60), () => random.int(1, 1000))),
);
const falls = (text) =>
  numbersOf(text).some((value, at, all) => at > 2 && all[at - 2] > all[at - 1] && all[at - 1] > value);

describe("the terms with the search", () => {
  test("reading ahead does not change the result, nor the candidates that count", async () => {
    const [alone, ahead] = await Promise.all([0, 7].map((ahead) => shrink(LIST, falls, { ahead })));
    expect(alone.result).toBe("3\n3 2 1\n");
    expect(ahead.offered).toEqual(alone.offered);
  });

  test("a second call goes on from the best", async () => {
    let least = 10;
    const { result, shrinker, firstFailing, offered } = await shrink(
      LIST,
      (text) => numbersOf(text)[0] >= least,
    );
    expect(numbersOf(result)[0]).toBe(10);
    least = 4;
    await shrinker.shrink(firstFailing);
    expect(offered.findLast((text) => numbersOf(text)[0] >= least)).toMatch(/^4\n/);
  });

  test("what the search throws comes out, and the rules can still be asked for", async () => {
    const shrinker = textShrinker(encode(LIST), { examples: [] });
    await expect(shrinker.shrink(() => Promise.reject(new Error("out of time")))).rejects.toThrow(
      "out of time",
    );
    expect(shrinker.rules()).toContain("line 2 holds n values a");
  });

  test("any bytes at all are shrunk without an error", async () => {
    const piece = fc.constantFrom(
      "0",
      "1",
      "2",
      "3",
      "-1",
      "12",
      "1.5",
      "007",
      "ab",
      "(",
      "#.",
      "\xff",
      " ",
      " ",
      " ",
      "\n",
      "\n",
      "\r\n",
      "\t",
    );
    const texts = fc.array(piece, { maxLength: 30 }).map((pieces) => pieces.join(""));
    const property = fc.asyncProperty(
      texts,
      fc.array(texts, { maxLength: 2 }),
      fc.boolean(),
      async (text, examples, isBold) => {
        const fails = (one) => one.includes("1") === text.includes("1");
        const { result, shrinker } = await shrink(text, fails, {
          examples,
          isLegal: isBold ? () => true : undefined,
        });
        expect(result.length).toBeLessThanOrEqual(text.length);
        expect(shrinker.rules().join()).not.toMatch(/undefined|NaN/);
        shrinker.graph();
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

describe("with no validator", () => {
  test("every candidate keeps a permutation, and the rule is named", async () => {
    const [input, ...examples] = examplesOf(20, (random) =>
      listOf([...random.permutation(random.int(20, 40))].map((value) => value + 1)),
    );
    const { result, offered, shrinker } = await shrink(input, falls, { examples });
    expect(result).toBe("3\n3 2 1\n");
    expect(shrinker.rules()).toContain("line 2 is a permutation of 1..n");
    for (const [n, ...values] of offered.map(numbersOf))
      expect(values.sort((a, b) => a - b)).toEqual(times(n, (at) => at + 1));
  });

  test("a convex polygon stays convex", async () => {
    const corners = (random) => times(random.int(8, 15), (at) => `${3 * at + 1} ${(at - 4) ** 2 + 1}\n`);
    const [input, ...examples] = examplesOf(10, corners).map((lines) => `${lines.length}\n${lines.join("")}`);
    const { result, shrinker } = await shrink(input, () => true, { examples });
    const [n, ax, ay, bx, by, cx, cy] = numbersOf(result);
    expect(shrinker.rules()).toContain("the list of w and x is a convex polygon, anticlockwise");
    expect(n).toBe(3);
    expect((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)).toBeGreaterThan(0);
  });

  test("a size at which every input fails is taken to be illegal", async () => {
    const points = examplesOf(
      20,
      (random) => `30\n${times(30, () => `${random.int(1, 900)} ${random.int(1, 900)}\n`).join("")}`,
    );
    const fails = (text) => numbersOf(text)[0] < 3 || numbersOf(text).some((value) => value > 880);
    const { result } = await shrink(points.find(fails), fails, { examples: points });
    expect(numbersOf(result)[0]).toBe(3);
  });

  test("a lower bound that the examples kept is kept, and one that chance explains is not", async () => {
    const examples = examplesOf(20, (random) => listOf(times(40, () => random.int(50, 90))));
    const isLong = (text) => numbersOf(text)[0] >= 2;
    expect((await shrink(examples[0], isLong, { examples })).result).toBe("2\n50 50\n");
    expect((await shrink(LIST, isLong, { examples: LISTS })).result).toBe("2\n1 1\n");
  });
});

describe("what the fault depends on stays", () => {
  test.each([
    ["line ends", LIST.replaceAll("\n", "\r\n"), (text) => text.includes("\r"), "1\r\n1\r\n"],
    ["a missing last newline", LIST.trimEnd(), (text) => !text.endsWith("\n"), "1\n1"],
    [
      "a number past 64 bits",
      listOf([5n, 2n ** 70n + 1n, 8n, 9n, 2n]),
      (text) => text.includes(`${2n ** 70n + 1n}`),
      `1\n${2n ** 70n + 1n}\n`,
    ],
    [
      "a time of day",
      "4\n09:30\n12:45\n23:59\n07:05\n",
      (text) => /^\d\d:[1-5]\d$/m.test(text),
      "1\n00:10\n",
    ],
  ])("%s", async (_, input, fails, minimum) => {
    const isLegal = (text) =>
      numbersOf(text).length === numbersOf(text)[0] + 1 && numbersOf(text)[0] > 0 && !/\s0\s*$/.test(text);
    expect((await shrink(input, fails, { isLegal })).result).toBe(minimum);
  });
});

test("a weighted tree is given for drawing, and a list is not", async () => {
  const [tree] = examplesOf(
    1,
    (random) =>
      `40\n${times(39, (at) => `${random.int(1, at + 1)} ${at + 2} ${random.int(1, 900)}\n`).join("")}`,
  );
  const { shrinker } = await shrink(tree, (text) => numbersOf(text)[0] >= 3);
  expect(shrinker.graph()).toEqual({
    vertices: ["1", "2", "3"],
    edges: [
      { from: "1", to: "2", label: "1" },
      { from: "1", to: "3", label: "2" },
    ],
    directed: false,
  });
  expect((await shrink(LIST, falls)).shrinker.graph()).toBeUndefined();
});

test("a symbol that every grid has is kept, though large grids would have had it by chance", async () => {
  const [grid, ...examples] = examplesOf(8, (random) => {
    const [n, m] = [random.int(8, 12), random.int(8, 12)];
    return `${n} ${m}\n${times(n, () => `${times(m, () => random.pick([..."....SEX"])).join("")}\n`).join("")}`;
  });
  const { result } = await shrink(grid, (text) => text.includes("X"), { examples });
  expect(
    result
      .replace(/[^A-Z]/g, "")
      .split("")
      .sort(),
  ).toEqual(["E", "S", "X"]);
});

test("empty lines at the end of a lone file are counted by nothing", async () => {
  const { result } = await shrink("4\n5 8 8 2\n\n\n", (text) =>
    numbersOf(text)
      .slice(1)
      .some((value) => value > 6),
  );
  expect(result.trim()).toBe("4\n1 1 1 7");
});
