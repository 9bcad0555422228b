/**
 * Random changes to an input of any format. None changes a count. Each draws its choices first and states them as
 * shares of a list, so that the same seed does the same thing to a small input and to a large one.
 */
import { Random } from "../../random.ts";
import { type Data, encloses, type Field, listOf, startsUnder, type Table, withColumn } from "../format.ts";
import { selectRows } from "../rows.ts";
import { upTo, type Value } from "../value.ts";
import { anyProfile, anyShare, arranged, type Range, rangesIn, type Space } from "./ranges.ts";
import { anyShape, weighedBySpan, withShape } from "./shapes.ts";

type Change = (space: Space, data: Data, random: Random) => Data | undefined;
/** From and up to which share of a list. */
type Part = readonly [from: number, to: number];

/** Table sizes of the usual hash maps, whose multiples all land in one bucket. */
const STRIDES = [1, 1, 1, 1, 2, 1024, 65_536, 85_229, 107_897, 126_271, 172_933];

export function changed(space: Space, data: Data, random: Random): Data | undefined {
  const changes = [orderValues, orderValues, fillValues, fillValues, fillValues, orderRows, repeatRows];
  const graphs = space.model.graphs.length > 0 ? [reshape, reshape, reshape] : [];
  return random.pick<Change>([...changes, ...graphs])(space, data, random);
}

/** The whole, one end, or a piece that may be as short as one item. */
function anyPart(random: Random): Part {
  const cut = random.pick([0.5, anyShare(random)]);
  const width = 2 ** -random.int(1, 12);
  return random.pick<Part>([
    [0, 1],
    [0, 1],
    [0, 1],
    [0, cut],
    [cut, 1],
    [cut * (1 - width), cut * (1 - width) + width],
  ]);
}

/** Replaces the part in each list. `rewrite` is also told where in the column the part begins. */
function inEachList<Item>(
  column: readonly Item[],
  starts: Int32Array,
  [from, to]: Part,
  rewrite: (items: Item[], first: number) => readonly Item[],
): Item[] {
  const result = [...column];
  for (let list = 0; list + 1 < starts.length; list++) {
    const length = starts[list + 1] - starts[list];
    if (length === 0) continue;
    const first = starts[list] + Math.min(length - 1, Math.floor(from * length));
    const end = Math.max(first + 1, starts[list] + Math.floor(to * length));
    for (const [at, item] of rewrite(column.slice(first, end), first).entries()) result[first + at] = item;
  }
  return result;
}

/** The lists of a field: those just around it, or wider ones, such as a whole grid. */
function anyLists(data: Data, { table }: Field, random: Random): Int32Array {
  const near = listOf(table).parent ?? table;
  return startsUnder(data, table, random.chance(0.3) ? (near.parent ?? near) : near);
}

function anyField({ model }: Space, random: Random): Field | undefined {
  const isFree = (field: Field): boolean => field.type !== "tag" && !model.counts.includes(field);
  return random.pick(model.format.fields.filter(isFree));
}

const orderValues: Change = (space, data, random) => {
  const field = anyField(space, random);
  if (field === undefined) return undefined;
  const [starts, part, profile] = [anyLists(data, field, random), anyPart(random), anyProfile(random)];
  const order = (values: Value[]): Value[] =>
    arranged(
      values,
      Number,
      values.map((_, at) => profile(at, values.length)),
    );
  return withColumn(data, field, inEachList(data.values[field.id], starts, part, order));
};

/** One value, a few, a run of neighbours, or the whole range. */
const fillValues: Change = (space, data, random) => {
  const field = anyField(space, random);
  if (field === undefined) return undefined;
  const [starts, part] = [anyLists(data, field, random), anyPart(random)];
  const level = random.pick([0, 1, anyShare(random)]);
  const [kinds, stride] = [random.pick([2, 2, 3, 30]), random.pick(STRIDES)];
  const stepIn = (range: Range): number => stride / Math.max(stride, Number(range.high) - Number(range.low));
  const profile = anyProfile(random);
  const shareOf = random.pick<(at: number, length: number, range: Range) => number>([
    () => level,
    () => level,
    profile,
    (at, length) => Math.round(profile(at, length) * (kinds - 1)) / (kinds - 1),
    (at) => (at % kinds) / (kinds - 1),
    (at, length, range) => Math.min(1, Math.round(profile(at, length) * (length - 1)) * stepIn(range)),
    (at, length) => (at === length - 1 ? 1 - level : level),
  ]);
  const rangeAt = rangesIn(space, data, field);
  const fill = (values: Value[], first: number): Value[] =>
    values.map((_, at) => rangeAt(first + at).at(shareOf(at, values.length, rangeAt(first + at))));
  return withColumn(data, field, inEachList(data.values[field.id], starts, part, fill));
};

/** A list whose rows can move and be copied, since no size depends on them. */
function anyList({ model }: Space, random: Random): Table | undefined {
  const { format, counts } = model;
  const isFree = (table: Table): boolean =>
    table.count !== undefined &&
    !counts.some((count) => encloses(table, count.table)) &&
    !format.tables.some((inner) => inner.parent === table && inner.count?.slope);
  return random.pick(format.tables.filter(isFree));
}

function withRows(
  { model }: Space,
  data: Data,
  table: Table,
  part: Part,
  choose: (rows: number[]) => number[],
): Data {
  const starts = data.starts[table.id];
  return selectRows(
    model.format,
    data,
    table,
    inEachList(upTo(starts[starts.length - 1]), starts, part, choose),
  );
}

/** By one of their fields, or by their present places. */
const orderRows: Change = (space, data, random) => {
  const table = anyList(space, random);
  if (table === undefined) return undefined;
  const key = random.pick([undefined, ...space.model.format.fields.filter((field) => field.table === table)]);
  const keyOf = (row: number): number => (key ? Number(data.values[key.id][row]) : row);
  const [part, profile] = [anyPart(random), anyProfile(random)];
  return withRows(space, data, table, part, (rows) =>
    arranged(
      rows,
      keyOf,
      rows.map((_, at) => profile(at, rows.length)),
    ),
  );
};

/** The first few rows again and again, or all the rows of one type. */
const repeatRows: Change = (space, data, random) => {
  const table = anyList(space, random);
  if (table === undefined) return undefined;
  const tag = random.pick(
    space.model.format.tables.filter(({ parent, tag }) => parent === table && tag),
  )?.tag;
  const [part, period] = [anyPart(random), random.pick([1, 2, 3, 10])];
  return withRows(space, data, table, part, (rows) => {
    const kept = tag
      ? rows.filter((row) => data.values[tag.field.id][row] === tag.value)
      : rows.slice(0, period);
    return kept.length > 0 ? rows.map((_, at) => kept[at % kept.length]) : rows;
  });
};

const reshape: Change = (space, data, random) => {
  const graph = random.pick(space.model.graphs);
  const orientation = { isFlipped: random.chance(0.4), isMirrored: random.chance(0.3) };
  const [isWeighed, weighing] = [random.chance(0.5), new Random(random.int(0, 2 ** 30))];
  const shaped = withShape(data, graph, anyShape(random), orientation, random);
  return shaped && isWeighed ? weighedBySpan(space, shaped, graph, weighing) : shaped;
};
