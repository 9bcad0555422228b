/** Verdicts, and the record of how a run went wrong. */
import type { MarkedText } from "./excerpt.ts";
import type { RunVerdict } from "./run/runner.ts";

export type Verdict = "AC" | "WA" | RunVerdict | "CE";

export interface Turn {
  readonly from: "solution" | "interactor";
  readonly text: string;
  /** Marks where the middle of a long dialogue is left out. */
  readonly omittedBytes?: number;
}

export interface Finding {
  readonly verdict: "WA" | RunVerdict;
  readonly detail: string;
  /** A well-known cause, and its cure. */
  readonly hint?: string;
  /** The first case, from 1, with a wrong answer. */
  readonly case?: number;
  /** Storm's proven answers, one for each case; for any other problem, the start of the answer's text. */
  readonly expected: readonly number[] | string;
  /** The start of what the program printed on each stream. */
  readonly stdout: string;
  readonly stderr: string;
  /** The answer and the output around their first difference, wherever that lies. */
  readonly difference?: { readonly expected: MarkedText; readonly actual: MarkedText };
  /** Of an interactive problem. */
  readonly dialogue?: readonly Turn[];
}
