import type { OutputCheck } from "../../../checkers/check.ts";
import { checkOutput, compareOutput } from "../../../checkers/storm/output.ts";
import { provenAnswers } from "../../../checkers/storm/reference.ts";
import { readUserFile } from "../../../stress/files/read.ts";
import { printError, printJson } from "../../views/terminal/print.ts";
import { defineCommand } from "../command.ts";
import { CHECK_EXIT } from "../exit.ts";
import { jsonFlag } from "../outputs.ts";
import { readInputFile } from "../plain-solve.ts";

const PREFIX = {
  ok: "ok",
  "wrong-answer": "wrong answer",
  "wrong-format": "wrong output format",
  fail: "FAIL",
} as const;

/** To testlib, an output file that is not there is the contestant's fault. */
function judgeOutput(path: string, compare: (output: Uint8Array) => OutputCheck): OutputCheck {
  let output: Uint8Array;
  try {
    output = readUserFile(path);
  } catch (error) {
    return { status: "wrong-format", message: (error as Error).message };
  }
  return compare(output);
}

export const command = defineCommand({
  summary: "Judge an output, as testlib's ncmp does",
  operands: ["INPUT", "OUTPUT", "[ANSWER]"],
  flags: { json: jsonFlag },
  examples: [
    ["test.in test.out", "Against the proven answers"],
    ["test.in test.out test.ans", "Against a stored answer"],
  ],
  run([inputPath, outputPath, answerPath], { json }) {
    const proven = provenAnswers(readInputFile(inputPath));
    const answer = answerPath === undefined ? undefined : readUserFile(answerPath);
    const check = judgeOutput(outputPath, (output) =>
      answer ? compareOutput(output, answer) : checkOutput(output, proven),
    );
    if (json) printJson({ ok: check.status === "ok", ...check });
    else printError(check.message, PREFIX[check.status]);
    const stored = answer && check.status !== "fail" ? checkOutput(answer, proven) : undefined;
    if (stored && stored.status !== "ok")
      printError(`${answerPath} is not the proven answer: ${stored.message}`, "warning:");
    return CHECK_EXIT[check.status];
  },
});
