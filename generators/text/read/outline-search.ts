/**
 * Finds the outlines that fit every page, cheapest first, by a beam search from the top of the page down. A block
 * of several lines is guessed from its first round, and then tried on all the others.
 */
import { CHANGE_BITS } from "./layout.ts";
import type { Line, Page } from "./lines.ts";
import {
  bitsOf,
  type Cursor,
  type Outline,
  type Part,
  placesInSight,
  type Size,
  sizeAt,
  sizeBits,
  Walker,
} from "./outline.ts";

interface State {
  /** The parts so far of the innermost block. */
  readonly parts: Outline;
  readonly cursors: readonly Cursor[];
  readonly bits: number;
  /** The places that have counted something. */
  readonly used: readonly string[];
  readonly block?: { readonly size: Size; readonly outer: State };
}

const BEAM = 40;
const MOST_PARTS = 20;
/** How much further to look once an outline explains every length. */
const EXTRA_PARTS = 4;
const MOST_STEPS = 4_000_000;
const LEADING_PAGES = 6;
/** How much dearer than the best an outline may be, and still be worth a try. */
const SLACK_BITS = 8;
const COUNT_FORMS = [
  [1, 0],
  [1, -1],
  [1, 1],
  [2, 0],
  [3, 0],
  [2, -1],
];

/** Fits any page. */
export const LOOSE_LINES: Outline = [{ size: { kind: "until end" }, body: ["line"] }];

export function startOf(pages: readonly Page[]): Cursor[] {
  return pages.map((page) => ({ page, at: 0, inSight: [] }));
}

function isAtEnd({ page, at }: Cursor): boolean {
  return at === page.lines.length;
}

export function fits(outline: Outline, pages: readonly Page[]): boolean {
  return new Walker(1).follow(outline, startOf(pages))?.cursors.every(isAtEnd) ?? false;
}

export function outlinesOf(pages: readonly Page[]): Outline[] {
  // Long pages have the fewest coincidences.
  const longest = pages.slice(1).sort((a, b) => b.lines.length - a.lines.length);
  const stride = Math.max(1, Math.floor(longest.length / (2 * LEADING_PAGES)));
  const leading = [pages[0], ...longest.filter((_, at) => at % stride === 0)].slice(0, LEADING_PAGES);
  const found = new OutlineSearch(pages).run(leading);
  return found.length > 0 ? found : [LOOSE_LINES];
}

class OutlineSearch {
  private readonly walker = new Walker(32);
  private readonly pages: readonly Page[];
  private readonly found: State[] = [];
  private bound = Number.POSITIVE_INFINITY;

  constructor(pages: readonly Page[]) {
    this.pages = pages;
  }

  run(leading: readonly Page[]): Outline[] {
    let beam: State[] = [{ parts: [], cursors: startOf(leading), bits: 0, used: [] }];
    const mostSteps = MOST_STEPS + 20 * leading.reduce((sum, { lines }) => sum + lines.length, 0);
    for (let depth = 0, last = MOST_PARTS; depth < last && this.walker.steps < mostSteps; depth++) {
      const next = beam.flatMap((state) => this.successors(state)).filter((state) => this.isOpen(state));
      if (this.found.some(({ parts }) => isCounted(parts))) last = Math.min(last, depth + EXTRA_PARTS);
      beam = next
        .filter(({ bits }) => bits <= this.bound)
        .map((state) => ({ state, promise: state.bits + leading.length * bitsLeft(state) }))
        .sort((a, b) => a.promise - b.promise)
        .slice(0, BEAM)
        .map(({ state }) => state);
    }
    return this.found
      .filter(({ bits }) => bits <= this.bound)
      .sort((a, b) => a.bits - b.bits)
      .map(({ parts }) => parts);
  }

  /** Whether there is more to read. A finished outline is kept if it fits the other pages too. */
  private isOpen(state: State): boolean {
    if (state.bits > this.bound) return false;
    if (state.block || !state.cursors.every(isAtEnd)) return true;
    if (fits(state.parts, this.pages)) {
      this.found.push(state);
      this.bound = Math.min(this.bound, state.bits + SLACK_BITS);
    }
    return false;
  }

  private successors(state: State): State[] {
    const sizes = sizesAt(state);
    const grown = [
      this.extend(state, "line"),
      ...sizes.map((size) => this.extend(state, { size, body: ["line"] })),
      ...sizes.map((size) => this.open(state, size)),
    ];
    return grown.flatMap((one) => this.withClosings(one));
  }

  private withClosings(state: State | undefined): State[] {
    if (!state || state.bits > this.bound) return [];
    if (!state.block || state.parts.length < 2) return [state];
    const closed = this.extend(state.block.outer, { size: state.block.size, body: state.parts });
    return [state, ...this.withClosings(closed)];
  }

  private extend(state: State, part: Part): State | undefined {
    const walk = this.walker.follow([part], state.cursors);
    if (!walk) return undefined;
    const [match] = walk.matches;
    const grown = { ...state, parts: [...state.parts, part], cursors: walk.cursors };
    if (part === "line") return { ...grown, bits: state.bits + bitsOf(match) + seamBits(walk.cursors) };
    if (match.lengths.every((length) => length === 0)) return undefined;
    // A repeat that never repeats is more likely a plain line.
    const idle = match.lengths.every((length) => length < 2) ? 3 : 0;
    const bits = state.bits + bitsOf(match) + seamBits(walk.cursors) + choiceBits(state, part.size) + idle;
    return { ...grown, bits, used: [...state.used, placeOf(part.size)] };
  }

  /** Starts a block with its first line. */
  private open(outer: State, size: Size): State | undefined {
    if (outer.block?.outer.block || size.kind === "while alike") return undefined;
    if (size.kind === "count" && (size.scale > 1 || size.offset > 0)) return undefined;
    const rounds = outer.cursors.map((cursor) => (size.kind === "count" ? sizeAt(cursor, size) : 2));
    const fit = outer.cursors.every(({ page, at }, index) => at + rounds[index] <= page.lines.length);
    if (!fit || rounds.every((count) => count < (outer.block ? 1 : 2))) return undefined;
    const cursors = outer.cursors.filter((cursor, index) => rounds[index] > 0 && !isAtEnd(cursor));
    if (cursors.length === 0) return undefined;
    const bits = outer.bits + sizeBits(size) + choiceBits(outer, size);
    return this.extend(
      { parts: [], cursors, bits, used: [...outer.used, placeOf(size)], block: { size, outer } },
      "line",
    );
  }
}

/** Whether it explains how long every repeat is. */
export function isCounted(outline: Outline): boolean {
  return outline.every(
    (part) => part === "line" || (["count", "until mark"].includes(part.size.kind) && isCounted(part.body)),
  );
}

function placeOf(size: Size): string {
  return size.kind === "count" ? `${size.line}:${size.token}` : "";
}

/** Counts tend to be used once each, in the order in which they are given. */
function choiceBits({ used, cursors }: State, size: Size): number {
  if (size.kind !== "count") return 0;
  const reused = used.includes(placeOf(size)) ? 1 : 0;
  const backward = used.some((place) => place.startsWith(`${size.line}:`) && place > placeOf(size)) ? 1 : 0;
  return reused + backward + 0.1 * size.token + 0.1 * (cursors[0].inSight.length - 1 - size.line);
}

/** A part that ends in the middle of lines that all look alike is suspect. */
function seamBits(cursors: readonly Cursor[]): number {
  return cursors.every(({ page, at }) => at > 0 && page.runEnds[at - 1] > at) ? 2 : 0;
}

/** What the rest of a page would cost, left unexplained. */
function bitsLeft({ cursors }: State): number {
  const left = ({ page: { lines, changes }, at }: Cursor): number =>
    CHANGE_BITS * (changes[lines.length] - changes[at]) + Math.log2(1 + lines.length - at);
  return cursors.reduce((sum, cursor) => sum + left(cursor), 0) / cursors.length;
}

function sizesAt({ cursors, block }: State): Size[] {
  const counts = placesInSight(cursors[0].inSight).flatMap((place) =>
    COUNT_FORMS.map(([scale, offset]): Size => ({ kind: "count", ...place, scale, offset })),
  );
  const marks = marksAhead(cursors[0]).map((mark): Size => ({ kind: "until mark", mark }));
  return [...counts, ...marks, { kind: "while alike" }, ...(block ? [] : [{ kind: "until end" } as const])];
}

/** The last line, and the next one that could end a list, if they look like marks. */
function marksAhead({ page: { lines }, at }: Cursor): string[] {
  const isZeros = (line: Line): boolean => line.length <= 4 && line.every((token) => /^(0|-1)$/.test(token));
  const isWord = (line: Line): boolean =>
    line.length === 1 && /^(end|stop|quit|exit|done|[#*$.=-]{1,3})$/i.test(line[0]);
  const looksLikeMark = (line: Line): boolean => isZeros(line) || isWord(line);
  const marks = [
    lines.slice(at + 1, at + 2000).find(looksLikeMark),
    ...lines.slice(-1).filter(looksLikeMark),
  ];
  return [...new Set(marks.flatMap((line) => line?.join(" ") ?? []))];
}
