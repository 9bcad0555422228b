/** Rules about letters, keywords and the types of lines: which occur once, which may follow which, and brackets. */
import { type Data, type Field, isNumeric, startsUnder } from "../format.ts";
import { Removal } from "../rows.ts";
import { ascending, fewKinds, type Value } from "../value.ts";
import { type List, Lists, scopesOf } from "./field-lists.ts";
import { allObeyed, EXPECTED_BREAKS, firstObeyed, type Rule, type Study } from "./rule.ts";

const BRACKETS = ["()", "[]", "{}", "<>"];
/** Stands before the first item of a list and after the last. */
const END = -0.5;

export function symbolRules(study: Study): Rule[] {
  return study.format.fields.flatMap((field) => {
    if (study.counts.includes(field)) return [];
    const symbols = fewKinds(study.sample.values[field.id], isNumeric(field) ? 6 : 100)?.sort(ascending);
    if (!symbols || symbols.length < 2) return [];
    return scopesOf(field.table).flatMap((scope, depth) => {
      const lists = new Lists(study, [field], scope);
      const seen = lists.of(study.sample);
      const own =
        depth === 0
          ? [
              ...bracketRules(study, lists, seen, symbols),
              ...mirrorRules(study, lists, seen),
              ...numeralRules(study, lists, seen),
            ]
          : [];
      return [
        ...own,
        ...occurrenceRules(study, lists, seen, symbols),
        ...neighbourRules(lists, seen, depth > 0),
      ];
    });
  });
}

function occurrences(list: List, symbol: Value): number {
  return list.reduce((sum: number, value) => sum + (value === symbol ? 1 : 0), 0);
}

function quoted(field: Field, symbol: Value): string {
  return `"${field.spell(symbol)}"`;
}

function occurrenceRules(
  { sample, isCautious }: Study,
  lists: Lists,
  seen: readonly List[],
  symbols: List,
): Rule[] {
  const [field] = lists.fields;
  const length = sample.values[field.id].length / seen.length;
  const fixed = symbols.filter((symbol) => {
    const times = occurrences(seen[0], symbol);
    const isTelling = seen.length >= 8 || length >= (symbols.length <= 6 ? 4 : 10) * symbols.length;
    return times >= 1 && times <= 2 && isTelling && seen.every((list) => occurrences(list, symbol) === times);
  });
  /** Spare copies give way to a common symbol, and a missing one takes the place of one. */
  const place = (list: List, symbol: Value, fewest: number, most: number): List => {
    const filler = symbols.findLast((one) => !fixed.includes(one) && one !== symbol) ?? symbol;
    let count = 0;
    const result = list.map((value) => (value === symbol && ++count > most ? filler : value));
    for (let at = 0; at < result.length && count < fewest; at++)
      if (result[at] !== symbol && !fixed.includes(result[at])) [result[at], count] = [symbol, count + 1];
    return result;
  };
  const commonest = (): Value => {
    const counts = symbols.map((symbol) =>
      seen.reduce((sum, list) => sum + occurrences(list, symbol) / (list.length || 1), 0),
    );
    return symbols[counts.indexOf(Math.max(...counts))];
  };
  return symbols.flatMap((symbol) => {
    const name = quoted(field, symbol);
    const times = occurrences(seen[0], symbol);
    if (fixed.includes(symbol))
      return [
        lists.rule(
          `has ${name} exactly ${times === 1 ? "once" : "twice"}`,
          (list) => occurrences(list, symbol) === times,
          (list) => place(list, symbol, times, times),
        ),
      ];
    const share = occurrences(sample.values[field.id], symbol) / sample.values[field.id].length;
    const misses = seen.reduce((sum, list) => sum + (1 - share) ** list.length, 0);
    // Large grids cannot show which of their few symbols they must have. Only the background is surely free.
    const isUnknown =
      isCautious &&
      symbols.length > 2 &&
      symbols.length <= 6 &&
      field.table.unit === "letter" &&
      field.table.parent !== lists.scope &&
      (seen.length === 1 || symbol !== commonest());
    const mend = field.type === "tag" ? undefined : (list: List) => place(list, symbol, 1, list.length);
    return allObeyed(sample, [
      (misses >= EXPECTED_BREAKS || isUnknown) &&
        lists.rule(`has ${name} at least once`, (list) => list.includes(symbol), mend),
    ]);
  });
}

/** Neighbours that never occur, though the symbols are common: two operators in a row, or a leading zero. */
function neighbourRules(lists: Lists, seen: readonly List[], endsOnly: boolean): Rule[] {
  const [field] = lists.fields;
  const frequency = new Map<Value, number>();
  const followers = new Map<Value, Set<Value>>();
  let pairs = 0;
  for (const list of seen)
    for (let at = 0; at <= list.length; at++, pairs++) {
      const [symbol, next] = [list[at - 1] ?? END, list[at] ?? END];
      frequency.set(symbol, (frequency.get(symbol) ?? 0) + 1);
      followers.set(symbol, (followers.get(symbol) ?? new Set<Value>()).add(next));
    }
  const needed = EXPECTED_BREAKS + 2 * Math.log(frequency.size);
  const neededAtEnd = EXPECTED_BREAKS + Math.log(frequency.size / 4);
  const banned = new Map<Value, Set<Value>>();
  const texts: string[] = [];
  for (const [a, countA] of frequency)
    for (const [b, countB] of frequency) {
      if (
        followers.get(a)?.has(b) ||
        (countA * countB) / pairs < (a === END || b === END ? neededAtEnd : needed)
      )
        continue;
      if (a === END ? b === END : b !== END && endsOnly) continue;
      banned.set(a, (banned.get(a) ?? new Set<Value>()).add(b));
      texts.push(
        a === END
          ? `${quoted(field, b)} first`
          : b === END
            ? `${quoted(field, a)} last`
            : `${quoted(field, b)} after ${quoted(field, a)}`,
      );
    }
  if (texts.length === 0) return [];
  const isBanned = (list: List, at: number): boolean =>
    banned.get(list[at - 1] ?? END)?.has(list[at] ?? END) ?? false;
  const text = `never has ${texts.slice(0, 4).join(", nor ")}${texts.length > 4 ? `, nor ${texts.length - 4} other such pairs` : ""}`;
  return [
    lists.rule(text, (list) => !isBanned(list, list.length) && !list.some((_, at) => isBanned(list, at))),
  ];
}

/** Numbers inside a word, as in 12+7*30. Dropping a letter would join two of them, or leave a 0 in front. */
function numeralRules({ sample }: Study, lists: Lists, seen: readonly List[]): Rule[] {
  const [field] = lists.fields;
  if (field.table.unit !== "letter" || !sample.values[field.id].some((code) => code > 49 && code <= 57))
    return [];
  const numeralsOf = (list: List): string[] => list.map(field.spell).join("").match(/\d+/g) ?? [];
  const numerals = seen.flatMap(numeralsOf);
  if (numerals.length < 2 * EXPECTED_BREAKS || numerals.length < 1.5 * seen.length) return [];
  const longest = numerals.reduce((most, { length }) => Math.max(most, length), 0);
  const each = (text: string, test: (numeral: string) => boolean): Rule =>
    lists.rule(text, (list) => numeralsOf(list).every(test));
  return [
    each(
      `has no number longer than ${longest} ${longest === 1 ? "digit" : "digits"}`,
      ({ length }) => length <= longest,
    ),
    ...allObeyed(sample, [
      lists.rule("is numbers with one sign between each two", (list) =>
        /^\d+(\D\d+)*$/.test(list.map(field.spell).join("")),
      ),
    ]),
    ...firstObeyed(sample, [
      each("has no number that starts with 0", (numeral) => numeral[0] !== "0"),
      each("has no leading zeros", (numeral) => !/^0./.test(numeral)),
    ]),
  ];
}

function mirrorRules({ sample }: Study, lists: Lists, seen: readonly List[]): Rule[] {
  const isTelling =
    seen.reduce((sum, { length }) => sum + (length >> 1), 0) >= 20 && seen.some((list) => !fewKinds(list, 1));
  const mirror = (list: List): List => list.map((_, at) => list[Math.min(at, list.length - 1 - at)]);
  return allObeyed(sample, [
    isTelling &&
      lists.rule(
        "reads the same backwards",
        (list) => list.every((value, at) => value === list.at(-1 - at)),
        mirror,
      ),
  ]);
}

/** The places of the brackets that have no partner. `openers` gives the opener of each closer. */
function unmatched(list: List, openers: ReadonlyMap<Value, Value>, mustClose: boolean): number[] {
  const opening = new Set(openers.values());
  const open: number[] = [];
  const lone: number[] = [];
  for (const [at, symbol] of list.entries()) {
    if (opening.has(symbol)) open.push(at);
    else if (!openers.has(symbol)) continue;
    else if (list[open[open.length - 1]] === openers.get(symbol)) open.pop();
    else lone.push(at);
  }
  return mustClose ? lone.concat(open) : lone;
}

/** The chance that one symbol never falls behind the other in any list, were the lists shuffled: the ballot theorem. */
function chanceOfLead(seen: readonly List[], leader: Value, other: Value): number {
  return seen.reduce((chance, list) => {
    const [ahead, behind] = [occurrences(list, leader), occurrences(list, other)];
    return chance * Math.max(0, (ahead - behind + 1) / (ahead + 1));
  }, 1);
}

/** Real brackets, and any two symbols that behave like them, such as "push" and "pop". */
function bracketRules({ format, sample }: Study, lists: Lists, seen: readonly List[], symbols: List): Rule[] {
  const [field] = lists.fields;
  const balanced = (text: string, openers: ReadonlyMap<Value, Value>, mustClose: boolean): Rule => ({
    ...lists.rule(text, (list) => unmatched(list, openers, mustClose).length === 0),
    repair: (data: Data) => {
      const starts = startsUnder(data, field.table, lists.scope);
      const lone = new Set(
        lists
          .of(data)
          .flatMap((list, at) => unmatched(list, openers, mustClose).map((place) => starts[at] + place)),
      );
      return new Removal(format, data).mark(field.table, (row) => lone.has(row)).apply();
    },
  });
  const named = (letter: string): Value | undefined =>
    symbols.find((symbol) => field.spell(symbol) === letter);
  const real = new Map<Value, Value>();
  for (const [opener, closer] of BRACKETS.map((pair) => [...pair].map(named)))
    if (opener !== undefined && closer !== undefined) real.set(closer, opener);
  const nested = firstObeyed(sample, [real.size > 0 && balanced("has balanced brackets", real, true)]);
  if (nested.length > 0 || symbols.length > 6) return nested;
  return symbols.flatMap((opener) =>
    symbols.flatMap((closer) => {
      if (
        opener === closer ||
        chanceOfLead(seen, opener, closer) >
          (field.type === "tag" ? 0.8 : seen.length > 1 ? 0.001 : 0.1 / symbols.length ** 2)
      )
        return [];
      const [a, b, openers] = [quoted(field, opener), quoted(field, closer), new Map([[closer, opener]])];
      const asMany = lists.rule(
        `has ${a} as often as ${b}`,
        (list) => occurrences(list, opener) === occurrences(list, closer),
      );
      return firstObeyed(sample, [
        balanced(`has ${a} and ${b} balanced like brackets`, openers, true),
        balanced(`never has more of ${b} than of ${a} so far`, openers, false),
        opener < closer && seen.length >= 8 && asMany,
      ]);
    }),
  );
}
