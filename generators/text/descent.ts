/** Offers the edits of one reading of the input, and follows those that are taken. */
import { setImmediate as nextTurn } from "node:timers/promises";
import type { FirstFailing } from "../shrinker.ts";
import { allDrops, chunkDrops, compensatedDrops, pairDrops } from "./edits/drops.ts";
import type { Pass } from "./edits/edit.ts";
import { orderEdits } from "./edits/order.ts";
import { redraws } from "./edits/redraw.ts";
import { chunkEdits, columnEdits, pairEdits, valueEdits } from "./edits/values.ts";
import { wordEdits } from "./edits/words.ts";
import { cellCount, type Data, write } from "./format.ts";
import { type Model, repaired } from "./model.ts";
import type { Spelling } from "./read/lines.ts";
import { fileOf } from "./rows.ts";
import { boldDomain } from "./rules/domain.ts";

/** The best input so far. Every reading works on the same one. */
export interface Progress {
  best: Uint8Array;
  readonly spelling: Spelling;
}

interface Offer {
  readonly input: Uint8Array;
  readonly data: Data;
  /** Where it came from: a pass, and a spot in it. */
  readonly pass: number;
  readonly spot: number;
}

/** A bold stage offers what breaks the rules too, and leaves the rest to the validator. */
interface Stage {
  readonly passes: readonly Pass[];
  readonly isBold: boolean;
}

const REDRAWS = 500;
const DRAWS_PER_OFFER = 12;
/** A batch ends after this much work on edits that came to nothing, so that the search can be stopped. */
const IDLE_CELLS = 500_000;
const DOT = 46;

/** Shorter, or else earlier in the alphabet, in which a dot comes first. No chain of simpler inputs is endless. */
export function isSimpler(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return a.length < b.length;
  const at = a.findIndex((byte, place) => byte !== b[place]);
  return at >= 0 && b[at] !== DOT && (a[at] === DOT || a[at] < b[at]);
}

export class Descent {
  readonly model: Model;
  /** The best input, as this reading sees it. */
  data: Data;
  /** The validator has accepted an input that breaks a rule, so the model is out of date. */
  isRefuted = false;
  private readonly progress: Progress;
  private readonly stages: readonly Stage[];

  /** The best input is the first file of the model's sample. */
  constructor(model: Model, progress: Progress, data: Data = fileOf(model.format, model.sample, 0)) {
    this.model = model;
    this.progress = progress;
    this.data = data;
    this.stages = stagesOf(model);
  }

  /** Until no edit helps. After a stage that helps, the cheap stages get their turn again. */
  async descend(firstFailing: FirstFailing): Promise<boolean> {
    const start = this.progress.best;
    for (let at = 0; at < this.stages.length && !this.isRefuted; )
      at = (await this.runStage(this.stages[at], firstFailing)) ? 0 : at + 1;
    return this.progress.best !== start;
  }

  async finish(firstFailing: FirstFailing): Promise<void> {
    do await this.descend(firstFailing);
    while (await this.redraw(firstFailing));
  }

  /** Whether dropping items, in one step, gives a failing input of fewer bytes than this. */
  async dropTo(bytes: number, firstFailing: FirstFailing): Promise<boolean> {
    const passes = [allDrops(this.model), ...chunkDrops(this.model, 8), ...compensatedDrops(this.model)];
    const offers = this.offersFrom({ passes, isBold: false }, this.data, 0, 0);
    function* shortOnes(): Generator<Offer | undefined> {
      for (const offer of offers) yield offer && offer.input.length < bytes ? offer : undefined;
    }
    return (await this.offer(shortOnes(), firstFailing)) !== undefined;
  }

  /** Whether some random shorter input fails. */
  async redraw(firstFailing: FirstFailing): Promise<boolean> {
    return (await this.offer(this.randomOffers(), firstFailing)) !== undefined;
  }

  private async runStage(stage: Stage, firstFailing: FirstFailing): Promise<boolean> {
    let last: Offer | undefined;
    for (;;) {
      const taken = await this.offer(
        this.offersFrom(stage, this.data, last?.pass ?? 0, last?.spot ?? 0),
        firstFailing,
      );
      if (!taken) return last !== undefined;
      this.isRefuted = stage.isBold && !this.model.rules.every((rule) => rule.holds(taken.data));
      if (this.isRefuted) return true;
      last = taken;
    }
  }

  /** Undefined among the offers stands for an edit that came to nothing. */
  private async offer(
    offers: Iterator<Offer | undefined>,
    firstFailing: FirstFailing,
  ): Promise<Offer | undefined> {
    const mostIdle = Math.ceil(IDLE_CELLS / (100 + cellCount(this.data)));
    let isDone = false;
    function* batch(): Generator<Offer> {
      for (let idle = 0; idle < mostIdle; ) {
        const next = offers.next();
        isDone = next.done === true;
        if (isDone) return;
        idle = next.value ? 0 : idle + 1;
        if (next.value) yield next.value;
      }
    }
    for (;;) {
      const taken = await firstFailing(batch());
      if (taken) [this.data, this.progress.best] = [taken.data, taken.input];
      if (taken || isDone) return taken;
      await nextTurn();
    }
  }

  private *offersFrom(
    { passes, isBold }: Stage,
    data: Data,
    firstPass: number,
    firstSpot: number,
  ): Generator<Offer | undefined> {
    const { best } = this.progress;
    for (let pass = firstPass; pass < passes.length; pass++) {
      let spot = -1;
      for (const edit of passes[pass](data)) {
        if (++spot < firstSpot && pass === firstPass) continue;
        for (const edited of edit()) {
          for (const version of this.versionsOf(edited, isBold)) {
            const input = this.inputOf(version);
            if (isSimpler(input, best)) yield { input, data: version, pass, spot };
          }
          yield undefined;
        }
      }
    }
  }

  private *randomOffers(): Generator<Offer | undefined> {
    const { best } = this.progress;
    const seen = new Set<string>();
    let draws = 0;
    for (const drawn of redraws(this.model, this.data, best.subarray(0, 1000).join())) {
      if (seen.size >= REDRAWS || ++draws > DRAWS_PER_OFFER * (seen.size + 30)) return;
      // With a validator, some draws ignore the rules, which may be chance.
      const data = this.versionsOf(drawn, !this.model.isCautious && draws % 3 === 0).at(-1);
      const input = data && this.inputOf(data);
      const isNew = input && input.length < best.length && seen.size < seen.add(input.join()).size;
      yield data && input && isNew ? { input, data, pass: 0, spot: 0 } : undefined;
    }
  }

  private versionsOf(edited: Data | undefined, isBold: boolean): Data[] {
    if (!edited) return [];
    const { data, obeys } = repaired(this.model, edited);
    if (!isBold) return obeys ? [data] : [];
    return data === edited ? [data] : [data, edited];
  }

  inputOf(data: Data): Uint8Array {
    return this.progress.spelling.encode(write(this.model.format, data));
  }
}

/** The best bets first. */
function stagesOf(model: Model): Stage[] {
  const domains = model.format.fields.map((field) =>
    boldDomain(field, model.domains[field.id], model.sample.values[field.id]),
  );
  const kinds: ((model: Model) => Pass[])[] = [
    (known) => chunkDrops(known, 8),
    (known) => [wordEdits(known), ...columnEdits(known)],
    (known) => [...chunkDrops(known, 64), ...chunkEdits(known, 8)],
    (known) => [
      ...valueEdits(known, 100),
      allDrops(known),
      ...pairDrops(known),
      ...compensatedDrops(known),
      pairEdits(known),
    ],
    (known) => [
      ...chunkDrops(known, 1024),
      ...chunkEdits(known, 256),
      ...valueEdits(known, 1000),
      ...orderEdits(known),
    ],
  ];
  return kinds.flatMap((kind) => [
    { passes: kind(model), isBold: false },
    ...(model.isCautious ? [] : [{ passes: kind({ ...model, domains }), isBold: true }]),
  ]);
}
