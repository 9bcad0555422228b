/** A proof, a reference or a generator is at fault. This is never a verdict on the program being tested. */
export class HarnessError extends Error {
  override readonly name = "HarnessError";
  /** The input that shows the fault, for the caller to save. */
  readonly input: Uint8Array;

  constructor(message: string, input: Uint8Array) {
    super(message);
    this.input = input;
  }
}

/** The reference ran out of time, which says of the input only that it is too large for it. */
export class ReferenceTooSlow extends HarnessError {}
