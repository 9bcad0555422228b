/** Makes the tests of a pack from its plan, holding each to the strict validator and proving each answer. */
import { describeFault } from "../../../checkers/fault.ts";
import { formatInput } from "../../../checkers/storm/format.ts";
import { formatAnswers } from "../../../checkers/storm/output.ts";
import { provenAnswers } from "../../../checkers/storm/reference.ts";
import { validateInput } from "../../../checkers/storm/validate.ts";
import { Random, type Seed } from "../../../generators/random.ts";
import { buildCase } from "../../../generators/storm/build.ts";
import { layOutRow, PLAN, type PlanRow, RETIRED } from "../../../generators/storm/plan.ts";
import { SUBTASKS, type SubtaskId, subtaskMisfit } from "../../../solver/subtasks.ts";
import type { PackTest } from "../../packs/pack.ts";

export interface PlannedTest extends PlanRow {
  /** Names the row and which of its draws this is, as `storm gen --test` takes it: `2-corners`, `2-corners.3`. */
  readonly id: string;
}

const idOf = ({ subtask, name }: PlanRow): string => `${subtask}-${name}`;

/**
 * The plan's tests, then `extra` further draws of its rows, spread over the subtasks. Where a judge allows only `most`
 * tests, the least needed are left out.
 */
export function planTests(extra: number, most: number = Infinity): PlannedTest[] {
  if (most < SUBTASKS.length)
    throw new Error(`a pack needs room for ${SUBTASKS.length} tests, one for each subtask, not ${most}`);
  const rowsOf = SUBTASKS.map(({ id }) => PLAN.filter((row) => row.subtask === id));
  const tests = PLAN.map((row) => ({ ...row, id: idOf(row) }));
  for (let index = 0; index < extra; index++) {
    const rows = rowsOf[index % rowsOf.length];
    const turn = Math.floor(index / rowsOf.length);
    const row = rows[turn % rows.length];
    tests.push({ ...row, id: `${idOf(row)}.${2 + Math.floor(turn / rows.length)}` });
  }
  return tests.slice(0, most).sort((a, b) => a.subtask - b.subtask);
}

/** The test with this id, in this pack or an earlier one, or undefined. */
export function plannedTest(id: string): PlannedTest | undefined {
  const row = [...PLAN, ...RETIRED].find((listed) => idOf(listed) === id.replace(/\.\d+$/, ""));
  return row && { ...row, id };
}

export function plannedInput(test: PlannedTest, seed: Seed): Uint8Array {
  const random = new Random(seed, "pack", test.id);
  return formatInput(layOutRow(test, random).map((plan) => buildCase(plan, random)));
}

/** Adds the proven answer. An input that is not legal for its group is a fault of the harness, and throws. */
export function completeTest(test: Omit<PackTest, "answer">): PackTest {
  const validation = validateInput(test.input);
  const illegal = (reason: string): Error =>
    new Error(`the generated test ${test.name} is illegal: ${reason}`);
  if (!validation.ok) throw illegal(describeFault(validation.fault));
  const misfit = test.subtasks.map((id) => subtaskMisfit(validation.cases, id as SubtaskId)).find(Boolean);
  if (misfit !== undefined) throw illegal(misfit);
  return { ...test, answer: formatAnswers(provenAnswers(validation.cases)) };
}
