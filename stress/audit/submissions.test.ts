import { expect, test } from "vitest";
import { groupOfSubtasks } from "../scoring.ts";
import { runWrong } from "./submissions.ts";

const LIMITS = { timeMs: 1000, memoryMb: 2048 };
const NOTHING = new Uint8Array();

/** Audits a program that fills memory at this rate, up to its peak, and then answers rightly. */
async function audited({
  peakMb = 1500,
  mbEachSecond = 5000,
  filed = ["RE", "MLE"],
  options = {},
  suite = {},
}) {
  const run = async (_, { timeMs, memoryMb }) => {
    const usedMb = Math.min(peakMb, memoryMb + 1, (mbEachSecond * timeMs) / 1000);
    const verdict = usedMb > memoryMb ? "MLE" : usedMb < peakMb ? "TLE" : undefined;
    return {
      verdict,
      detail: "",
      cpuMs: 1,
      wallMs: 1,
      memoryKb: 1024 * usedMb,
      stdout: NOTHING,
      stderr: NOTHING,
    };
  };
  const problem = {
    buildSubmission: async () => ({ ok: true, program: { run, hint() {}, close() {} } }),
    check: () => ({ status: "ok" }),
    expectedOf: () => "",
  };
  const tests = [{ name: "1", subtasks: [], load: () => ({ input: NOTHING, answer: NOTHING }) }];
  const warnings = [];
  const judging = {
    problem,
    suite: { tests, scoring: groupOfSubtasks([], tests), lowMemoryMb: 1024, ...suite },
    options: { ...options, onWarning: (message) => warnings.push(message) },
  };
  const submission = { name: "a.c", args: [], expectations: [{ verdict: filed }] };
  const { graded } = await runWrong(judging, false, submission, LIMITS, true, () => {});
  return [graded.tests.get("1").verdict, ...warnings.map((warning) => /limit of ([^,]+)/.exec(warning)[1])];
}

test.each([
  ["one that needs more than the lower limit", {}, ["MLE", "1024 MB"]],
  ["one that is slow to get there", { mbEachSecond: 600 }, ["MLE", "2000 ms and 1024 MB"]],
  ["one that needs more than either", { peakMb: 3000 }, ["MLE"]],
  ["one that needs little", { peakMb: 500 }, ["AC"]],
  ["a stated limit", { suite: { lowMemoryMb: undefined } }, ["AC"]],
  ["the user's own limit", { options: { memoryLimitMb: 2048 } }, ["AC"]],
  ["one that is filed as anything but accepted", { filed: ["WA", "TLE", "RE", "MLE"] }, ["AC"]],
])("a run-time error may rest on another judge's memory limit: %s", async (_, setting, result) => {
  expect(await audited(setting)).toEqual(result);
});
