/**
 * Proposes smaller Storm inputs, by edits of the graph. Every candidate is strictly simpler than the best so far, so
 * the search ends. No edit raises N, M or K, so the only limit that one can break is the cap on the answer.
 */

import { formatInput } from "../../../checkers/storm/format.ts";
import { type Case, sizeOf } from "../../../solver/problem.ts";
import type { FirstFailing, Shrinker } from "../../shrinker.ts";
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

/** Fewer cases first, then N+M, then K, then the weights. */
function complexityOf(cases: readonly Case[]): number[] {
  const total = (of: (problem: Case) => number): number =>
    cases.reduce((sum, problem) => sum + of(problem), 0);
  const weight = (problem: Case): number => weightsOf(problem).reduce((sum, value) => sum + value, 0);
  return [cases.length, total(sizeOf), total(({ k }) => k), total(weight)];
}

export class StormShrinker implements Shrinker {
  best: readonly Case[];
  private bestInput: Uint8Array;
  private bestComplexity: number[];
  private firstFailing: FirstFailing = async () => undefined;
  private patience = FIRST_PATIENCE;
  private gaveUpEarly = false;

  constructor(cases: readonly Case[]) {
    this.best = cases;
    this.bestInput = formatInput(cases);
    this.bestComplexity = complexityOf(cases);
  }

  async shrink(firstFailing: FirstFailing): Promise<void> {
    this.firstFailing = firstFailing;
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

    if ((await this.firstFailing([{ input }])) === undefined) return false;
    this.best = cases;
    this.bestInput = input;
    this.bestComplexity = complexity;
    return true;
  }
}
