import { expect, test } from "vitest";
import { formatInput } from "../../checkers/storm/format.ts";
import { Random } from "../../generators/random.ts";
import { failsWith, WRONG } from "../../generators/storm/edits/faults.testkit.ts";
import { caseOf } from "../../solver/cases.testkit.ts";
import { sizeOf } from "../../solver/problem.ts";
import { minimize, runsNeeded } from "./minimize.ts";

const start = [
  caseOf(
    2,
    [50, 70, 9, 4],
    [
      [1, 2, 30],
      [3, 4, 2],
      [2, 1, 11],
      [2, 3, 80],
    ],
  ),
];
const fails = failsWith(WRONG.keepsFirstParallel);
const WA = { verdict: "WA" };
const MINIMUM = formatInput([
  caseOf(
    1,
    [0, 1],
    [
      [1, 2, 1],
      [1, 2, 0],
    ],
  ),
]);

const run = (examine, { budgetMs = 120_000, signal, mayReadClock = false } = {}) =>
  minimize({ mayReadClock, examine: async (cases) => examine(cases) || undefined }, start, WA, budgetMs, {
    signal,
  });

test("a certain failure is shrunk and confirmed", async () => {
  const { cases, rate, shrinking } = await run((candidate) => fails(candidate) && WA);
  expect([formatInput(cases), rate, shrinking]).toEqual([MINIMUM, { fails: 10, runs: 10 }, "done"]);
});

test("another verdict does not count", async () => {
  const { cases, finding } = await run(([problem]) => (sizeOf(problem) < 6 ? { verdict: "RE" } : WA));
  expect([sizeOf(cases[0]), finding]).toEqual([6, WA]);
});

test("a failure that shows one run in five still reaches the minimum, and its rate is measured", async () => {
  const random = new Random(1);
  const { cases, rate } = await run((candidate) => fails(candidate) && random.chance(0.2) && WA);
  expect(formatInput(cases)).toEqual(MINIMUM);
  expect(rate.runs).toBe(50);
  expect(rate.fails).toBeGreaterThan(3);
  expect(rate.fails).toBeLessThan(20);
});

test("a failure that changes only with the clock's second is seen to be uncertain", async () => {
  const failsInOddSeconds = (candidate) => fails(candidate) && Math.floor(Date.now() / 1000) % 2 === 1 && WA;
  const { cases, rate } = await run(failsInOddSeconds, { mayReadClock: true });
  expect(formatInput(cases)).toEqual(MINIMUM);
  expect(rate.fails).toBeLessThan(rate.runs);
});

test("a failure seen once is kept", async () => {
  expect(await run(() => undefined)).toEqual({
    cases: start,
    finding: WA,
    rate: { fails: 1, runs: 50 },
    shrinking: "done",
  });
});

test("the best so far is kept when time runs out or the user interrupts", async () => {
  expect(await run(() => WA, { budgetMs: 0 })).toMatchObject({ cases: start, shrinking: "out-of-time" });
  const controller = new AbortController();
  const interruptAtFirstGain = (candidate) => {
    if (candidate !== start && fails(candidate)) controller.abort();
    return fails(candidate) && WA;
  };
  const { cases, shrinking } = await run(interruptAtFirstGain, { signal: controller.signal });
  expect([shrinking, fails(cases), sizeOf(cases[0]) < sizeOf(start[0])]).toEqual(["interrupted", true, true]);
});

test("a rarer failure gets more runs", () => {
  expect(
    [
      [10, 10],
      [25, 50],
      [7, 50],
      [1, 50],
    ].map(([fails, runs]) => runsNeeded({ fails, runs })),
  ).toEqual([1, 5, 20, 149]);
});
