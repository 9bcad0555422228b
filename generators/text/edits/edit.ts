import { countedBy, type Data, type Field } from "../format.ts";
import type { Model } from "../model.ts";

/** Some ways to simplify one spot of the input, the boldest first. Nothing is computed until they are read. */
export type Edit = () => Iterable<Data | undefined>;

/** The edits of one kind, spot by spot. After one is taken, the search goes on from the same spot. */
export type Pass = (data: Data) => Iterable<Edit>;

/** From four million down to 1. */
export const CHUNK_SIZES: readonly number[] = Array.from({ length: 23 }, (_, at) => 2 ** (22 - at));

/** The fields whose values can change while every list keeps its length. */
export function freeFields({ format }: Model): Field[] {
  return format.fields.filter((field) => field.type !== "tag" && countedBy(format, field).length === 0);
}
