import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { requireTools } from "../../../stress/toolchain.testkit.ts";
import { known, SAMPLE_TEXT, workspace } from "../cli.testkit.ts";

const PROGRAM = known("WA-0/keeps-first-parallel.cpp");

test("shrinks 500,000 streets to two", async (context) => {
  requireTools(context, "g++");
  const { storm, json, write, path } = workspace();
  write("big.in", (await storm("gen", "largest-m:uniform", "--size", "max", "--k", 1)).stdout);
  const { exitCode, failure } = await json("shrink", "big.in", PROGRAM);
  expect([exitCode, readFileSync(path(failure.minimal), "utf8")]).toEqual([
    1,
    "1\n2 2 1\n0 1\n1 2 1\n1 2 0\n",
  ]);
});

test("an input that passes leaves nothing to shrink, and an illegal one blames no program", async (context) => {
  requireTools(context, "g++");
  const { storm } = workspace({
    "a.in": SAMPLE_TEXT.replaceAll("\n", "\r\n"),
    "illegal.in": SAMPLE_TEXT.replace("5 5 2", "5 5 18"),
  });
  expect(await storm("shrink", "a.in", PROGRAM)).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining("Nothing to shrink"),
  });
  expect(await storm("shrink", "illegal.in", PROGRAM)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("budget"),
  });
});
