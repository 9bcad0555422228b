/** A pack in memory, before any judge's format is chosen. */
import type { SubtaskId } from "../../solver/subtasks.ts";

export interface PackTest {
  /** Unique in the pack, of the form `NN-words`, so that names sort in pack order. */
  readonly name: string;
  readonly group: "sample" | SubtaskId;
  readonly purpose: string;
  /** A command that prints this input again. */
  readonly remake: string;
  readonly input: Uint8Array;
  readonly answer: Uint8Array;
}

export interface Pack {
  readonly seed: number | string;
  /** The sample first, then each subtask's tests in order. */
  readonly tests: readonly PackTest[];
}
