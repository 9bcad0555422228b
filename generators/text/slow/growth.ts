/** Asks a validator how large the values and the counts may be, since a generator for stress tests keeps them small. */
import { Random } from "../../random.ts";
import { type Data, type Field, withValue } from "../format.ts";
import { exact, greatest, upTo, type Value } from "../value.ts";
import { rangeOf, type Space } from "./ranges.ts";
import { holdsCases, resized } from "./resize.ts";

/** The data, perhaps repaired, if the validator accepts it. */
export type Admit = (data: Data) => Promise<Data | undefined>;

/** The bounds that setters choose: every small number, and then round ones. */
const BOUNDS: readonly Value[] = [
  ...upTo(31).slice(1),
  40,
  50,
  ...upTo(17).flatMap((power) =>
    [100n, 150n, 200n, 250n, 300n, 400n, 500n].map((lead) => exact(lead * 10n ** BigInt(power))),
  ),
];
const BOUNDS_EACH_DECADE = 7;
/** Of things that the input does not list, such as vertices. */
const MOST_ITEMS = 2_000_000;

/**
 * What `attempt` made of the highest bound above `from` that is not refused. It gives undefined for one that it cannot
 * try. If none was refused, the validator does not know the bound, and so vouches for none.
 */
async function atHighestBound<Made>(
  from: Value,
  attempt: (bound: Value) => Promise<Made | "refused" | undefined>,
): Promise<Made | "unbounded" | undefined> {
  let best: Made | undefined;
  let [highest, ceiling] = [BOUNDS.findLastIndex((bound) => bound <= from), BOUNDS.length];
  let isBounded = false;
  for (let step = 1; highest + 1 < ceiling; ) {
    const at = Math.min(highest + step, (highest + ceiling + 1) >> 1, ceiling - 1);
    const made = await attempt(BOUNDS[at]);
    isBounded ||= made === "refused";
    if (made === undefined || made === "refused") ceiling = at;
    else [best, highest, step] = [made, at, BOUNDS_EACH_DECADE];
  }
  return isBounded || best === undefined ? best : "unbounded";
}

/** `small` is any legal input. */
export async function widened(space: Space, small: Data, admit: Admit): Promise<Space> {
  const { format, counts, pointers } = space.model;
  const ranges = [...space.ranges];
  for (const field of format.fields) {
    const last = small.values[field.id].length - 1;
    const isLabel = counts.includes(field) || pointers.some((pointer) => pointer.field === field);
    if (field.type !== "integer" || isLabel || last < 0) continue;
    const high = await atHighestBound(ranges[field.id].high, async (bound) =>
      (await admit(withValue(small, field, last, bound)))?.values[field.id].includes(bound)
        ? bound
        : "refused",
    );
    if (high !== undefined && high !== "unbounded")
      ranges[field.id] = rangeOf(field, ranges[field.id].low, high);
  }
  return { ...space, ranges };
}

export interface Growth {
  /** Absent if no count could be raised. */
  readonly data?: Data;
  /** Counts that were left alone, because the validator refused no size. */
  readonly unbounded: readonly Field[];
}

/** One case, with all its counts raised together and then each alone; then as many such cases as are allowed. */
export async function grown(space: Space, start: Data, admit: Admit, hurry?: AbortSignal): Promise<Growth> {
  const { counts } = space.model;
  const outer = counts.filter((count) => holdsCases(space, count));
  const inner = counts.filter((count) => !outer.includes(count));
  const withSize = async (
    data: Data,
    group: readonly Field[],
    size: number,
  ): Promise<Data | "refused" | undefined> => {
    const made = resized(space, data, (count, old) => (group.includes(count) ? size : old), new Random(size));
    return made && ((await admit(made)) ?? "refused");
  };
  const single = outer.length > 0 ? await withSize(start, outer, 1) : undefined;
  let data = typeof single === "object" ? single : start;
  let hasGrown = false;
  const unbounded = new Set<Field>();
  for (const group of [
    ...(inner.length > 1 ? [inner] : []),
    ...[...inner, ...outer].map((count) => [count]),
  ]) {
    if (hurry?.aborted) break;
    const from = data;
    const size = greatest(group.map(({ id }) => greatest(from.values[id])));
    const made = await atHighestBound(size, async (bound) =>
      bound > MOST_ITEMS ? undefined : withSize(from, group, Number(bound)),
    );
    if (made === "unbounded" && group.length === 1) unbounded.add(group[0]);
    if (typeof made === "object") [data, hasGrown] = [made, true];
  }
  return { data: hasGrown ? data : undefined, unbounded: [...unbounded] };
}
