/** Reads pages as one format: the outline, then the layout of each line, then the type of each column. */
import { BLANK, type Count, type Data, type Field, type Format, rowCount, type Table } from "../format.ts";
import { upTo } from "../value.ts";
import { Builder, type CountSource } from "./builder.ts";
import { addColumn, addKeywords } from "./column.ts";
import { type Layout, type ListLayout, layoutsOf, looksTyped, rowsByTag } from "./layout.ts";
import { type Line, type Page, sizeIn } from "./lines.ts";
import { type Match, type Outline, type Repeat, Walker } from "./outline.ts";
import { fits, isCounted, LOOSE_LINES, outlinesOf, startOf } from "./outline-search.ts";

export interface Reading {
  readonly format: Format;
  /** All the pages, each a row of the root. */
  readonly sample: Data;
}

const MOST_OUTLINES = 4;
const MOST_DOUBTS = 8;
/** A layout that is dearer than the best by more than this is not a serious guess. */
const DOUBT_BITS = 5;

/** Reads pages again and again as they change. The search for outlines is made anew only when the best stops fitting. */
export class FormatReader {
  private outlines: Outline[] = [];

  /** The likeliest reading, then those that differ from it in one choice, then other outlines, then plain lines. */
  *readingsOf(own: readonly Page[], examples: readonly Page[]): Generator<Reading> {
    this.outlines = this.outlines.filter((outline) => fits(outline, own));
    if (this.outlines.length === 0) this.outlines = commonOutlines(own, examples).slice(0, MOST_OUTLINES);
    const pages = [
      ...own,
      ...examples.filter((page) => this.outlines.every((outline) => fits(outline, [page]))),
    ];
    const [likeliest, ...others] = this.outlines;
    const first = build(likeliest, pages, -1);
    yield readingOf(first);
    for (const doubt of upTo(Math.min(first.doubts, MOST_DOUBTS)))
      yield readingOf(build(likeliest, pages, doubt));
    for (const outline of [...others, LOOSE_LINES]) yield readingOf(build(outline, pages, -1));
  }
}

/** A few odd examples, such as one with a blank line at its end, must not hide what all the others show. */
function commonOutlines(own: readonly Page[], examples: readonly Page[]): Outline[] {
  const outlines = outlinesOf([...own, ...examples]);
  if (examples.length === 0 || isCounted(outlines[0])) return outlines;
  const [alone] = outlinesOf(own);
  const alike = examples.filter((page) => fits(alone, [page]));
  const areMost = isCounted(alone) && alike.length >= 0.8 * examples.length && alike.length < examples.length;
  return areMost ? outlinesOf([...own, ...alike]) : outlines;
}

function readingOf({ tables, fields, values, starts }: Builder): Reading {
  return { format: { tables, fields }, sample: { values, starts } };
}

function build(outline: Outline, pages: readonly Page[], secondChoiceAt: number): Builder {
  const builder = new Builder(secondChoiceAt);
  const root = builder.addTable({ unit: "file" }, [pages.length]);
  const matches = new Walker(Number.POSITIVE_INFINITY).follow(outline, startOf(pages))?.matches ?? [];
  addBlock(builder, root, matches, []);
  return builder;
}

/** For each line in sight, the integer field of each token that has one. */
type InSight = readonly (readonly (Field | undefined)[])[];

function addBlock(builder: Builder, table: Table, matches: readonly Match[], outer: InSight): void {
  let inSight = outer;
  for (const [at, match] of matches.entries()) {
    if (match.part === "line") {
      // A count inside a block that never ran on some page may be missing there.
      const counting = countingTokens(matches.slice(at + 1), inSight.length).filter((token) =>
        match.rows.every((row) => sizeIn(row[token]) >= 0),
      );
      inSight = [...inSight, addLine(builder, table, match.rows, counting)];
      table.members.push("\n");
    } else addRepeat(builder, table, match, match.part, inSight);
  }
}

/** The tokens of a line in sight that these parts use as counts. */
function countingTokens(matches: readonly Match[], line: number): number[] {
  return matches.flatMap(({ part, body }) => {
    if (part === "line") return [];
    const own = part.size.kind === "count" && part.size.line === line ? [part.size.token] : [];
    return [...own, ...countingTokens(body, line)];
  });
}

function addRepeat(builder: Builder, parent: Table, match: Match, { size }: Repeat, inSight: InSight): void {
  const field = size.kind === "count" ? inSight[size.line][size.token] : undefined;
  const count =
    field && size.kind === "count"
      ? { field, scale: size.scale, offset: size.offset, slope: 0 }
      : builder.unstatedCount(parent, match.lengths);
  addBlock(builder, builder.addTable({ parent, unit: "line", count }, match.lengths), match.body, inSight);
  if (size.kind === "until mark") parent.members.push(`${size.mark}\n`);
}

function addLine(
  builder: Builder,
  table: Table,
  rows: readonly Line[],
  counting: readonly number[],
): (Field | undefined)[] {
  if (rows.length === 0) return [];
  const sources = builder.sourcesFor(table);
  const layout = chooseLayout(builder, table, rows, sources, counting);
  const fixed = layout.kind === "fixed" ? layout.width : layout.kind === "list" ? layout.before : layout.at;
  const own = layout.kind === "list" && layout.count?.own ? [layout.count.at] : [];
  const fields = upTo(fixed).map((at) => {
    const tokens = rows.map((row) => row[at]);
    return addColumn(builder, table, tokens, counting.includes(at) || own.includes(at));
  });
  if (layout.kind === "typed") addVariants(builder, table, rows, layout.at);
  if (layout.kind === "list") addList(builder, table, rows, layout, countOf(layout, fields, sources));
  return fields;
}

function chooseLayout(
  builder: Builder,
  table: Table,
  rows: readonly Line[],
  sources: readonly CountSource[],
  counting: readonly number[],
): Layout {
  const changes = rows.filter((row, at) => at > 0 && row.length !== rows[at - 1].length).length;
  const needed = Math.max(-1, ...counting) + 1;
  const layouts = layoutsOf(rows, sources, changes).flatMap((layout): Layout[] => {
    if (layout.kind === "typed") return layout.at >= needed && table.unit !== "variant" ? [layout] : [];
    if (layout.kind === "fixed" || layout.before >= needed) return [layout];
    return layout.count ? [] : [{ ...layout, before: needed, after: 0 }];
  });
  const [best] = layouts;
  const mayBeTyped =
    best.kind === "fixed" && needed === 0 && table.unit === "line" && table.members.length === 0;
  if (mayBeTyped && looksTyped(rows))
    return builder.choose([{ kind: "typed", at: 0, bits: best.bits }, best]);
  return builder.choose(layouts.filter(({ bits }) => bits <= best.bits + DOUBT_BITS));
}

function countOf(
  { count }: ListLayout,
  fields: readonly (Field | undefined)[],
  sources: readonly CountSource[],
): Count | undefined {
  if (!count) return undefined;
  const field = fields[count.at];
  if (count.own) return field && { field, scale: count.scale, offset: count.offset, slope: 0 };
  const { scale, offset, slope, field: outer } = sources[count.at].count;
  return {
    field: outer,
    scale: scale * count.scale,
    offset: offset * count.scale + count.offset,
    slope: slope * count.scale,
  };
}

function addList(
  builder: Builder,
  parent: Table,
  rows: readonly Line[],
  { before, after, stride }: ListLayout,
  stated: Count | undefined,
): void {
  const lengths = rows.map((row) => (row.length - before - after) / stride);
  const count = stated ?? builder.unstatedCount(parent, lengths);
  const table = builder.addTable({ parent, unit: "token", count }, lengths);
  for (const part of upTo(rowCount(builder, table) > 0 ? stride : 0)) {
    const tokens: string[] = [];
    for (const row of rows)
      for (let at = before + part; at < row.length - after; at += stride) tokens.push(row[at]);
    addColumn(builder, table, tokens, false);
  }
  for (const at of upTo(after)) {
    const tokens = rows.map((row) => row[row.length - after + at]);
    const isMark = tokens.every((token) => token === tokens[0]) && /^(0|-1)$/.test(tokens[0]);
    if (isMark) parent.members.push(BLANK, tokens[0]);
    else addColumn(builder, parent, tokens, false);
  }
}

function addVariants(builder: Builder, parent: Table, rows: readonly Line[], at: number): void {
  parent.members.push(BLANK);
  const field = addKeywords(
    builder,
    { table: parent, type: "tag" },
    rows.map((row) => row[at]),
  );
  for (const [word, group] of rowsByTag(rows, at)) {
    const tag = { field, value: builder.values[field.id][group[0]] };
    const lengths = rows.map((row) => (row[at] === word ? 1 : 0));
    const table = builder.addTable({ parent, unit: "variant", tag }, lengths);
    addLine(
      builder,
      table,
      group.map((row) => rows[row].slice(at + 1)),
      [],
    );
  }
}
