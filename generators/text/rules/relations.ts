/** Rules that compare two quantities: l ≤ r, k ≤ n, a total that is stated, a start plus a length. */
import {
  areParallel,
  countedBy,
  type Data,
  encloses,
  type Field,
  isNumeric,
  listOf,
  listsOf,
  ownersOf,
  placesOf,
  rowCount,
  spread,
  type Table,
  withColumn,
} from "../format.ts";
import { Removal } from "../rows.ts";
import { greatest, least, minus, plus, total, upTo, type Value } from "../value.ts";
import { allObeyed, EXPECTED_BREAKS, firstObeyed, type Rule, type Study } from "./rule.ts";

/** A number for each row of a table. */
interface Quantity {
  readonly table: Table;
  readonly name: string;
  readonly of: (data: Data) => readonly Value[];
  /** Present if the quantity is just this field. */
  readonly field?: Field;
  readonly parts: readonly Field[];
}

/** With fewer rows than this, nothing can be told from chance. */
const FEW_ROWS = 8;

function plain(field: Field): Quantity {
  return { table: field.table, name: field.name, of: (data) => data.values[field.id], field, parts: [field] };
}

export function relationRules(study: Study): Rule[] {
  const fields = study.format.fields.filter(
    (field) => isNumeric(field) && rowCount(study.sample, field.table) > 0,
  );
  const rules = study.pointers.map(({ field, count, base }) => {
    const [small, large] = [plain(field), plain(count)];
    const isBelow = base === 0 || staysBelow(study, small, large);
    return atMost(study, small, large, isBelow ? 1 : 0);
  });
  for (const a of fields)
    for (const b of fields)
      if (a.id < b.id && areComparable(a.table, b.table)) rules.push(...compareFields(study, a, b));
  for (const derived of derivedQuantities(study, fields))
    for (const field of fields)
      if (!derived.parts.includes(field) && encloses(field.table, derived.table))
        rules.push(...compareDerived(study, derived, field));
  return [...rules, ...fields.flatMap((field) => lengthRules(study, field, fields))];
}

function areComparable(a: Table, b: Table): boolean {
  return encloses(a, b) || encloses(b, a) || areParallel(a, b);
}

/** Both quantities, with a value for each row of the inner one's table. */
function aligned(data: Data, a: Quantity, b: Quantity): [readonly Value[], readonly Value[]] {
  const inner = encloses(a.table, b.table) ? b.table : a.table;
  return [spread(data, a.of(data), a.table, inner), spread(data, b.of(data), b.table, inner)];
}

function always(data: Data, a: Quantity, b: Quantity, test: (a: Value, b: Value) => boolean): boolean {
  const [left, right] = aligned(data, a, b);
  return left.every((value, row) => test(value, right[row]));
}

/** Never equal, though often as near as can be. */
function staysBelow({ sample }: Study, small: Quantity, large: Quantity): boolean {
  const [left, right] = aligned(sample, small, large);
  const near = left.filter((value, row) => plus(value, 1) === right[row]).length;
  return near >= EXPECTED_BREAKS && left.every((value, row) => value < right[row]);
}

/** The field that a repair may write: a count that governs a list changes only with the list. */
function writable({ format }: Study, { field }: Quantity): Field | undefined {
  return field && countedBy(format, field).length === 0 ? field : undefined;
}

function atMost(study: Study, small: Quantity, large: Quantity, gap: 0 | 1): Rule {
  const [lesser, greater] = [writable(study, small), writable(study, large)];
  const isRight = (a: Value, b: Value): boolean => (gap ? a < b : a <= b);
  const repair = (data: Data): Data | undefined => {
    const [left, right] = aligned(data, small, large);
    if (lesser && greater && areParallel(small.table, large.table) && !study.counts.includes(greater)) {
      const lows = left.map((value, row) => least([value, right[row]]));
      const highs = left.map((value, row) => greatest([value, right[row], plus(lows[row], gap)]));
      return withColumn(withColumn(data, lesser, lows), greater, highs);
    }
    if (lesser && encloses(large.table, small.table))
      return withColumn(
        data,
        lesser,
        left.map((value, row) => (isRight(value, right[row]) ? value : minus(right[row], gap))),
      );
    if (!greater) return undefined;
    const needs = encloses(large.table, small.table)
      ? listsOf(data, left, small.table, large.table).map(greatest)
      : left;
    return withColumn(
      data,
      greater,
      large.of(data).map((value, row) => greatest([value, plus(needs[row], gap)])),
    );
  };
  const text = `${small.name} is ${gap ? "less than" : "at most"} ${large.name}`;
  return { text, holds: (data) => always(data, small, large, isRight), repair };
}

function equal(study: Study, field: Field, other: Quantity): Rule {
  const own = plain(field);
  const repair = (data: Data): Data | undefined => {
    if (!encloses(other.table, field.table)) return undefined;
    const wanted = spread(data, other.of(data), other.table, field.table);
    if (writable(study, own)) return withColumn(data, field, wanted);
    const removal = new Removal(study.format, data);
    for (const list of countedBy(study.format, field)) {
      const [places, owners] = [placesOf(data, list), ownersOf(data, list, field.table)];
      removal.markAlone(
        list,
        (row) => places[row] >= Number(wanted[owners[row]]) + (list.count?.offset ?? 0),
      );
    }
    return removal.apply();
  };
  const holds = (data: Data): boolean => always(data, own, other, (a, b) => a === b);
  return {
    text: `${field.name} equals ${other.name}`,
    holds,
    repair,
    ties: other.field ? [field, other.field] : [field],
  };
}

/** How often `small ≤ large` breaks when the rows are paired wrongly. If it never does, their ranges explain it. */
function breaksByChance({ sample }: Study, small: Quantity, large: Quantity): number {
  const outer = encloses(small.table, large.table) ? small.table : large.table;
  const extremes = (one: Quantity, pick: (values: readonly Value[]) => Value): (Value | undefined)[] =>
    areParallel(one.table, outer)
      ? [...one.of(sample)]
      : listsOf(sample, one.of(sample), one.table, outer).map((list) =>
          list.length > 0 ? pick(list) : undefined,
        );
  const [highs, lows] = [extremes(small, greatest), extremes(large, least)];
  const shifts = [0.13, 0.31, 0.5, 0.77].map((share) => Math.ceil(share * (lows.length - 1)));
  const breaks = shifts.map(
    (shift) =>
      highs.filter((high, row) => (high ?? -Infinity) > (lows[(row + shift) % lows.length] ?? Infinity))
        .length,
  );
  return breaks.reduce((a, b) => a + b) / shifts.length;
}

/** `a` comes before `b` in the input. */
function compareFields(study: Study, a: Field, b: Field): Rule[] {
  const { sample, counts, pointers, isCautious } = study;
  const [first, second] = [plain(a), plain(b)];
  const target = (field: Field): Field | undefined =>
    pointers.find((pointer) => pointer.field === field)?.count;
  const areCounts = counts.includes(a) && counts.includes(b);
  const isSibling = areParallel(a.table, b.table);
  const varies = least(first.of(sample)) !== greatest(first.of(sample));
  const isTelling = varies || (isCautious && rowCount(sample, a.table) === 1 && a.type !== "length");
  if (isSibling && isTelling && !(areCounts && !varies)) {
    const same = firstObeyed(sample, [
      writable(study, second) || !writable(study, first) ? equal(study, b, first) : equal(study, a, second),
    ]);
    if (same.length > 0) return same;
  }
  // A pointer's own count is the bound that matters. It may happen to stay below others.
  if ((target(a) && counts.includes(b)) || (target(b) && counts.includes(a))) return [];
  if (target(a) !== target(b) && !isSibling) return [];
  if (
    areCounts &&
    study.graphs.some(
      ({ count, table }) =>
        [a, b].includes(count) && [a, b].some((one) => one === listOf(table).count?.field),
    )
  )
    return [];
  const ordered = [...orderRules(study, first, second), ...orderRules(study, second, first)];
  if (ordered.length > 0 || a.table !== b.table || b.id !== a.id + 1) return ordered;
  const isGraph = study.graphs.some(({ tail, heads }) => tail === a || heads.includes(a));
  const clashes = first
    .of(sample)
    .filter((value, row, all) => value === second.of(sample)[(row + 1) % all.length]).length;
  const matters =
    clashes >= EXPECTED_BREAKS || (isCautious && target(a) !== undefined && target(a) === target(b));
  const holds = (data: Data): boolean => always(data, first, second, (x, y) => x !== y);
  return allObeyed(sample, [
    matters && !isGraph && !counts.includes(a) && { text: `${a.name} differs from ${b.name}`, holds },
  ]);
}

function orderRules(study: Study, small: Quantity, large: Quantity): Rule[] {
  const { sample, counts, isCautious } = study;
  if (!always(sample, small, large, (a, b) => a <= b)) return [];
  const isCount = ({ field }: Quantity): boolean => field !== undefined && counts.includes(field);
  const isSibling = areParallel(small.table, large.table);
  const rows = Math.min(rowCount(sample, small.table), rowCount(sample, large.table));
  const isReal = breaksByChance(study, small, large) >= Math.min(EXPECTED_BREAKS, 1 + rows / 20);
  const arePlain = !isCount(small) && !isCount(large);
  // k ≤ n is so common that it is kept even where the generator's k is always far below its n.
  const isFirstCount = isCount(large) && large.field === counts.find(({ table }) => table === large.table);
  const isParameter =
    isCautious &&
    small.table === large.table &&
    !isCount(small) &&
    isFirstCount &&
    small.field?.type === "integer";
  const isUnknown = isCautious && rows < FEW_ROWS && arePlain && (isSibling || reaches(study, small, large));
  if (!isReal && !isParameter && !isUnknown) return [];
  const isStrict =
    isSibling && arePlain && isCautious
      ? always(sample, small, large, (a, b) => a < b)
      : staysBelow(study, small, large);
  const ties = [small, large].flatMap(({ field, table }) =>
    field && (!isSibling || !arePlain) && encloses(table, small.table) && encloses(table, large.table)
      ? [field]
      : [],
  );
  return [{ ...atMost(study, small, large, isStrict && small.field?.type !== "real" ? 1 : 0), ties }];
}

/** Whether the greatest of `small` comes as near to `large` as it would if `large` were its bound. */
function reaches({ sample }: Study, small: Quantity, large: Quantity): boolean {
  const [left, right] = aligned(sample, small, large);
  const nearest = left.reduce(
    (most: number, value, row) => Math.max(most, Number(value) / Number(right[row]) || 0),
    0,
  );
  return nearest ** left.length > 0.002;
}

function derivedQuantities({ format, counts }: Study, fields: readonly Field[]): Quantity[] {
  const combine = (a: Field, b: Field, name: string, join: (a: number, b: number) => number): Quantity => ({
    table: a.table,
    name,
    of: (data) => data.values[a.id].map((value, row) => join(Number(value), Number(data.values[b.id][row]))),
    parts: [a, b],
  });
  return fields.flatMap((field): Quantity[] => {
    const { table, name, type } = field;
    const next = format.fields[field.id + 1];
    const scope = listOf(table).parent;
    const sum = (times: number, called: string): Quantity[] =>
      scope
        ? [
            {
              table: scope,
              name: `${called} of ${name}`,
              parts: [field],
              of: (data) =>
                listsOf(data, data.values[field.id], table, scope).map((list) =>
                  times === 1 ? total(list) : Number(total(list)) * times,
                ),
            },
          ]
        : [];
    const sums = [...sum(1, "the sum"), ...(counts.includes(field) ? sum(0.5, "half the sum") : [])];
    if (type === "real" || next?.table !== table || !isNumeric(next) || next.type === "real") return sums;
    const both = `${name} and ${next.name}`;
    return [
      ...sums,
      combine(field, next, `the sum of ${both}`, (a, b) => a + b),
      combine(field, next, `the product of ${both}`, (a, b) => a * b),
    ];
  });
}

function compareDerived(study: Study, derived: Quantity, field: Field): Rule[] {
  const { sample, counts, pointers, isCautious } = study;
  const own = plain(field);
  const values = own.of(sample);
  const isTelling = least(values) !== greatest(values) || (values.length === 1 && values[0] > 10);
  const same = firstObeyed(sample, [
    field.table === derived.table && isTelling && equal(study, field, derived),
  ]);
  if (same.length > 0) return same;
  const isSum = derived.parts.length === 1;
  const isProduct = derived.name.startsWith("the product");
  const arePointers = derived.parts.map((part) =>
    pointers.some((pointer) => pointer.field === part && pointer.count === field),
  );
  const isBounded = (small: Quantity, large: Quantity): boolean =>
    always(sample, small, large, (a, b) => a <= b) &&
    (breaksByChance(study, small, large) >= EXPECTED_BREAKS ||
      (isCautious &&
        values.length < FEW_ROWS &&
        isSum &&
        reaches(study, small, large) &&
        !counts.includes(field)));
  // A start and a length stay within a list: i + length ≤ n + 1.
  if (
    !isSum &&
    !isProduct &&
    arePointers.some(Boolean) &&
    derived.table !== field.table &&
    rowCount(sample, derived.table) >= 2 * FEW_ROWS
  ) {
    const last = {
      ...derived,
      name: `${derived.name}, less 1,`,
      of: (data: Data) => derived.of(data).map((value) => minus(value, 1)),
    };
    const [a, b] = derived.parts.map((part) => sample.values[part.id]);
    const sizes = spread(sample, values, field.table, derived.table);
    const breaks = a.filter(
      (value, row) => Number(value) + Number(b[(row + 1) % a.length]) > Number(sizes[row]) + 1,
    ).length;
    const fitInside = (rule: Rule, room: number): Rule => ({
      ...rule,
      repair: (data) => {
        const [sums, bounds] = aligned(data, derived, own);
        const lengths = data.values[derived.parts[1].id];
        return withColumn(
          data,
          derived.parts[1],
          lengths.map((length, row) =>
            minus(length, greatest([0, minus(sums[row], plus(bounds[row], room))])),
          ),
        );
      },
    });
    return breaks < EXPECTED_BREAKS
      ? []
      : firstObeyed(sample, [
          fitInside(atMost(study, derived, own, 0), 0),
          fitInside(atMost(study, last, own, 0), 1),
        ]);
  }
  if (field.table !== derived.table || pointers.some((pointer) => pointer.field === field)) return [];
  if (
    (isSum ? !counts.includes(field) : isProduct && derived.parts.every((part) => counts.includes(part))) &&
    isBounded(own, derived)
  )
    return [{ ...atMost(study, own, derived, 0), ties: [field] }];
  return isSum && !counts.includes(field) && isBounded(derived, own)
    ? [{ ...atMost(study, derived, own, 0), ties: [field] }]
    : [];
}

const FORMULAS: readonly (readonly [string, (n: number) => number])[] = [
  ["the square of", (n) => n * n],
  ["the number of pairs among", (n) => (n * (n - 1)) / 2],
  ["the sum from 1 to", (n) => (n * (n + 1)) / 2],
  ["2 to the power of", (n) => 2 ** n],
  ["1 less than 2 to the power of", (n) => 2 ** n - 1],
];

/** A length that is not stated may still follow from a number that is. */
function lengthRules(study: Study, length: Field, fields: readonly Field[]): Rule[] {
  const { sample } = study;
  if (length.type !== "length" || greatest(sample.values[length.id]) < 6) return [];
  return fields
    .filter((field) => field.type === "integer" && encloses(field.table, length.table))
    .flatMap((field) => {
      const formulas = FORMULAS.map(([name, of]): Rule => {
        const quantity = {
          table: field.table,
          name: `${name} ${field.name}`,
          parts: [field],
          of: (data: Data) => data.values[field.id].map((n) => of(Number(n))),
        };
        return { ...equal(study, length, quantity), ties: [length, field] };
      });
      const [keys, lengths] = aligned(sample, plain(field), plain(length));
      const seen = new Map(upTo(keys.length).map((row) => [keys[row], lengths[row]]));
      const holds = (data: Data): boolean =>
        always(data, plain(field), plain(length), (key, value) => seen.get(key) === value);
      const isTelling =
        new Set(seen.values()).size >= 3 && sample.values[field.id].length >= seen.size + 2 * EXPECTED_BREAKS;
      return firstObeyed(sample, [
        ...formulas,
        isTelling && { text: `${length.name} goes with ${field.name} as it does in some example`, holds },
      ]);
    });
}
