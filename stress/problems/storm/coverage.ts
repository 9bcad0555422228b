/** What a run has covered. */
import { FAMILIES } from "../../../generators/storm/families/catalogue.ts";
import { SIZE_CLASSES, type SizeClass } from "../../../generators/storm/sizes.ts";
import { type Case, sizeOf } from "../../../solver/problem.ts";
import type { Coverage, CoverageCounter } from "../../problem.ts";

/** The facts about one input that coverage is made of; small enough to pass between threads. */
export interface StormFeatures {
  /** Both are unknown for an input from the user's own generator. */
  readonly size?: SizeClass;
  readonly families?: readonly string[];
  readonly ks: readonly number[];
  readonly largestSize: number;
  readonly bruteCases?: number;
}

export function featuresOf(cases: readonly Case[]): StormFeatures {
  return { ks: cases.map(({ k }) => k), largestSize: Math.max(...cases.map(sizeOf)) };
}

export class StormCoverage implements CoverageCounter<StormFeatures> {
  cases = 0;
  private readonly families = new Set<string>();
  private readonly sizes = Object.fromEntries(SIZE_CLASSES.map((size) => [size, 0])) as Record<
    SizeClass,
    number
  >;
  private readonly ks = new Set<number>();
  private largestSize = 0;
  private bruteCases = 0;

  add({ size, families = [], ks, largestSize, bruteCases = 0 }: StormFeatures): void {
    this.cases += ks.length;
    if (size !== undefined) this.sizes[size]++;
    for (const family of families) this.families.add(family);
    for (const k of ks) this.ks.add(k);
    this.largestSize = Math.max(this.largestSize, largestSize);
    this.bruteCases += bruteCases;
  }

  get coverage(): Coverage {
    return {
      families: this.families.size,
      familiesKnown: FAMILIES.length,
      sizes: { ...this.sizes },
      ks: [...this.ks].sort((a, b) => a - b),
      largestSize: this.largestSize,
      bruteCases: this.bruteCases,
    };
  }
}
