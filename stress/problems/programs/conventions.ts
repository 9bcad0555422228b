/** How checkers and interactors are called, and how they give their verdict: one row for each convention. */
import type { OutputCheck } from "../../../checkers/check.ts";
import { excerpt, lastWords } from "../../excerpt.ts";
import type { JuryProgram } from "../../packs/package.ts";
import type { Test } from "../../problem.ts";
import type { Run, RunSettings } from "../../run/runner.ts";

export interface Convention {
  /** An interactor has no `output` to read. The command's own arguments come after these. */
  call(test: Test, output: Uint8Array | undefined): Call;
  /** Undefined when the program did not end as the convention says. */
  verdict(run: Run, jury: Pick<JuryProgram, "points" | "byMessage">): OutputCheck | undefined;
  readonly acceptCode: number;
}

export interface Call extends Required<Pick<RunSettings, "args" | "files" | "collect">> {
  readonly stdin?: Uint8Array;
}

/** Where a testlib interactor writes what the checker is to read. */
export const OUTPUT_FILE = "output";
const LONGEST_MESSAGE = 400;
const TESTLIB_STATUS: Readonly<Record<number, OutputCheck["status"]>> = {
  0: "ok",
  1: "wrong-answer",
  2: "wrong-format",
  3: "fail",
  4: "wrong-format",
  7: "wrong-answer",
  8: "wrong-format",
};
const TESTLIB_PREFIX = /^(ok|wrong answer|wrong output format|FAIL|points|unexpected eof)\b ?/;
const PARTIALLY_CORRECT = /^partially correct \((\d+)\)/;
const CODE_OF_WORDS: Readonly<Record<string, number>> = {
  "wrong answer": 1,
  "wrong output format": 2,
  FAIL: 3,
  points: 7,
  "unexpected eof": 8,
};
/** Python, Java and Node end with exit code 1 after an uncaught error, which testlib's convention reads as WA. */
const UNCAUGHT = /^Traceback \(most recent call last\)|^Exception in thread "|^Node\.js v\d/m;

function messageIn(...streams: readonly (Uint8Array | undefined)[]): string {
  const texts = streams.map((bytes) =>
    bytes
      ? excerpt(bytes, LONGEST_MESSAGE)
          .trim()
          .replace(/\s*\n\s*/g, " ")
      : "",
  );
  return texts.find(Boolean) ?? "";
}

function numberIn(text: string): number | undefined {
  const value = Number.parseFloat(text);
  return Number.isFinite(value) ? value : undefined;
}

/** Only the whole of a test's points accepts it. */
function partly(share: number, message: string): OutputCheck {
  if (share >= 1) return { status: "ok", message };
  return { status: "wrong-answer", message, ...(share > 0 && { share }) };
}

/** A checker that ends well, and prints a score out of `full`. */
function printedScore(full: number, exit: "zero" | "any"): Convention["verdict"] {
  return ({ exitCode, stdout, stderr }) => {
    const score = numberIn(messageIn(stdout));
    const ended = exit === "any" ? typeof exitCode === "number" : exitCode === 0;
    if (!ended || score === undefined) return undefined;
    return partly(score / full, messageIn(stderr).replace(/^translate:/, ""));
  };
}

const testlib: Convention = {
  acceptCode: 0,
  call: ({ input, answer }, output) => ({
    args: ["input", OUTPUT_FILE, "answer"],
    files: new Map([
      ["input", input],
      ["answer", answer],
      ...(output ? [[OUTPUT_FILE, output] as const] : []),
    ]),
    collect: output ? [] : [OUTPUT_FILE],
  }),
  verdict({ exitCode: code, stdout, stderr }, { points, byMessage }) {
    const said = messageIn(stderr);
    // testlib exits with this number itself, which may be 0.
    const part = PARTIALLY_CORRECT.exec(said)?.[1];
    if (part !== undefined && typeof code === "number")
      return partly(Number(part) / (byMessage?.outOf ?? Number.POSITIVE_INFINITY), said);
    const exitCode =
      byMessage && code === 0 ? (CODE_OF_WORDS[TESTLIB_PREFIX.exec(said)?.[1] ?? ""] ?? 0) : code;
    const status = TESTLIB_STATUS[exitCode ?? -1];
    if (status === undefined) return undefined;
    if (exitCode === 1 && UNCAUGHT.test(new TextDecoder().decode(stderr))) {
      const words = lastWords(stderr);
      return /AssertionError/.test(words) ? { status, message: words } : undefined;
    }
    const message = (said || messageIn(stdout)).replace(TESTLIB_PREFIX, "");
    if (exitCode !== 7) return { status, message };
    const number = numberIn(message) ?? 0;
    if (points === "absolute") return { status, message: `points ${message}`, score: number };
    return partly(points === "percent" || number > 1 ? number / 100 : number, `points ${message}`);
  },
};

const kattis: Convention = {
  acceptCode: 42,
  call: ({ input, answer }, output) => ({
    args: ["input", "answer", "feedback/"],
    files: new Map([
      ["input", input],
      ["answer", answer],
      ["feedback/", new Uint8Array()],
    ]),
    collect: ["judgemessage.txt", "teammessage.txt", "score.txt", "score_multiplier.txt"].map(
      (name) => `feedback/${name}`,
    ),
    stdin: output,
  }),
  verdict({ exitCode, files, stdout, stderr }) {
    if (exitCode !== 42 && exitCode !== 43) return undefined;
    const [judge, team, score, share] = ["judgemessage", "teammessage", "score", "score_multiplier"].map(
      (name) => files.get(`feedback/${name}.txt`),
    );
    const message = messageIn(judge, team, stderr, stdout);
    if (exitCode === 43) return { status: "wrong-answer", message };
    return {
      status: "ok",
      message,
      remark: messageIn(judge),
      score: numberIn(messageIn(score)),
      share: numberIn(messageIn(share)),
    };
  },
};

function callWith(outputName: string, args: readonly string[]): Convention["call"] {
  return ({ input, answer }, output = new Uint8Array()) => ({
    args,
    files: new Map([
      ["input", input],
      ["answer", answer],
      [outputName, output],
    ]),
    collect: [],
  });
}

const CONVENTIONS: Readonly<Record<JuryProgram["convention"], Convention>> = {
  testlib,
  kattis,
  cms: {
    acceptCode: 0,
    call: callWith("output", ["input", "answer", "output"]),
    verdict: printedScore(1, "zero"),
  },
  syzoj: { acceptCode: 0, call: callWith("user_out", []), verdict: printedScore(100, "any") },
};

export function conventionOf({ convention }: JuryProgram): Convention {
  return CONVENTIONS[convention];
}
