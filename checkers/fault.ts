/** What is wrong with an input, and where. A validator program gives only a message. */
export interface InputFault {
  /** Counted from 1, like `column` and `case`. */
  readonly line?: number;
  readonly column?: number;
  /** Absent outside the cases: on the T line, or after the last case. */
  readonly case?: number;
  /** What was found and what is allowed. */
  readonly message: string;
}

export interface PlacedFault extends InputFault {
  readonly line: number;
  readonly column: number;
}

export function describeFault(fault: InputFault): string {
  if (fault.line === undefined) return fault.message;
  const inCase = fault.case === undefined ? "" : `, case ${fault.case}`;
  return `line ${fault.line}, column ${fault.column}${inCase}: ${fault.message}`;
}

export class InputError extends Error {
  override readonly name = "InputError";
  readonly fault: PlacedFault;

  constructor(fault: PlacedFault) {
    super(describeFault(fault));
    this.fault = fault;
  }
}
