import { expect, test } from "vitest";
import { attack } from "./attack.ts";
import { targetsOf } from "./examiner.ts";

/** The program fails the first input of the stress, and then that input in `fails` of 9 more runs. */
async function attackWith(fails) {
  const pack = { subtasks: [], tests: [] };
  const input = Buffer.from("7\n");
  const stream = {
    async *inputs([first]) {
      if (first === 1) yield { iteration: 1, test: { input, answer: input } };
    },
    originOf: async () => ({ origin: "gen" }),
  };
  const work = {
    problem: { newCoverage: () => ({ add() {} }) },
    source: { streamFor: () => stream, answerFor: async ({ answer }) => answer },
    examiner: { witnesses: async () => [], rate: async () => ({ fails, runs: 9 }) },
    growing: { pack, dropped: [], add: async (added) => added },
    options: { timeMs: 60_000 },
  };
  const given = { command: { path: "a.c" }, subject: { firstFinding: async () => ({ verdict: "WA" }) } };
  return attack(work, given, targetsOf(pack));
}

test.each([
  [9, "stopped"],
  [4, "stopped"],
  [3, "sometimes"],
])("a failure that comes again in %d of 9 runs joins the pack as %s", async (fails, status) => {
  expect(await attackWith(fails)).toMatchObject([
    { status, test: "0-against-a", rate: { fails: fails + 1, runs: 10 } },
  ]);
});
