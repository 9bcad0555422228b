/** Answers slow inputs where that can be done soon and soundly. A reference that cannot keep up never stops the search. */
import { HarnessError, ReferenceTooSlow } from "../../../checkers/harness-error.ts";
import type { SlowTest } from "../../problem.ts";
import type { Reference } from "./reference.ts";

/** A program is not asked again within this factor of a size that it failed on. */
const BELOW_FAILURE = 4;
/** Inputs within this factor count as equally large. */
const ALIKE = 1.5;

interface Answerer {
  readonly program: Reference;
  /** It is there for the generator's inputs. Beyond their size it may be wrong, and not only late. */
  readonly isBruteForce: boolean;
  largestAnswered: number;
  tooLarge: number;
}

export class SlowAnswers {
  /** In bytes, of the inputs that the brute force was written for. */
  largestDrawn = 0;
  readonly #answerers: readonly Answerer[];
  readonly #timeMs: number;
  readonly #onWarning: ((message: string) => void) | undefined;

  constructor(
    { reference, solution }: { readonly reference?: Reference; readonly solution?: Reference },
    timeMs: number,
    onWarning: ((message: string) => void) | undefined,
  ) {
    this.#answerers = [reference, solution].flatMap((program, at) =>
      program ? { program, isBruteForce: at === 0, largestAnswered: 0, tooLarge: Infinity } : [],
    );
    this.#timeMs = timeMs;
    this.#onWarning = onWarning;
  }

  /** Undefined if only the rules vouch for the input, and a program that took others as large crashes on it. */
  async answered(test: SlowTest, isVouchedFor: boolean, signal: AbortSignal): Promise<SlowTest | undefined> {
    const { length } = test.input;
    for (const answerer of this.#answerers) {
      if (length >= answerer.tooLarge || (answerer.isBruteForce && length > ALIKE * this.largestDrawn))
        continue;
      try {
        const answer = await answerer.program.answer(test.input, { timeMs: this.#timeMs, signal });
        answerer.largestAnswered = Math.max(answerer.largestAnswered, length);
        return { ...test, answer };
      } catch (error) {
        if (signal.aborted) break;
        if (!(error instanceof HarnessError)) throw error;
        const isSlow = error instanceof ReferenceTooSlow;
        if (!isSlow && !isVouchedFor && length <= ALIKE * answerer.largestAnswered) return undefined;
        if (!isSlow && answerer.tooLarge === Infinity)
          this.#onWarning?.(`${error.message}; it is not asked about inputs of that size again`);
        answerer.tooLarge = Math.min(answerer.tooLarge, length / BELOW_FAILURE);
      }
    }
    return test;
  }
}
