/**
 * Shrinks a failing input by its structure. It is given a predicate, and knows nothing of programs.
 * Every candidate is legal and strictly simpler than the best so far, so the search ends.
 */

import { formatInput } from "../../../checkers/storm/format.ts";
import { answerCapFault } from "../../../checkers/storm/validate.ts";
import { type Case, sizeOf } from "../../../solver/problem.ts";
import { sha256 } from "../../../stress/files/hash.ts";
import { weightsOf } from "./edits.ts";
import type { Pass, Workbench } from "./pass.ts";
import { reweigh } from "./reweigh.ts";
import {
  dropChoices,
  dropIntersections,
  dropStreets,
  lowerK,
  mergeIntersections,
  renumber,
} from "./structure.ts";
import {
  flattenWeights,
  lowerWeightPairs,
  lowerWeights,
  rescaleWeights,
  zeroWeightChunks,
} from "./weights.ts";

/** Each tier runs only when those before it can do no more. */
const TIERS: readonly (readonly Pass[])[] = [
  [dropStreets, dropIntersections, lowerK, dropChoices, flattenWeights],
  [rescaleWeights, mergeIntersections, zeroWeightChunks, lowerWeights],
  [lowerWeightPairs, renumber],
  [reweigh],
];

const FIRST_PATIENCE = 12;

/** One run of the subject. To stop the search, throw: `best` stays. */
export type StillFails = (cases: readonly Case[], input: Uint8Array) => Promise<boolean>;

/** Fewer cases first, then N+M, then K, then the weights. */
function complexityOf(cases: readonly Case[]): number[] {
  const total = (of: (problem: Case) => number): number =>
    cases.reduce((sum, problem) => sum + of(problem), 0);
  const weight = (problem: Case): number => weightsOf(problem).reduce((sum, value) => sum + value, 0);
  return [cases.length, total(sizeOf), total(({ k }) => k), total(weight)];
}

export class Shrinker {
  best: readonly Case[];
  private bestInput: Uint8Array;
  private bestComplexity: number[];
  private readonly stillFails: StillFails;
  /** How often each candidate has been run, by its hash. */
  private readonly runs = new Map<string, number>();
  private runsEach = 1;
  private patience = FIRST_PATIENCE;
  private gaveUpEarly = false;

  constructor(cases: readonly Case[], stillFails: StillFails) {
    this.best = cases;
    this.bestInput = formatInput(cases);
    this.bestComplexity = complexityOf(cases);
    this.stillFails = stillFails;
  }

  /** Goes on until nothing helps. A candidate is refused once it has passed `runsEach` runs, earlier calls included. */
  async shrink(runsEach: number): Promise<void> {
    this.runsEach = runsEach;
    this.patience = FIRST_PATIENCE;
    do {
      this.gaveUpEarly = false;
      for (let tier = 0; tier < TIERS.length; ) {
        const before = this.best;
        await this.dropCases();
        for (let index = 0; index < this.best.length; index++) {
          for (const pass of TIERS[tier]) await pass(this.benchFor(index));
        }
        tier = this.best === before ? tier + 1 : 0;
      }
      this.patience *= 8;
    } while (this.gaveUpEarly);
  }

  private async dropCases(): Promise<void> {
    const smallestFirst = [...this.best].sort((a, b) => sizeOf(a) - sizeOf(b));
    for (const only of smallestFirst) if (await this.offer([only])) return;
    for (const gone of smallestFirst.reverse())
      await this.offer(this.best.filter((problem) => problem !== gone));
  }

  private benchFor(index: number): Workbench {
    const shrinker = this;
    return {
      get current(): Case {
        return shrinker.best[index];
      },
      offer: async (candidate) => candidate !== undefined && this.offer(this.best.with(index, candidate)),
      persists: (refusals) => {
        this.gaveUpEarly ||= refusals >= this.patience;
        return refusals < this.patience;
      },
    };
  }

  private async offer(cases: readonly Case[]): Promise<boolean> {
    if (cases.length === 0) return false;
    const complexity = complexityOf(cases);
    const order = complexity.map((value, at) => value - this.bestComplexity[at]).find((gap) => gap !== 0);
    if (order !== undefined && order > 0) return false;
    const input = formatInput(cases);
    if (order === undefined && Buffer.compare(input, this.bestInput) >= 0) return false;

    const key = sha256(input);
    let runs = this.runs.get(key) ?? 0;
    // No edit raises N, M or K, but a lower cost can lift the answer past its cap.
    if (runs === 0 && cases.some((problem) => answerCapFault(problem) !== undefined)) runs = Infinity;
    for (; runs < this.runsEach; runs++) {
      if (!(await this.stillFails(cases, input))) continue;
      this.best = cases;
      this.bestInput = input;
      this.bestComplexity = complexity;
      return true;
    }
    this.runs.set(key, runs);
    return false;
  }
}
