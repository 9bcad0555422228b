import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { HarnessError } from "../../checkers/harness-error.ts";
import { Random } from "../../generators/random.ts";
import { minimize } from "./minimize.ts";
import * as repeats from "./rate.ts";

const START = "abXcdeYfg";
const WA = { verdict: "WA" };
const TLE = { verdict: "TLE" };
const fails = (text) => /X.*Y/.test(text);
const textOf = (input) => Buffer.from(input).toString();

/** A problem whose inputs are words, and whose shrinker drops one letter at a time. */
function words(isLegal) {
  return {
    limits: { timeMs: 2000, memoryMb: 64 },
    async shrinker({ input }) {
      let best = textOf(input);
      const shorter = () =>
        [...best].map((_, at) => ({ input: Buffer.from(best.slice(0, at) + best.slice(at + 1)) }));
      return {
        answer: async (candidate) => (isLegal(textOf(candidate)) ? candidate : undefined),
        async shrink(firstFailing) {
          for (let found = await firstFailing(shorter()); found; found = await firstFailing(shorter()))
            best = textOf(found.input);
        },
      };
    },
  };
}

async function run(
  examine,
  { budgetMs = 120_000, mayReadClock = false, isLegal = () => true, finding = WA, warm, ...options } = {},
) {
  const subject = {
    mayReadClock,
    async examine({ input }, settings) {
      const found = await examine(textOf(input), settings);
      return { finding: found || undefined, timeMs: 1, warm: Boolean(warm && !settings.cold) };
    },
  };
  const start = { test: { input: Buffer.from(START) }, finding };
  const { test: best, ...rest } = await minimize(words(isLegal), subject, start, budgetMs, {
    jobs: 1,
    ...options,
  });
  return { text: textOf(best.input), ...rest };
}

test("a certain failure is shrunk and confirmed, and no input that passed is run again", async () => {
  const passed = [];
  const result = await run((text) => (fails(text) ? WA : void passed.push(text)));
  expect(result).toMatchObject({ text: "XY", rate: { fails: 10, runs: 10 }, shrinking: "done" });
  expect(new Set(passed).size).toBe(passed.length);
});

test("another verdict does not count, nor an illegal input, nor one that the checker cannot judge", async () => {
  expect(await run((text) => (text.length < 6 ? { verdict: "RE" } : WA))).toMatchObject({
    text: "cdeYfg",
    finding: WA,
  });
  expect((await run((text) => fails(text) && WA, { isLegal: (text) => text.includes("d") })).text).toBe(
    "XdY",
  );
  const checkerNeedsE = (text) => {
    if (!text.includes("e")) throw new HarnessError("FAIL", Buffer.from(text));
    return fails(text) && WA;
  };
  expect(await run(checkerNeedsE)).toMatchObject({ text: "XeY", shrinking: "done" });
});

test("candidates run at once, and the result is the same whichever ends first", async () => {
  let [running, most] = [0, 0];
  const laterOnesEndSooner = async (text) => {
    most = Math.max(most, ++running);
    await sleep(text.startsWith("a") ? 0 : 5);
    running--;
    return text.length >= 3 && WA;
  };
  expect((await run(laterOnesEndSooner, { jobs: 4 })).text).toBe("Yfg");
  expect(most).toBeGreaterThanOrEqual(4);
  expect((await run(laterOnesEndSooner)).text).toBe("Yfg");
});

test("a hang is shrunk under a lower limit, and the result is confirmed under the whole one", async () => {
  const limits = new Map();
  const hangs = (text, { timeMs = 2000 }) => {
    limits.set(text, Math.max(timeMs, limits.get(text) ?? 0));
    return fails(text) && sleep(timeMs / 100, TLE);
  };
  expect((await run(hangs, { finding: TLE })).text).toBe("XY");
  expect(limits.get("XY")).toBe(2000);
  expect([...limits.values()].filter((limit) => limit === 2000).length).toBeLessThan(limits.size / 4);
});

test("an input that is only slow, and within the whole limit, is never the result", async () => {
  const takes400MsEachLetter = (text, { timeMs = 2000 }) => 400 * text.length > timeMs && TLE;
  expect((await run(takes400MsEachLetter, { finding: TLE })).text).toHaveLength(6);
});

test("a failure that only a warm start shows is never the result", async () => {
  expect((await run((text, { cold }) => (fails(text) || !cold) && WA, { warm: true })).text).toBe("XY");
});

test("a failure that shows one run in five still reaches the minimum, and its rate is measured", async () => {
  const random = new Random(1);
  const { text, rate } = await run((candidate) => fails(candidate) && random.chance(0.2) && WA);
  expect([text, rate.runs]).toEqual(["XY", 50]);
  expect(rate.fails).toBeGreaterThan(3);
  expect(rate.fails).toBeLessThan(20);
});

test("a failure that changes only with the clock's second is seen to be uncertain", async () => {
  let second = 1;
  const clock = vi.spyOn(repeats, "nextSecond").mockImplementation(async () => void second++);
  onTestFinished(() => clock.mockRestore());
  const failsInOddSeconds = (text) => fails(text) && second % 2 === 1 && WA;
  const { text, rate } = await run(failsInOddSeconds, { mayReadClock: true });
  expect(text).toBe("XY");
  expect(rate.fails).toBeLessThan(rate.runs);
});

test("a failure seen once is kept", async () => {
  expect(await run(() => undefined)).toMatchObject({
    text: START,
    finding: WA,
    rate: { fails: 1, runs: 50 },
    shrinking: "done",
  });
});

test("the best so far is kept when time runs out, the user interrupts or the machine fails", async () => {
  expect(await run(() => WA, { budgetMs: 0 })).toMatchObject({ text: START, shrinking: "out-of-time" });
  const controller = new AbortController();
  const interruptAtFirstGain = (text) => {
    if (text !== START && fails(text)) controller.abort();
    return fails(text) && WA;
  };
  expect(await run(interruptAtFirstGain, { signal: controller.signal })).toMatchObject({
    text: START.slice(1),
    shrinking: "interrupted",
  });
  const error = new Error("the supervisor stopped");
  const diesLater = (text) => (text.length < 8 ? Promise.reject(error) : WA);
  expect(await run(diesLater)).toMatchObject({ text: START.slice(1), error });
});

test("a rarer failure gets more runs", () => {
  const rates = [
    [10, 10],
    [25, 50],
    [7, 50],
    [1, 50],
  ].map(([fails, runs]) => ({ fails, runs }));
  expect(rates.map(repeats.runsNeeded)).toEqual([1, 5, 20, 149]);
});
