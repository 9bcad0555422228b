/** Finds the numbers that point into a counted range, such as the ends of an edge or the bounds of a query. */
import { countedBy, type Data, encloses, type Field, type Format, listsOf, spread } from "./format.ts";
import { greatest, least, type Value } from "./value.ts";

export interface Pointer {
  readonly field: Field;
  readonly count: Field;
  /** The label of the first item. A value below it means "none". */
  readonly base: 0 | 1;
}

interface Fit {
  readonly count: Field;
  /** The log of how much likelier the values are if drawn up to the count than if drawn up to a fixed bound. */
  readonly evidence: number;
  /** How near the greatest value comes to the count, on average. */
  readonly reach: number;
}

/** Dropping items takes memory in proportion to their number, whether or not the input lists them. */
const MOST_ITEMS = 4_000_000;
const LEAST_EVIDENCE = -7;

export function pointersOf(format: Format, sample: Data): Pointer[] {
  const plain = format.fields.filter(
    (field) => field.type === "integer" && countedBy(format, field).length === 0,
  );
  const targets = new Map<Field, Field>();
  // Lists go first: they show which numbers count things that the input does not list, such as vertices.
  for (const field of plain.toSorted((a, b) => b.table.id - a.table.id)) {
    const counted = new Set(targets.values());
    if (counted.has(field)) continue;
    const fits = fitsOf(format, sample, field, counted);
    const before = targets.get(format.fields[field.id - 1]);
    const isThird = before !== undefined && before === targets.get(format.fields[field.id - 2]);
    const fit = fits.find(({ evidence, reach }) =>
      isThird ? evidence > 5 : evidence > LEAST_EVIDENCE || reach > 0.85,
    );
    if (fit) targets.set(field, fit.count);
  }
  addPartners(format, sample, plain, targets);
  return [...targets]
    .sort(([a], [b]) => a.id - b.id)
    .map(([field, count]) => ({ field, count, base: baseOf(sample, field, count, targets) }));
}

/** The counts that the field never passes, the likeliest first. */
function fitsOf(format: Format, sample: Data, field: Field, counted: ReadonlySet<Field>): Fit[] {
  const values = sample.values[field.id];
  const top = Number(greatest(values));
  if (values.length === 0 || least(values) < -1 || top > MOST_ITEMS || top < 1) return [];
  const fits = format.fields.flatMap((count): Fit[] => {
    const lists = countedBy(format, count);
    const isCount =
      lists.length > 0 || counted.has(count) || (count.type === "integer" && count.table !== field.table);
    if (!isCount || count === field || !encloses(count.table, field.table)) return [];
    const sizes = sample.values[count.id].map(Number);
    if (sizes.some((size) => size > MOST_ITEMS || size < 0)) return [];
    if (spread(sample, sizes, count.table, field.table).some((size, row) => values[row] > size)) return [];
    const groups = listsOf(sample, values, field.table, count.table);
    let evidence = 0;
    let reach = 0;
    for (const [row, group] of groups.entries()) {
      evidence += group.length * Math.log((top + 1) / (sizes[row] + 1));
      reach += group.length * ((Number(greatest(group)) + 1) / (sizes[row] + 1));
    }
    // Edges and queries seldom point at each other, though there may be as many of them as there are vertices.
    const isOwn = lists.some((list) => encloses(list, field.table) && list.count?.offset === 0);
    return [{ count, evidence: evidence - (isOwn ? 1 : 0), reach: reach / values.length }];
  });
  return fits.sort((a, b) => b.evidence - a.evidence);
}

/** One end of an edge may stay far below the count, as parents do, while the other shows what both point at. */
function addPartners(
  format: Format,
  sample: Data,
  plain: readonly Field[],
  targets: Map<Field, Field>,
): void {
  for (const field of plain) {
    const [before, after] = [format.fields[field.id - 1], format.fields[field.id + 1]];
    const count = targets.get(after);
    const isLone = (other: Field, beyond: number): boolean =>
      targets.get(format.fields[other.id + beyond]) !== targets.get(other);
    if (count && after.table === field.table && isLone(after, 1) && targets.get(before) !== count) {
      const isTree = field.table.count?.field === count && field.table.count.offset === -1;
      const fit = fitsOf(format, sample, field, new Set([count])).find((one) => one.count === count);
      if (fit && field.table !== count.table && (isTree || fit.reach > 0.4)) targets.set(field, count);
    }
    const tree = field.table.count;
    if (!targets.has(field) && tree && tree.offset <= 0 && looksLikeParents(sample, field, tree.offset))
      if (before?.table !== field.table || !targets.has(before)) targets.set(field, tree.field);
  }
}

/** Each value is less than the label of its own row, though there is room for it not to be. */
function looksLikeParents(sample: Data, field: Field, offset: number): boolean {
  const lists = listsOf(sample, sample.values[field.id], field.table, field.table.parent ?? field.table);
  const areEarlier = lists.every((list) => list.every((value, at) => value >= -1 && value <= at - offset));
  return areEarlier && risesWithPlace(lists);
}

/** Whether the values are large enough that, in another order, several would be greater than their places. */
export function risesWithPlace(lists: readonly (readonly Value[])[]): boolean {
  const breaks = lists.map(
    (list) =>
      list.reduce((sum: number, value) => sum + Math.max(0, Number(value) - 1), 0) / (list.length || 1),
  );
  return breaks.reduce((a, b) => a + b, 0) >= 3;
}

function baseOf(sample: Data, field: Field, count: Field, targets: ReadonlyMap<Field, Field>): 0 | 1 {
  const reachesCount = (one: Field): boolean =>
    spread(sample, sample.values[count.id], count.table, one.table).some(
      (size, row) => sample.values[one.id][row] === size,
    );
  const fellows = [...targets].filter(([, target]) => target === count).map(([one]) => one);
  const beside = fellows.filter(({ table }) => table === field.table);
  if (beside.some(reachesCount)) return 1;
  // In a list of parents, a 0 that comes first and never again is the root's "none".
  const values = sample.values[field.id];
  if (field.table.count?.field === count && field.table.count.offset === 0 && beside.length === 1) {
    const lists = listsOf(sample, values, field.table, count.table);
    if (lists.every((list) => list.lastIndexOf(0) === 0 && list.length !== new Set(list).size)) return 1;
  }
  const hasZero = (one: Field): boolean => sample.values[one.id].includes(0);
  return beside.some(hasZero) || (fellows.some(hasZero) && !fellows.some(reachesCount)) ? 0 : 1;
}
