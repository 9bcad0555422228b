import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { requireTools } from "../../../stress/toolchain.testkit.ts";
import { splitProblem, splitter } from "../../library/pack.testkit.ts";
import { workspace } from "../cli.testkit.ts";

test("it says which programs the pack now stops, and which it could not break", async (context) => {
  requireTools(context, "gcc");
  const { storm, path } = workspace({ "wrong.c": splitter("n > 3"), "more/right.c": splitter("0", "2") });
  const problem = splitProblem({ tests: "tests: [1.in]\n" });
  const { stdout, exitCode } = await storm(
    "pack",
    "--against",
    "wrong.c",
    "more",
    "--time",
    "1s",
    "--problem",
    problem,
  );
  expect(stdout).toMatch(/^Now stops wrong\.c: its score goes from 100 to 0\n +WA on 02-against-wrong\n/);
  expect(stdout).toMatch(
    /^Could not break more\/right\.c: it scores 100\n.*\nWrote split: the sample and 2 tests, \d+ bytes of input/m,
  );
  expect([exitCode, Number(readFileSync(path("split/tests/02-against-wrong.in"))) > 3]).toEqual([0, true]);
});
