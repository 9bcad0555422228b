import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { requireTools } from "../../../stress/toolchain.testkit.ts";
import { bruteInC, SAMPLE_TEXT, workspace } from "../cli.testkit.ts";

const TINY = ["--size", "tiny"];
const NO_SHRINKING = ["--shrink-time", 0];

test("without a program, the three solvers agree and the summary says what was covered", async () => {
  const { json, storm, folder } = workspace();
  const result = await json("stress", "--iters", 300);
  expect(result).toMatchObject({ ok: true, exitCode: 0, seed: 1, iterations: 300 });
  expect(result.coverage).toMatchObject({ families: result.coverage.familiesKnown, largestSize: 500_000 });
  expect(result.coverage.bruteCases).toBeGreaterThan(result.cases / 2);
  expect((await storm("stress", "--iters", 20, ...TINY)).stdout).toMatch(
    /^No failure in 20 iterations.*20 tiny/s,
  );
  expect(readdirSync(folder)).toEqual([]);
});

describe("with a program", () => {
  test("a failure shows the input, the answers, the streets and standard error, with escapes made harmless", async (context) => {
    requireTools(context, "gcc");
    const { storm } = workspace({ "a.c": bruteInC('if (best) fputs("\\033[2Jdebug\\n", stderr), best++;') });
    const { stdout } = await storm("stress", "a.c", ...TINY);
    expect(stdout).toMatch(
      /^WA on iteration \d+.*\n {2}2 1 1\n {2}0 1\n.*expected {2}actual\n +1 +1 +2\n.*1 {2}1-2 +0.*\\x1b\[2Jdebug.*Replay/s,
    );
    expect(stdout).not.toContain("\x1b");
  });

  test.for([
    ["RE", "abort();", []],
    [
      "TLE",
      "for (volatile int spin = 0; spin < 2000000000; spin++);",
      ["--time-limit", "100ms", ...NO_SHRINKING],
    ],
    ["CE", "nonsense", []],
  ])("%s is a verdict, with exit 1", async ([verdict, twist, flags], context) => {
    requireTools(context, "gcc");
    const result = await workspace({ "a.c": bruteInC(`if (m > 2) { ${twist} }`) }).json(
      "stress",
      "a.c",
      ...TINY,
      ...flags,
    );
    expect(result).toMatchObject({ ok: false, exitCode: 1, failure: { verdict } });
  });
});

describe("with the user's own generator and reference", () => {
  const generator = (body) =>
    `#include <stdio.h>\n#include <stdlib.h>\nint main(int c, char **v) { int seed = atoi(v[1]); ${body} }`;
  const _SEEDED = generator('printf("1\\r\\n2 1 1\\r\\n%d 5 \\r\\n1 2 3", seed % 100000);');

  test("an input outside --subtask is the generator's fault", async (context) => {
    requireTools(context, "gcc");
    const deep = generator('printf("1\\n2 1 10\\n%d 5\\n1 2 3\\n", seed % 99);');
    const { json } = workspace({ "gen.c": deep, "a.c": bruteInC("best++;") });
    expect(await json("stress", "a.c", "--gen", "gen.c", "--subtask", 2)).toMatchObject({
      exitCode: 2,
      error: expect.stringMatching(/the generator gen.c.*outside the subtask.*K = 10/),
    });
  });

  test.for([
    [
      "--gen",
      generator(`fputs(${JSON.stringify(SAMPLE_TEXT)}, stdout);`),
      /the generator other.c repeats itself/,
    ],
    [
      "--gen",
      generator('printf("1\\n2 1 1\\n%d 5\\n1 1 3\\n", seed % 99);'),
      /the generator other.c.*illegal.*self-loop.*saved as/,
    ],
    ["--gen", generator('fputs("no luck", stderr); return 4;'), /other.c.*failed.*4, saying "no luck"$/],
    ["--reference", bruteInC("best++;"), /the reference other.c fails on iteration 1: .*differ.*saved as/],
    [
      "--reference",
      bruteInC('fputs("oh", stderr); abort();'),
      /the reference other.c fails.*SIGABRT, saying "oh"/,
    ],
    ["--reference", "nonsense", /the reference other.c does not compile/],
  ])("a fault of %s is its own, with exit 2", async ([flag, source, message], context) => {
    requireTools(context, "gcc");
    const { json } = workspace({ "right.c": bruteInC(), "other.c": source });
    const result = await json(
      "stress",
      "right.c",
      flag,
      "other.c",
      "--iters",
      30,
      ...(flag === "--gen" ? [] : TINY),
    );
    expect(result).toMatchObject({ ok: false, exitCode: 2, error: expect.stringMatching(message) });
    expect(result.failure).toBeUndefined();
  });
});
