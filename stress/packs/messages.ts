/** Wording shared by the faults and warnings about packs. */
import { getSystemErrorMap } from "node:util";

const NAMES_SHOWN = 3;

/** Names in a pack are someone else's text: they must not break a line or drive the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "?");
}

/** The first few names, and how many more there are. */
export function someOf(names: readonly string[], shown: number = NAMES_SHOWN): string {
  const more = names.length - shown;
  return names.slice(0, shown).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** One line: what could not be done, and why. A system error comes with no cure, so it gets `cure`. */
export function failure(action: string, error: unknown, cure: string): Error {
  const { errno, message } = error as NodeJS.ErrnoException;
  const system = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  return new Error(printable(`${action}: ${system ? `${system}; ${cure}` : message}`), { cause: error });
}
