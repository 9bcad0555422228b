import { expect, test } from "vitest";
import { folderWith } from "../packs/packs.testkit.ts";
import { ProgramSubject } from "../subject.ts";
import { retrySaved } from "./retry.ts";

const problem = {
  keys: [],
  validate: async (input) => ({ ok: true, input }),
  selects: async () => true,
  answer: async (input) => input,
};

test.each([
  [{ fails: 10, runs: 10 }, 1],
  [{ fails: 5, runs: 50 }, 29],
])("a failure with the rate %j is taken as fixed after %i passes", async (rate, passes) => {
  const out = folderWith({
    "a/minimal.in": "1\n",
    "a/failure.json": JSON.stringify({ formatVersion: 1, rate }),
  });
  let runs = 0;
  const subject = new ProgramSubject(async () => ({ timeMs: ++runs, warm: false }), false);
  expect([await retrySaved(problem, subject, { out }), runs]).toEqual([{ retried: 1 }, passes]);
});

test("the smallest saved input is retried first", async () => {
  const out = folderWith({ "a/minimal.in": "1000\n", "b/minimal.in": "1\n" });
  const subject = new ProgramSubject(
    async () => ({ timeMs: 1, warm: false, finding: { verdict: "WA" } }),
    false,
  );
  expect((await retrySaved(problem, subject, { out })).failing.saved.folder).toMatch(/b$/);
});
