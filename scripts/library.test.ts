import { expect, test } from "vitest";
import { SAMPLE_TEXT, workspace } from "./cli/cli.testkit.ts";
import * as library from "./library.ts";

const { generate, parse, solve, validate } = library;

test("exports six functions and nothing else", () => {
  expect(Object.keys(library).sort()).toEqual(["generate", "judge", "parse", "solve", "stress", "validate"]);
});

test("numbers from 1, and takes text, bytes or cases alike", () => {
  const cases = parse(SAMPLE_TEXT);
  expect(cases[0].streets[4]).toEqual({ a: 2, b: 5, cost: 1 });
  for (const input of [SAMPLE_TEXT, Buffer.from(SAMPLE_TEXT), cases]) {
    expect(solve(input)).toMatchObject([{ value: 27, streets: [{ street: 3 }, { street: 5 }] }]);
    expect(validate(input)).toEqual({ ok: true, subtasks: [1, 2, 3] });
  }
});

test("cases made by hand, and options, meet the same checks as files and flags", () => {
  expect(() => solve([{ k: 1, readings: [1, 2], streets: [{ a: 0, b: 1, cost: 1 }] }])).toThrow(
    /first end of street 1/,
  );
  expect(validate(`${SAMPLE_TEXT}\n`)).toMatchObject({ ok: false, fault: { line: 9 } });
  expect(() => generate({ n: 1 })).toThrow(/N must be a whole number from 2/);
  expect(() => generate({ k: 1.5 })).toThrow(/K must be a whole number from 1/);
  expect(() => solve(SAMPLE_TEXT, { solver: "randomized", miss: 1 })).toThrow(/above 0 and below 1/);
});

test.each([
  ["repeat", () => library.judge({ programs: ["a.c"], repeat: 0 })],
  ["programs", () => library.judge({ programs: [] })],
  ["programs", () => library.judge({ program: "a.c" })],
  ["jobs", () => library.stress({ jobs: 0 })],
  ["iterations", () => library.stress({ iterations: Number.NaN })],
  ["shard", () => library.stress({ shard: { index: 3, count: 2 } })],
  ["size", () => generate({ size: "huge" })],
  ["subtask", () => generate({ subtask: 0 })],
  ["solver", () => solve(SAMPLE_TEXT, { solver: "exactt" })],
])("a bad %s is refused by name", async (name, call) => {
  await expect(async () => call()).rejects.toThrow(`the option ${name} takes`);
});

test("generate gives what the command line gives", async () => {
  const { stdout } = await workspace().storm("gen", "clique", "--seed", 3, "--size", "small");
  expect(generate({ seed: 3, families: ["clique"], size: "small" })).toBe(stdout);
});
