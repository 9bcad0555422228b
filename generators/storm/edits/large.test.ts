import { expect, test } from "vitest";
import { formatInput } from "../../../checkers/storm/format.ts";
import { solveProven } from "../../../checkers/storm/reference.ts";
import { sizeOf } from "../../../solver/problem.ts";
import { casesOf } from "../families/families.testkit.ts";
import { keepStreets } from "./edits.ts";
import { StormShrinker } from "./shrinker.ts";

const answerOf = (problem) => (problem ? solveProven(problem).value : 0);

/** A solver that is right about some other case than the one that it was given. */
const misreads = (misread) => (problem) => answerOf(misread(problem)) !== answerOf(problem);

const alike = (period) =>
  misreads((problem) => keepStreets(problem, (at) => (problem.endA[at] - problem.endB[at]) % period !== 0));

/** Every street gets the lowest cost of those with its key. */
const mergesBy = (key) =>
  misreads((problem) => {
    const { readings, endA, endB, costs } = problem;
    const keyAt = (at) =>
      key(Math.min(endA[at], endB[at]) + 1, Math.max(endA[at], endB[at]) + 1, readings.length);
    const lowest = new Map();
    for (const [at, cost] of costs.entries())
      lowest.set(keyAt(at), Math.min(cost, lowest.get(keyAt(at)) ?? cost));
    return { ...problem, costs: costs.map((_, at) => lowest.get(keyAt(at))) };
  });

/** Shrinks, reading `ahead` candidates past each failure, as a search on several cores does. */
async function shrunk(problem, fails, ahead = 0) {
  const shrinker = new StormShrinker([problem], async () => false);
  const tried = new Set();
  await shrinker.shrink(async (candidates) => {
    const iterator = candidates[Symbol.iterator]();
    for (let next = iterator.next(); !next.done; next = iterator.next()) {
      const text = Buffer.from(next.value.input).toString("latin1");
      if (tried.size === tried.add(text).size || !fails(next.value.cases[0])) continue;
      for (let more = 0; more < ahead; more++) iterator.next();
      return next.value;
    }
  });
  return { best: shrinker.best[0], runs: tried.size };
}

// The numbers are K and the largest N+M to accept: the minimum, or twice it.
// biome-ignore format: a table
test.each([
  ["an array of 3000 intersections", "label-bits", 1, 3002, ({ readings }) => readings.length > 3000],
  ["an array of 3000 streets", "label-bits", 1, 3004, misreads((problem) => keepStreets(problem, (at) => at < 3000))],
  ["labels in 12 bits", "label-bits", 1, 4098, misreads((problem) => ({ ...problem, readings: problem.readings.map((_, at) => problem.readings[at % 4096]) }))],
  ["colours that repeat after 1024", "label-bits", 2, 1026, alike(1024)],
  ["colours that repeat after 1000", "periods", 2, 1002, alike(1000)],
  ["the key a * N + b in 16 bits", "pair-keys", 1, 2 * 259, mergesBy((a, b, n) => (a * n + b) & 0xffff)],
  ["the key a << 20 | b", "pair-keys", 1, 4100, mergesBy((a, b) => (a << 20) | b)],
  ["the key a * 777 + b", "pair-keys", 1, 782, mergesBy((a, b) => a * 777 + b)],
  ["a buffer of 30,000 bytes", "read-buffer", 1, 2 * 1600, (problem) => formatInput([problem]).length > 30_000],
])("%s shrinks from N+M = 20,000 to about its minimum", async (_, family, k, most, fails) => {
  const [problem] = casesOf(`anti:${family}`, 20_000, k, 1);
  expect(fails(problem)).toBe(true);
  const { best, runs } = await shrunk(problem, fails);
  expect(fails(best)).toBe(true);
  expect(sizeOf(best)).toBeLessThanOrEqual(most);
  expect(runs).toBeLessThan(2000);
});

test("reading candidates ahead does not change the result", async () => {
  const [problem] = casesOf("anti:periods", 1250, 3, 1);
  expect(await shrunk(problem, alike(1009), 5)).toEqual(await shrunk(problem, alike(1009)));
});
