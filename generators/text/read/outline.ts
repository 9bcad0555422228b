/** The outline of a format says which lines repeat, and how often. What is in a line is its layout. */
import { upTo } from "../value.ts";
import { cheapestLayout, MOST_FIXED, type Source } from "./layout.ts";
import { isNumber, type Line, type Page, sizeIn } from "./lines.ts";

export type Size =
  /** `line` is a place among the lines in sight: those before the repeat, in its own block and the blocks around it. */
  | {
      readonly kind: "count";
      readonly line: number;
      readonly token: number;
      readonly scale: number;
      readonly offset: number;
    }
  | { readonly kind: "until end" }
  | { readonly kind: "while alike" }
  | { readonly kind: "until mark"; readonly mark: string };

export interface Repeat {
  readonly size: Size;
  readonly body: Outline;
}

export type Part = "line" | Repeat;
export type Outline = readonly Part[];

export interface Cursor {
  readonly page: Page;
  readonly at: number;
  readonly inSight: readonly Line[];
}

/** The text that a part matched, over all its repetitions and pages. */
export interface Match {
  readonly part: Part;
  /** Of a line: the lines, what each could see, and how often the width changed from one to the next. */
  readonly rows: Line[];
  readonly sights: (readonly Line[])[];
  /** For each line, how many of its repeat come before it, and how many do not. A triangle's widths follow these. */
  readonly places: (readonly [number, number])[];
  changes: number;
  width?: number;
  /** Of a repeat: how many rounds it made each time. */
  readonly lengths: number[];
  readonly body: readonly Match[];
}

function emptyMatch(part: Part): Match {
  return {
    part,
    rows: [],
    sights: [],
    places: [],
    changes: 0,
    lengths: [],
    body: part === "line" ? [] : part.body.map(emptyMatch),
  };
}

export function sizeAt({ inSight }: Cursor, size: Size & { kind: "count" }): number {
  return size.scale * sizeIn(inSight[size.line][size.token]) + size.offset;
}

export function isMark(line: Line | undefined, mark: string): boolean {
  return line !== undefined && line.length <= 4 && line.join(" ") === mark;
}

function keep(match: Match, line: Line, inSight: readonly Line[], place: readonly [number, number]): void {
  match.rows.push(line);
  match.sights.push(inSight);
  match.places.push(place);
}

/** Follows parts through pages. It keeps about `most` of the lines that a part matches on a page. */
export class Walker {
  /** Lines visited, as a measure of work. */
  steps = 0;
  private readonly most: number;
  private room = 0;

  constructor(most: number) {
    this.most = most;
  }

  follow(outline: Outline, cursors: readonly Cursor[]): { matches: Match[]; cursors: Cursor[] } | undefined {
    const matches = outline.map(emptyMatch);
    const ends: Cursor[] = [];
    for (const cursor of cursors) {
      this.room += this.most;
      const end = this.sequence(matches, cursor);
      if (!end) break;
      ends.push(end);
    }
    this.room = 0;
    return ends.length === cursors.length ? { matches, cursors: ends } : undefined;
  }

  private sequence(matches: readonly Match[], start: Cursor): Cursor | undefined {
    let { at, inSight } = start;
    const { page } = start;
    for (const match of matches) {
      this.steps++;
      if (match.part !== "line") at = this.repeat(match, match.part, { page, at, inSight });
      else if (at >= page.lines.length) return undefined;
      else {
        const line = page.lines[at++];
        const isChange = line.length !== (match.width ?? line.length);
        if (isChange) match.changes++;
        match.width = line.length;
        // The sample must show that the width changes, however late it does.
        if (match.rows.length < this.room || (isChange && match.changes <= 2))
          keep(match, line, inSight, [0, 1]);
        inSight = [...inSight, line];
      }
      if (at < 0) return undefined;
    }
    return { page, at, inSight };
  }

  /** Where the repeat ends, or -1. */
  private repeat(match: Match, { size, body }: Repeat, start: Cursor): number {
    const { lines, runEnds } = start.page;
    let rounds = size.kind === "count" ? sizeAt(start, size) : Number.POSITIVE_INFINITY;
    if (size.kind === "while alike") rounds = (runEnds[start.at] ?? start.at) - start.at;
    if (size.kind === "count" && !(rounds >= 0 && start.at + rounds <= lines.length)) return -1;
    if (body.length === 1 && body[0] === "line" && size.kind !== "until mark")
      return this.plainLines(match, start, Math.min(rounds, lines.length - start.at));
    let { at } = start;
    let done = 0;
    for (; done < rounds; done++) {
      if (
        size.kind === "until mark"
          ? isMark(lines[at], size.mark)
          : size.kind === "until end" && at === lines.length
      )
        break;
      const end = this.sequence(match.body, { ...start, at });
      if (!end || (end.at === at && size.kind !== "count")) return -1;
      at = end.at;
    }
    match.lengths.push(done);
    return size.kind === "until mark" ? at + 1 : at;
  }

  /** Takes constant time where only a sample is kept. The sample has the lines at which the shape changes. */
  private plainLines(match: Match, { page, at, inSight }: Cursor, count: number): number {
    const [line] = match.body;
    const end = at + count;
    match.lengths.push(count);
    if (count === 0) return end;
    line.changes +=
      page.changes[end - 1] -
      page.changes[at] +
      (page.lines[at].length === (line.width ?? page.lines[at].length) ? 0 : 1);
    line.width = page.lines[end - 1].length;
    const step = Math.max(1, Math.ceil((2 * count) / this.most));
    for (let next = at; next < end && line.rows.length < this.room; this.steps++) {
      keep(line, page.lines[next], inSight, [next - at, end - next]);
      next = Math.min(next + step, page.runEnds[next]);
    }
    return end;
  }
}

/** The places in sight that hold a number which could count something. Counts stand at the top, or just before. */
export function placesInSight(inSight: readonly Line[]): { line: number; token: number }[] {
  return inSight.flatMap((tokens, line) =>
    upTo(line >= 3 && line < inSight.length - 4 ? 0 : tokens.length <= MOST_FIXED ? tokens.length : 1)
      .filter((token) => sizeIn(tokens[token]) >= 0)
      .map((token) => ({ line, token })),
  );
}

/** What it costs to describe the matched text in this way. See layout.ts. */
export function bitsOf(match: Match): number {
  const { part, rows, sights, lengths, body } = match;
  if (part === "line") {
    if (rows.length === 0) return 8;
    const sources = placesInSight(sights[0]).map(
      ({ line, token }): Source => ({ sizeAt: (row) => sizeIn(sights[row][line][token]), bits: 0.5 }),
    );
    const { places } = match;
    if (places.some(([before]) => before > 0))
      sources.push(
        { sizeAt: (row) => places[row][0] + 1, bits: 3 },
        { sizeAt: (row) => places[row][1], bits: 3 },
      );
    const layout = cheapestLayout(rows, sources, match.changes);
    const mixed =
      layout.kind === "fixed" &&
      rows.some((row) => row.length > 0 && isNumber(row[0]) !== isNumber(rows[0][0]));
    return 1 + layout.bits + (mixed ? 8 : 0);
  }
  const unexplained = lengths.reduce((sum, length) => sum + 2 + Math.log2(1 + length * body.length), 0);
  const inner = body.reduce((sum, one) => sum + bitsOf(one), 0);
  const countsNothing =
    part.size.kind === "count" &&
    body.every((one) => one.rows.length > 0 && one.rows.every((row) => row.length === 0));
  return (
    inner +
    (countsNothing ? STRAY_LINES_BITS : 0) +
    sizeBits(part.size) +
    (part.size.kind === "count" ? 0 : unexplained * UNEXPLAINED_SHARE[part.size.kind])
  );
}

/** Empty lines are left by editors, and some number nearby may be their count by chance. */
const STRAY_LINES_BITS = 100;

/** A mark explains where the lines end, much as a count does. */
const UNEXPLAINED_SHARE = { "until end": 1, "while alike": 1.2, "until mark": 0.2 };

export function sizeBits(size: Size): number {
  if (size.kind !== "count") return 4;
  return 1 + (size.scale > 1 ? 2 + size.scale : 0) + (size.offset < 0 ? 2 : 6 * size.offset);
}
