/** Passes for words that serve as names, so that every mention of one must change with it. */
import { type Data, type Field, type Table, wordsOf } from "../format.ts";
import type { Model } from "../model.ts";
import { recount, withWords } from "../rows.ts";
import { ascending, upTo } from "../value.ts";
import type { Pass } from "./edit.ts";

const MOST_WORDS = 30;

/** a, b, ... z, aa, ab, ... */
function nthWord(alphabet: readonly string[], index: number): string {
  const rest = Math.floor(index / alphabet.length);
  return (rest > 0 ? nthWord(alphabet, rest - 1) : "") + alphabet[index % alphabet.length];
}

export function wordEdits({ format, domains }: Model): Pass {
  const tables = format.tables.filter(
    ({ unit, count, parent }) => unit === "letter" && count?.field.table === parent,
  );
  const rename = (data: Data, change: (word: string) => string): Data | undefined =>
    recount(
      format,
      tables.reduce(
        (result: Data, table: Table) => withWords(result, table, wordsOf(data, table).map(change)),
        data,
      ),
    );
  return function* (data) {
    const mentions = tables.flatMap((table) => wordsOf(data, table));
    if (mentions.length < 2) return;
    const letter = tables[0].members[0] as Field;
    const letters = domains[letter.id].plainest.map(letter.spell);
    const words = [...new Set(mentions)];
    yield function* () {
      for (const alphabet of [letters.filter((one) => /[a-z]/.test(one)), letters].filter(
        ({ length }) => length > 1,
      ))
        for (const order of [words, words.toSorted(ascending)]) {
          const names = new Map(order.map((word, at) => [word, nthWord(alphabet, at)]));
          yield rename(data, (word) => names.get(word) ?? word);
        }
      for (const cut of [
        (word: string) => word.slice(0, 1),
        (word: string) => word.slice(1) || word,
        (word: string) => word.slice(0, -1) || word,
      ])
        yield rename(data, cut);
    };
    for (const word of words.length <= MOST_WORDS ? words : [])
      if (mentions.indexOf(word) !== mentions.lastIndexOf(word))
        yield function* () {
          for (const at of upTo(Math.min(word.length, 20)))
            yield rename(data, (one) => (one === word ? word.slice(0, at) + word.slice(at + 1) : one));
        };
  };
}
