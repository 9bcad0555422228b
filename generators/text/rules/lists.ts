/** Rules about the values of one list: order, distinctness, permutations, sums, first and last items. */
import { countedBy, type Data, type Field, isNumeric, linesIn, listOf } from "../format.ts";
import { risesWithPlace } from "../pointers.ts";
import {
  areDistinct,
  ascending,
  distinctSorted,
  fewKinds,
  greatest,
  least,
  minus,
  plus,
  remainder,
  total,
  upTo,
  type Value,
} from "../value.ts";
import { type List, Lists, scopesOf } from "./field-lists.ts";
import { allObeyed, EXPECTED_BREAKS, firstObeyed, type Rule, type Study } from "./rule.ts";

export function listRules(study: Study): Rule[] {
  const { format, counts } = study;
  const fields = format.fields.filter((field) => field.type !== "length" && field.type !== "tag");
  return fields.flatMap((field) => {
    const scopes = scopesOf(field.table);
    if (scopes.length === 0 || countedBy(format, field).length > 0 || counts.includes(field)) return [];
    const next = format.fields[field.id + 1];
    const isPair =
      isNumeric(field) && next?.table === field.table && next.type === field.type && !counts.includes(next);
    return [
      ...scopes.flatMap((scope) => singleRules(study, new Lists(study, [field], scope))),
      ...(isPair ? pairRules(study, new Lists(study, [field, next], scopes[0])) : []),
    ];
  });
}

function singleRules(study: Study, lists: Lists): Rule[] {
  const { sample } = study;
  const [field] = lists.fields;
  const seen = lists.of(sample);
  if (seen.reduce((sum, { length }) => sum + Math.max(0, length - 1), 0) < 3) return [];
  // Edges may come in any order, unless there is one for each vertex.
  const isFreeEdge = study.graphs.some(
    ({ table, count }) => table === field.table && table.count?.field !== count,
  );
  const isInteger = field.type === "integer";
  const labels = firstObeyed(
    sample,
    [0, 1, 2].map((first) => isInteger && numbered(lists, first)),
  );
  if (labels.length > 0) return labels;
  const order = orderRules(study, lists, seen);
  const permutation = firstObeyed(
    sample,
    [1, 0, 2].map((first) => isInteger && permutationFrom(study, lists, first)),
  );
  if (permutation.length > 0) return permutation;
  return [
    ...firstObeyed(sample, [
      isTellingApart(study, lists, seen) && distinct(lists),
      ...[2, 3].map((times) => seen.some(({ length }) => length >= 4 * times) && eachTimes(lists, times)),
    ]),
    ...order,
    ...(isInteger
      ? firstObeyed(
          sample,
          [-1, 0, 1].map((lead) => !isFreeEdge && risesWithPlace(seen) && belowPlace(lists, lead)),
        )
      : []),
    ...(isNumeric(field) ? [...endRules(study, lists, seen), ...sumRules(study, lists, seen)] : []),
  ];
}

function pairRules(study: Study, lists: Lists): Rule[] {
  const seen = lists.of(study.sample);
  if (seen.every(({ length }) => length < 6)) return [];
  const isGraph = study.graphs.some(({ tail }) => tail === lists.fields[0]);
  const pairsOf = (list: List): (number | string)[] =>
    upTo(list.length / 2).map((at) => pairKey(list[2 * at], list[2 * at + 1]));
  const isImplied = lists.fields.some((field) =>
    new Lists(study, [field], lists.scope).of(study.sample).every(areDistinct),
  );
  const isTelling =
    !isGraph && (study.isCautious ? !isImplied : expectedClashes(seen.map(pairsOf)) >= EXPECTED_BREAKS);
  const different = lists.rule("has no pair twice", (list) => areDistinct(pairsOf(list)));
  const isDifferent = (data: Data): boolean =>
    areDistinct(pairHashes(data, lists.fields)) || different.holds(data);
  return [
    ...firstObeyed(study.sample, [
      ...[1, 0].map((first) => lists.fields[0].type === "integer" && permutationFrom(study, lists, first)),
      expectedClashes(seen) >= EXPECTED_BREAKS && distinct(lists),
      isTelling && { ...different, holds: isDifferent },
    ]),
    ...orderRules(study, lists, seen),
  ];
}

/** Equal pairs have equal hashes, and others seldom do. A long list is slow to turn into exact keys. */
function pairHashes({ values }: Data, [first, second]: readonly Field[]): number[] {
  return values[first.id].map((value, row) => Number(value) * Math.PI + Number(values[second.id][row]));
}

const PAIR_BASE = 2 ** 26;

function pairKey(a: Value, b: Value): number | string {
  const isSmall = (value: Value): boolean => Number.isInteger(value) && value >= 0 && value < PAIR_BASE;
  return isSmall(a) && isSmall(b) ? Number(a) * PAIR_BASE + Number(b) : `${a} ${b}`;
}

/** How many equal pairs the lists would have, if their items were drawn freely from the range that they span. */
export function expectedClashes(lists: readonly (readonly (Value | string)[])[]): number {
  const step = Math.ceil(lists.reduce((sum, { length }) => sum + length, 1) / 5000);
  const items = lists.flatMap((list, at) => list.filter((_, place) => (at + place) % step === 0));
  const clashes = items.length - new Set(items).size;
  const span = items.every(Number.isInteger)
    ? Number(greatest(items as number[])) - Number(least(items as number[])) + 1
    : Number.POSITIVE_INFINITY;
  const range = Math.min(span, items.length ** 2 / (2 * clashes));
  return lists.reduce((sum, { length }) => sum + (length * (length - 1)) / 2, 0) / range;
}

/** Distinct values cost no more bytes in a short list, so a cautious study keeps them even if they may be chance. */
function isTellingApart({ isCautious }: Study, lists: Lists, seen: readonly List[]): boolean {
  const { table, type } = lists.fields[0];
  const isCase = linesIn(table) > 1;
  const isOuter = listOf(table).parent !== lists.scope;
  return (isCautious && !isCase && !isOuter && type !== "real") || expectedClashes(seen) >= EXPECTED_BREAKS;
}

function numbered(lists: Lists, first: number): Rule {
  const labels = (list: List): List => list.map((_, at) => first + at);
  return lists.rule(
    `counts up from ${first}`,
    (list) => list.every((value, at) => value === first + at),
    labels,
  );
}

function permutationFrom({ wording }: Study, lists: Lists, first: number): Rule {
  const test = (list: List): boolean =>
    list.every((value) => value >= first && value < first + list.length) && areDistinct(list);
  const { count, parent } = lists.fields[0].table;
  const last =
    count && parent === lists.scope && lists.fields.length === 1
      ? wording.size({ ...count, offset: count.offset + first - 1 })
      : "its greatest value";
  const byRank = (list: List): List => {
    const ranks = new Array<Value>(list.length);
    for (const [rank, at] of upTo(list.length)
      .sort((a, b) => ascending(list[a], list[b]))
      .entries())
      ranks[at] = first + rank;
    return ranks;
  };
  return {
    ...lists.rule(`is a permutation of ${first}..${last}`, test, byRank),
    ties: lists.fields,
  };
}

function distinct(lists: Lists): Rule {
  const spreadOut = (list: List): List => {
    const result = [...list];
    let last: Value | undefined;
    for (const at of upTo(list.length).sort((a, b) => ascending(list[a], list[b]))) {
      last = last !== undefined && list[at] <= last ? plus(last, 1) : list[at];
      result[at] = last;
    }
    return result;
  };
  return lists.rule("has no value twice", areDistinct, spreadOut);
}

function eachTimes(lists: Lists, times: number): Rule {
  const test = (list: List): boolean =>
    list.length % times === 0 &&
    (list.length === 0 || list.includes(list[0], 1)) &&
    list.length === times * distinctSorted(list).length &&
    list.toSorted(ascending).every((value, at, sorted) => value === sorted[at - (at % times)]);
  return lists.rule(`has each of its values ${times} times`, test);
}

function orderRules({ sample }: Study, lists: Lists, seen: readonly List[]): Rule[] {
  const steps = seen.reduce(
    (sum, list) => sum + list.filter((value, at) => at > 0 && value !== list[at - 1]).length,
    0,
  );
  if (steps < (seen.length === 1 ? 3 : 8)) return [];
  const inOrder = (sign: number, text: string): Rule =>
    lists.rule(
      text,
      (list) => list.every((value, at) => at === 0 || sign * ascending(list[at - 1], value) <= 0),
      (list) => list.toSorted((a, b) => sign * ascending(a, b)),
    );
  const [rule] = firstObeyed(sample, [inOrder(1, "is sorted"), inOrder(-1, "is sorted from large to small")]);
  if (!rule) return [];
  return lists.fields.length > 1 ? [...allObeyed(sample, [distinct(lists)]), rule] : [rule];
}

/** As in a list of parents, in which each vertex comes after its own. */
function belowPlace(lists: Lists, lead: number): Rule {
  const text = `has at most ${lead === 0 ? "i-1" : lead < 0 ? "i-2" : "i"} at place i`;
  return lists.rule(
    text,
    (list) => list.every((value, at) => value <= at + lead),
    (list) => list.map((value, at) => least([value, at + lead])),
  );
}

function endRules({ sample }: Study, lists: Lists, seen: readonly List[]): Rule[] {
  const full = seen.filter(({ length }) => length > 0);
  if (full.length < 2 * EXPECTED_BREAKS) return [];
  const items = full.flat();
  return [0, -1].flatMap((end) => {
    const value = full[0].at(end) ?? 0;
    const share = items.filter((item) => item === value).length / items.length;
    const isTelling = full.length * (1 - share) >= 2 * EXPECTED_BREAKS;
    const rule = lists.rule(
      `${end === 0 ? "starts" : "ends"} with ${value}`,
      (list) => (list.at(end) ?? value) === value,
      (list) => list.with(end, value),
    );
    return allObeyed(sample, [isTelling && rule]);
  });
}

function sumRules({ sample }: Study, lists: Lists, seen: readonly List[]): Rule[] {
  const [field] = lists.fields;
  if (fewKinds(sample.values[field.id], 1)) return [];
  const sums = distinctSorted(seen.map(total));
  const [sum] = sums;
  const isRound = /^(0|10*)$/.test(String(sum)) && seen[0].length >= 10;
  if (sums.length === 1 && (seen.length >= 4 || isRound)) {
    const mend = (list: List): List => {
      const at = list.lastIndexOf(total(list) > sum ? greatest(list) : list[list.length - 1]);
      return at < 0 ? list : list.with(at, plus(list[at], minus(sum, total(list))));
    };
    return [{ ...lists.rule(`adds up to ${sum}`, (list) => total(list) === sum, mend), ties: [field] }];
  }
  if (field.type !== "integer" || sums.length < 12) return [];
  const lastPlus = (list: List, more: Value): List => list.with(-1, plus(list[list.length - 1], more));
  const divides = (text: string, divisor: (list: List) => number): Rule =>
    lists.rule(
      text,
      (list) => list.length === 0 || remainder(total(list), divisor(list)) === 0,
      (list) => lastPlus(list, minus(divisor(list), remainder(total(list), divisor(list)))),
    );
  return firstObeyed(sample, [
    seen.some(({ length }) => length > 2) &&
      divides("has a whole number as its mean", ({ length }) => length),
    divides("has an even sum", () => 2),
  ]);
}
