/** Hill climbing: change the costliest variant at random, and keep the change if it costs no less. */
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Random } from "../../generators/random.ts";
import type { Variant } from "../../generators/variant.ts";
import type { Meter } from "./meter.ts";

export interface Climb {
  readonly meter: Meter;
  readonly random: Random;
  /** How many changes are tried at once. */
  readonly width: number;
  /** It ends once the cost has grown by this factor. */
  readonly enough: number;
  readonly signal: AbortSignal;
  isLegal(input: Uint8Array): Promise<boolean>;
  /** Asked before each change. */
  mayTry(): boolean;
}

export interface Summit {
  readonly variant: Variant;
  /** The program failed on its sample. */
  readonly failed: boolean;
}

/** A noisy cost must rise by this factor, twice. */
const BEYOND_NOISE = 1.03;

export async function climb(start: Variant, options: Climb): Promise<Summit> {
  const { meter, random, width, enough, signal, isLegal, mayTry } = options;
  const first = await meter.cost(start.sample, signal);
  if (first === undefined) return { variant: start, failed: false };
  let best = { variant: start, cost: first };
  const beatsBest = (cost: number | undefined): cost is number =>
    cost !== undefined && cost >= best.cost * (meter.isNoisy ? BEYOND_NOISE : 1);

  const tryChange = async (): Promise<void> => {
    const variant = best.variant.changed(random);
    // An illegal input may hang the program, so the validator comes first.
    if (variant === undefined || !(await isLegal(variant.sample))) return nextTurn();
    let cost = await meter.cost(variant.sample, signal);
    if (meter.isNoisy && beatsBest(cost) && cost < Infinity)
      cost = Math.min(cost, (await meter.cost(variant.sample, signal)) ?? 0);
    if (beatsBest(cost)) best = { variant, cost };
  };
  const work = async (): Promise<void> => {
    while (best.cost < enough * first && mayTry()) await tryChange();
  };

  await together(Array.from({ length: width }, work)).catch((error) => {
    if (error !== signal.reason) throw error;
  });
  return { variant: best.variant, failed: best.cost === Infinity };
}

/** Like `Promise.all`, but an error waits until the rest have ended, since one of them may be finding a failure. */
export async function together(works: readonly Promise<void>[]): Promise<void> {
  for (const ending of await Promise.allSettled(works)) if (ending.status === "rejected") throw ending.reason;
}
