import { expect, test } from "vitest";
import { Random } from "../../../generators/random.ts";
import { fails, isLegal, textOf } from "./problem.ts";
import { PROBLEMS, runTrial } from "./trial.ts";

test.each(PROBLEMS)("$name: the minimum is legal and fails, and the validator can refuse", (problem) => {
  expect(isLegal(problem, problem.minimum)).toBe(true);
  expect(fails(problem, problem.minimum)).toBe(true);
  const input = textOf(problem.generate(new Random(1), 100));
  expect(isLegal(problem, input)).toBe(true);
  expect(isLegal(problem, `${input}1 - 1\n`)).toBe(false);
});

test.each([
  ["cases, with an array that is not cleared", "generator"],
  ["maze with a start and a goal", "generator"],
  ["shortest paths, a connected simple graph", "validator"],
  ["sum in 32 bits", "validator"],
  ["range sums, typed queries", "validator"],
])("%s, with a %s, comes down to its minimum", async (name, start) => {
  const problem = PROBLEMS.find((one) => one.name === name);
  expect(await runTrial(problem, start, 1)).toMatchObject({ isLegal: true, ratio: 1 });
});
