/** Joins the shrinker of unknown formats to the programs that can vouch for its candidates. */
import { HarnessError, ReferenceTooSlow } from "../../../checkers/harness-error.ts";
import type { ValidatorArgs } from "../../packs/package.ts";
import type { InputShrinker } from "../../problem.ts";
import type { Validators } from "./validators.ts";

export interface Vouchers {
  readonly examples: readonly Uint8Array[];
  readonly validators: Validators | undefined;
  /** The widest first. */
  readonly argumentSets: readonly ValidatorArgs[];
  readonly fails: (input: Uint8Array) => Promise<boolean>;
  answer(input: Uint8Array, signal: AbortSignal): Promise<Uint8Array>;
}

/** A program that fails on a candidate does not vouch for it. Any other error is the machine's. */
function refusal(error: unknown): undefined {
  if (error instanceof HarnessError) return undefined;
  throw error;
}

/** Most candidates are illegal, so they are asked about only in the widest group, and in one that the input fits. */
async function groupsToAsk(
  input: Uint8Array,
  validators: Validators,
  sets: readonly ValidatorArgs[],
): Promise<ValidatorArgs[]> {
  for (const args of sets.length > 1 ? sets : []) {
    if ((await validators.objection(input, args)) === undefined) return [...new Set([sets[0], args])];
  }
  return sets.slice(0, 1);
}

export async function shrinkerOf(input: Uint8Array, vouchers: Vouchers): Promise<InputShrinker> {
  const { examples, validators, fails } = vouchers;
  const groups = validators && (await groupsToAsk(input, validators, vouchers.argumentSets));
  const isLegal =
    groups &&
    (async (candidate: Uint8Array, signal?: AbortSignal): Promise<boolean> =>
      validators.objectionToAll(candidate, groups, signal).then(
        (objection) => objection === undefined,
        (error) => refusal(error) ?? false,
      ));
  const { textShrinker } = await import("../../../generators/text/shrinker.ts");
  const shrinker = textShrinker(input, { examples, isLegal, fails });
  return {
    shrink: (firstFailing) => shrinker.shrink(firstFailing),
    async answer(candidate, signal) {
      if (isLegal && !(await isLegal(candidate, signal))) return undefined;
      return vouchers
        .answer(candidate, signal)
        .catch((error) => (error instanceof ReferenceTooSlow ? Promise.reject(error) : refusal(error)));
    },
    describe() {
      const rules = isLegal ? [] : shrinker.rules();
      const vouchedBy = isLegal ? "validator" : rules.length > 0 ? "rules" : "reference";
      return { vouchedBy, rules, graph: shrinker.graph() };
    },
  };
}

/** A rule that all the examples keep, and the input does not. */
export async function brokenRule(
  input: Uint8Array,
  examples: readonly Uint8Array[],
): Promise<string | undefined> {
  if (examples.length === 0) return undefined;
  const { textShrinker } = await import("../../../generators/text/shrinker.ts");
  const kept = textShrinker(input, { examples }).rules();
  return textShrinker(examples[0], { examples })
    .rules()
    .find((rule) => !kept.includes(rule));
}
