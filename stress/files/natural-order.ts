/** Puts `2.in` before `10.in`, ignores letter case where it can, and does not depend on the locale. */
export function naturalOrder(a: string, b: string): number {
  const keyOf = (path: string): string =>
    path.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, "0"));
  const compare = (x: string, y: string): number => Number(x > y) - Number(x < y);
  return compare(keyOf(a), keyOf(b)) || compare(a, b);
}
