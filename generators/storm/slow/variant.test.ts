import { expect, test } from "vitest";
import { validateInput } from "../../../checkers/storm/validate.ts";
import { sizeOf } from "../../../solver/problem.ts";
import { SUBTASKS } from "../../../solver/subtasks.ts";
import { Random } from "../../random.ts";
import { buildCase, planCase } from "../build.ts";
import { FAMILIES } from "../families/catalogue.ts";
import { roomAt, variantOf } from "./variant.ts";

function* walk(subtask, k, steps) {
  const random = new Random(subtask.id, k);
  const start = buildCase(
    planCase(random.pick(FAMILIES), Math.min(60, roomAt(k, subtask)), k, random),
    random,
  );
  let variant = variantOf(start, subtask, random);
  for (let step = 0; step < steps; step++) {
    yield variant.input();
    variant = (step % 25 === 24 && variant.leap(random)) || variant.changed(random);
  }
}

test.each([
  [1, 2],
  [2, 9],
  [3, 12],
  [3, 15],
  [3, 18],
])("in subtask %i, from K = %i, every variant is legal and takes all the room of its K", (id, k) => {
  const subtask = SUBTASKS[id - 1];
  for (const input of walk(subtask, k, 70)) {
    const { cases, subtasks, fault } = validateInput(input);
    expect(fault).toBeUndefined();
    expect(subtasks).toContain(id);
    expect(cases.map(sizeOf)).toEqual([roomAt(cases[0].k, subtask)]);
  }
});

test("the same seed gives the same variants, and most of them differ", () => {
  const texts = () => Array.from(walk(SUBTASKS[2], 12, 40), (input) => Buffer.from(input).toString());
  expect(texts()).toEqual(texts());
  expect(new Set(texts()).size).toBeGreaterThan(30);
});
