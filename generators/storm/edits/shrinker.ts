/**
 * Proposes smaller Storm inputs, by edits of the graph. Every candidate is strictly simpler than the best so far, so
 * the search ends. No edit raises N+M or K, so the only limit that one can break is the cap on the answer.
 */

import { formatInput } from "../../../checkers/storm/format.ts";
import { type Case, sizeOf } from "../../../solver/problem.ts";
import type { FirstFailing, Shrinker } from "../../shrinker.ts";
import { CaseSearch, type FailsTogether, type Offer, type Pass } from "./case-search.ts";
import { shrinkCollisions } from "./collisions.ts";
import { indices } from "./edits.ts";
import { cutStreets, keepOptimum, lengthenLines, lowerLabels, zeroIsolated } from "./large.ts";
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
  [
    keepOptimum,
    zeroIsolated,
    dropStreets,
    cutStreets,
    zeroIsolated,
    shrinkCollisions,
    lowerLabels,
    dropIntersections,
    lowerK,
    dropChoices,
    flattenWeights,
    lengthenLines,
  ],
  [rescaleWeights, mergeIntersections, zeroWeightChunks, lowerWeights],
  [lowerWeightPairs, renumber],
  [reweigh],
];

/** Patience grows by this factor for each further round, unless a case is so large that the round would take minutes. */
const PATIENCE = { first: 12, growth: 8, largestSize: 512 } as const;

const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);

/** Fewer cases first, then N+M, then K, then the weights. */
function complexityOf(cases: readonly Case[]): number[] {
  const total = (of: (problem: Case) => number): number =>
    cases.reduce((before, problem) => before + of(problem), 0);
  return [
    cases.length,
    total(sizeOf),
    total(({ k }) => k),
    total(({ readings, costs }) => sum(readings) + sum(costs)),
  ];
}

interface Version {
  readonly cases: readonly Case[];
  readonly complexity: readonly number[];
  readonly input: Uint8Array;
}

/** These cases as a candidate, if they are simpler than `best`. Where all else is equal, the lower bytes are. */
function ifSimpler(cases: readonly Case[], best: Version): Version | undefined {
  const complexity = complexityOf(cases);
  const order = complexity.map((value, at) => value - best.complexity[at]).find((gap) => gap !== 0);
  if (cases.length === 0 || (order !== undefined && order > 0)) return undefined;
  const input = formatInput(cases);
  return order === undefined && Buffer.compare(input, best.input) >= 0
    ? undefined
    : { cases, complexity, input };
}

export class StormShrinker implements Shrinker {
  #best: Version;
  readonly #failsTogether: FailsTogether;

  /** `fails` tries an input without making it the best. */
  constructor(cases: readonly Case[], fails: (input: Uint8Array) => Promise<boolean>) {
    this.#failsTogether = (together) => fails(formatInput(together));
    this.#best = { cases, complexity: complexityOf(cases), input: formatInput(cases) };
  }

  get best(): readonly Case[] {
    return this.#best.cases;
  }

  async shrink(firstFailing: FirstFailing): Promise<void> {
    for (let patience: number = PATIENCE.first; await this.#round(firstFailing, patience); )
      patience *= PATIENCE.growth;
  }

  /** Runs the tiers until none helps. True when more patience might. */
  async #round(firstFailing: FirstFailing, patience: number): Promise<boolean> {
    let gaveUp = false;
    for (let tier = 0; tier < TIERS.length; ) {
      const before = this.#best;
      await this.#dropCases(firstFailing);
      for (const index of indices(this.best.length)) {
        const offer: Offer = (moves, edit) =>
          this.#offer(firstFailing, moves, (move) => {
            const edited = edit(move);
            return edited && this.best.with(index, edited);
          });
        const failsTogether = this.best.length === 1 ? this.#failsTogether : undefined;
        const search = new CaseSearch(() => this.best[index], offer, patience, failsTogether);
        for (const pass of TIERS[tier]) await pass(search);
        gaveUp ||= search.gaveUp;
      }
      tier = this.#best === before ? tier + 1 : 0;
    }
    return gaveUp && this.best.every((problem) => sizeOf(problem) <= PATIENCE.largestSize);
  }

  async #dropCases(firstFailing: FirstFailing): Promise<void> {
    if (this.best.length === 1) return;
    const smallestFirst = this.best.toSorted((a, b) => sizeOf(a) - sizeOf(b));
    if (await this.#offer(firstFailing, smallestFirst, (only) => [only])) return;
    for (let rest = smallestFirst.toReversed(); rest.length > 0; ) {
      const gone = await this.#offer(firstFailing, rest, (one) =>
        this.best.filter((problem) => problem !== one),
      );
      rest = gone ? rest.slice(rest.indexOf(gone) + 1) : [];
    }
  }

  async #offer<Move>(
    firstFailing: FirstFailing,
    moves: Iterable<Move>,
    edit: (move: Move) => readonly Case[] | undefined,
  ): Promise<Move | undefined> {
    const best = this.#best;
    function* candidates(): Generator<Version & { move: Move }> {
      for (const move of moves) {
        const cases = edit(move);
        const version = cases && ifSimpler(cases, best);
        if (version) yield { ...version, move };
      }
    }
    const found = await firstFailing(candidates());
    this.#best = found ?? best;
    return found?.move;
  }
}
