/** The grammar of an input, read with one of three degrees of strictness. Every fault is an `InputError`. */
import { exactTotalFault, MAX_EXACT_TOTAL } from "../../solver/precision.ts";
import { blankCase, budgetOf, type Case, LIMITS, largestSize, MAX_K } from "../../solver/problem.ts";
import { decodeText, encodingOf } from "../encoding.ts";
import { Scanner } from "./scanner.ts";

/**
 * - `strict`: a judge's validator, with exact whitespace and the problem's limits.
 * - `legal`: any encoding and whitespace, and the problem's limits.
 * - `wide`: any encoding and whitespace, and only the size limit below.
 */
export type Strictness = "strict" | "legal" | "wide";

/** Nothing larger is read: 40 times the largest legal N+M. */
export const SIZE_LIMIT = { size: 20_000_000, cases: 1_000_000 } as const;

interface Bounds {
  readonly cases: number;
  readonly count: number;
  readonly minStreets: number;
  readonly k: number;
  readonly weight: number;
}

const PROBLEM_BOUNDS: Bounds = {
  cases: LIMITS.cases,
  count: largestSize(1),
  minStreets: 1,
  k: MAX_K,
  weight: LIMITS.weight,
};

const WIDE_BOUNDS: Bounds = {
  cases: SIZE_LIMIT.cases,
  count: SIZE_LIMIT.size,
  minStreets: 0,
  k: Number.MAX_SAFE_INTEGER,
  weight: MAX_EXACT_TOTAL,
};

/** Looks at a case that was read whole, and returns what is wrong with it, if anything. */
export type CaseCheck = (problem: Case) => string | undefined;

/** The cap on the answer takes a solver, so it is the caller's `check`; every other limit is held here. */
export function readCases(bytes: Uint8Array, strictness: Strictness, check: CaseCheck): Case[] {
  const strict = strictness === "strict";
  const scanner = new Scanner(strict ? bytes : decodeText(bytes), strict);
  if (strict) refuseEncoding(bytes, scanner);
  if (scanner.wordsOnNextLine(4) === 3) {
    scanner.fail(
      "found three values on the first line, like N M K; the line with T, the number of cases, is missing",
      0,
    );
  }
  const bounds = strictness === "wide" ? WIDE_BOUNDS : PROBLEM_BOUNDS;
  const count = scanner.integer(1, bounds.cases, "T");
  scanner.endLine();

  const cases: Case[] = [];
  let size = 0;
  let budget = 0;
  while (cases.length < count) {
    scanner.caseNumber = cases.length + 1;
    const n = scanner.integer(1, bounds.count, "N");
    const header = scanner.tokenStart;
    scanner.space();
    const m = scanner.integer(bounds.minStreets, bounds.count, "M");
    scanner.space();
    const k = scanner.integer(1, bounds.k, "K");
    scanner.endLine();
    size += n + m;
    budget += budgetOf(k, n + m);
    if (strictness !== "wide" && budget > LIMITS.budget) {
      scanner.fail(`the sum of 2^K*(N+M) reaches ${budget}; the budget is ${LIMITS.budget}`, header);
    }
    if (size > SIZE_LIMIT.size) {
      scanner.fail(`the sum of N+M reaches ${size}; the size limit is ${SIZE_LIMIT.size}`, header);
    }
    // A header may lie, so allocate only what the rest of the file could fill: "0 " a reading, "1 2 0 " a street.
    const room = scanner.remaining + 1;
    const problem = blankCase(Math.min(n, Math.floor(room / 2)), Math.min(m, Math.floor(room / 6)), k);
    readReadings(scanner, problem, n, bounds.weight);
    readStreets(scanner, problem, m, bounds.weight);
    const complaint = check(problem);
    if (complaint !== undefined) scanner.fail(complaint, header);
    cases.push(problem);
  }
  scanner.caseNumber = undefined;
  scanner.endFile(count);
  return cases;
}

/** Reads any input that the exact solver can take, in any encoding and with any whitespace. */
export function parseInput(bytes: Uint8Array): Case[] {
  return readCases(bytes, "wide", exactTotalFault);
}

function refuseEncoding(bytes: Uint8Array, scanner: Scanner): void {
  const encoding = encodingOf(bytes);
  if (encoding === "plain") return;
  const found = encoding === "utf-8-bom" ? "a byte-order mark (BOM)" : "UTF-16 text";
  scanner.fail(`found ${found}; expected plain ASCII`, 0);
}

function readReadings(scanner: Scanner, { readings }: Case, n: number, maxWeight: number): void {
  for (let intersection = 0; intersection < n; intersection++) {
    if (intersection > 0) scanner.space();
    readings[intersection] = scanner.integer(0, maxWeight, "reading", intersection + 1);
  }
  scanner.endLine();
}

function readStreets(scanner: Scanner, problem: Case, m: number, maxWeight: number): void {
  const { endA, endB, costs } = problem;
  const n = problem.readings.length;
  for (let street = 0; street < m; street++) {
    const a = scanner.integer(1, n, "the first end of street", street + 1);
    scanner.space();
    const b = scanner.integer(1, n, "the second end of street", street + 1);
    if (a === b) {
      scanner.fail(
        `street ${street + 1} is a self-loop at ${a}; its two ends must differ`,
        scanner.tokenStart,
      );
    }
    scanner.space();
    endA[street] = a - 1;
    endB[street] = b - 1;
    costs[street] = scanner.integer(0, maxWeight, "the cost of street", street + 1);
    scanner.endLine();
  }
}
