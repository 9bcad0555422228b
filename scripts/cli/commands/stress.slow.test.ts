import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { requireTools } from "../../../stress/toolchain.testkit.ts";
import { stress } from "../../library.ts";
import { bruteInC, known, printed, workspace } from "../cli.testkit.ts";

const TINY = ["--size", "tiny"];
const NO_SHRINKING = ["--shrink-time", 0];
/** Wrong from K = 3 on, when N = 7: rare enough not to fail in the first iterations. */
const RARELY_WRONG = bruteInC("if (k >= 3 && n == 7 && m == 9) best++;");

test("shards together equal the unsharded run, and --time ends a run", async () => {
  const { json } = workspace();
  const [whole, ...shards] = await Promise.all(
    [[], ...[1, 2, 3].map((index) => ["--shard", `${index}/3`])].map((shard) =>
      json("stress", "--iters", 100, ...shard),
    ),
  );
  expect(shards.map(({ iterations }) => iterations)).toEqual([34, 33, 33]);
  expect(shards.reduce((sum, { cases }) => sum + cases, 0)).toBe(whole.cases);
  expect(await json("stress", "--time", "300ms", ...TINY)).toMatchObject({ ok: true, exitCode: 0 });
});

describe("with a program", () => {
  test.for([
    ["WA-0/keeps-first-parallel.cpp", "g++", "1\n2 2 1\n0 1\n1 2 1\n1 2 0\n", "1\n"],
    ["WA-0/at-least-one-street.cpp", "g++", "1\n2 1 1\n0 0\n1 2 1\n", "0\n"],
    ["WA-0/matchings-only.cpp", "g++", "1\n3 2 2\n0 1 1\n1 2 0\n1 3 0\n", "2\n"],
  ])("%s is caught and shrunk to its minimum", async ([name, tool, input, answer], context) => {
    requireTools(context, tool);
    const { json, path } = workspace();
    const { exitCode, failure } = await json("stress", known(name));
    expect([exitCode, failure.verdict, failure.shrinking]).toEqual([1, "WA", "done"]);
    expect(
      [failure.minimal, failure.minimal.replace(/in$/, "ans")].map((file) =>
        readFileSync(path(file), "utf8"),
      ),
    ).toEqual([input, answer]);
  });

  test("the failure is the lowest-numbered one whatever --jobs is, and its command replays it", async (context) => {
    requireTools(context, "gcc");
    const { json, shell, storm, path } = workspace({ "it's wrong.c": RARELY_WRONG });
    const run = (...flags) =>
      json("stress", "it's wrong.c", ...TINY, ...NO_SHRINKING, "--seed", "s", "--iters", 5000, ...flags);
    const [one, five] = [await run("--jobs", 1, "--out", "one"), await run("--jobs", 5, "--out", "five")];
    const { iteration, original, replay } = one.failure;
    expect(iteration).toBeGreaterThan(5);
    expect([five.failure.iteration, five.iterations, five.cases]).toEqual([iteration, iteration, one.cases]);
    expect(await run("--iters", iteration - 1)).toMatchObject({ ok: true });

    const replayed = JSON.parse((await shell(`${replay} --json --shrink-time 0`)).stdout);
    expect(replayed).toMatchObject({ iterations: 1, seed: "s", failure: { iteration, original } });
    const again = await run("--iteration", iteration, "--out", "one");
    expect([again.iterations, again.failure.original === original]).toEqual([1, false]);
    const { stdout } = await storm("gen", ...TINY, "--seed", "s", "--iteration", iteration);
    for (const file of [original, again.failure.original])
      expect(readFileSync(path(file), "utf8")).toBe(stdout);
  });

  test("a failure that does not always repeat is shrunk, and its rate reported", async (context) => {
    requireTools(context, "gcc");
    const { storm, path } = workspace({ "a.c": bruteInC("if (k >= 2 && coin(4)) best++;") });
    const { stdout } = await storm("stress", "a.c", ...TINY);
    expect(stdout).toMatch(/fails \d+ of 50 runs.*Smallest input/s);
    // By chance it may stop a step short of the minimum.
    const [minimal, original] = stdout
      .match(/storm-failures\S+/g)
      .map((file) => readFileSync(path(file), "utf8"));
    const size = (input) => input.match(/\d+/g).reduce((sum, number) => sum + 1 + Number(number), 0);
    expect(size(minimal)).toBeLessThan(size(original));
  });

  test("saved failures are retried first, so a fix is confirmed and a relapse caught", async (context) => {
    requireTools(context, "gcc");
    const { json, write, path } = workspace({ "a.c": RARELY_WRONG });
    const first = await json("stress", "a.c", ...TINY, "--iters", 5000);
    const again = await json("stress", "a.c", ...TINY, "--iters", 1);
    expect(again).toMatchObject({
      exitCode: 1,
      iterations: 0,
      failure: { minimal: first.failure.minimal, retriedFrom: expect.any(String) },
    });
    expect(readdirSync(path("storm-failures"))).toHaveLength(1);
    write("a.c", bruteInC());
    expect(await json("stress", "a.c", ...TINY, "--iters", 1)).toMatchObject({ ok: true, retried: 2 });
    const onProgress = vi.fn();
    await stress({
      program: path("a.c"),
      out: path("storm-failures"),
      size: "tiny",
      iterations: 1,
      onProgress,
    });
    expect(onProgress).toHaveBeenLastCalledWith({
      phase: "running",
      done: 1,
      total: 1,
      note: "saved failures pass",
    });
  });

  test("a saved input that is illegal, or outside --subtask, blames no program", async (context) => {
    requireTools(context, "gcc");
    const { json } = workspace({
      "a.c": bruteInC("if (k > 9) best++;"),
      "out/deep/minimal.in": "1\n2 1 10\n1 1\n1 2 0\n",
      "out/illegal/minimal.in": "1\n2 1 30\n1 1\n1 2 0\n",
    });
    const run = (...flags) => json("stress", "a.c", ...TINY, "--iters", 1, "--out", "out", ...flags);
    expect(await run("--subtask", 2)).toMatchObject({
      ok: true,
      stderr: expect.stringContaining("is not retried"),
    });
    expect(await run()).toMatchObject({ ok: false, failure: { verdict: "WA" } });
  });

  test("a saved input is left out beyond --size and in later shards, and keeps its own seed's iteration", async (context) => {
    requireTools(context, "gcc");
    const { json } = workspace({
      "a.c": bruteInC("if (n > 8) best++;"),
      "out/wide/minimal.in": "1\n9 1 1\n0 0 0 0 0 0 0 0 0\n1 2 0\n",
      "out/wide/failure.json": JSON.stringify({ formatVersion: 1, seed: 5, iteration: 4 }),
    });
    const run = (...flags) => json("stress", "a.c", "--iters", 1, "--out", "out", ...NO_SHRINKING, ...flags);
    expect(await run(...TINY)).toMatchObject({ ok: true, retried: 0 });
    expect(await run("--shard", "2/2", "--iters", 2)).toMatchObject({ iterations: 1, retried: 0 });
    expect((await run("--shard", "1/2", "--seed", 5)).failure).toMatchObject({
      retriedFrom: "out/wide",
      iteration: 4,
    });
    expect((await run("--size", "small")).failure).toMatchObject({
      retriedFrom: "out/wide",
      iteration: null,
    });
  });

  test("Ctrl-C while shrinking keeps the failure and exits 130", async (context) => {
    requireTools(context, "gcc");
    const { storm, path } = workspace({ "a.c": bruteInC("if (m > 3) usleep(400000), best++;") });
    const running = storm("stress", "a.c", ...TINY, "--json");
    await printed(running.stderr, /shrinking/);
    running.kill("SIGINT");
    const { stdout, exitCode } = await running;
    const { failure, interrupted } = JSON.parse(stdout);
    expect([exitCode, interrupted, failure.shrinking]).toEqual([130, true, "interrupted"]);
    expect((await storm("validate", path(failure.minimal), path(failure.original))).exitCode).toBe(0);
  });
});

describe("with the user's own generator and reference", () => {
  const generator = (body) =>
    `#include <stdio.h>\n#include <stdlib.h>\nint main(int c, char **v) { int seed = atoi(v[1]); ${body} }`;
  const SEEDED = generator('printf("1\\r\\n2 1 1\\r\\n%d 5 \\r\\n1 2 3", seed % 100000);');

  test("both are used, and untidy whitespace is forgiven", async (context) => {
    requireTools(context, "gcc");
    const { json } = workspace({
      "gen.c": SEEDED,
      "right.c": bruteInC(),
      "wrong.c": bruteInC("if (best % 7 == 6) best++;"),
    });
    const run = (program) =>
      json("stress", program, "--gen", "gen.c", "--reference", "right.c", "--iters", 50);
    expect(await run("right.c")).toMatchObject({ ok: true, iterations: 50, cases: 50 });
    expect(await run("wrong.c")).toMatchObject({
      exitCode: 1,
      failure: {
        verdict: "WA",
        expected: [6],
        replay: expect.stringMatching(/shrink \S+minimal.in wrong.c$/),
      },
    });
  });
});
