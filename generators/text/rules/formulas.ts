/** Rules that tie a field to a sum, a product or a power of others: a stated total, k ≤ n·m, a start plus a length. */
import {
  type Data,
  encloses,
  type Field,
  isNumeric,
  listOf,
  listsOf,
  rowCount,
  spread,
  withColumn,
} from "../format.ts";
import { fewKinds, greatest, minus, total, type Value } from "../value.ts";
import {
  aligned,
  always,
  atMost,
  breaksByChance,
  equal,
  FEW_ROWS,
  plain,
  type Quantity,
  reaches,
} from "./quantities.ts";
import { EXPECTED_BREAKS, firstObeyed, type Rule, type Study } from "./rule.ts";

const POWERS: readonly (readonly [string, (n: number) => number])[] = [
  ["n²", (n) => n * n],
  ["n(n-1)/2", (n) => (n * (n - 1)) / 2],
  ["n(n+1)/2", (n) => (n * (n + 1)) / 2],
  ["2^n", (n) => 2 ** n],
  ["2^n-1", (n) => 2 ** n - 1],
];

export function formulaRules(study: Study): Rule[] {
  const fields = study.format.fields.filter(
    (field) => isNumeric(field) && rowCount(study.sample, field.table) > 0,
  );
  return fields.flatMap((field) => {
    const next = fields.find(
      ({ id, table, type }) => id === field.id + 1 && table === field.table && type !== "real",
    );
    const others = fields.filter((other) => other !== field && other !== next);
    return [
      ...totalRules(study, field, fields),
      ...ceilingRules(study, field, fields),
      ...(next && field.type !== "real"
        ? others.flatMap((other) => pairRules(study, field, next, other))
        : []),
      ...(field.type === "length" ? fields.flatMap((other) => lengthRules(study, field, other)) : []),
    ];
  });
}

function isPointer({ pointers }: Study, field: Field): boolean {
  return pointers.some((pointer) => pointer.field === field);
}

/** One large number that equals a formula is telling, unless the formula's parts are all alike, or 1. */
function equalTo(study: Study, field: Field, quantity: Quantity, parts: readonly Field[]): Rule[] {
  const values = study.sample.values[field.id];
  const isRich = ({ id }: Field): boolean => {
    const column = study.sample.values[id];
    return column.length === 1 ? column[0] > 1 : !fewKinds(column, 1);
  };
  const isTelling = !fewKinds(values, 1) || (values[0] > 10 && parts.every(isRich));
  return firstObeyed(study.sample, [isTelling && equal(study, field, quantity)]);
}

/** `small ≤ large`, if it holds and is more than chance. It ties `field`, which is one of the two. */
function bound(study: Study, small: Quantity, large: Quantity, field: Field): Rule[] {
  if (!always(study.sample, small, large, (a, b) => a <= b)) return [];
  const isUnknown =
    study.isCautious && rowCount(study.sample, field.table) < FEW_ROWS && reaches(study, small, large);
  const isReal = breaksByChance(study, small, large) >= EXPECTED_BREAKS;
  return isReal || isUnknown ? [{ ...atMost(study, small, large, 0), ties: [field] }] : [];
}

const CEILINGS: readonly (readonly [string, (n: number, m: number) => number])[] = [
  ["n+1", (n) => n + 1],
  ["2n-1", (n) => 2 * n - 1],
  ["2n", (n) => 2 * n],
  ["n+m", (n, m) => n + m],
  ["3n", (n) => 3 * n],
  ["n·m-1", (n, m) => n * m - 1],
  ["n·m", (n, m) => n * m],
  ["n(n-1)/2", (n) => (n * (n - 1)) / 2],
  ["n(n+1)/2", (n) => (n * (n + 1)) / 2],
  ["n²", (n) => n * n],
  ["2^n-1", (n) => 2 ** n - 1],
  ["2^n", (n) => 2 ** n],
];

/** Values that pass n but keep below some formula of it, which they come near. */
function ceilingRules(study: Study, field: Field, fields: readonly Field[]): Rule[] {
  const { sample, counts, wording } = study;
  if (field.type !== "integer" || counts.includes(field) || isPointer(study, field)) return [];
  const own = plain(study, field);
  const sizes = fields.filter(
    (size) =>
      size !== field &&
      size.type !== "real" &&
      encloses(size.table, field.table) &&
      (size.table !== field.table || counts.includes(size)),
  );
  const passed = sizes.filter((n) => !always(sample, own, plain(study, n), (a, b) => a <= b));
  const top = greatest(own.of(sample));
  for (const [formula, of] of CEILINGS)
    for (const n of passed) {
      const m = formula.includes("m")
        ? sizes.find(({ id, table }) => id === n.id + 1 && table === n.table)
        : n;
      if (!m) continue;
      const ceiling: Quantity = {
        table: n.table,
        name: formula.replace(/[nm]/g, (letter) => wording.of(letter === "n" ? n : m)),
        of: (data) =>
          data.values[n.id].map((value, row) => of(Number(value), Number(data.values[m.id][row]))),
      };
      const isNear = (): boolean => !always(sample, own, ceiling, (a, b) => Number(a) < 0.9 * Number(b));
      if (top > greatest(ceiling.of(sample)) || !isNear()) continue;
      const rules = bound(study, own, ceiling, field);
      if (rules.length > 0) return rules;
    }
  return [];
}

/** The sum of a list, against the numbers beside the list. */
function totalRules(study: Study, item: Field, fields: readonly Field[]): Rule[] {
  const scope = listOf(item.table).parent;
  if (!scope) return [];
  const sumsOf = (data: Data): Value[] => listsOf(data, data.values[item.id], item.table, scope).map(total);
  const seen = sumsOf(study.sample);
  const sum: Quantity = {
    table: scope,
    name: `the sum of ${study.wording.of(item)}`,
    of: (data) => (data === study.sample ? seen : sumsOf(data)),
  };
  // Adjacency lists name each edge twice.
  const half = {
    ...sum,
    name: `half ${sum.name}`,
    of: (data: Data) => sum.of(data).map((value) => Number(value) / 2),
  };
  return fields
    .filter(({ table }) => table === scope)
    .flatMap((field) => {
      const same = [
        ...equalTo(study, field, sum, [item]),
        ...(study.counts.includes(item) ? equalTo(study, field, half, [item]) : []),
      ];
      if (same.length > 0 || study.counts.includes(field) || isPointer(study, field)) return same;
      const own = plain(study, field);
      return [...bound(study, own, sum, field), ...bound(study, sum, own, field)];
    });
}

function pairRules(study: Study, a: Field, b: Field, field: Field): Rule[] {
  const combined = (sign: string, join: (x: number, y: number) => number): Quantity => ({
    table: a.table,
    name: `${study.wording.of(a)}${sign}${study.wording.of(b)}`,
    of: (data) => data.values[a.id].map((value, row) => join(Number(value), Number(data.values[b.id][row]))),
  });
  const [sum, product] = [combined("+", (x, y) => x + y), combined("·", (x, y) => x * y)];
  const pointsAt = (one: Field): boolean =>
    study.pointers.some((pointer) => pointer.field === one && pointer.count === field);
  if (field.table !== a.table) return pointsAt(a) || pointsAt(b) ? spanRules(study, a, b, sum, field) : [];
  const same = [sum, product].flatMap((formula) => equalTo(study, field, formula, [a, b]));
  const areSides =
    study.counts.includes(a) && study.counts.includes(b) && study.counts.includes(field) && field.id > b.id;
  if (same.length > 0) return same.slice(0, 1).map((rule) => ({ ...rule, ties: [field, a, b] }));
  return areSides && !isPointer(study, field) ? bound(study, plain(study, field), product, field) : [];
}

/** A start and a length stay within a list. */
function spanRules(study: Study, start: Field, length: Field, sum: Quantity, count: Field): Rule[] {
  const { sample } = study;
  const [starts, lengths] = [sample.values[start.id], sample.values[length.id]];
  const sizes = spread(sample, sample.values[count.id], count.table, start.table);
  const isBroken = (value: Value, row: number): boolean =>
    Number(value) + Number(lengths[(row + 1) % starts.length]) > Number(sizes[row]) + 1;
  if (starts.filter(isBroken).length < EXPECTED_BREAKS) return [];
  const within = (end: Quantity): Rule => ({
    ...atMost(study, end, plain(study, count), 0),
    repair: (data) => {
      const [ends, bounds] = aligned(data, end, plain(study, count));
      return withColumn(
        data,
        length,
        data.values[length.id].map((value, row) =>
          minus(value, greatest([0, minus(ends[row], bounds[row])])),
        ),
      );
    },
  });
  const last = {
    ...sum,
    name: `${sum.name}-1`,
    of: (data: Data) => sum.of(data).map((value) => minus(value, 1)),
  };
  return firstObeyed(sample, [within(sum), within(last)]);
}

/** A length that is not stated may still follow from a number that is. */
function lengthRules(study: Study, length: Field, field: Field): Rule[] {
  const { sample } = study;
  if (
    field.type !== "integer" ||
    !encloses(field.table, length.table) ||
    greatest(sample.values[length.id]) < 6
  )
    return [];
  const [cause, effect] = [plain(study, field), plain(study, length)];
  const powers = POWERS.map(([formula, of]): Rule => {
    const power = {
      table: field.table,
      name: formula.replaceAll("n", cause.name),
      of: (data: Data) => cause.of(data).map((n) => of(Number(n))),
    };
    return { ...equal(study, length, power), ties: [length, field] };
  });
  const [keys, lengths] = aligned(sample, cause, effect);
  const seen = new Map(keys.map((key, row) => [key, lengths[row]]));
  const holds = (data: Data): boolean => always(data, cause, effect, (key, value) => seen.get(key) === value);
  const isTelling =
    new Set(seen.values()).size >= 3 && cause.of(sample).length >= seen.size + 2 * EXPECTED_BREAKS;
  return firstObeyed(sample, [
    ...powers,
    isTelling && { text: `${effect.name} goes with ${cause.name} as it does in some example`, holds },
  ]);
}
