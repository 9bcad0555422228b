import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../cli.testkit.ts";

test("the same seed gives the same zip, and an existing one is not replaced unasked", async () => {
  const { storm, path } = workspace();
  const packs = await Promise.all(
    ["a.zip", "b.zip"].map((out) => storm("pack", "--format", "uoj", "--out", out, "--seed", 9)),
  );
  expect(packs.map(({ exitCode }) => exitCode)).toEqual([0, 0]);
  expect(await storm("pack", "--out", "a.zip")).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("--force"),
  });
  expect(readFileSync(path("a.zip")).equals(readFileSync(path("b.zip")))).toBe(true);
});

test("the manifest's command makes each test again", async () => {
  const { storm, shell, path } = workspace();
  await storm("pack", "--out", "tests", "--seed", "two words", "--extra", 1);
  const { tests } = JSON.parse(readFileSync(path("tests/manifest.json"), "utf8"));
  expect(tests).toHaveLength(31);
  for (const { remake, input } of [tests[0], tests[2], tests[11], tests[30]]) {
    const { stdout } = await shell(remake.replace(/^storm/, 'node "$STORM"'));
    expect(stdout === readFileSync(path(`tests/${input.path}`), "utf8")).toBe(true);
  }
});
