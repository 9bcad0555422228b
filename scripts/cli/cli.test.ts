import { expect, test } from "vitest";
import { SAMPLE_TEXT, workspace } from "./cli.testkit.ts";
import { completionsOf } from "./completion.ts";

test.each([
  [["stres"], "did you mean stress?"],
  [["stress", "--itres", "5"], "unknown flag --itres; did you mean --iters?"],
  [["stress", "--iters", "0"], '--iters takes a whole number from 1 up, not "0"'],
  [["stress", "--iters"], "--iters needs a value"],
  [["stress", "--size", "huge"], "--size takes one of tiny, small, medium, max, mixed"],
  [["stress", "--shard", "3/2"], "--shard takes i/n"],
  [["stress", "--time", "soon"], "--time takes a time"],
  [["stress", "--family", "tree:tise"], "did you mean tree:ties?"],
  [["stress", "a.cpp", "b.cpp"], '"b.cpp" is one argument too many'],
  [["stress", "missing.cpp"], "missing.cpp"],
  [["stress", "--reference", "a.cpp"], "needs a program"],
  [["gen", "cliqe"], "did you mean clique?"],
  [["gen", "--n", "100", "--k", "14"], "past the budget"],
  [["shrink", "a.in"], "PROGRAM is missing"],
  [["solve", "missing.in"], "cannot read missing.in: there is no such file"],
  [["solve", "."], "it is a folder"],
  [["judge", "missing.cpp"], "cannot read missing.cpp"],
])("storm %j is one line of error and exit 2", async (args, message) => {
  const { stdout, stderr, exitCode } = await workspace().storm(...args);
  const lines = stderr
    .trimEnd()
    .split("\n")
    .filter((line) => !line.includes("without a sandbox"));
  expect({ stdout, exitCode, lines }).toEqual({
    stdout: "",
    exitCode: 2,
    lines: [expect.stringContaining(message)],
  });
});

test("with --json, an error is one object too", async () => {
  expect(await workspace().json("solve", "missing.in")).toMatchObject({
    ok: false,
    exitCode: 2,
    error: expect.stringContaining("missing.in"),
  });
});

test("a file name that looks like a number or a flag is a file name", async () => {
  const { storm } = workspace({ "007": SAMPLE_TEXT, "-x.in": SAMPLE_TEXT });
  expect((await storm("solve", "007", "--solver", "brute")).stdout).toBe("27\n");
  expect((await storm("solve", "--", "-x.in")).stdout).toBe("27\n");
  expect((await storm("solve", "-x.in")).stderr).toContain("./-NAME");
});

test("output piped into head ends quietly", async () => {
  const { stdout, stderr, exitCode } = await workspace().shell(
    'set -o pipefail; node "$STORM" gen --size max --k 1 | head -n 1',
  );
  expect({ stdout, stderr, exitCode }).toEqual({ stdout: "1\n", stderr: "", exitCode: 0 });
});

test.each([
  ["storm stress --size t", ["tiny"]],
  ["storm stress --family sta", ["star", "star-forest"]],
  ["storm gen pl", ["planted"]],
  ["storm judge --pack ", []],
  ["storm judge --json sol", []],
  ["storm nonsense --", []],
])("%j completes to %j, and leaves files to the shell", async (line, words) => {
  expect(await completionsOf(line.split(" "))).toEqual(words);
});
