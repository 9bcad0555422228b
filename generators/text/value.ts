/** A number of any size. Integers are bigints only where a double cannot hold them, so `===` and sets work. */
export type Value = number | bigint;

export function exact(value: bigint): Value {
  const near = Number(value);
  return Number.isSafeInteger(near) ? near : value;
}

export function parseInteger(token: string): Value {
  return token.length < 16 ? Number(token) : exact(BigInt(token));
}

function isWhole(value: Value): boolean {
  return typeof value === "bigint" || Number.isInteger(value);
}

export function plus(a: Value, b: Value): Value {
  const near = Number(a) + Number(b);
  const safe = typeof a === "number" && typeof b === "number" && Number.isSafeInteger(near);
  if (safe) return near;
  // Rounding keeps 0.1 + 0.2 equal to 0.3.
  return isWhole(a) && isWhole(b) ? exact(BigInt(a) + BigInt(b)) : Number(near.toPrecision(15));
}

export function negated(value: Value): Value {
  return value === 0 ? 0 : -value;
}

export function minus(a: Value, b: Value): Value {
  return plus(a, negated(b));
}

export function magnitude(value: Value): Value {
  return value < 0 ? -value : value;
}

/** Rounds toward zero. */
export function quotient(value: Value, divisor: Value): Value {
  if (typeof value === "number" || !isWhole(divisor)) return Math.trunc(Number(value) / Number(divisor)) + 0;
  return exact(value / BigInt(divisor));
}

export function remainder(value: Value, divisor: Value): Value {
  if (typeof value === "number" || !isWhole(divisor)) return (Number(value) % Number(divisor)) + 0;
  return exact(value % BigInt(divisor));
}

export function gcd(a: Value, b: Value): Value {
  return b === 0 ? magnitude(a) : gcd(b, remainder(a, b));
}

export function total(values: readonly Value[]): Value {
  return values.reduce(plus, 0);
}

export function ascending<Item extends Value | string>(a: Item, b: Item): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function distinctSorted(values: readonly Value[]): Value[] {
  if (values.length < 1000 || values.some((value) => typeof value !== "number"))
    return [...new Set(values)].sort(ascending);
  const sorted = new Float64Array(values as number[]).sort();
  return [...sorted.filter((value, at) => at === 0 || value !== sorted[at - 1])];
}

export function least(values: readonly Value[]): Value {
  return values.reduce((a, b) => (ascending(b, a) < 0 ? b : a), values[0] ?? 0);
}

export function greatest(values: readonly Value[]): Value {
  return values.reduce((a, b) => (ascending(b, a) > 0 ? b : a), values[0] ?? 0);
}

/** From 0 to `count - 1`. */
export function upTo(count: number): number[] {
  const numbers = new Array<number>(Math.max(0, count));
  for (let at = 0; at < count; at++) numbers[at] = at;
  return numbers;
}

/** The same, in a typed array. */
export function indices(count: number): Int32Array {
  const numbers = new Int32Array(count);
  for (let at = 0; at < count; at++) numbers[at] = at;
  return numbers;
}

/** The different items, or undefined as soon as there are more than `most`. */
export function fewKinds<Item>(items: readonly Item[], most: number): Item[] | undefined {
  const kinds = new Set<Item>();
  for (const item of items) if (kinds.add(item).size > most) return undefined;
  return [...kinds];
}

export function areDistinct(items: readonly (Value | string)[]): boolean {
  if (items.length > 1000 && items.every((item) => typeof item === "number"))
    return repeatsIn(items, 1).length === 0;
  const seen = new Set<Value | string>();
  return items.every((item) => seen.size < seen.add(item).size);
}

const hashed = new Float64Array(1);
const hashedHalves = new Int32Array(hashed.buffer);

/** The first `most` places whose number came before. On a long list, open addressing is many times quicker than a set. */
export function repeatsIn(numbers: ArrayLike<number>, most: number): number[] {
  const shift = Math.clz32(numbers.length + 1) - 1;
  /** One more than the place of the number in each slot. */
  const slots = new Int32Array(2 ** (32 - shift));
  const repeats: number[] = [];
  for (let at = 0; at < numbers.length && repeats.length < most; at++) {
    // Adding 0 turns -0 into 0.
    hashed[0] = numbers[at] + 0;
    const mixed = Math.imul(hashedHalves[0], 0x85ebca6b) ^ hashedHalves[1];
    let slot = Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1) >>> shift;
    while (slots[slot] > 0 && numbers[slots[slot] - 1] !== numbers[at]) slot = (slot + 1) % slots.length;
    if (slots[slot] > 0) repeats.push(at);
    else slots[slot] = at + 1;
  }
  return repeats;
}
