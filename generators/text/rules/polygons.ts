/** Points that are the corners of a convex polygon, in order. */
import { isNumeric } from "../format.ts";
import { upTo, type Value } from "../value.ts";
import { Lists } from "./field-lists.ts";
import { firstObeyed, type Rule, type Study } from "./rule.ts";

/** Three points turn one way or the other anyway, so only further ones are evidence. */
const LEAST_FURTHER_POINTS = 5;

export function polygonRules(study: Study): Rule[] {
  const { format, sample } = study;
  return format.fields.flatMap((x) => {
    const y = format.fields[x.id + 1];
    const scope = x.table.parent;
    if (!scope || !isNumeric(x) || y?.table !== x.table || y.type !== x.type) return [];
    const lists = new Lists(study, [x, y], scope);
    const further = sample.values[x.id].length - 3 * (sample.starts[x.table.id].length - 1);
    if (further < LEAST_FURTHER_POINTS) return [];
    return firstObeyed(sample, [
      lists.rule("is a convex polygon, anticlockwise", (list) => isConvex(list, [1])),
      lists.rule("is a convex polygon, clockwise", (list) => isConvex(list, [-1])),
      lists.rule("is a convex polygon", (list) => isConvex(list, [1, -1])),
    ]);
  });
}

/** Every corner turns the same way, and seen from the first point the others go round only once. */
function isConvex(coordinates: readonly Value[], directions: readonly number[]): boolean {
  const points = coordinates.length / 2;
  const step = (from: number, to: number, axis: number): number =>
    Number(coordinates[2 * (to % points) + axis]) - Number(coordinates[2 * from + axis]);
  const turn = (a: number, b: number, c: number): number =>
    Math.sign(step(a, b, 0) * step(a, c, 1) - step(a, b, 1) * step(a, c, 0));
  const goesRound = (direction: number): boolean =>
    upTo(points).every(
      (at) =>
        turn(at, at + 1, at + 2) === direction &&
        (at < 1 || at > points - 2 || turn(0, at, at + 1) === direction),
    );
  return points >= 3 && directions.some(goesRound);
}
