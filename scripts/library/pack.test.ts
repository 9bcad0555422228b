import { existsSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, describe, expect, test } from "vitest";
import { parse } from "yaml";
import { filesIn, folderWith } from "../../stress/packs/packs.testkit.ts";
import { requireTools, scratchFolder } from "../../stress/toolchain.testkit.ts";
import { splitProblem, splitter } from "./pack.testkit.ts";
import { packProblem, planPack } from "./pack.ts";

beforeEach((context) => requireTools(context, "gcc"));

async function pack(problem, options = {}) {
  const out = join(scratchFolder(), "pack");
  const result = await packProblem({ problem, format: "plain", extra: 0, force: false, out, ...options });
  const files = filesIn(out);
  const inputs = JSON.parse(files["manifest.json"]).tests.map((own) => ({
    ...own,
    n: Number(files[own.input.path]),
  }));
  return { ...result, files, inputs };
}

test("the seed alone decides the bytes, and further draws leave the planned tests as they are", async () => {
  const problem = splitProblem();
  const [first, again, other] = await Promise.all(
    [{ seed: 5 }, { seed: 5, jobs: 1 }, { seed: 6 }].map((options) => pack(problem, options)),
  );
  expect(again.files).toEqual(first.files);
  expect(other.inputs.map(({ n }) => n)).not.toEqual(first.inputs.map(({ n }) => n));
  const { inputs } = await pack(problem, { seed: 5, extra: 2 });
  expect(inputs.map(({ n }) => n)).toEqual([
    ...first.inputs.map(({ n }) => n),
    expect.any(Number),
    expect.any(Number),
  ]);
  const plan = await planPack({ problem, format: "plain", extra: 2 });
  expect(plan.map(({ subtask, purpose }) => [subtask, purpose])).toEqual(
    inputs.map(({ subtask, purpose }) => [subtask, purpose]),
  );
});

test("a generated test that repeats another of its subtask gets a warning", async () => {
  const warnings = [];
  const tests = `subtasks:
  - { points: 40, tests: [{ run: "gen.c 7 7", count: 2 }, "gen.c 8 8"] }
  - { points: 60, tests: ["gen.c 7 7"] }`;
  await pack(splitProblem({ tests }), { onWarning: (message) => warnings.push(message) });
  expect(warnings.flatMap((warning) => warning.match(/[^ (]+ repeats [^,)]+/g) ?? [])).toEqual([
    "subtask1/03-gen repeats subtask1/02-gen",
  ]);
});

test.each([
  [{ "2.in": "11\n" }, /subtask1.* is illegal/],
  [{ "3.ans": "1 2\n", "main.c": splitter("n == 3") }, /rejects|disagrees/],
])("a faulty test leaves no pack (%#)", async (files, message) => {
  const out = join(scratchFolder(), "pack");
  await expect(pack(splitProblem({ files }), { out })).rejects.toThrow(message);
  expect(existsSync(out)).toBe(false);
});

test("a checker that does not compile in the judge's language is refused", async (context) => {
  requireTools(context, "g++");
  const files = { "jury/check.c": "int main(void) { int class = 0; return class; }\n" };
  await expect(pack(splitProblem({ files }), { format: "luogu" })).rejects.toThrow(
    "checker.cpp does not compile",
  );
});

describe("a package's scoring", () => {
  const hydroWith = (type) =>
    folderWith({
      "config.yaml": `time: 1s\nsubtasks:\n  - { id: 1, score: 40, type: ${type}, cases: [{ input: a.in, output: a.out }, { input: b.in, output: b.out }] }
  - { id: 2, score: 60, type: min, if: [1], cases: [{ input: c.in, output: c.out }] }\n`,
      ...Object.fromEntries(
        ["a", "b", "c"].flatMap((name) => [".in", ".out"].map((end) => [name + end, `${name}\n`])),
      ),
    });

  test("a sum of tests becomes a subtask for each", async () => {
    const { files } = await pack(hydroWith("sum"), { format: "dmoj" });
    expect(parse(files["init.yml"]).test_cases).toMatchObject([
      { points: 20 },
      { points: 20 },
      { points: 60, dependencies: [1, 2] },
    ]);
  });

  test("the best of some tests is refused, with a program that would score otherwise", async () => {
    await expect(pack(hydroWith("max"))).rejects.toThrow(/fails only .* gets 40, and would get 0/);
  });
});
