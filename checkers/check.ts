/** What any checker says of an output, in testlib's terms. */
export interface OutputCheck {
  /** `fail` means that the answer or the checker, not the output, is at fault. */
  readonly status: "ok" | "wrong-answer" | "wrong-format" | "fail";
  readonly message: string;
  /** The first case, from 1, whose output is wrong, where the checker knows of cases. */
  readonly case?: number;
  readonly difference?: Difference;
  /** What a checker program gave with its verdict: points, or a share of the test's, from 0 to 1. */
  readonly score?: number;
  readonly share?: number;
  /** What a checker program wrote for the judges, which a package may expect of a submission. */
  readonly remark?: string;
}
/** The first word that differs, as offsets. It is empty where its text has ended, or only the spacing differs. */
export interface Difference {
  readonly output: Span;
  readonly answer: Span;
}

export interface Span {
  readonly start: number;
  readonly end: number;
}
