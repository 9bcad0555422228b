/** Turns inputs of a format that nobody described into variants to climb from. docs/slowest.md has the method. */
import { Random } from "../../random.ts";
import type { Variant } from "../../variant.ts";
import { cellCount, type Data, type Field, isNumeric, write } from "../format.ts";
import { modelOf, repaired } from "../model.ts";
import { Spelling } from "../read/lines.ts";
import { FormatReader } from "../read/readings.ts";
import { fileOf } from "../rows.ts";
import { changed } from "./changes.ts";
import { type Admit, grown, widened } from "./growth.ts";
import { type Space, spaceOf } from "./ranges.ts";
import { resized } from "./resize.ts";

export interface Legality {
  /** The validator, if there is one. */
  readonly isLegal?: (input: Uint8Array) => Promise<boolean>;
  readonly onWarning?: (message: string) => void;
}

/** A change is kept as its seed, so that it can be made again at full size. */
type Recipe = readonly number[];

const BASES = 3;
/** Reading takes a second or so for each megabyte. However large the slowest input is, `least` more are read. */
const EXAMPLE_BYTES = { all: 1_500_000, least: 300_000 } as const;
/** Enough for quadratic work to stand out, and little enough for a run of a few milliseconds. */
const SAMPLE_CELLS = 4000;
const READABLE_CELLS = { least: 1_000_000, eachMs: 25 } as const;
const ZERO = 48;
const SHORT_LIST = 8;
const MOST_CHANGES = 6;

/** Whether reading and changing this input leaves most of that time to the climb. Neither can be interrupted. */
export function isReadableIn(input: Uint8Array, ms: number): boolean {
  const most = Math.max(READABLE_CELLS.least, READABLE_CELLS.eachMs * ms);
  let cells = 0;
  // A number is one value, but a word, or a long string of digits, has one for each letter.
  for (let at = 0, digits = 0; input.length > most && at < input.length; at++) {
    digits = input[at] >= ZERO && input[at] <= ZERO + 9 ? digits + 1 : 0;
    if (digits === 0 || digits > 20) cells++;
  }
  return cells <= most;
}

export class TextVariants {
  readonly #legality: Legality;
  readonly #spelling: Spelling;
  /** The slowest inputs, as data. */
  readonly #bases: readonly Data[];
  readonly #smallest: Data;
  #space: Space;

  /** `starts` are legal, and come slowest first. */
  constructor(starts: readonly Uint8Array[], legality: Legality) {
    let room = Math.max(EXAMPLE_BYTES.least, EXAMPLE_BYTES.all - starts[0].length);
    const fits = ({ length }: Uint8Array): boolean => {
      if (length > room) return false;
      room -= length;
      return true;
    };
    const bases = starts
      .slice(0, BASES)
      .filter((start, at) => at === 0 || (start.length < EXAMPLE_BYTES.least && fits(start)));
    const others = starts.filter((start) => !bases.includes(start));
    const files = [...bases, ...others.sort((a, b) => a.length - b.length).filter(fits)];
    const spelling = new Spelling(starts[0]);
    const [reading] = new FormatReader().readingsOf(
      files.map((file) => spelling.read(file)),
      [],
    );
    const model = modelOf(reading, legality.isLegal === undefined);
    const smallest = files.reduce((best, { length }, at) => (length < files[best].length ? at : best), 0);
    this.#legality = legality;
    this.#spelling = spelling;
    this.#space = spaceOf(model);
    this.#bases = bases.map((_, at) => fileOf(model.format, model.sample, at));
    this.#smallest = fileOf(model.format, model.sample, smallest);
  }

  /** In plain words, what every variant keeps when there is no validator. */
  rules(): string[] {
    const { model, ranges } = this.#space;
    const { format, wording, counts, pointers, domains } = model;
    const isFree = (field: Field): boolean =>
      field.type !== "length" && field.type !== "tag" && !pointers.some((pointer) => pointer.field === field);
    const bounds = format.fields.filter(isFree).map((field) => {
      const [{ low, high }, { text, pattern }] = [ranges[field.id], domains[field.id]];
      const range = `is ${counts.includes(field) ? "at most" : `from ${low} to`} ${high}`;
      return `${wording.of(field)} ${isNumeric(field) ? range : text}${pattern ? ` and ${pattern.text}` : ""}`;
    });
    const links = model.links.map(({ text }) => text);
    return [...wording.layout(), ...links, ...bounds];
  }

  /** The same one may come several times, since two climbs from it go different ways. `hurry` ends the growth early. */
  async *variants(hurry?: AbortSignal): AsyncGenerator<Variant> {
    const larger = await this.#largest(hurry);
    const bases = larger ? [larger, this.#bases[0]] : this.#bases;
    const variants: Variant[] = [];
    for (const base of bases) {
      variants.push(await this.#variantOf(base));
      yield variants[variants.length - 1];
    }
    yield* [variants[0], variants[0]];
  }

  /** The slowest input, grown as far as the validator allows. */
  async #largest(hurry?: AbortSignal): Promise<Data | undefined> {
    const { isLegal, onWarning } = this.#legality;
    if (isLegal === undefined) return undefined;
    let repairsHelp = false;
    const admit: Admit = async (data) => {
      if (await isLegal(this.#inputOf(data))) return data;
      // Repairs are slow on a large input, which is more likely refused for its size.
      if (!repairsHelp && cellCount(data) > 10 * SAMPLE_CELLS) return undefined;
      const mended = this.#mended(data, true);
      if (!mended || mended === data || !(await isLegal(this.#inputOf(mended)))) return undefined;
      repairsHelp = true;
      return mended;
    };
    this.#space = await widened(this.#space, this.#smallest, admit);
    const { data, unbounded } = await grown(this.#space, this.#bases[0], admit, hurry);
    for (const count of unbounded) {
      const name = this.#space.model.wording.of(count);
      onWarning?.(
        `the validator refused no size of ${name}, so it is not raised; give the generator the largest size`,
      );
    }
    return data;
  }

  async #variantOf(full: Data): Promise<Variant> {
    const small = await this.#smallCopyOf(full);
    return small ? this.#scaled(small, full, []) : this.#direct(full);
  }

  async #smallCopyOf(full: Data): Promise<Data | undefined> {
    const share = SAMPLE_CELLS / cellCount(full);
    if (share > 1 / 3) return undefined;
    const { domains } = this.#space.model;
    // A list shrinks with its count, but a grid with the square of it.
    for (const factor of [share, Math.sqrt(share)]) {
      const sizeFor = ({ id }: { id: number }, size: number): number =>
        size <= SHORT_LIST ? size : Number(domains[id].fit(Math.max(SHORT_LIST, Math.round(size * factor))));
      const cut = resized(this.#space, full, sizeFor, new Random("sample"));
      const small = cut && cellCount(cut) > SAMPLE_CELLS / 4 ? this.#mended(cut, true) : undefined;
      const isSmaller = small && cellCount(small) < cellCount(full) / 2;
      if (isSmaller && ((await this.#legality.isLegal?.(this.#inputOf(small))) ?? true)) return small;
    }
    return undefined;
  }

  /** It is its own sample, so changes can pile up without end. */
  #direct(data: Data): Variant {
    const sample = this.#inputOf(data);
    const after = (recipe: Recipe): Variant | undefined => {
      const made = this.#follow(data, recipe);
      return made && this.#direct(made);
    };
    return {
      sample,
      input: () => sample,
      changed: (random) => after(anyRecipe(random, random.lowInt(1, 2))),
      leap: (random) => after(anyRecipe(random, random.int(2, 4))),
    };
  }

  #scaled(small: Data, full: Data, recipe: Recipe, made: Data = small): Variant {
    const after = (next: Recipe): Variant | undefined => {
      const data = this.#follow(small, next);
      return data && this.#scaled(small, full, next, data);
    };
    return {
      sample: this.#inputOf(made),
      input: () => {
        const data = this.#follow(full, recipe);
        return data && this.#inputOf(data);
      },
      changed: (random) => {
        const dropsOne = recipe.length >= MOST_CHANGES || random.chance(0.3);
        const kept = dropsOne ? recipe.toSpliced(random.int(0, recipe.length - 1), 1) : recipe;
        return after([...kept, ...anyRecipe(random, random.lowInt(1, 2))].slice(-MOST_CHANGES));
      },
      leap: (random) => after(anyRecipe(random, random.int(1, 2))),
    };
  }

  #follow(start: Data, recipe: Recipe): Data | undefined {
    if (recipe.length === 0) return start;
    const data = recipe.reduce(
      (soFar, seed) => changed(this.#space, soFar, new Random(seed)) ?? soFar,
      start,
    );
    // The examples may obey a rule by chance, so with a validator every other recipe ignores the rules.
    return this.#mended(data, recipe[0] % 2 === 0);
  }

  /** With no validator, undefined unless it then obeys every rule. */
  #mended(data: Data, wantsRepair: boolean): Data | undefined {
    const { model } = this.#space;
    if (this.#legality.isLegal)
      return wantsRepair ? repaired({ ...model, rules: model.links }, data).data : data;
    const result = repaired(model, data);
    return result.obeys && this.#isInRange(result.data) ? result.data : undefined;
  }

  /** A repair knows nothing of the highest value that the examples had. */
  #isInRange({ values }: Data): boolean {
    const { model, ranges } = this.#space;
    return model.format.fields.every(
      (field) =>
        model.pointers.some((pointer) => pointer.field === field) ||
        values[field.id].every(
          (value) =>
            value <= ranges[field.id].high && (value >= ranges[field.id].low || model.counts.includes(field)),
        ),
    );
  }

  #inputOf(data: Data): Uint8Array {
    return this.#spelling.encode(write(this.#space.model.format, data));
  }
}

function anyRecipe(random: Random, length: number): Recipe {
  return Array.from({ length }, () => random.int(0, 2 ** 30));
}
