import { expect, test } from "vitest";
import { timedVerdicts } from "./scoring.ts";

test.each([
  [{ permitted: ["AC"] }, ["AC"]],
  [{ verdict: ["AC"] }, ["AC"]],
  [{ permitted: ["AC", "WA"], required: ["WA"] }, ["AC", "WA"]],
  [{ permitted: ["AC"], tests: ["a"] }, ["AC"]],
  [{ permitted: ["AC"], tests: ["b"] }, []],
  [{ permitted: ["AC"], untimed: true }, []],
  [{ permitted: ["AC", "TLE"] }, []],
  [{ verdict: ["WA"] }, []],
  [{ score: "partial" }, []],
])("under %j, a derived time limit must fit the runs that get %j", (rule, verdicts) => {
  expect(timedVerdicts([rule], "a")).toEqual(verdicts);
});
