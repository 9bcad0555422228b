import type { OutputCheck } from "../../../checkers/check.ts";
import { tidy } from "../../../checkers/compare/tidy.ts";
import { decodeText } from "../../../checkers/encoding.ts";
import { checkOutput, compareOutput, formatAnswers } from "../../../checkers/storm/output.ts";
import { provenAnswers } from "../../../checkers/storm/reference.ts";
import { readUserFile } from "../../../stress/files/read.ts";
import type { ProblemOptions } from "../../library/problem.ts";
import { printError, printJson } from "../../views/terminal/print.ts";
import { defineCommand } from "../command.ts";
import { CHECK_EXIT } from "../exit.ts";
import { readInput, readStormInput } from "../input-file.ts";
import { jsonFlag } from "../outputs.ts";
import { problemFlag, problemPath, sandboxFlag } from "../problem-flags.ts";

const PREFIX = {
  ok: "ok",
  "wrong-answer": "wrong answer",
  "wrong-format": "wrong output format",
  fail: "FAIL",
} as const;

/** What is wrong with the stored answer, beside the verdict. */
interface Checked extends Pick<OutputCheck, "status" | "message" | "case" | "score"> {
  readonly answerFault?: string;
}

/** To testlib, an output file that is not there is the contestant's fault. */
async function judgeOutput(
  path: string,
  check: (output: Uint8Array) => OutputCheck | Promise<OutputCheck>,
): Promise<Checked> {
  let output: Uint8Array;
  try {
    output = readUserFile(path);
  } catch (error) {
    return { status: "wrong-format", message: (error as Error).message };
  }
  const { difference: _, ...checked } = await check(output);
  return checked;
}

async function checkStorm(
  inputPath: string,
  outputPath: string,
  answer: Uint8Array | undefined,
): Promise<Checked> {
  const proven = provenAnswers(readStormInput(inputPath));
  const check = await judgeOutput(outputPath, (output) =>
    compareOutput(output, answer ?? formatAnswers(proven)),
  );
  const stored = answer && check.status !== "fail" ? checkOutput(answer, proven) : undefined;
  return stored && stored.status !== "ok" ? { ...check, answerFault: stored.message } : check;
}

async function checkOther(
  options: ProblemOptions,
  inputPath: string,
  outputPath: string,
  stored: Uint8Array | undefined,
): Promise<Checked> {
  const input = tidy(readInput(inputPath));
  const { lendPrograms } = await import("../lend-problem.ts");
  return lendPrograms(options, async (problem) => {
    if (problem.interact)
      throw new Error(`${problem.name} is interactive, so there is no output to check; use storm stress`);
    const answer = stored ? decodeText(stored) : await problem.answer(input, "solution");
    return judgeOutput(outputPath, (output) => problem.check({ input, answer }, output));
  });
}

export const command = defineCommand({
  summary: "Judge an output, as a testlib checker does",
  operands: ["INPUT", "OUTPUT", "[ANSWER]"],
  flags: { problem: problemFlag, sandbox: sandboxFlag, json: jsonFlag },
  examples: [
    ["test.in test.out", "Against Storm's proven answers"],
    ["test.in test.out test.ans", "Against a stored answer"],
    ["test.in test.out --problem trades/", "By another problem's checker"],
  ],
  async run([inputPath, outputPath, answerPath], { json, sandbox, ...flags }) {
    const problem = problemPath(flags.problem);
    const answer = answerPath === undefined ? undefined : readUserFile(answerPath);
    const { answerFault, ...check } = await (problem === undefined
      ? checkStorm(inputPath, outputPath, answer)
      : checkOther({ problem, sandbox }, inputPath, outputPath, answer));
    if (json) printJson({ ok: check.status === "ok", ...check });
    else printError(check.message, PREFIX[check.status]);
    if (answerFault) printError(`${answerPath} is not the proven answer: ${answerFault}`, "warning:");
    return CHECK_EXIT[check.status];
  },
});
