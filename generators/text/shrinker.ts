/** Shrinks a failing input of a format that nobody described, and keeps it legal. docs/shrinking.md has the method. */
import type { FirstFailing, Shrinker } from "../shrinker.ts";
import { Descent, isSimpler, type Progress } from "./descent.ts";
import { type Drawing, drawingOf } from "./drawing.ts";
import { dropItems, modesOf } from "./edits/drop-items.ts";
import { doubtfulSizes, type Floors, probedFloors } from "./floors.ts";
import { cellCount, type Field } from "./format.ts";
import { describe, type Model, modelOf, repaired, withFloors } from "./model.ts";
import { Spelling } from "./read/lines.ts";
import { FormatReader, type Reading } from "./read/readings.ts";

export interface Knowledge {
  /** Legal inputs, from a generator or a package's tests. There may be none. */
  readonly examples: readonly Uint8Array[];
  /** The validator, if there is one. */
  readonly isLegal?: (input: Uint8Array) => Promise<boolean>;
  /** Whether an input fails, without making it the best. It is used only when there is no validator. */
  readonly fails?: (input: Uint8Array) => Promise<boolean>;
}

export interface TextShrinker extends Shrinker {
  /** In plain words, the rules that it keeps when there is no validator. */
  rules(): string[];
  /** The graph or tree in the best input, if it holds one. */
  graph(): Drawing | undefined;
}

/** The most bytes of examples to learn from. With a validator they only guide the search. */
const EXAMPLE_BYTES = { alone: 1_000_000, guided: 200_000 };
/** An input of this size shows the format as well as a larger one, and is quick to read again. */
const WITNESS_BYTES = 20_000;
const WITNESS_CELLS = 1500;
const SMALL_CELLS = 100;
const WORTH_A_RISK = 0.7;

export function textShrinker(input: Uint8Array, knowledge: Knowledge): TextShrinker {
  return new Search(input, knowledge);
}

class Search implements TextShrinker, Progress {
  spelling: Spelling;
  levelSteps = 0;
  private current: Uint8Array;
  /** An earlier best, which is large enough to show the format. */
  private witness: Uint8Array;
  private readonly reader = new FormatReader();
  /** Legal inputs that broke a rule, and so keep it from being learnt again. */
  private readonly exceptions: Uint8Array[] = [];
  private readonly examples: readonly Uint8Array[];
  private readonly isLegal: Knowledge["isLegal"];
  private readonly fails: Knowledge["fails"];
  /** With no validator there is one reading, and its rules stay as they were learnt. */
  private cautious: Descent | undefined;
  /** The same model with its sizes as low as they may go. */
  private lowest: Model | undefined;

  constructor(input: Uint8Array, { examples, isLegal, fails }: Knowledge) {
    this.fails = fails;
    this.current = input;
    this.witness = input;
    this.spelling = new Spelling(input);
    this.isLegal = isLegal;
    this.examples = smallestOf(examples, isLegal ? EXAMPLE_BYTES.guided : EXAMPLE_BYTES.alone);
  }

  get best(): Uint8Array {
    return this.current;
  }

  set best(input: Uint8Array) {
    if (this.witness.length > WITNESS_BYTES && input.length > WITNESS_BYTES / 10) this.witness = input;
    this.levelSteps = input.length < this.current.length ? 0 : this.levelSteps + 1;
    this.current = input;
  }

  async shrink(firstFailing: FirstFailing): Promise<void> {
    await this.tidy(firstFailing);
    if (this.isLegal) return this.shrinkBoldly(firstFailing, this.isLegal);
    return this.shrinkCautiously(firstFailing);
  }

  rules(): string[] {
    return describe((this.cautious ?? this.likeliest(true)).model);
  }

  graph(): Drawing | undefined {
    const { model, data } = this.cautious ?? this.likeliest(false);
    return drawingOf(model, data);
  }

  private async tidy(firstFailing: FirstFailing): Promise<void> {
    const input = this.spelling.tidy(this.best);
    if (this.cautious || !isSimpler(input, this.best) || !(await firstFailing([{ input }]))) return;
    [this.current, this.witness, this.spelling] = [input, input, new Spelling(input)];
  }

  private async shrinkCautiously(firstFailing: FirstFailing): Promise<void> {
    this.cautious ??= this.likeliest(true);
    if (!this.lowest) {
      const first = this.cautious;
      const { fails } = this;
      const probed: Floors = fails
        ? await probedFloors(first.model, (data) => fails(first.inputOf(data)))
        : new Map();
      const doubted = new Map([...doubtfulSizes(first.model).map((field) => [field, 2] as const), ...probed]);
      this.lowest = withFloors(first.model, probed);
      this.cautious = new Descent(withFloors(first.model, doubted), this, first.data);
    }
    await this.cautious.finish(firstFailing);
    if (this.cautious.model === this.lowest) return;
    // A size that may be illegal is worth the risk only where it saves much.
    const bolder = new Descent(this.lowest, this, this.cautious.data);
    if (!(await bolder.dropTo(WORTH_A_RISK * this.best.length, firstFailing))) return;
    this.cautious = bolder;
    await bolder.finish(firstFailing);
  }

  /** Each round reads the input anew, since every legal input that is found rules out some guesses. */
  private async shrinkBoldly(
    firstFailing: FirstFailing,
    isLegal: NonNullable<Knowledge["isLegal"]>,
  ): Promise<void> {
    for (;;) {
      const main = await this.mostLegal(isLegal);
      if (this.witness.length > WITNESS_BYTES)
        this.witness = (await legalPart(main, isLegal)) ?? this.witness;
      if (await this.leadsOnFrom(main, firstFailing)) continue;
      if (!(await main.redraw(firstFailing))) return;
    }
  }

  /** Whether the input has changed in a way that this reading did not foresee. */
  private async leadsOnFrom(main: Descent, firstFailing: FirstFailing): Promise<boolean> {
    for (const effort of ["cheap", "full"] as const) {
      await main.descend(firstFailing, effort);
      if (main.isRefuted && this.best.length <= WITNESS_BYTES) this.exceptions.push(this.best);
      if (main.isRefuted) return true;
      // An input that the cheap edits leave large may have been misread.
      if (effort === "cheap" && cellCount(main.data) <= SMALL_CELLS) continue;
      for (const reading of this.readings())
        if (await new Descent(modelOf(reading, false), this).descend(firstFailing, effort)) return true;
    }
    return false;
  }

  /** The first reading in which every count can be lowered legally, or else the one that comes nearest. */
  private async mostLegal(isLegal: NonNullable<Knowledge["isLegal"]>): Promise<Descent> {
    let leader: { descent: Descent; stuck: number } | undefined;
    for (const reading of this.readings()) {
      const descent = new Descent(modelOf(reading, false), this);
      const stuck = await stuckCounts(descent, isLegal);
      if (!leader || stuck < leader.stuck) leader = { descent, stuck };
      if (stuck === 0) break;
    }
    return leader?.descent ?? this.likeliest(false);
  }

  private likeliest(isCautious: boolean): Descent {
    const [reading] = this.readings();
    return new Descent(modelOf(reading, isCautious), this);
  }

  private readings(): Iterable<Reading> {
    const { spelling } = this;
    const own = [...new Set([this.best, this.witness, ...this.exceptions])];
    const isTidy = !isSimpler(spelling.tidy(this.best), this.best);
    const examples = this.examples.filter((example) =>
      own.every((one) => Buffer.compare(one, example) !== 0),
    );
    const pages = examples.map((example) => spelling.read(isTidy ? spelling.tidy(example) : example));
    return this.reader.readingsOf(
      own.map((one) => spelling.read(one)),
      pages,
    );
  }
}

function smallestOf(examples: readonly Uint8Array[], mostBytes: number): Uint8Array[] {
  let bytes = 0;
  return examples
    .toSorted((a, b) => a.length - b.length)
    .filter(({ length }) => {
      bytes += length;
      return length > 0 && bytes <= mostBytes;
    });
}

/** Below this size a list may be as short as the problem allows. */
const LEAST_TO_PROBE = 6;

/** How many of the counts cannot be lowered without making the input illegal. */
async function stuckCounts(descent: Descent, isLegal: NonNullable<Knowledge["isLegal"]>): Promise<number> {
  const { model, data } = descent;
  const canLower = async (count: Field, size: number): Promise<boolean> => {
    const cuts = [
      (item: number) => item >= size - 2,
      (item: number) => item === size >> 1,
      (item: number) => item >= size / 2,
    ];
    for (const isGone of cuts)
      for (const mode of modesOf(model, count)) {
        const dropped = dropItems(model, data, { count, scope: 0, isGone }, mode);
        if (dropped && (await isLegal(descent.inputOf(repaired(model, dropped).data)))) return true;
      }
    return false;
  };
  let stuck = 0;
  for (const count of model.counts) {
    const size = Number(data.values[count.id][0] ?? 0);
    if (size >= LEAST_TO_PROBE && !(await canLower(count, size))) stuck++;
  }
  return stuck;
}

/**
 * A legal input of the size of a witness, cut from a large one. Without it, a search that falls from a million tokens
 * to ten in one step would read the million again for each of its later guesses.
 */
async function legalPart(
  descent: Descent,
  isLegal: NonNullable<Knowledge["isLegal"]>,
): Promise<Uint8Array | undefined> {
  const { model, data } = descent;
  const share = WITNESS_CELLS / cellCount(data);
  for (const count of share < 1 ? model.counts : []) {
    const kept = Math.ceil(share * Number(data.values[count.id][0] ?? 0));
    const mode = modesOf(model, count).find((one) => one !== "drop") ?? "keep";
    const cut = kept > 0 && dropItems(model, data, { count, scope: 0, isGone: (item) => item >= kept }, mode);
    const input = cut && cellCount(cut) <= 4 * WITNESS_CELLS && descent.inputOf(repaired(model, cut).data);
    if (input && input.length > WITNESS_BYTES / 10 && (await isLegal(input))) return input;
  }
  return undefined;
}
