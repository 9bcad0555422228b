import { expect, test } from "vitest";
import { scoreGroups } from "../judge/score.ts";
import { groupOfSubtasks } from "../scoring.ts";
import { mismatchOf } from "./expectations.ts";

const SCORED = [30, 70].map((points, at) => ({ id: at + 1, points, needs: [] }));

test.each([
  [SCORED, ["AC", "WA"], undefined],
  [SCORED, ["AC", "AC"], "it gets the full score"],
  [SCORED, ["WA", "WA"], "it scores nothing, with WA on 1"],
  [[], ["AC", "WA"], undefined],
  [[], ["AC", "AC"], "it gets the full score"],
])(
  "a partly accepted submission earns part of the points, if there are any (%#)",
  async (subtasks, verdicts, mismatch) => {
    const tests = verdicts.map((verdict, at) => ({ name: `${at + 1}`, subtasks: [at + 1], verdict }));
    const scoring = groupOfSubtasks(subtasks, tests);
    const results = new Map(tests.map((own) => [own.name, own]));
    const scores = await scoreGroups({ scoring }, results);
    expect(mismatchOf([{ score: "partial" }], results, scores, scoring)).toBe(mismatch);
  },
);
