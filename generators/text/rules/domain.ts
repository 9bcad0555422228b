/** The values that a field may take, whatever the other fields hold. */
import { countedBy, type Field, isNumeric, linesIn, rowCount, type Table, withColumn } from "../format.ts";
import {
  ascending,
  distinctSorted,
  fewKinds,
  gcd,
  greatest,
  least,
  minus,
  negated,
  plus,
  remainder,
  upTo,
  type Value,
} from "../value.ts";
import type { Rule, Study } from "./rule.ts";

export interface Domain {
  readonly low: Value;
  readonly high: Value;
  /** The difference between plain values that are next to each other: 1, or less in a narrow range of reals. */
  readonly unit: number;
  /** The least allowed value that is not below this one, or else the greatest. */
  readonly fit: (value: Value) => Value;
  /** A few allowed values, the plainest first. */
  readonly plainest: readonly Value[];
  readonly pattern?: Pattern;
  readonly text: string;
}

/** A size this small, as the least in the examples, is the problem's own bound and not the generator's choice. */
const MOST_REAL_FLOOR = 3;
const FEW_FILES = 4;
const PLAINEST = 10;

export function domainRule({ format, wording }: Study, field: Field, { fit, text }: Domain): Rule {
  const isCount = countedBy(format, field).length > 0;
  return {
    text: `${wording.of(field)} ${text}`,
    holds: (data) => data.values[field.id].every((value) => fit(value) === value),
    repair: (data) => (isCount ? undefined : withColumn(data, field, data.values[field.id].map(fit))),
  };
}

export function domainOf(study: Study, field: Field, isTied: boolean): Domain {
  const values = study.sample.values[field.id];
  if (!isNumeric(field)) return choiceOf(field, distinctSorted(values));
  const isCount = study.counts.includes(field);
  const isSize = isCount || isTied || study.pointers.some((pointer) => pointer.field === field);
  const few = !isSize && fewKinds(values, 10)?.sort(ascending);
  if (few && values.length >= 8 * few.length && minus(few[few.length - 1], few[0]) >= few.length)
    return choiceOf(field, few);
  const [bottom, top] = [least(values), greatest(values)];
  const low =
    bottom <= 0 ? bottom : isCount ? countFloor(study, field) : valueFloor(study, field, values, isSize);
  const mirrored = top < 0 ? negated(valueFloor(study, field, values.map(negated), isSize)) : top;
  const high =
    isTied && top > 0 ? plus(top, study.sample.values[field.id].slice(0, 1000).reduce(plus, 0)) : mirrored;
  return rangeOf(
    field,
    low,
    greatest([high, top]),
    field.type === "real" ? undefined : patternOf(values, isCount),
  );
}

export function raised(field: Field, domain: Domain, floor: number | undefined): Domain {
  return floor === undefined || floor <= domain.low
    ? domain
    : rangeOf(field, floor, domain.high, domain.pattern);
}

/** Wider than any that the examples show, for when a validator has the last word. */
export function boldDomain(field: Field, { low, high, plainest }: Domain, values: readonly Value[]): Domain {
  if (isNumeric(field)) {
    const round = 10 ** String(Math.trunc(Number(high))).length;
    return rangeOf(
      field,
      low < 0 ? low : 0,
      high > 0 && round < 1e15 && high !== round / 10 ? round : greatest([high, 1]),
      undefined,
    );
  }
  if (field.type !== "letter") return choiceOf(field, distinctSorted(values));
  const text = distinctSorted(values).map(field.spell).join("");
  const firsts =
    (/[a-z]/.test(text) ? "abc" : "") + (/[A-Z]/.test(text) ? "ABC" : "") + (/\d/.test(text) ? "012" : "");
  return choiceOf(
    field,
    distinctSorted([...plainest, ...values, ...[...firsts].map((letter) => letter.charCodeAt(0))]),
  );
}

/** Cases, queries or edges. A problem allows just one of those, though it may not allow a list of one item. */
export function holdsTasks({ format, pointers }: Study, list: Table): boolean {
  return (
    linesIn(list) > 1 ||
    format.tables.some(({ parent, unit }) => parent === list && unit === "variant") ||
    pointers.some(
      ({ field, count }) => field.table === list && count !== list.count?.field && list.unit === "line",
    )
  );
}

function countFloor(study: Study, field: Field): Value {
  const values = study.sample.values[field.id];
  const bottom = Number(least(values));
  const lists = countedBy(study.format, field);
  const isKnown = values.length > 3 && bottom === greatest(values);
  // A length that is not stated and never varies, unless it looks like a generator's choice, belongs to the format.
  const mostFixed = lists.some((list) => linesIn(list) > 1)
    ? 0
    : lists.some(({ unit }) => unit === "line")
      ? 16
      : 26;
  if (field.type === "length" && isKnown && bottom <= mostFixed && bottom % 10 !== 0) return bottom;
  const mayBeBound = field.type === "length" ? bottom <= 2 : !lists.some((list) => holdsTasks(study, list));
  if (mayBeBound && bottom <= MOST_REAL_FLOOR && !isKnown && !isChance(values, 1)) return bottom;
  const needsTwo =
    lists.some((list) => (list.count?.offset ?? 0) < 0) ||
    study.graphs.some((graph) => graph.count === field && lists.length === 0);
  return Math.min(bottom, needsTwo && study.isCautious ? 2 : 1);
}

/** Of positive values: the lowest round number from which chance could have given them. */
function valueFloor(
  { format, sample }: Study,
  field: Field,
  values: readonly Value[],
  isSize: boolean,
): Value {
  const bottom = least(values);
  // No format has a number that never varies, so it is a setting of the generator.
  if (values.length > 1 && bottom === greatest(values) && (!field.table.parent || bottom > 9))
    return least([bottom, 2]);
  // One test is often made of large values on purpose, so its least value is no sign of a bound.
  const isLoose = isSize || rowCount(sample, format.tables[0]) < FEW_FILES;
  const tiny = field.type === "real" ? Number(`1e-${Math.min(field.decimals, 9)}`) : 1;
  const round = 10 ** Math.floor(Math.log10(Number(bottom)));
  const floor = [tiny, 1, round].find((one) => one <= bottom && isChance(values, one));
  return floor ?? (isLoose && bottom > MOST_REAL_FLOOR ? 1 : bottom);
}

/** Whether values drawn from `floor` up could have stayed this far above it. */
function isChance(values: readonly Value[], floor: number): boolean {
  const sorted = new Float64Array(values.map(Number)).sort();
  const gap = sorted[0] - floor;
  // A tiny value among huge ones, or one that comes again, is an author's test of the bound.
  const isDeliberate =
    sorted[0] === sorted[1] || sorted[0] * sorted.length < 0.05 * sorted[sorted.length - 1];
  if (gap >= 1 && sorted[0] <= MOST_REAL_FLOOR && isDeliberate && sorted.length >= FEW_FILES) return false;
  const asIfEven = (1 - gap / (sorted[sorted.length - 1] - floor + 1)) ** (sorted.length - 1) > 0.002;
  // Sums and maxima are thin near their floor, so the gap is also compared with the gaps just above it.
  return asIfEven || (sorted.length >= 20 && gap <= 1.5 * (sorted[9] - sorted[0]));
}

interface Pattern {
  readonly text: string;
  /** The least value with the pattern that is not below this one. */
  readonly next: (value: Value) => Value;
}

function patternOf(values: readonly Value[], isCount: boolean): Pattern | undefined {
  const kinds = distinctSorted(values.slice(0, 5000));
  const search = (has: (value: Value) => boolean) => (value: Value) => {
    let next = value;
    while (!has(next)) next = plus(next, 1);
    return next;
  };
  if (kinds.length >= 4 && values.length >= 8 && values.every(isPowerOfTwo))
    return {
      text: "a power of two",
      next: (value) => powersOfTwo().find((power) => power >= value) ?? value,
    };
  if (kinds.length >= 8 && kinds.every(isPrime) && values.length <= 50_000 && values.every(isPrime))
    return { text: "prime", next: (value) => (value > MOST_PRIME ? value : search(isPrime)(value)) };
  if (kinds.length < 5 || values.length < 12) return undefined;
  const divisor = values.reduce(gcd);
  // People choose round sizes.
  if (divisor > 1 && !(isCount && remainder(divisor, 5) === 0)) {
    const next = (value: Value): Value => {
      const over = remainder(value, divisor);
      return over > 0 ? plus(minus(value, over), divisor) : minus(value, over);
    };
    return { text: divisor === 2 ? "even" : `a multiple of ${divisor}`, next };
  }
  const isOdd = (value: Value): boolean => remainder(value, 2) !== 0;
  if (values.every(isOdd)) return { text: "odd", next: search(isOdd) };
  const nearZero = kinds.filter((value) => value >= -3 && value <= 3);
  if ((kinds[0] === -1 || (nearZero[0] < 0 && nearZero[nearZero.length - 1] > 0)) && !values.includes(0))
    return { text: "not 0", next: (value) => (value === 0 ? 1 : value) };
  return undefined;
}

const MOST_PRIME = 2 ** 32;

function isPrime(value: Value): boolean {
  if (typeof value !== "number" || value < 2 || value > MOST_PRIME) return false;
  for (let divisor = 2; divisor * divisor <= value; divisor += divisor > 2 ? 2 : 1)
    if (value % divisor === 0) return false;
  return true;
}

function powersOfTwo(): number[] {
  return upTo(53).map((exponent) => 2 ** exponent);
}

function isPowerOfTwo(value: Value): boolean {
  return typeof value === "number" && value >= 1 && 2 ** Math.round(Math.log2(value)) === value;
}

function rangeOf(field: Field, low: Value, high: Value, pattern: Pattern | undefined): Domain {
  const width = Number(high) - Number(low);
  const unit =
    field.type === "real"
      ? 10 ** Math.max(-field.decimals, Math.min(0, Math.floor(Math.log10(width / 3 || 1))))
      : 1;
  const round = (value: Value): Value =>
    field.type === "real" ? Number(Number(value).toFixed(field.decimals)) + 0 : value;
  const fit = (value: Value): Value => {
    const inside = value < low ? low : value > high ? high : value;
    return round(pattern ? pattern.next(inside) : inside);
  };
  const steps = (start: Value, step: number): Value[] => {
    const values = [fit(start)];
    while (values.length < PLAINEST) values.push(fit(plus(values[values.length - 1], step)));
    return values;
  };
  const first = low > 0 && field.type === "real" ? Math.ceil(Number(low) / unit - 1e-9) * unit : 0;
  const [up, down] = [steps(first, unit), low < 0 ? steps(-unit, -unit) : []];
  const plainest = [
    ...new Set(up.flatMap((value, at) => (at > 0 && down.length > 0 ? [value, down[at - 1]] : [value]))),
  ];
  const range =
    low < 0 || field.type === "real" ? `from ${low} to ${high}` : `at least ${field.spell(low) || low}`;
  return {
    low,
    high,
    unit,
    fit,
    plainest,
    pattern,
    text: `is ${range}${pattern ? ` and ${pattern.text}` : ""}`,
  };
}

/** A dot is the empty cell of a grid, so it is plainer than the wall, which comes before it in ASCII. */
function choiceOf(field: Field, values: readonly Value[]): Domain {
  const isDot = (value: Value): number => (field.spell(value) === "." ? 1 : 0);
  const byPlainness = isNumeric(field)
    ? (a: Value, b: Value) => String(a).length - String(b).length
    : (a: Value, b: Value) => isDot(b) - isDot(a);
  const allowed = new Set(values);
  const high = values.at(-1) ?? 0;
  const fit = (value: Value): Value =>
    allowed.has(value) ? value : (values.find((one) => one > value) ?? high);
  const words = values.map(field.spell);
  const listed =
    field.type === "letter"
      ? `"${words.join("").replace(/abcdefghijklmnopqrstuvwxyz/i, (all) => `${all[0]}-${all[25]}`)}"`
      : words.join(", ");
  return {
    low: values[0] ?? 0,
    high,
    unit: 1,
    fit,
    plainest: values.toSorted(byPlainness),
    text: `is one of ${listed}`,
  };
}
