import type { Data, Field, Format } from "../format.ts";
import type { Graph } from "../graph.ts";
import type { Pointer } from "../pointers.ts";
import type { Wording } from "../wording.ts";

/** Something that every example obeyed. */
export interface Rule {
  readonly text: string;
  readonly holds: (data: Data) => boolean;
  /** Brings data that breaks the rule nearer to it. */
  readonly repair?: (data: Data) => Data | undefined;
  /** Fields that the rule ties to others. The range that the examples gave them says nothing of its own. */
  readonly ties?: readonly Field[];
}

/** What rules are learnt from. */
export interface Study {
  readonly format: Format;
  readonly sample: Data;
  readonly pointers: readonly Pointer[];
  readonly graphs: readonly Graph[];
  /** The fields that say how many there are of something. */
  readonly counts: readonly Field[];
  readonly wording: Wording;
  /** With no validator, a rule that may be chance is kept too, if it costs few bytes. */
  readonly isCautious: boolean;
}

/** A rule is not chance if random data would have broken it about this many times. */
export const EXPECTED_BREAKS = 5;

/** The first of these that the sample obeys, as a list of one or none. */
export function firstObeyed(sample: Data, rules: readonly (Rule | false)[]): Rule[] {
  const rule = rules.find((one) => one !== false && one.holds(sample));
  return rule ? [rule] : [];
}

export function allObeyed(sample: Data, rules: readonly (Rule | false)[]): Rule[] {
  return rules.flatMap((rule) => firstObeyed(sample, [rule]));
}
