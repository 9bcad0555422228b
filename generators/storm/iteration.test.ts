import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formatInput } from "../../checkers/storm/format.ts";
import { validateInput } from "../../checkers/storm/validate.ts";
import { forAll } from "../../solver/cases.testkit.ts";
import { budgetOf, LIMITS, MAX_K, sizeOf } from "../../solver/problem.ts";
import { FAMILIES } from "./families/catalogue.ts";
import { InputSource } from "./iteration.ts";
import { PLAN } from "./plan.ts";
import { SIZE_CLASSES } from "./sizes.ts";

const sourceOf = (selection) => new InputSource({ seed: 1, size: "mixed", families: [], ...selection });
const firstOf = (source, count) => Array.from({ length: count }, (_, at) => source.generate(at + 1));

function expectLegal({ cases, families }, subtask = 3) {
  const { ok, fault, subtasks } = validateInput(formatInput(cases));
  expect({ families, ok, fault }).toEqual({ families, ok: true });
  expect(subtasks).toContain(subtask);
}

test.each(SIZE_CLASSES.flatMap((size) => [1, 2, 3].map((subtask) => [size, subtask])))(
  "every family is legal at size %s in subtask %i",
  (size, subtask) => {
    const generated = firstOf(sourceOf({ size, subtask, seed: subtask }), FAMILIES.length);
    expect(new Set(generated.flatMap(({ families }) => families)).size).toBe(FAMILIES.length);
    for (const input of generated) expectLegal(input, subtask);
  },
);

test("any family takes any legal N, M and K, exactly", () => {
  const dimensions = fc.record({
    n: fc.integer({ min: 2, max: 32 }),
    m: fc.integer({ min: 1, max: 29 }),
    k: fc.integer({ min: 1, max: 14 }),
  });
  forAll(fc.tuple(fc.constantFrom(...FAMILIES), dimensions, fc.nat()), 3000, ([family, fixed, seed]) => {
    const input = sourceOf({ seed, families: [family.name] }).generate(1, fixed);
    expect(input.cases.map(({ k, readings, costs }) => ({ n: readings.length, m: costs.length, k }))).toEqual(
      [{ ...fixed }],
    );
    expectLegal(input);
  });
});

test("one fixed dimension is kept at every size", () => {
  for (const size of SIZE_CLASSES) {
    for (const fixed of [{ n: 700 }, { m: 700 }, { k: 17 }, { n: 2, k: 18 }, { m: 5, k: 13 }]) {
      const input = sourceOf({ size, subtask: 1 }).generate(1, fixed);
      const [{ k, readings, costs }] = input.cases;
      expect({ n: readings.length, m: costs.length, k }).toMatchObject(fixed);
      expectLegal(input, 1);
    }
  }
});

test("dimensions that no legal case has are refused", () => {
  expect(() => sourceOf({}).generate(1, { n: 60, m: 2, k: 14 })).toThrow(/past the budget/);
  expect(() => sourceOf({ subtask: 2 }).generate(1, { k: 10 })).toThrow(/outside subtask 2/);
  expect(() => sourceOf({ subtask: 1 }).generate(1, { n: 1500 })).toThrow(/outside subtask 1/);
});

test("tiny means N at most 8 and M at most 12, in one to five cases", () => {
  const generated = firstOf(sourceOf({ size: "tiny" }), 1000);
  const cases = generated.flatMap((input) => input.cases);
  expect(Math.max(...cases.map(({ readings }) => readings.length))).toBe(8);
  expect(Math.max(...cases.map(({ costs }) => costs.length))).toBe(12);
  expect(new Set(generated.map((input) => input.cases.length))).toEqual(new Set([1, 2, 3, 4, 5]));
});

test("max is at the budget, for every K", () => {
  const cases = firstOf(sourceOf({ size: "max", families: ["sparse:uniform"] }), MAX_K).flatMap(
    (input) => input.cases,
  );
  expect(new Set(cases.map(({ k }) => k)).size).toBe(MAX_K);
  for (const problem of cases)
    expect(budgetOf(problem.k, sizeOf(problem) + 1)).toBeGreaterThan(LIMITS.budget);
});

test("the first 300 iterations of the mix reach every family and size, and are mostly small", () => {
  const generated = firstOf(sourceOf({}), 300);
  expect(new Set(generated.flatMap(({ families }) => families)).size).toBe(FAMILIES.length);
  expect(new Set(generated.map(({ size }) => size)).size).toBe(SIZE_CLASSES.length);
  expect(generated.filter(({ size }) => size === "tiny").length).toBeGreaterThan(150);
  expect(generated.some(({ cases }) => sizeOf(cases[0]) === 500_000)).toBe(true);
});

test("the first 500 iterations of the mix hold every row of the plan", () => {
  const drawn = firstOf(sourceOf({}), 500).map(({ families }) => families);
  expect(drawn).toEqual(expect.arrayContaining(PLAN.map(({ cases }) => cases.map(([family]) => family))));
});

test("10,000 iterations of the mix hold a case at the budget for every K", () => {
  const source = sourceOf({});
  const ks = new Set();
  for (let iteration = 1; iteration <= 10_000; iteration++) {
    const { size, cases } = source.generate(iteration);
    if (size === "max" && cases.length === 1) ks.add(cases[0].k);
  }
  expect(ks.size).toBe(MAX_K);
});

test("the mix keeps to the chosen subtask", () => {
  for (const subtask of [1, 2])
    for (const input of firstOf(sourceOf({ subtask }), 300)) expectLegal(input, subtask);
});

test("an iteration depends on the seed and its number alone, and its bytes are the same everywhere", () => {
  const source = sourceOf({});
  const hash = createHash("sha256");
  for (const { cases } of firstOf(source, 300)) hash.update(formatInput(cases));
  expect(hash.digest("hex")).toBe("2fbee9636b862ba8b9b24399f89e1221251b2d591a6987f65bc874dd6613afad");
  expect(source.generate(77)).toEqual(sourceOf({ seed: "1" }).generate(77));
  expect(source.generate(77)).not.toEqual(sourceOf({ seed: 2 }).generate(77));
});
