import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { SAMPLE_TEXT, workspace } from "../cli.testkit.ts";

const windows = SAMPLE_TEXT.replaceAll("\n", "\r\n");

test("reports every file, and exits by the worst", async () => {
  const { storm } = workspace({ "a.in": SAMPLE_TEXT, "b.in": windows, "deep.in": "1\n2 1 10\n1 1\n1 2 0\n" });
  expect(await storm("validate", "a.in", "deep.in")).toMatchObject({
    exitCode: 0,
    stdout: "a.in: ok, fits subtasks 1, 2, 3\ndeep.in: ok, fits subtasks 1, 3\n",
  });
  expect(await storm("validate", "b.in", "a.in")).toMatchObject({
    exitCode: 1,
    stdout: expect.stringMatching(/CRLF.*--fix.*a.in: ok/s),
  });
  expect(await storm("validate", "deep.in", "--subtask", 2)).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining("K = 10"),
  });
  expect(await storm("validate", "missing.in", "a.in")).toMatchObject({
    exitCode: 2,
    stdout: expect.stringContaining("a.in: ok"),
  });
});

test("--fix writes a clean copy, and overwrites nothing", async () => {
  const { json, path } = workspace({
    "b.in": windows,
    "b.clean.in": "mine",
    "bad.in": windows.replace("16", "x"),
  });
  expect(await json("validate", "b.in", "--fix")).toMatchObject({
    exitCode: 0,
    files: [{ fixed: "b.clean-2.in" }],
  });
  expect(["b.in", "b.clean.in", "b.clean-2.in"].map((name) => readFileSync(path(name), "utf8"))).toEqual([
    windows,
    "mine",
    SAMPLE_TEXT,
  ]);
  expect(await json("validate", "bad.in", "--fix")).toMatchObject({
    exitCode: 1,
    files: [{ fixable: false, fault: { line: 3 } }],
  });
});
