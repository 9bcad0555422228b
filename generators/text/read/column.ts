/** What a column of tokens holds: integers, reals, numbers in a pattern such as 12:30, keywords, or words. */
import { BLANK, type Count, type Field, type Table } from "../format.ts";
import { ascending, fewKinds, greatest, least, parseInteger, upTo, type Value } from "../value.ts";
import type { Builder } from "./builder.ts";
import { isNumber } from "./lines.ts";

/** A longer number is edited as a string of digits. */
const INTEGER = /^(0|-?[1-9]\d{0,39})$/;
const MOST_KEYWORDS = 32;

/** Returns the field, if the column is plain integers. A column that is known to count must be. */
export function addColumn(
  builder: Builder,
  table: Table,
  tokens: readonly string[],
  counts: boolean,
): Field | undefined {
  table.members.push(BLANK);
  const areIntegers = tokens.every((token) => INTEGER.test(token));
  if (counts || (areIntegers && !areDigitStrings(builder, table, tokens)))
    return builder.addField({ table, type: "integer" }, tokens.map(parseInteger));
  if (areReals(tokens)) addReals(builder, table, tokens);
  else if (!addPattern(builder, table, tokens)) addText(builder, table, tokens);
  return undefined;
}

/** The counts that give the length of every word, likeliest first. */
function lengthCounts(builder: Builder, table: Table, lengths: readonly number[]): Count[] {
  const sources = builder.sourcesFor(table).sort((a, b) => a.bits - b.bits);
  const isTelling = lengths.some((length) => length > 5) || !fewKinds(lengths, 2);
  const forms = isTelling
    ? [
        [1, 0],
        [1, -1],
        [2, 0],
        [1, 1],
        [2, 1],
        [2, -1],
        [3, 0],
      ]
    : [[1, 0]];
  return forms.flatMap(([scale, offset]) =>
    sources
      .filter(({ sizeAt }) => lengths.every((length, row) => length === scale * sizeAt(row) + offset))
      .filter(({ count }) => count.slope === 0 || scale === 1)
      .map(({ count }) => ({ ...count, scale: scale * count.scale, offset: offset + count.offset })),
  );
}

function areDigitStrings(builder: Builder, table: Table, tokens: readonly string[]): boolean {
  if (tokens.every((token) => token.length < 3) || tokens.some((token) => token[0] === "-")) return false;
  if (tokens.every((token) => /^[01]+$/.test(token)) && tokens.some((token) => /^1.{5,}1/.test(token)))
    return true;
  const lengths = tokens.map(({ length }) => length);
  if (lengthCounts(builder, table, lengths).length === 0) return false;
  const isLikely = tokens.length >= 3 || lengths[0] > 10;
  return builder.choose([isLikely, !isLikely]);
}

function areReals(tokens: readonly string[]): boolean {
  const isReal = (token: string): boolean =>
    isNumber(token) && !/^-?0\d/.test(token) && Math.abs(Number(token)) < 1e15;
  return tokens.some((token) => token.includes(".")) && tokens.every(isReal);
}

function addReals(builder: Builder, table: Table, tokens: readonly string[]): void {
  const places = tokens.map((token) => /\.(\d+)/.exec(token)?.[1].length ?? 0);
  const decimals = Math.min(
    100,
    places.reduce((a, b) => Math.max(a, b)),
  );
  const fewest = places.reduce((a, b) => Math.min(a, b));
  // Where the number of decimals varies, it is free: 0.25 is as good as the 16 digits of a random double.
  const kept = builder.choose([...new Set([fewest === decimals ? decimals : Math.min(fewest, 1), 0])]);
  const spell = (value: Value): string => {
    const shortest = String(value);
    const needed = shortest.includes("e") ? decimals : (shortest.split(".")[1]?.length ?? 0);
    return Number(value).toFixed(Math.max(kept, Math.min(needed, decimals)));
  };
  builder.addField(
    { table, type: "real", decimals, spell },
    tokens.map((token) => Number(token) + 0),
  );
}

/** Tokens that differ only in their numbers, which keep any leading zeros. */
function addPattern(builder: Builder, table: Table, tokens: readonly string[]): boolean {
  const textOf = (token: string): string[] => token.split(/\d{1,15}/);
  const texts = textOf(tokens[0]);
  const pattern = texts.join("\n");
  const isPattern =
    texts.length > 1 &&
    texts.length <= 7 &&
    texts.slice(1, -1).every(Boolean) &&
    pattern !== "\n" &&
    (tokens.length >= 4 || texts.every(({ length }) => length < 2));
  if (!isPattern || tokens.some((token) => textOf(token).join("\n") !== pattern)) return false;
  const numbers = tokens.map((token) => token.match(/\d+/g) ?? [token]);
  const hasEvenParts = numbers.every((parts) =>
    parts.every(({ length }, at) => length === numbers[0][at].length && length > 1 && length <= 4),
  );
  if (hasEvenParts && texts.length > 2 && texts.length <= 5) {
    addClock(builder, table, texts, numbers);
    return true;
  }
  for (const at of upTo(texts.length - 1)) {
    const column = numbers.map((parts) => parts[at]);
    const width = column.find((digits) => /^0./.test(digits))?.length ?? 0;
    const spell = (value: Value): string => String(value).padStart(width, "0");
    table.members.push(texts[at]);
    builder.addField({ table, type: "integer", spell }, column.map(Number));
  }
  table.members.push(texts[texts.length - 1]);
  return true;
}

/** A time or a date is one number in a mixed base, so that it has an order and each part stays in its range. */
function addClock(
  builder: Builder,
  table: Table,
  texts: readonly string[],
  numbers: readonly (readonly string[])[],
): void {
  const places = numbers[0].map(({ length }, at) => {
    const column = numbers.map((parts) => Number(parts[at]));
    const [bottom, top] = [least(column), greatest(column)].map(Number);
    // Two columns can be compared only if they have the same bases, so the usual ones are preferred.
    if (texts.includes(":") && top < 60) return { width: length, low: 0, base: 60 };
    const low = length === 4 ? bottom - (bottom % 100) : Math.min(bottom, 1);
    return {
      width: length,
      low,
      base: ([12, 31].find((most) => low === 1 && top <= most && 2 * top > most) ?? top) - low + 1,
    };
  });
  const spell = (value: Value): string => {
    let rest = Number(value);
    return places.reduceRight((text, { width, low, base }, at) => {
      const part = String(low + (at > 0 ? rest % base : rest)).padStart(width, "0");
      rest = Math.floor(rest / base);
      return texts[at] + part + text;
    }, texts[places.length]);
  };
  const values = numbers.map((parts) =>
    places.reduce((sum, { low, base }, at) => sum * base + Number(parts[at]) - low, 0),
  );
  builder.addField({ table, type: "integer", spell }, values);
}

function spellLetter(code: Value): string {
  return String.fromCodePoint(Number(code));
}

function addText(builder: Builder, table: Table, tokens: readonly string[]): void {
  const codes: number[] = [];
  const lengths = tokens.map((token) => {
    const before = codes.length;
    for (const letter of token) codes.push(letter.codePointAt(0) ?? 0);
    return codes.length - before;
  });
  if (codes.length === tokens.length) {
    builder.addField({ table, type: "letter", spell: spellLetter }, codes);
    return;
  }
  const counts = lengthCounts(builder, table, lengths);
  if (counts.length === 0 && areKeywords(tokens) && builder.choose([true, false])) {
    addKeywords(builder, { table, type: "keyword" }, tokens);
    return;
  }
  const count = builder.choose([...counts, undefined]) ?? builder.unstatedCount(table, lengths);
  const letters = builder.addTable({ parent: table, unit: "letter", count }, lengths);
  builder.addField({ table: letters, type: "letter", spell: spellLetter }, codes);
}

function areKeywords(tokens: readonly string[]): boolean {
  const words = fewKinds(tokens, MOST_KEYWORDS);
  if (words?.every((word) => word.trim() === "")) return true;
  if (!words || tokens.length < 2.5 * words.length || words.some(({ length }) => length > 30)) return false;
  // Words that came only once show that there are more to come.
  return (
    words.filter((word) => tokens.indexOf(word) === tokens.lastIndexOf(word)).length <= 0.2 * tokens.length
  );
}

/** The values are places in the list of words, which has the simplest first. */
export function addKeywords(
  builder: Builder,
  shape: Pick<Field, "table" | "type">,
  tokens: readonly string[],
): Field {
  const words = [...new Set(tokens)].sort((a, b) => a.length - b.length || ascending(a, b));
  const spell = (value: Value): string => words[Number(value)];
  return builder.addField(
    { ...shape, spell },
    tokens.map((token) => words.indexOf(token)),
  );
}
