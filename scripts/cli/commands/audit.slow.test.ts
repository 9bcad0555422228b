import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { formatInput } from "../../../checkers/storm/format.ts";
import { InputSource } from "../../../generators/storm/iteration.ts";
import { requireTools } from "../../../stress/toolchain.testkit.ts";
import { known, SAMPLE_TEXT, workspace } from "../cli.testkit.ts";

beforeEach((context) => requireTools(context, "g++"));

test("the default pack gives each submission its verdict and score, and reaches every bound", {
  timeout: 900_000,
}, async (context) => {
  requireTools(context, "gcc", "python3", "javac");
  // Twice Storm's limit: a busy machine then turns no WA into TLE, and each TLE is by a margin.
  const audited = await workspace().json("audit", "--time-limit", "4s");
  const { ok, exitCode, faults, survivors, features, matrix } = audited;
  expect({ ok, exitCode, faults, survivors }).toEqual({ ok: true, exitCode: 0, faults: [], survivors: [] });
  expect(features.filter((feature) => feature.test === null)).toEqual([]);
  expect(matrix.length).toBeGreaterThan(15);
  expect(
    matrix.map(({ submission, verdict, score }) => `${verdict}-${score}/${basename(submission)}`),
  ).toEqual(matrix.map(({ submission }) => submission));
  expect(matrix.filter(({ verdicts }) => verdicts[0] !== "AC").map(({ submission }) => submission)).toEqual(
    [],
  );
});

test("a pack of uniform random tests is weak", async () => {
  const source = new InputSource({ seed: 1, size: "small", families: ["sparse:uniform"] });
  const files = Array.from({ length: 10 }, (_, at) => [
    `pack/${at}.in`,
    formatInput(source.generate(at + 1).cases),
  ]);
  const { storm, path } = workspace(Object.fromEntries(files));
  const { stdout, exitCode } = await storm("audit", "pack", "--report", "audit.html");
  expect(readFileSync(path("audit.html"), "utf8")).toContain("never: N+M = 500000");
  expect(exitCode).toBe(1);
  expect(stdout).toMatch(/Never reached.*N\+M = 500000.*Survivors.*top-streets.cpp scores 100.*Weak pack/s);
});

test("a submission that is stopped, but scores more than it deserves, survives", async () => {
  const { matrix, survivors } = await workspace({
    "pack/subtask1/1.in": "1\n2 2 1\n0 1\n1 2 1\n1 2 0\n",
    "pack/subtask2/1.in": SAMPLE_TEXT,
  }).json("audit", "pack");
  const name = "WA-0/keeps-first-parallel.cpp";
  expect(matrix.find((row) => row.submission === name)).toMatchObject({ score: 30, verdicts: ["WA", "AC"] });
  expect(survivors).toContain(name);
});

test("each kind of fault is named", async () => {
  const { faults, emptySubtasks, exitCode } = await workspace({
    "pack/subtask2/1.in": SAMPLE_TEXT,
    "pack/subtask2/1.ans": "28\n",
    "pack/subtask2/2.in": SAMPLE_TEXT.replaceAll("\n", "\r\n"),
    "pack/subtask2/3.in": "1\n2 1 19\n1 1\n1 2 0\n",
    "pack/subtask2/4.in": `2\n2 1 10\n1 1\n1 2 0\n1500 1 1\n${Array(1500).fill(0).join(" ")}\n1 2 0\n`,
  }).json("audit", "pack");
  expect(faults.map(({ test: name, kind }) => `${name} ${kind}`).sort()).toEqual([
    "subtask2/1 wrong-answer",
    "subtask2/2 duplicate",
    "subtask2/2 illegal-input",
    "subtask2/3 illegal-input",
    "subtask2/4 wrong-subtask",
  ]);
  expect([emptySubtasks, exitCode]).toEqual([[1], 1]);
});

test("when an accepted submission fails, the audit concludes nothing", async () => {
  const large = formatInput(
    new InputSource({ seed: 1, size: "max", families: ["sparse:uniform"] }).generate(1).cases,
  );
  expect(await workspace({ "pack/1.in": large }).json("audit", "pack", "--time-limit", "1ms")).toMatchObject({
    ok: false,
    exitCode: 2,
    inconclusive: expect.stringMatching(/AC-100.* fails: it gets TLE/),
    matrix: [],
  });
});

test("a damaged copy of the default pack is made again", async () => {
  const { folder, shell } = workspace();
  const judge = async () => {
    const line = `STORM_CACHE_DIR=cache node "$STORM" judge "${known("WA-0/top-streets.cpp")}" --json`;
    const { pack, results } = JSON.parse((await shell(line)).stdout);
    return { pack, verdicts: results[0].tests.map(({ name, verdict }) => `${name} ${verdict}`) };
  };
  const whole = await judge();
  expect(whole.pack).toContain(basename(folder));
  rmSync(join(whole.pack, "subtask2"), { recursive: true });
  expect(await judge()).toEqual(whole);
  rmSync(join(whole.pack, "manifest.json"));
  writeFileSync(join(whole.pack, "subtask1/mine.in"), SAMPLE_TEXT);
  expect(await judge()).toEqual(whole);
});
