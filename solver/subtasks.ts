/** The three subtasks, and which of them a file fits. */
import { type Case, largestSize, MAX_K, sizeOf } from "./problem.ts";

export type SubtaskId = 1 | 2 | 3;

export interface Subtask {
  readonly id: SubtaskId;
  readonly points: number;
  /** The largest sum of N+M over a file. */
  readonly maxSize: number;
  readonly maxK: number;
  /** Subtasks that must be passed before this one scores. */
  readonly needs: readonly SubtaskId[];
}

export const SUBTASKS: readonly Subtask[] = [
  { id: 1, points: 30, maxSize: 1500, maxK: MAX_K, needs: [] },
  { id: 2, points: 30, maxSize: largestSize(1), maxK: 9, needs: [] },
  { id: 3, points: 40, maxSize: largestSize(1), maxK: MAX_K, needs: [1, 2] },
];

export function subtaskById(id: SubtaskId): Subtask {
  return SUBTASKS[id - 1];
}

/** Why an otherwise legal file is outside this subtask, or undefined when it fits. */
export function subtaskMisfit(cases: readonly Case[], id: SubtaskId): string | undefined {
  const { maxSize, maxK } = subtaskById(id);
  const tooDeep = cases.findIndex((problem) => problem.k > maxK);
  if (tooDeep >= 0)
    return `case ${tooDeep + 1} has K = ${cases[tooDeep].k}; subtask ${id} allows at most ${maxK}`;
  const size = cases.reduce((sum, problem) => sum + sizeOf(problem), 0);
  return size > maxSize ? `N+M sums to ${size}; subtask ${id} allows at most ${maxSize}` : undefined;
}

/** The subtasks that a legal file fits. */
export function subtasksOf(cases: readonly Case[]): SubtaskId[] {
  return SUBTASKS.map(({ id }) => id).filter((id) => subtaskMisfit(cases, id) === undefined);
}
