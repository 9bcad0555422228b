/** Rules that compare two fields: l ≤ r, k ≤ n, s ≠ t. */
import {
  areParallel,
  countedBy,
  type Data,
  encloses,
  type Field,
  isNumeric,
  listOf,
  rowCount,
  type Table,
} from "../format.ts";
import { fewKinds, plus } from "../value.ts";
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
  writable,
} from "./quantities.ts";
import { allObeyed, EXPECTED_BREAKS, type Rule, type Study } from "./rule.ts";

export function relationRules(study: Study): Rule[] {
  const fields = study.format.fields.filter(
    (field) => isNumeric(field) && rowCount(study.sample, field.table) > 0,
  );
  const rules = study.pointers.map(({ field, count, base }) => {
    const [small, large] = [plain(study, field), plain(study, count)];
    const isParameter = field.table === count.table && !study.graphs.some((graph) => graph.count === count);
    const isBelow = base === 0 || staysBelow(study, small, large, isParameter);
    return atMost(study, small, large, isBelow ? 1 : 0);
  });
  for (const { field, count, base } of study.pointers)
    for (const twin of twinsOf(study, field, count))
      rules.push(atMost(study, plain(study, field), plain(study, twin), base === 0 ? 1 : 0));
  for (const a of fields)
    for (const b of fields)
      if (a.id < b.id && areComparable(a.table, b.table)) rules.push(...compareFields(study, a, b));
  return rules;
}

/** Counts that always equal a pointer's own, as the sides of a square grid do. It may belong to any of them. */
function twinsOf({ format, sample, counts }: Study, field: Field, count: Field): Field[] {
  return counts.filter(
    (other) =>
      other !== count &&
      other.table === count.table &&
      sample.values[other.id].every((size, row) => size === sample.values[count.id][row]) &&
      !countedBy(format, other).some((list) => encloses(list, field.table)),
  );
}

function areComparable(a: Table, b: Table): boolean {
  return encloses(a, b) || encloses(b, a) || areParallel(a, b);
}

/** Never equal, though often as near as can be. Where it costs little, as in k < n, never equal is enough. */
function staysBelow(
  { sample, isCautious }: Study,
  small: Quantity,
  large: Quantity,
  isCheap: boolean,
): boolean {
  const [left, right] = aligned(sample, small, large);
  const near = left.filter((value, row) => plus(value, 1) === right[row]).length;
  return (
    (near >= EXPECTED_BREAKS || (isCautious && isCheap)) && left.every((value, row) => value < right[row])
  );
}

/** `a` comes before `b` in the input. */
function compareFields(study: Study, a: Field, b: Field): Rule[] {
  const { sample, counts, pointers, isCautious } = study;
  const [first, second] = [plain(study, a), plain(study, b)];
  const target = (field: Field): Field | undefined =>
    pointers.find((pointer) => pointer.field === field)?.count;
  const areCounts = counts.includes(a) && counts.includes(b);
  const isSibling = areParallel(a.table, b.table);
  const varies = !fewKinds(first.of(sample), 1);
  const areEqual = isSibling && always(sample, first, second, (x, y) => x === y);
  // No format states the same size twice, so equal counts are the generator's choice.
  if (areEqual && areCounts) return [];
  if (areEqual && (varies || (isCautious && rowCount(sample, a.table) === 1 && a.type !== "length")))
    return [writable(study, second) ? equal(study, b, first) : equal(study, a, second)];
  // A pointer's own count is the bound that matters. It may happen to stay below others.
  if (target(a) === b || target(b) === a || (target(a) !== target(b) && !isSibling)) return [];
  if ((target(a) || target(b)) && !isSibling && (counts.includes(a) || counts.includes(b))) return [];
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
    matters &&
      !isGraph &&
      !counts.includes(a) && { text: `${first.name} differs from ${second.name}`, holds },
  ]);
}

function orderRules(study: Study, small: Quantity, large: Quantity): Rule[] {
  const { sample, counts, isCautious } = study;
  if (!always(sample, small, large, (a, b) => a <= b)) return [];
  const isCount = ({ field }: Quantity): boolean => field !== undefined && counts.includes(field);
  const isSibling = areParallel(small.table, large.table);
  const rows = Math.min(rowCount(sample, small.table), rowCount(sample, large.table));
  // Sizes grow together in most generators. One bounds another only if it comes near it.
  const isSize =
    isCount(small) || study.pointers.some(({ field }) => field === small.field && isCount(large));
  const isTight = !isSize || !always(sample, small, large, (a, b) => Number(a) < 0.9 * Number(b));
  const isReal = breaksByChance(study, small, large) >= Math.min(EXPECTED_BREAKS, 1 + rows / 20) && isTight;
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
  const isStrict = staysBelow(study, small, large, isSibling && !isCount(small));
  const ties = [small, large].flatMap(({ field, table }) =>
    field && (!isSibling || !arePlain) && encloses(table, small.table) && encloses(table, large.table)
      ? [field]
      : [],
  );
  return [{ ...atMost(study, small, large, isStrict && small.field?.type !== "real" ? 1 : 0), ties }];
}
