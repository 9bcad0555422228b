/** Removing and moving rows, with all that lies inside them, and correcting the counts afterwards. */
import {
  areParallel,
  countedBy,
  type Data,
  type Field,
  type Format,
  ownersOf,
  rowCount,
  startsFrom,
  type Table,
  withColumn,
} from "./format.ts";

/** The table gets these of its rows, in this order, divided among its parent's rows by `starts`. */
export function selectRows(
  format: Format,
  data: Data,
  table: Table,
  rows: readonly number[],
  starts: Int32Array = data.starts[table.id],
): Data {
  const values = data.values.map((column, id) =>
    format.fields[id].table === table ? picked(column, rows) : column,
  );
  let result: Data = { values, starts: data.starts.with(table.id, starts) };
  for (const child of format.tables.filter(({ parent }) => parent === table)) {
    const old = data.starts[child.id];
    const inner: number[] = [];
    for (const row of rows) for (let at = old[row]; at < old[row + 1]; at++) inner.push(at);
    const lengths = rows.map((row) => old[row + 1] - old[row]);
    result = selectRows(format, result, child, inner, startsFrom(lengths));
  }
  return result;
}

function picked<Item>(column: readonly Item[], rows: readonly number[]): Item[] {
  const items = new Array<Item>(rows.length);
  for (let at = 0; at < rows.length; at++) items[at] = column[rows[at]];
  return items;
}

/** One file of a sample of several. */
export function fileOf(format: Format, sample: Data, file: number): Data {
  if (rowCount(sample, format.tables[0]) === 1) return sample;
  return selectRows(format, sample, format.tables[0], [file], startsFrom([1]));
}

/** Rows to remove. A row is marked in all the lists that are parallel to its own, and a variant marks its line. */
export class Removal {
  private readonly marks = new Map<Table, Uint8Array>();
  private readonly format: Format;
  private readonly data: Data;

  constructor(format: Format, data: Data) {
    this.format = format;
    this.data = data;
  }

  /** Marks rows in this table only. */
  markAlone(table: Table, isGone: (row: number) => boolean): this {
    const marks = this.marks.get(table) ?? new Uint8Array(rowCount(this.data, table));
    for (let row = 0; row < marks.length; row++) if (isGone(row)) marks[row] = 1;
    this.marks.set(table, marks);
    return this;
  }

  mark(table: Table, isGone: (row: number) => boolean): this {
    if (table.unit === "variant" && table.parent) {
      const starts = this.data.starts[table.id];
      return this.mark(table.parent, (line) => starts[line + 1] > starts[line] && isGone(starts[line]));
    }
    for (const other of this.format.tables) if (areParallel(table, other)) this.markAlone(other, isGone);
    return this;
  }

  /** Undefined if lists that share a count no longer agree. */
  apply(): Data | undefined {
    let data = this.data;
    // Inner tables go first, while the marks still match their rows.
    for (const [table, marks] of [...this.marks].sort(([a], [b]) => b.id - a.id)) {
      const old = data.starts[table.id];
      const starts = new Int32Array(old.length);
      const kept: number[] = [];
      for (let list = 0; list + 1 < old.length; list++) {
        for (let row = old[list]; row < old[list + 1]; row++) if (!marks[row]) kept.push(row);
        starts[list + 1] = kept.length;
      }
      if (kept.length < marks.length) data = selectRows(this.format, data, table, kept, starts);
    }
    return recount(this.format, data);
  }
}

/** Sets every count from the lists that it governs. Undefined if they disagree. */
export function recount(format: Format, data: Data): Data | undefined {
  let result = data;
  for (const field of format.fields) {
    const tables = countedBy(format, field);
    if (tables.length === 0) continue;
    const sizes = sizesFrom(data, field, tables);
    if (!sizes) return undefined;
    const column = data.values[field.id].map((old, row) => (sizes[row] < 0 ? old : sizes[row]));
    result = withColumn(result, field, column);
  }
  return result;
}

/** -1 where no list tells. */
function sizesFrom(data: Data, field: Field, tables: readonly Table[]): Int32Array | undefined {
  const sizes = new Int32Array(rowCount(data, field.table)).fill(-1);
  for (const { id, parent, count } of tables) {
    if (!parent || !count || count.slope !== 0) continue;
    const owners = ownersOf(data, parent, field.table);
    const starts = data.starts[id];
    for (let list = 0; list < owners.length; list++) {
      const size = (starts[list + 1] - starts[list] - count.offset) / count.scale;
      const known = sizes[owners[list]];
      if (!Number.isInteger(size) || size < 0 || (known >= 0 && known !== size)) return undefined;
      sizes[owners[list]] = size;
    }
  }
  return sizes;
}

/** Replaces the words of a table of letters. The counts are left to `recount`. */
export function withWords(data: Data, table: Table, words: readonly string[]): Data {
  const letters = words.map((word) => [...word].map((letter) => letter.codePointAt(0) ?? 0));
  const starts = data.starts.with(table.id, startsFrom(letters.map(({ length }) => length)));
  return withColumn({ values: data.values, starts }, table.members[0] as Field, letters.flat());
}
