/** All-or-nothing subtask scores. */
import { SUBTASKS, type SubtaskId } from "../../solver/subtasks.ts";

export interface SubtaskScore {
  readonly id: SubtaskId;
  /** `blocked`: its own tests pass, but a subtask that it needs failed. `untested`: the pack has no test for it. */
  readonly status: "passed" | "failed" | "blocked" | "untested";
  readonly score: number;
  readonly points: number;
}

interface Graded {
  readonly subtasks: readonly SubtaskId[];
  readonly verdict: string;
}

export function scoreSubtasks(tests: readonly Graded[]): SubtaskScore[] {
  const testsOf = (id: SubtaskId): Graded[] => tests.filter(({ subtasks }) => subtasks.includes(id));
  const failed = (id: SubtaskId): boolean => testsOf(id).some(({ verdict }) => verdict !== "AC");
  return SUBTASKS.map(({ id, points, needs }) => {
    const status = failed(id)
      ? "failed"
      : needs.some(failed)
        ? "blocked"
        : testsOf(id).length > 0
          ? "passed"
          : "untested";
    return { id, status, score: status === "passed" ? points : 0, points };
  });
}

/** Whether running a test could still change the score, after these results. A sample never can, but always runs. */
export function canChangeScore(subtasks: readonly SubtaskId[], soFar: readonly Graded[]): boolean {
  const open = scoreSubtasks(soFar).filter(({ status }) => status === "passed" || status === "untested");
  return subtasks.length === 0 || open.some(({ id }) => subtasks.includes(id));
}
