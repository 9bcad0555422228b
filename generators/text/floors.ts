/**
 * How far below the examples a size may go when there is no validator. A generator that makes lists of 50 items
 * does not show whether a list of 1 is legal, and on an illegal one two programs often differ for no good reason.
 */
import { pinnedDraws } from "./edits/redraw.ts";
import { countedBy, type Data, type Field } from "./format.ts";
import { type Model, repaired } from "./model.ts";
import { holdsTasks } from "./rules/domain.ts";
import { least } from "./value.ts";

export type Floors = ReadonlyMap<Field, number>;

const LEVELS = 3;
const TRIES = 10;
const DRAWS = 40;

/** The integers that the model lets go lower than any example did. */
function unseenLows({ format, sample, domains, pointers }: Model): Field[] {
  return format.fields.filter(
    (field) =>
      (field.type === "integer" || field.type === "length") &&
      domains[field.id].low === 1 &&
      least(sample.values[field.id]) > 1 &&
      !pointers.some((pointer) => pointer.field === field),
  );
}

/** The counts for which 1 may be illegal, as in "find the best pair". */
export function doubtfulSizes(model: Model): Field[] {
  return unseenLows(model).filter((field) => {
    const isTask = countedBy(model.format, field).some((list) => holdsTasks(model, list));
    const isName = field.type === "length" && field.table.parent !== undefined;
    return model.counts.includes(field) && !isTask && !isName;
  });
}

/** Raises a floor while every input that is drawn at it fails, if one a little above it does not. */
export async function probedFloors(model: Model, fails: (data: Data) => Promise<boolean>): Promise<Floors> {
  const alwaysFails = async (field: Field, level: number): Promise<boolean> => {
    let tries = 0;
    for (const drawn of pinnedDraws(model, field, level, DRAWS)) {
      const { data, obeys } = repaired(model, drawn);
      if (!obeys || !data.values[field.id].includes(level)) continue;
      if (!(await fails(data))) return false;
      if (++tries === TRIES) break;
    }
    return tries > 0;
  };
  const floors = new Map<Field, number>();
  for (const field of unseenLows(model)) {
    let level = 1;
    while (level <= LEVELS && (await alwaysFails(field, level))) level++;
    if (level > 1 && level <= LEVELS)
      floors.set(field, Math.min(level, Number(least(model.sample.values[field.id]))));
  }
  return floors;
}
