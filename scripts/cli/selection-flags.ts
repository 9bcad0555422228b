/** The flags that choose inputs, shared by `stress` and `gen`. */

import { DEFAULT_SEED } from "../../generators/random.ts";
import { FAMILY_SELECTORS } from "../../generators/storm/families/catalogue.ts";
import { SIZES } from "../../generators/storm/sizes.ts";
import { suggestion } from "../../stress/suggest.ts";
import { choiceFlag, integerFlag, seedFlag } from "./flag-types.ts";

export const selectionFlags = {
  seed: seedFlag(`The same seed gives the same inputs (default ${DEFAULT_SEED})`),
  size: choiceFlag("size", "Storm's input size (default mixed)", SIZES),
  subtask: integerFlag("subtask", "Only inputs that fit this subtask", 1),
};

/** Names may be repeated flags, or joined by commas. */
export function readFamilies(given: string | readonly string[] | undefined): string[] {
  if (given === undefined) throw new Error("--family needs a value");
  const names = [given].flat().flatMap((text) => text.split(","));
  const unknown = names.find((name) => !FAMILY_SELECTORS.includes(name));
  if (unknown === undefined) return names;
  throw new Error(
    `there is no family "${unknown}"${suggestion(unknown, FAMILY_SELECTORS, "see storm gen --list")}`,
  );
}
