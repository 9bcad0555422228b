/** Notices a run that tests next to nothing, since its inputs or its answers are all the same. */
import { firstDifference, TOKENS } from "../../../checkers/compare/compare.ts";
import { describeCommand } from "../../command.ts";
import { excerpt } from "../../excerpt.ts";
import type { Package } from "../../packs/package.ts";
import type { Generated } from "../../problem.ts";
import type { RunOptions } from "../../settings.ts";
import { isProgram } from "./checker.ts";

/** A long run is judged on the way, and a shorter one at its end, unless it is too short to tell. */
const JUDGED_AFTER = { atTheEnd: 20, onTheWay: 200 } as const;

export class Variety {
  #first: Generated<number> | undefined;
  #count = 0;
  #inputsDiffer = false;
  #answersDiffer = false;
  readonly #package: Package;
  readonly #onWarning: RunOptions["onWarning"];
  readonly #isTimed: boolean;

  constructor(own: Package, { onWarning, timeMs }: RunOptions & { readonly timeMs?: number }) {
    this.#isTimed = timeMs !== undefined;
    this.#package = own;
    this.#onWarning = onWarning;
  }

  add(generated: Generated<number>): void {
    this.#first ??= generated;
    this.#inputsDiffer ||= generated.features !== this.#first.features;
    this.#answersDiffer ||= Buffer.compare(generated.test.answer, this.#first.test.answer) !== 0;
    this.#count++;
    // The clock may end a run at any point, and `end` is then not reached.
    const repeats = this.#isTimed && !this.#inputsDiffer;
    if (this.#count === (repeats ? JUDGED_AFTER.atTheEnd : JUDGED_AFTER.onTheWay)) this.#judge();
  }

  end(): void {
    if (this.#count >= JUDGED_AFTER.atTheEnd && this.#count < JUDGED_AFTER.onTheWay) this.#judge();
  }

  #judge(): void {
    const { generators, solution, reference = solution, interactor, checker } = this.#package;
    if (this.#first === undefined || generators.length === 0) return;
    if (!this.#inputsDiffer) {
      throw new Error(
        `the generator ${generators[0].path} repeats itself: ${this.#count} seeds gave one input; seed it from its last argument`,
      );
    }
    if (this.#answersDiffer || reference === undefined || interactor || isProgram(checker)) return;
    const title = `the reference ${describeCommand(reference)}`;
    const { answer } = this.#first.test;
    if (!firstDifference(answer, new Uint8Array(), TOKENS))
      throw new Error(
        `${title} printed nothing for ${this.#count} inputs; it must answer on standard output`,
      );
    this.#onWarning?.(
      `${title} answered all of ${this.#count} inputs with ${JSON.stringify(excerpt(answer, 40).trim())}, so they test little; see that it reads what the generator prints`,
    );
  }
}
