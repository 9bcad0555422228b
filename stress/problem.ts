/** All that the engine knows of a problem. It works on bytes, and never asks which kind of problem it has. */

export interface Subtask {
  /** From 1. */
  readonly id: number;
  readonly points: number;
  /** Subtasks that must be passed before this one scores. */
  readonly needs: readonly number[];
}
