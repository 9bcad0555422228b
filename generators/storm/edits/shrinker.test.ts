import { expect, test } from "vitest";
import { formatInput } from "../../../checkers/storm/format.ts";
import { provenAnswers } from "../../../checkers/storm/reference.ts";
import { validateInput } from "../../../checkers/storm/validate.ts";
import { caseOf } from "../../../solver/cases.testkit.ts";
import { sizeOf } from "../../../solver/problem.ts";
import { InputSource } from "../iteration.ts";
import { failsWith, WRONG } from "./faults.testkit.ts";
import { StormShrinker } from "./shrinker.ts";

const textOf = (cases) => Buffer.from(formatInput(cases)).toString();

function failingInputs(fails, count, selection, fixed) {
  const source = new InputSource({ seed: 3, size: "small", families: [], ...selection });
  const found = [];
  for (let iteration = 1; found.length < count; iteration++) {
    const { cases } = source.generate(iteration, fixed);
    if (fails(cases)) found.push(cases);
  }
  return found;
}

/** Shrinks, and checks on the way that no candidate breaks a limit but the cap on the answer. */
async function shrunk(cases, fails) {
  const shrinker = new StormShrinker(cases, async (input) => fails(validateInput(input).cases));
  await shrinker.shrink(async (candidates) => {
    for (const candidate of candidates) {
      const { ok, cases, fault } = validateInput(candidate.input);
      if (!ok) expect(fault.message).toMatch(/^the answer is/);
      else if (fails(cases)) return candidate;
    }
  });
  expect(fails(shrinker.best)).toBe(true);
  return shrinker.best;
}

test.each([
  ["keepsFirstParallel", "1\n2 2 1\n0 1\n1 2 1\n1 2 0\n"],
  ["countsTwice", "1\n2 2 2\n0 1\n1 2 0\n1 2 0\n"],
])("%s ends at its true minimum from any start", async (name, minimum) => {
  const fails = failsWith(WRONG[name]);
  for (const cases of failingInputs(fails, 25)) expect(textOf(await shrunk(cases, fails))).toBe(minimum);
});

test("greedy ends at three streets at most, with small weights", async () => {
  const fails = failsWith(WRONG.greedy);
  for (const cases of failingInputs(fails, 25)) {
    const [only, ...others] = await shrunk(cases, fails);
    expect(others).toEqual([]);
    expect(only.k).toBe(2);
    expect(sizeOf(only)).toBeLessThanOrEqual(7);
    expect(Math.max(...only.readings, ...only.costs)).toBeLessThanOrEqual(3);
  }
});

test("a fault of the first case alone ends where one of any case does, and that one takes fewer runs", async () => {
  const fails = failsWith(WRONG.greedy);
  const runs = { anywhere: 0, first: 0 };
  for (const cases of failingInputs(fails, 10, {}, { k: 3 })) {
    const anywhere = await shrunk(cases, (all) => ++runs.anywhere > 0 && fails(all));
    expect(await shrunk(cases, ([first]) => ++runs.first > 0 && fails([first]))).toEqual(anywhere);
  }
  expect(runs.anywhere).toBeLessThan(0.7 * runs.first);
});

test("an input of 500,000 streets ends at the same minimum", async () => {
  const fails = failsWith(WRONG.keepsFirstParallel);
  const [cases] = failingInputs(fails, 1, { size: "max", families: ["largest-m:uniform"] }, { k: 1 });
  expect(cases[0].costs).toHaveLength(499_998);
  expect(textOf(await shrunk(cases, fails))).toBe("1\n2 2 1\n0 1\n1 2 1\n1 2 0\n");
});

test("a fault of large values ends exactly at its threshold, and never passes the cap on the way", async () => {
  const fails = failsWith(WRONG.smallInfinity);
  const [cases] = failingInputs(fails, 1, { size: "max", families: ["sparse:at-cap"] }, { k: 13 });
  const best = await shrunk(cases, fails);
  expect(provenAnswers(best)).toEqual([0x3f3f3f3f + 1]);
  expect(best[0].k).toBe(6);
});

test("a cost is not lowered where that would lift the answer past the cap", async () => {
  const streets = Array.from({ length: 11 }, (_, at) => [2 * at + 1, 2 * at + 2, 20_000_000]);
  const nearCap = (cases) => provenAnswers(cases)[0] > 1_950_000_000;
  const best = await shrunk([caseOf(11, Array(22).fill(100_000_000), streets)], nearCap);
  expect(provenAnswers(best)).toEqual([1_950_000_001]);
});

test("a fault that needs two cases keeps two", async () => {
  const neverResets = (cases) =>
    provenAnswers(cases).some((answer, at, all) => at > 0 && answer < all[at - 1]);
  for (const cases of failingInputs(neverResets, 10)) {
    expect(textOf(await shrunk(cases, neverResets))).toBe("2\n2 1 1\n0 1\n1 2 0\n2 1 1\n0 0\n1 2 0\n");
  }
});

test("a fault of size ends exactly at its bound", async () => {
  const tooMany = (cases) => cases.some(({ readings }) => readings.length > 100);
  const [cases] = failingInputs(tooMany, 1, { size: "medium" });
  const [{ k, readings, costs }] = await shrunk(cases, tooMany);
  expect([readings.length, costs.length, k, Math.max(...readings)]).toEqual([101, 1, 1, 0]);
});
