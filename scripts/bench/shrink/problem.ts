/** A small problem for the shrinking benchmark. One function reads and solves, so it is its own validator too. */
import type { Random } from "../../../generators/random.ts";

type Token = number | bigint | string;
export type Lines = readonly (Token | readonly Token[])[];

export interface SmallProblem {
  readonly name: string;
  /** A legal input of about this many tokens. */
  readonly generate: (random: Random, size: number) => Lines;
  /** With `bug`, the wrong solution. */
  readonly solve: (input: Reader, bug: boolean) => unknown;
  /** The shortest failing input that is known. */
  readonly minimum: string;
}

export function textOf(lines: Lines): string {
  return lines.map((line) => `${Array.isArray(line) ? line.join(" ") : line}\n`).join("");
}

export function times<Item>(count: number, make: (at: number) => Item): Item[] {
  return Array.from({ length: count }, (_, at) => make(at));
}

export function sum(values: readonly number[]): number {
  return values.reduce((a, b) => a + b, 0);
}

export function sorted(values: readonly number[]): number[] {
  return values.toSorted((a, b) => a - b);
}

type Range = readonly [number, number];

/** Strict, it is a validator. Otherwise it is as careless as `cin`: it checks nothing, and reads 0 past the end. */
export class Reader {
  private readonly tokens: string[];
  private readonly isStrict: boolean;
  private at = 0;

  constructor(text: string, isStrict: boolean) {
    this.isStrict = isStrict;
    this.tokens = isStrict
      ? text.replaceAll("\n", " \n ").split(" ").slice(0, -1)
      : (text.match(/\S+/g) ?? []);
  }

  get isAtEnd(): boolean {
    return this.at >= this.tokens.length;
  }

  isAt(pattern: RegExp): boolean {
    return pattern.test(this.tokens[this.at]);
  }

  require(condition: boolean): void {
    if (this.isStrict && !condition) throw new Error(`illegal at token ${this.at}`);
  }

  word(pattern: RegExp): string {
    if (this.at > this.tokens.length + 10_000) throw new Error("still reading long after the end");
    const token = this.tokens[this.at++] ?? "";
    this.require(pattern.test(token));
    return token;
  }

  int(low: number, high: number): number {
    const value = Number.parseInt(this.word(/^(0|-?[1-9]\d*)$/), 10) || 0;
    this.require(low <= value && value <= high);
    return value;
  }

  /** Ends the line that `value` was read from. */
  end<Value>(value: Value): Value {
    if (this.isStrict) this.word(/^\n$/);
    return value;
  }

  line(...ranges: readonly Range[]): number[] {
    return this.end(ranges.map(([low, high]) => this.int(low, high)));
  }

  /** A line of one number. */
  number(low: number, high: number = 1_000_000): number {
    return this.end(this.int(low, high));
  }

  list(count: number, low: number, high: number): number[] {
    if (count === 0 && this.isStrict) this.word(/^$/);
    return this.end(times(count, () => this.int(low, high)));
  }

  /** A line of one word, of this length if one is given. */
  text(pattern: RegExp, length?: number): string {
    const word = this.end(this.word(pattern));
    this.require(word.length === (length ?? word.length));
    return word;
  }
}

export function isLegal(problem: SmallProblem, text: string): boolean {
  const reader = new Reader(text, true);
  try {
    problem.solve(reader, false);
    return reader.isAtEnd && text.endsWith("\n");
  } catch {
    return false;
  }
}

/** Whether both programs end cleanly, with different answers. */
export function fails(problem: SmallProblem, text: string): boolean {
  try {
    const [right, wrong] = [false, true].map((bug) => String(problem.solve(new Reader(text, false), bug)));
    return right !== wrong;
  } catch {
    return false;
  }
}
