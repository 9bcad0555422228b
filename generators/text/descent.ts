/** Offers the edits of one reading of the input, and follows those that are taken. */
import { setImmediate as nextTurn } from "node:timers/promises";
import type { FirstFailing } from "../shrinker.ts";
import { allDrops, chunkDrops, compensatedDrops, pairDrops } from "./edits/drops.ts";
import type { Pass } from "./edits/edit.ts";
import { orderEdits } from "./edits/order.ts";
import { redraws } from "./edits/redraw.ts";
import { chunkEdits, columnEdits, pairEdits, rounderThan, smallerThan, valueEdits } from "./edits/values.ts";
import { wordEdits } from "./edits/words.ts";
import { cellCount, type Data, write } from "./format.ts";
import { type Model, repaired } from "./model.ts";
import type { Spelling } from "./read/lines.ts";
import { fileOf } from "./rows.ts";
import { boldDomain } from "./rules/domain.ts";

/** The best input so far. Every reading works on the same one. */
export interface Progress {
  best: Uint8Array;
  /** How many inputs in a row were taken that were no shorter. */
  readonly levelSteps: number;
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
  readonly isCheap: boolean;
}

const REDRAWS = 500;
const DRAWS_PER_OFFER = 12;
/**
 * A batch ends after edits of about this many cells in all. So the search can be stopped while edits come to
 * nothing, and it does not have many large candidates made ahead, only to take the first.
 */
const BATCH_CELLS = 500_000;
const LEAST_STEPS = 6;
const MOST_LEVEL_STEPS = 100;
const DOT = 46;

/** Shorter, or else earlier in the alphabet, in which a dot comes first. No chain of simpler inputs is endless. */
export function isSimpler(a: Uint8Array, b: Uint8Array): boolean {
  if (a === b || a.length !== b.length) return a.length < b.length;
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

  /** Until no edit helps. When a stage has made the input shorter, the stages before it get their turn again. */
  async descend(firstFailing: FirstFailing, effort: "cheap" | "full" = "full"): Promise<boolean> {
    const { progress } = this;
    const start = progress.best;
    const stages = this.stages.filter(({ isCheap }) => isCheap || effort === "full");
    for (let at = 0, idle = 0; idle < stages.length && !this.isRefuted; ) {
      const { length } = progress.best;
      idle = (await this.runStage(stages[at], firstFailing)) ? 0 : idle + 1;
      at = progress.best.length < length ? 0 : (at + 1) % stages.length;
    }
    return progress.best !== start;
  }

  async finish(firstFailing: FirstFailing): Promise<void> {
    do await this.descend(firstFailing);
    while (await this.redraw(firstFailing));
  }

  /** Whether dropping items, in one step, gives a failing input of fewer bytes than this. */
  async dropTo(bytes: number, firstFailing: FirstFailing): Promise<boolean> {
    const passes = [allDrops(this.model), ...chunkDrops(this.model, 8), ...compensatedDrops(this.model)];
    const offers = this.offersFrom({ passes, isBold: false, isCheap: true }, this.data, 0, 0);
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

  /** Undefined among the offers marks the end of an edit, which may have come to nothing. */
  private async offer(
    offers: Iterator<Offer | undefined>,
    firstFailing: FirstFailing,
  ): Promise<Offer | undefined> {
    const steps = Math.max(LEAST_STEPS, BATCH_CELLS / (100 + cellCount(this.data)));
    let isDone = false;
    function* batch(): Generator<Offer> {
      for (let step = 0; step < steps; step++) {
        const next = offers.next();
        isDone = next.done === true;
        if (isDone) return;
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
    const { best, levelSteps } = this.progress;
    // Repairs can turn a bold edit into a tiny one, which would go on being taken almost for ever.
    const isCrawling = levelSteps > MOST_LEVEL_STEPS + cellCount(data);
    for (let pass = firstPass; pass < passes.length; pass++) {
      let spot = -1;
      for (const edit of passes[pass](data)) {
        if (++spot < firstSpot && pass === firstPass) continue;
        for (const edited of edit()) {
          for (const version of this.versionsOf(edited, isBold)) {
            const input = this.inputOf(version);
            if (isCrawling ? input.length < best.length : isSimpler(input, best))
              yield { input, data: version, pass, spot };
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

/** The best bets first. The first few are cheap on an input of any size. */
function stagesOf(model: Model): Stage[] {
  const domains = model.format.fields.map((field) =>
    boldDomain(field, model.domains[field.id], model.sample.values[field.id]),
  );
  const kinds: ((model: Model) => Pass[])[] = [
    (known) => chunkDrops(known, 8),
    (known) => [wordEdits(known), ...columnEdits(known)],
    (known) => [...chunkDrops(known, 64), ...chunkEdits(known, 8)],
    (known) => [
      ...valueEdits(known, 100, smallerThan),
      allDrops(known),
      ...pairDrops(known),
      ...compensatedDrops(known),
      pairEdits(known),
    ],
    (known) => [
      ...chunkDrops(known, 1024),
      ...chunkEdits(known, 256),
      ...valueEdits(known, 1000, smallerThan),
    ],
    (known) => [...orderEdits(known), ...valueEdits(known, 100, rounderThan)],
  ];
  return kinds.flatMap((kind, at) => [
    { passes: kind(model), isBold: false, isCheap: at < 3 },
    ...(model.isCautious ? [] : [{ passes: kind({ ...model, domains }), isBold: true, isCheap: at < 3 }]),
  ]);
}
