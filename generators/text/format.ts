/**
 * The structure of a text input, as nested tables. The file is the root table; cases, lines, the numbers of a
 * list and the letters of a word are the rows of tables inside it. The values are kept apart, column by column,
 * so an edit shares all the columns that it leaves alone. Several files are several rows of the root.
 */
import { TextBuffer } from "./text-buffer.ts";
import { indices, upTo, type Value } from "./value.ts";

export interface Field {
  readonly kind: "field";
  readonly id: number;
  readonly table: Table;
  /** A `length` is the count of a list whose size the input does not state. A `tag` picks the type of a line. */
  readonly type: "integer" | "real" | "length" | "letter" | "keyword" | "tag";
  /** Digits after the point, at most. */
  readonly decimals: number;
  readonly spell: (value: Value) => string;
}

/** A list has `scale * field + offset + slope * i` rows, where it lies in row i of its parent's list. */
export interface Count {
  readonly field: Field;
  readonly scale: number;
  readonly offset: number;
  readonly slope: number;
}

export interface Table {
  readonly kind: "table";
  /** Greater than its parent's. */
  readonly id: number;
  readonly parent?: Table;
  readonly unit: "file" | "line" | "token" | "letter" | "variant";
  /** Every table has one, but the root and variants. */
  readonly count?: Count;
  /** A variant has one row under each line that has this tag, and none under the others. */
  readonly tag?: { readonly field: Field; readonly value: Value };
  /** What a row is written as. A string is fixed text; `BLANK` comes before each token. */
  readonly members: (Field | Table | string)[];
}

export interface Format {
  readonly tables: readonly Table[];
  readonly fields: readonly Field[];
}

export interface Data {
  /** By field: one value for each row of its table. */
  readonly values: readonly (readonly Value[])[];
  /** By table: the rows under row r of its parent go from `starts[r]` up to `starts[r + 1]`. */
  readonly starts: readonly Int32Array[];
}

export const BLANK = " ";

export function isNumeric(field: Field): boolean {
  return field.type === "integer" || field.type === "real" || field.type === "length";
}

/** Whether `outer` is `inner` or lies around it. */
export function encloses(outer: Table, inner: Table | undefined): boolean {
  return inner !== undefined && (inner === outer || encloses(outer, inner.parent));
}

/** The table whose rows make the list that a row of this one belongs to: for a variant, the typed lines. */
export function listOf(table: Table): Table {
  return table.unit === "variant" && table.parent ? listOf(table.parent) : table;
}

/** The lines that one row takes, a repeat counting as two. */
export function linesIn({ members }: Table): number {
  const linesOf = (member: Field | Table | string): number =>
    typeof member === "string"
      ? Number(member.endsWith("\n"))
      : member.kind === "table" && member.unit === "line"
        ? 2
        : 0;
  return members.reduce((sum, member) => sum + linesOf(member), 0);
}

export function countedBy(format: Format, field: Field): Table[] {
  return format.tables.filter((table) => table.count?.field === field);
}

/** Whether row i of one goes with row i of the other. */
export function areParallel(a: Table, b: Table): boolean {
  if (a.parent !== b.parent || !a.count || !b.count) return a === b;
  const { field, scale, offset, slope } = a.count;
  return (
    field === b.count.field && scale === b.count.scale && offset === b.count.offset && slope === b.count.slope
  );
}

export function rowCount(data: Data, table: Table): number {
  return data.starts[table.id].at(-1) ?? 0;
}

export function cellCount(data: Data): number {
  return data.values.reduce((sum, column) => sum + column.length, 0);
}

export function startsFrom(lengths: ArrayLike<number>): Int32Array {
  const starts = new Int32Array(lengths.length + 1);
  for (let at = 0; at < lengths.length; at++) starts[at + 1] = starts[at] + lengths[at];
  return starts;
}

/** Where the rows of `table` start under each row of `scope`, which encloses it. */
export function startsUnder(data: Data, table: Table, scope: Table): Int32Array {
  if (table === scope || !table.parent) return indices(rowCount(data, table) + 1);
  const starts = data.starts[table.id];
  return table.parent === scope ? starts : startsUnder(data, table.parent, scope).map((row) => starts[row]);
}

/** For each row of `table`, the row of `scope` that it lies in. */
export function ownersOf(data: Data, table: Table, scope: Table): Int32Array {
  if (table === scope) return indices(rowCount(data, table));
  const starts = startsUnder(data, table, scope);
  const owners = new Int32Array(rowCount(data, table));
  for (let owner = 1; owner + 1 < starts.length; owner++)
    owners.fill(owner, starts[owner], starts[owner + 1]);
  return owners;
}

/** For each row, its place in its own list, from 0. */
export function placesOf(data: Data, table: Table): Int32Array {
  const starts = data.starts[table.id];
  const places = new Int32Array(rowCount(data, table));
  for (let list = 0; list + 1 < starts.length; list++)
    for (let row = starts[list]; row < starts[list + 1]; row++) places[row] = row - starts[list];
  return places;
}

/** A column of `from`, repeated so that there is a value for each row of `to`, inside it or parallel to it. */
export function spread<Item>(data: Data, column: readonly Item[], from: Table, to: Table): readonly Item[] {
  if (areParallel(from, to)) return column;
  if (column.length === 1) return new Array<Item>(rowCount(data, to)).fill(column[0]);
  const owners = ownersOf(data, to, from);
  return upTo(owners.length).map((row) => column[owners[row]]);
}

/** A column of `table`, cut into one list for each row of `scope`. */
export function listsOf<Item>(data: Data, column: readonly Item[], table: Table, scope: Table): Item[][] {
  const starts = startsUnder(data, table, scope);
  return upTo(starts.length - 1).map((row) => column.slice(starts[row], starts[row + 1]));
}

export function withColumn(data: Data, field: Field, column: readonly Value[]): Data {
  return { starts: data.starts, values: data.values.with(field.id, column) };
}

export function withValue(data: Data, field: Field, row: number, value: Value): Data {
  return withColumn(data, field, data.values[field.id].with(row, value));
}

/** The text of each word of a table of letters: one for each row of its parent. */
export function wordsOf(data: Data, table: Table): string[] {
  const letter = table.members[0] as Field;
  const lists = listsOf(data, data.values[letter.id], table, table.parent ?? table);
  return lists.map((codes) => codes.map(letter.spell).join(""));
}

/** The text of the first file. */
export function write(format: Format, data: Data): string {
  const text = new TextBuffer();
  const writeRow = (table: Table, row: number): void => {
    for (const member of table.members) {
      if (member === BLANK) text.separate();
      else if (typeof member === "string") text.put(member);
      else if (member.kind === "field") {
        const value = data.values[member.id][row];
        if (member.spell === String) text.putNumber(value);
        else text.put(member.spell(value));
      } else {
        const starts = data.starts[member.id];
        for (let inner = starts[row]; inner < starts[row + 1]; inner++) writeRow(member, inner);
      }
    }
  };
  writeRow(format.tables[0], 0);
  return text.toString();
}
