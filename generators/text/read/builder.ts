/** A format under construction, with the sample's values in it. */
import {
  type Count,
  countedBy,
  type Data,
  encloses,
  type Field,
  type Format,
  listsOf,
  placesOf,
  spread,
  startsFrom,
  type Table,
} from "../format.ts";
import type { Value } from "../value.ts";
import type { Source } from "./layout.ts";

/** A source, and the count that it stands for at a scale of 1. */
export type CountSource = Source & { readonly count: Count };

export class Builder implements Format, Data {
  readonly tables: Table[] = [];
  readonly fields: Field[] = [];
  readonly values: (readonly Value[])[] = [];
  readonly starts: Int32Array[] = [];
  /** How many times there was more than one way to go. */
  doubts = 0;
  private readonly secondChoiceAt: number;

  /** At the doubt of this number, if there is one, it takes the second choice. */
  constructor(secondChoiceAt: number) {
    this.secondChoiceAt = secondChoiceAt;
  }

  choose<Option>(options: readonly Option[]): Option {
    return options.length > 1 && this.doubts++ === this.secondChoiceAt ? options[1] : options[0];
  }

  addTable(shape: Omit<Table, "kind" | "id" | "members">, lengths: readonly number[]): Table {
    const table: Table = { ...shape, kind: "table", id: this.tables.length, members: [] };
    this.tables.push(table);
    this.starts.push(startsFrom(lengths));
    shape.parent?.members.push(table);
    return table;
  }

  addField(shape: Pick<Field, "table" | "type"> & Partial<Field>, values: readonly Value[]): Field {
    const field: Field = { spell: String, decimals: 0, ...shape, kind: "field", id: this.fields.length };
    this.fields.push(field);
    this.values.push(values);
    if (field.type !== "length") field.table.members.push(field);
    return field;
  }

  /** What could give the size of a list in each row of this table. */
  sourcesFor(table: Table): CountSource[] {
    const fields = this.fields.filter((field) => field.type === "integer" && encloses(field.table, table));
    const sources = fields.map((field, at) => {
      let sizes: readonly Value[] | undefined;
      const sizeAt = (row: number): number => {
        sizes ??= spread(this, this.values[field.id], field.table, table);
        return Number(sizes[row]);
      };
      const lists = countedBy(this, field);
      const use = lists.some((list) => encloses(list, table)) ? 3 : lists.length > 0 ? 0.4 : 0;
      // A line that repeats has the same width each time anyway, so a match says less.
      const bits = use + 0.01 * at + (field.table === table ? 0 : 2);
      return { sizeAt, bits, count: { field, scale: 1, offset: 0, slope: 0 } };
    });
    return [...sources, ...this.triangleSources(table)];
  }

  /** Each row has one item more, or one fewer, than the row before. */
  private triangleSources(table: Table): CountSource[] {
    if (table.count?.scale !== 1 || table.unit !== "line") return [];
    const { field, offset } = table.count;
    const places = placesOf(this, table);
    const sizes = spread(this, this.values[field.id], field.table, table);
    return [
      { sizeAt: (row) => places[row] + 1, bits: 4, count: { field, scale: 0, offset: 1, slope: 1 } },
      {
        sizeAt: (row) => Number(sizes[row]) + offset - places[row],
        bits: 4,
        count: { field, scale: 1, offset, slope: -1 },
      },
    ];
  }

  /** A count for lists, one in each row of `table`, whose lengths the input does not state. */
  unstatedCount(table: Table, lengths: readonly number[]): Count {
    const plain = { scale: 1, offset: 0, slope: 0 };
    const isTelling = lengths.length >= 4 || lengths.some((length) => length >= 6);
    const twin = this.fields.find(
      (field) =>
        field.type === "length" &&
        encloses(field.table, table) &&
        spread(this, this.values[field.id], field.table, table).every((size, row) => size === lengths[row]),
    );
    if (twin && isTelling && this.choose([true, false])) return { field: twin, ...plain };
    const groups = table.parent ? listsOf(this, lengths, table, table.parent) : [];
    const areEven = groups.every((group) => group.every((length) => length === group[0]));
    if (
      table.parent &&
      areEven &&
      isTelling &&
      groups.some(({ length }) => length > 1) &&
      this.choose([true, false])
    ) {
      const shared = groups.map((group) => group[0] ?? 0);
      return { field: this.addField({ table: table.parent, type: "length" }, shared), ...plain };
    }
    return { field: this.addField({ table, type: "length" }, lengths), ...plain };
  }
}
