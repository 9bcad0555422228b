/** Writes cases in the one form that the strict validator accepts. */
import type { Case } from "../../solver/problem.ts";

const LF = 10;
const SPACE = 32;
const ZERO = 48;

export function formatInput(cases: readonly Case[]): Uint8Array {
  let length = 0;
  forEachNumber(cases, (value) => {
    length += digitsOf(value) + 1;
  });
  const bytes = new Uint8Array(length);
  let end = 0;
  forEachNumber(cases, (value, separator) => {
    const start = end;
    end += digitsOf(value);
    let rest = value;
    for (let at = end - 1; at >= start; at--) {
      const tens = Math.floor(rest / 10);
      bytes[at] = ZERO + (rest - tens * 10);
      rest = tens;
    }
    bytes[end++] = separator;
  });
  return bytes;
}

function digitsOf(value: number): number {
  let digits = 1;
  for (let power = 10; power <= value; power *= 10) digits++;
  return digits;
}

function forEachNumber(cases: readonly Case[], visit: (value: number, separator: number) => void): void {
  visit(cases.length, LF);
  for (const { k, readings, endA, endB, costs } of cases) {
    visit(readings.length, SPACE);
    visit(costs.length, SPACE);
    visit(k, LF);
    for (let at = 0; at < readings.length; at++) visit(readings[at], at + 1 < readings.length ? SPACE : LF);
    for (let street = 0; street < costs.length; street++) {
      visit(endA[street] + 1, SPACE);
      visit(endB[street] + 1, SPACE);
      visit(costs[street], LF);
    }
  }
}
