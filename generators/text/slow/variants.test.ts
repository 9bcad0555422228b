import { expect, test } from "vitest";
import { Random } from "../../random.ts";
import { upTo } from "../value.ts";
import { TextVariants } from "./variants.ts";

const bytesOf = (rows) => Buffer.from(rows.map((row) => `${row.join(" ")}\n`).join(""));
const rowsOf = (input) =>
  Buffer.from(input)
    .toString()
    .trim()
    .split("\n")
    .map((line) => line.split(" ").map(Number));

const list = (values) => bytesOf([[values.length], values]);
const permutation = (n, random) => list(Array.from(random.permutation(n), (at) => at + 1));
const tree = (n, random) => {
  const labels = random.permutation(n);
  const edges = upTo(n - 1).map((at) => [
    labels[at + 1] + 1,
    labels[random.int(0, at)] + 1,
    random.int(500, 9000),
  ]);
  return bytesOf([
    [n],
    ...edges.map(([a, b, weight]) => (random.chance(0.5) ? [a, b, weight] : [b, a, weight])),
  ]);
};

function isTree(input) {
  const [[n], ...edges] = rowsOf(input);
  const leaders = upTo(n + 1);
  const find = (at) => (leaders[at] === at ? at : find(leaders[at]));
  const joins = ([a, b]) => {
    const [one, other] = [a, b].map(find).sort((x, y) => x - y);
    leaders[other] = one;
    return one !== other;
  };
  const isInRange = ([a, b]) => Math.min(a, b) >= 1 && Math.max(a, b) <= n;
  return edges.length === n - 1 && edges.every(isInRange) && edges.every(joins);
}

async function firstOf(starts, legality = {}) {
  for await (const variant of new TextVariants(starts, legality).variants()) return variant;
}

/** Some variants, each a few changes from the first. */
function neighbours(first, count) {
  const random = new Random("neighbours");
  let variant = first;
  return upTo(count).flatMap((step) => {
    const next = (step % 4 === 0 ? first : variant).changed(random);
    variant = next ?? variant;
    return next ?? [];
  });
}

test("with no validator, a permutation stays one, and is sorted sooner or later", async () => {
  const random = new Random(1);
  const first = await firstOf([40, 31, 9, 17, 25].map((n) => permutation(n, random)));
  const lists = neighbours(first, 300).map((variant) => rowsOf(variant.input())[1].join());
  const sorted = upTo(40).map((at) => at + 1);
  for (const text of lists)
    expect(
      text
        .split(",")
        .sort((a, b) => a - b)
        .join(),
    ).toBe(sorted.join());
  expect(lists).toContain(sorted.join());
  expect(lists).toContain(sorted.toReversed().join());
});

test("with no validator, a tree stays one with weights that were seen, and becomes a path and a star", async () => {
  const random = new Random(2);
  const first = await firstOf([30, 22, 9, 14, 27, 18].map((n) => tree(n, random)));
  const highestDegrees = neighbours(first, 300).map((variant) => {
    const edges = rowsOf(variant.input()).slice(1);
    expect(isTree(variant.input())).toBe(true);
    expect(edges.filter(([, , weight]) => weight < 500 || weight > 9000)).toEqual([]);
    return Math.max(...upTo(31).map((at) => edges.filter(([a, b]) => a === at || b === at).length));
  });
  expect(highestDegrees).toEqual(expect.arrayContaining([2, 29]));
});

test("a large input has a small sample, and what sorts the sample sorts the input", async () => {
  const random = new Random(3);
  const first = await firstOf([list(upTo(15_000).map(() => random.int(1, 1e9)))]);
  const rises = (input) => rowsOf(input)[1].every((value, at, all) => at === 0 || all[at - 1] < value);
  const sorted = neighbours(first, 60).find(({ sample }) => rises(sample));
  expect(rowsOf(sorted.sample)[0]).toEqual([4000]);
  expect(rowsOf(sorted.input())[0]).toEqual([15_000]);
  expect(rises(sorted.input())).toBe(true);
});

test("a validator's bounds on size and weight are found, and the grown input is legal", async () => {
  const random = new Random(4);
  const isLegal = async (input) => {
    const [[n], ...edges] = rowsOf(input);
    return n <= 2500 && isTree(input) && edges.every(([, , weight]) => weight <= 1e6);
  };
  const input = (
    await firstOf(
      [9, 7, 8, 5].map((n) => tree(n, random)),
      { isLegal },
    )
  ).input();
  const [[n], ...edges] = rowsOf(input);
  expect(n).toBe(2500);
  expect(await isLegal(input)).toBe(true);
  expect(Math.max(...edges.map(([, , weight]) => weight))).toBeGreaterThan(990_000);
});

test("a size that the validator never refuses is not raised, and a warning says so", async () => {
  const random = new Random(5);
  const edges = (n, m) => bytesOf([[n, m], ...upTo(m).map(() => [random.int(1, n), random.int(1, n)])]);
  const warnings = [];
  const legality = {
    isLegal: async (input) => rowsOf(input)[0][1] <= 50,
    onWarning: (text) => warnings.push(text),
  };
  const first = await firstOf([edges(20, 30), edges(7, 25), edges(12, 28), edges(4, 11)], legality);
  expect(rowsOf(first.input())[0]).toEqual([50, 50]);
  expect(warnings).toEqual([expect.stringContaining("refused no size")]);
});
