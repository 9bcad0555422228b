import { createRequire } from "node:module";

/** "; did you mean …?" when one of the names is near the mistyped word, and otherwise `fallback`. */
export function suggestion(word: string, names: readonly string[], fallback: string, prefix = ""): string {
  const { closest, distance }: typeof import("fastest-levenshtein") = createRequire(import.meta.url)(
    "fastest-levenshtein",
  );
  const near = names.find((name) => word.length > 2 && name.startsWith(word)) ?? closest(word, names);
  const close = near.startsWith(word) || distance(word, near) <= Math.max(2, word.length / 3);
  return `; ${close ? `did you mean ${prefix}${near}?` : fallback}`;
}
