import { expect, test } from "vitest";
import { FAMILY_SELECTORS } from "../../../generators/storm/families/catalogue.ts";
import { workspace } from "../cli.testkit.ts";

test("prints a legal input with the dimensions asked for, the same for the same seed", async () => {
  const { storm, write } = workspace();
  const [first, again, other] = await Promise.all(
    [7, 7, 8].map((seed) => storm("gen", "tree:uniform", "--n", 6, "--m", 5, "--k", 2, "--seed", seed)),
  );
  expect(first.stdout).toMatch(/^1\n6 5 2\n/);
  expect(again.stdout).toBe(first.stdout);
  expect(other.stdout).not.toBe(first.stdout);
  write("a.in", first.stdout);
  expect((await storm("validate", "a.in")).exitCode).toBe(0);
});

test("--list shows every shape, profile and planted family within 80 columns", async () => {
  const { stdout } = await workspace().storm("gen", "--list");
  for (const name of FAMILY_SELECTORS.filter((selector) => !selector.includes(":")))
    expect(stdout).toContain(name);
  expect(stdout.split("\n").filter((line) => line.length > 80)).toEqual([]);
});
