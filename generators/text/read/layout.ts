/**
 * The layout of one line of a format, from every line that plays its part: a fixed number of tokens, a list, or
 * one of several types. A guess costs about the bits that it takes to write it down, with what it leaves
 * unexplained. The cheapest is the likeliest.
 */
import { fewKinds, upTo } from "../value.ts";
import { isNumber, type Line, sizeIn } from "./lines.ts";

/** A number from outside the line that might count its tokens. */
export interface Source {
  readonly sizeAt: (row: number) => number;
  readonly bits: number;
}

export interface ListLayout {
  readonly kind: "list";
  readonly bits: number;
  /** Tokens before and after the list, and tokens in each item. */
  readonly before: number;
  readonly after: number;
  readonly stride: number;
  /** The count is token `at` of the line itself, or source `at`. */
  readonly count?: {
    readonly own: boolean;
    readonly at: number;
    readonly scale: number;
    readonly offset: number;
  };
}

export type Layout =
  | ListLayout
  | { readonly kind: "fixed"; readonly bits: number; readonly width: number }
  | { readonly kind: "typed"; readonly bits: number; readonly at: number };

/** What it costs to leave one change of width unexplained. */
export const CHANGE_BITS = 4;
export const MOST_FIXED = 10;
const MOST_LIST_BITS = 14;
const MOST_TAGS = 12;

/** Best first. `changes` is how often the width changes among all the lines that `rows` were taken from. */
export function layoutsOf(rows: readonly Line[], sources: readonly Source[], changes: number): Layout[] {
  const layouts = [...plainLayouts(rows, sources), freeList(rows, changes)];
  if (rows.some((row) => row.length !== rows[0].length))
    layouts.push(...upTo(3).flatMap((at) => typedLayout(rows, sources, at) ?? []));
  return layouts.sort((a, b) => a.bits - b.bits);
}

/** Quick for the short lines that most are: no list is cheaper than a few fixed tokens. */
export function cheapestLayout(rows: readonly Line[], sources: readonly Source[], changes: number): Layout {
  const width = rows[0].length;
  if (width <= 3 && rows.every((row) => row.length === width)) return { kind: "fixed", width, bits: width };
  return layoutsOf(rows, sources, changes)[0];
}

function plainLayouts(rows: readonly Line[], sources: readonly Source[]): Layout[] {
  const width = rows[0]?.length ?? 0;
  const layouts: Layout[] = [];
  if (width <= MOST_FIXED && rows.every((row) => row.length === width))
    layouts.push({ kind: "fixed", width, bits: width });
  if (rows.every((row) => row.length < 2) && layouts.length > 0) return layouts;
  for (const [at, source] of sources.entries()) layouts.push(...countedLists(rows, source, at, false));
  for (const at of upTo(Math.min(width, 4)))
    layouts.push(...countedLists(rows, { sizeAt: (row) => sizeIn(rows[row][at]), bits: 2 + at }, at, true));
  return layouts;
}

function countedLists(rows: readonly Line[], source: Source, at: number, own: boolean): ListLayout[] {
  const lists: ListLayout[] = [];
  for (const factor of [1, 2, 3, 4]) {
    const extra = rows[0].length - factor * source.sizeAt(0);
    if (!(extra >= -factor && extra <= 5)) continue;
    if (!rows.every((row, index) => row.length - factor * source.sizeAt(index) === extra)) continue;
    const ending = endingOf(rows);
    for (const offset of [0, -1, 1]) {
      const fixed = extra - factor * offset;
      const needed = own ? at + 1 : 0;
      for (const after of new Set([ending, ending + 1, 0])) {
        const before = fixed - after;
        if (before < needed || rows.some((row) => row.length < fixed)) continue;
        const unusual = 3 * (before - needed) + 3.5 * Math.abs(after - ending) + [2, 0, 2.5][offset + 1];
        const bits =
          1.5 +
          source.bits +
          unusual +
          (factor > 1 ? 1 + factor : 0) +
          mixedBits(rows, before, after, factor);
        if (bits > MOST_LIST_BITS) continue;
        const listOf = (stride: number, more: number): ListLayout => {
          const scale = factor / stride;
          return {
            kind: "list",
            before,
            after,
            stride,
            bits: bits + more,
            count: { own, at, scale, offset: offset * scale },
          };
        };
        const isGrouped = factor > 1 && (own || columnsDiffer(rows, before, factor));
        lists.push(listOf(1, isGrouped ? 1 : 0));
        if (factor > 1) lists.push(listOf(factor, isGrouped ? 0 : 1));
      }
    }
  }
  return lists;
}

/** A list of numbers seldom starts or ends with a word. */
function mixedBits(rows: readonly Line[], before: number, after: number, stride: number): number {
  const row = rows.find(({ length }) => length > before + after + stride);
  if (!row) return 0;
  const differsFromNext = (at: number): boolean => isNumber(row[at]) !== isNumber(row[at + stride]);
  return differsFromNext(before) || differsFromNext(row.length - after - 1 - stride) ? 6 : 0;
}

/** Whether the first two tokens of the items look like different things. */
function columnsDiffer(rows: readonly Line[], before: number, stride: number): boolean {
  const pairs = rows.slice(0, 50).flatMap((row) => {
    const items = Math.min(50, Math.floor((row.length - before) / stride));
    return upTo(items).map((item) => row.slice(before + item * stride, before + item * stride + 2));
  });
  const lean = pairs.reduce((sum, [a, b]) => sum + Math.sign(a.length - b.length), 0);
  return pairs.some(([a, b]) => isNumber(a) !== isNumber(b)) || Math.abs(lean) > 3 * Math.sqrt(pairs.length);
}

/** 1 if every line is numbers and then a word, or ends in the same mark, which is nowhere else in it. */
function endingOf(rows: readonly Line[]): number {
  const endsInWord = (row: Line): boolean =>
    row.length > 1 && !isNumber(row[row.length - 1]) && row.slice(0, -1).every(isNumber);
  if (rows.every(endsInWord)) return 1;
  const mark = rows[0]?.at(-1);
  if (mark === undefined || !/^(0|-1|\W+)$/.test(mark)) return 0;
  return rows.every((row) => row.length > 0 && row.indexOf(mark) === row.length - 1) ? 1 : 0;
}

function freeList(rows: readonly Line[], changes: number): ListLayout {
  const after = endingOf(rows);
  const labelled = rows.every(
    (row) => row.length > after && !isNumber(row[0]) && (row.length === 1 + after || isNumber(row[1])),
  );
  const before = labelled && rows.some((row) => row.length > 1 + after) ? 1 : 0;
  return { kind: "list", before, after, stride: 1, bits: 8.5 + CHANGE_BITS * changes };
}

/** For each tag at this place, the rows that have it. */
export function rowsByTag(rows: readonly Line[], at: number): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  for (const [index, row] of rows.entries()) {
    const group = groups.get(row[at]);
    if (group) group.push(index);
    else groups.set(row[at], [index]);
  }
  return groups;
}

function tagsAt(rows: readonly Line[], at: number): string[] | undefined {
  if (rows.some((row) => row.length <= at)) return undefined;
  const tags = fewKinds(
    rows.map((row) => row[at]),
    MOST_TAGS,
  );
  return tags && tags.length > 1 && tags.every((tag) => !isNumber(tag) || tag.length === 1)
    ? tags
    : undefined;
}

function typedLayout(rows: readonly Line[], sources: readonly Source[], at: number): Layout | undefined {
  const tags = tagsAt(rows, at);
  if (!tags || (tags.length >= rows.length && tags.some(isNumber))) return undefined;
  let bits = 2 + 3 * at;
  for (const group of rowsByTag(rows, at).values()) {
    const rests = group.map((index) => rows[index].slice(at + 1));
    const inner = sources.map((source) => ({
      ...source,
      sizeAt: (row: number) => source.sizeAt(group[row]),
    }));
    bits += 1 + Math.min(...plainLayouts(rests, inner).map((layout) => layout.bits));
  }
  return Number.isFinite(bits) ? { kind: "typed", at, bits } : undefined;
}

/**
 * Lines of one width may be typed all the same, as in "1 i x" and "2 l r". They are not taken apart where a
 * column is in order or never repeats, because that rule is about all the lines together.
 */
export function looksTyped(rows: readonly Line[]): boolean {
  const tags = tagsAt(rows, 0);
  if (!tags || rows[0].length < 2 || rows.length < 3 * tags.length) return false;
  const columns = upTo(rows[0].length - 1).map((at) => rows.slice(0, 400).map((row) => row[at + 1]));
  const rises = (column: string[]): boolean =>
    column.filter((token, at) => Number(token) < Number(column[at - 1])).length < 0.1 * column.length &&
    column.every(isNumber) &&
    !fewKinds(column, 4);
  if (columns.some(rises)) return false;
  if (!tags.some(isNumber)) return true;
  const isWide = (column: string[]): boolean => column.some((token) => !(sizeIn(token) <= 6));
  return tags.every((tag) => sizeIn(tag) <= 4) && columns.some(isWide);
}
