/** The values of a field seen as lists, and how a test of one list becomes a rule about all the data. */
import { type Data, type Field, linesIn, listOf, listsOf, type Table, withColumn } from "../format.ts";
import type { Value } from "../value.ts";
import type { Rule, Study } from "./rule.ts";

export type List = readonly Value[];

/** One or two columns, read row by row, as one list for each row of a scope. */
export class Lists {
  readonly fields: readonly Field[];
  readonly scope: Table;
  readonly name: string;

  constructor({ wording }: Study, fields: readonly Field[], scope: Table) {
    this.fields = fields;
    this.scope = scope;
    this.name = wording.list(fields, scope);
  }

  of(data: Data): Value[][] {
    const [first, second] = this.fields.map((field) =>
      listsOf(data, data.values[field.id], field.table, this.scope),
    );
    if (!second) return first;
    return first.map((list, at) => interleaved(list, second[at]));
  }

  rule(text: string, test: (list: List) => boolean, mend?: (list: List) => List): Rule {
    const repair = (data: Data): Data | undefined => {
      if (!mend) return undefined;
      const values = this.of(data).flatMap((list) => (test(list) ? list : mend(list)));
      const { length } = this.fields;
      return this.fields.reduce(
        (result, field, at) =>
          withColumn(
            result,
            field,
            values.filter((_, row) => row % length === at),
          ),
        data,
      );
    };
    return { text: `${this.name} ${text}`, holds: (data) => this.of(data).every(test), repair };
  }
}

function interleaved(first: List, second: List): Value[] {
  const both = new Array<Value>(2 * first.length);
  for (let at = 0; at < first.length; at++) {
    both[2 * at] = first[at];
    both[2 * at + 1] = second[at];
  }
  return both;
}

/** The rows over which a field's values make a list: those just around it, and for a grid those around its lines. */
export function scopesOf(table: Table): Table[] {
  const list = listOf(table);
  const { parent } = list;
  if (!parent) return [];
  const isGrid = list.unit !== "line" && parent.parent && linesIn(parent) <= 1;
  return isGrid && parent.parent ? [parent, listOf(parent).parent ?? parent.parent] : [parent];
}
