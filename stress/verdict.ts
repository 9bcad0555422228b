/** From the facts of a run and the proven answers to a verdict. */
import { checkOutput } from "../checkers/storm/output.ts";
import type { Run, RunVerdict } from "./run/runner.ts";

export type Verdict = "AC" | "WA" | RunVerdict | "CE";

/** Enough to show; a program may have printed megabytes. */
const KEPT_BYTES = 16_384;

/** How one run went wrong. */
export interface Finding {
  readonly verdict: "WA" | RunVerdict;
  readonly detail: string;
  /** The first case, from 1, with a wrong answer. */
  readonly case?: number;
  /** The proven answers, one for each case. */
  readonly expected: readonly number[];
  /** The start of what the program printed on each stream. */
  readonly stdout: string;
  readonly stderr: string;
}

/** What is wrong with this run, or undefined when it is accepted. */
export function findingOf(run: Run, expected: readonly number[]): Finding | undefined {
  if (run.verdict !== undefined)
    return { verdict: run.verdict, detail: run.detail, expected, ...streamsOf(run) };
  const check = checkOutput(run.stdout, expected);
  if (check.status === "ok") return undefined;
  return { verdict: "WA", detail: check.message, case: check.case, expected, ...streamsOf(run) };
}

function streamsOf({ stdout, stderr }: Run): Pick<Finding, "stdout" | "stderr"> {
  return { stdout: excerpt(stdout), stderr: excerpt(stderr) };
}

/** Text stays as it is; bytes that are not UTF-8 are written as \xNN. */
function excerpt(bytes: Uint8Array): string {
  const kept = bytes.subarray(0, KEPT_BYTES);
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(kept, {
      stream: kept.length < bytes.length,
    });
  } catch {
    return Array.from(kept, (byte) =>
      byte < 0x80 ? String.fromCharCode(byte) : `\\x${byte.toString(16)}`,
    ).join("");
  }
}
