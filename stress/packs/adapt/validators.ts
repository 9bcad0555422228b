/** A pack's validators as a judge can take them, each with its arguments for every group. */
import type { Draft, LaidFile } from "../formats/format.ts";
import type { PackValidator } from "../pack.ts";
import { argsFor, isList, type ValidatorArgs } from "../package.ts";
import type { ValidatorConvention } from "./conventions.ts";
import { adapt, type Languages, nameOf, unwrapped } from "./programs.ts";
import type { Family } from "./single-file.ts";
import { type ValidatorCalls, wrapValidator } from "./wrapper.ts";

/**
 * For a judge that gives every validator the same words: those of each group, after those for no group. Where that
 * cannot say it, the words name the group, and `table` is for building the real arguments into each validator.
 */
export function validatorArguments({ pack, groups }: Draft): {
  words: (readonly string[])[];
  table: Map<string, ValidatorArgs>;
} {
  const args = [pack, ...groups].map(({ validatorArgs }) => validatorArgs);
  const arePlain = (own: ValidatorArgs): own is readonly string[] =>
    isList(own) && own.every((word) => /^\S+$/.test(word));
  if (args.every(arePlain)) return { words: args, table: new Map() };
  return {
    words: args.map((_, id) => ["--group", String(id)]),
    table: new Map(args.map((own, id) => [String(id), own])),
  };
}

export interface ValidatorSlot {
  readonly convention: ValidatorConvention;
  readonly languages: Languages;
  /**
   * The arguments for each name that the judge gives after `--group`. Empty where it gives the real ones, and
   * undefined where it gives none.
   */
  readonly groups?: ReadonlyMap<string, ValidatorArgs>;
}

function adaptValidator(
  { pack }: Draft,
  validator: PackValidator,
  stem: string,
  { convention, languages, groups }: ValidatorSlot,
): LaidFile[] | string {
  const { program, validator: inner } = unwrapped(validator);
  const { accepts, byGroup, otherwise } = inner ?? { accepts: validator.accepts, byGroup: [], otherwise: [] };
  const callWith = (args: ValidatorArgs): readonly string[] => {
    const words = [...validator.args, ...argsFor(nameOf(validator), args)];
    return byGroup.find(([name]) => words.join(" ") === `--group ${name}`)?.[1] ?? [...otherwise, ...words];
  };
  const calls: ValidatorCalls = {
    byGroup: groups?.size === 0 ? byGroup : [...(groups ?? [])].map(([name, args]) => [name, callWith(args)]),
    otherwise: callWith(groups ? [] : pack.validatorArgs),
  };
  const serves =
    accepts.every((code) => code === convention.valid) && calls.byGroup.length + calls.otherwise.length === 0;
  const wrap = (source: string, family: Family): string =>
    wrapValidator(source, family, accepts, calls, convention);
  return adapt(program, stem, languages, serves ? undefined : wrap);
}

/** No score depends on a validator, so one that the judge cannot have is left out, with a warning. */
export function validatorFiles(draft: Draft, stems: readonly string[], slot: ValidatorSlot): LaidFile[] {
  const free = [...stems];
  return draft.pack.validators.flatMap((validator) => {
    const files =
      free.length > 0 ? adaptValidator(draft, validator, free[0], slot) : "the format holds only one";
    if (typeof files === "string") {
      draft.warn(`the validator ${nameOf(validator)} is left out: ${files}`);
      return [];
    }
    free.shift();
    return files;
  });
}
