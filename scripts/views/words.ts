/** Numbers and facts in words, the same in every view. */
import type { Failure } from "../../stress/failures/record.ts";
import type { StressResult } from "../../stress/loop/result.ts";
import type { Finding, Turn } from "../../stress/verdict.ts";

export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function seconds(ms: number): string {
  return `${(ms / 1000).toFixed(1)} s`;
}

export function milliseconds(ms: number | null): string {
  return ms === null ? "-" : `${ms} ms`;
}

export function megabytes(kb: number | null): string {
  return kb === null ? "-" : `${(kb / 1024).toFixed(1)} MB`;
}

export function fileSize(bytes: number): string {
  const kb = bytes / 1024;
  return kb < 1 ? counted(bytes, "byte") : kb < 1024 ? `${kb.toFixed(1)} KB` : megabytes(kb);
}

/** Increasing numbers, with runs joined: "1-5, 9". */
function ranges(numbers: readonly number[]): string {
  const starts = numbers.filter((number) => !numbers.includes(number - 1));
  const ends = numbers.filter((number) => !numbers.includes(number + 1));
  return starts.map((start, at) => (start === ends[at] ? start : `${start}-${ends[at]}`)).join(", ");
}

/** Storm's answers, each beside what the program printed for that case; undefined for any other problem. */
export function caseAnswers({
  expected,
  stdout,
}: Finding): { expected: string; actual: string }[] | undefined {
  if (typeof expected === "string") return undefined;
  const words = stdout.split(/[ \t\r\n]+/).filter(Boolean);
  return expected.map((answer, at) => ({
    expected: String(answer),
    actual: words[at]?.replace(/^(.{40}).+$/su, "$1...") ?? "(nothing)",
  }));
}

export function failureTitle(
  { verdict, iteration, retriedFrom, test }: Failure,
  { seed }: StressResult,
): string {
  if (retriedFrom !== undefined) return `${verdict} on a saved failure, ${retriedFrom}`;
  if (test !== undefined) return `${verdict} on the test ${test}`;
  return iteration === null ? verdict : `${verdict} on iteration ${iteration} (seed ${seed})`;
}

export function failureRemarks({ rate, shrinking, retriedFrom, hint }: Failure): string[] {
  return [
    ...(hint === undefined ? [] : [hint]),
    ...(retriedFrom === undefined
      ? []
      : ["Saved failures run first; to search afresh, remove that folder or pass another --out."]),
    ...(rate.fails < rate.runs
      ? [`It does not always repeat: fails ${rate.fails} of ${rate.runs} runs.`]
      : []),
    ...(shrinking === "out-of-time" ? ["Shrinking ran out of time; --shrink-time gives it more."] : []),
    ...(shrinking === "interrupted" ? ["Shrinking was interrupted; this is the smallest input so far."] : []),
  ];
}

/** What says that the smallest input is legal, and the rules if they are what does. Nothing if it is the original. */
export function legalityOf({
  vouchedBy,
  rules = [],
  bytes,
}: Failure): { lead: string; rules: readonly string[] } | undefined {
  if (vouchedBy === undefined) return undefined;
  const shrunk = `Shrunk from ${grouped(bytes.original)} bytes to ${grouped(bytes.minimal)}.`;
  const voucher = {
    validator: "The validator accepts it.",
    rules: "There is no validator; the reference runs cleanly on it, and it keeps these rules:",
    reference:
      "Only the reference vouches for it, by running cleanly. Check it against the statement, or pass a generator or a --validator.",
  }[vouchedBy];
  return { lead: bytes.minimal < bytes.original ? `${shrunk} ${voucher}` : voucher, rules };
}

/** What a run covered, as labels and values. */
export function coverageFacts({ coverage, retried }: StressResult): [string, string][] {
  const { families, familiesKnown, sizes, ks, largestSize, bruteCases, distinct } = coverage;
  const bySize = Object.entries(sizes).filter(([, count]) => count > 0);
  const facts: [string, string | false][] = [
    ["saved", retried > 0 && `${counted(retried, "input")} of earlier failures passed`],
    ["inputs", distinct !== undefined && `${grouped(distinct)} distinct`],
    ["families", families > 0 && `${families} of ${familiesKnown}`],
    ["sizes", bySize.length > 0 && bySize.map(([size, count]) => `${grouped(count)} ${size}`).join(", ")],
    ["K", ks.length > 0 && ranges(ks)],
    ["N+M", largestSize > 0 && `up to ${grouped(largestSize)}`],
    [
      "solvers",
      bruteCases > 0 && `exact and randomized on every case, brute force on ${grouped(bruteCases)}`,
    ],
  ];
  return facts.flatMap(([label, value]) => (value === false ? [] : [[label, value]]));
}

export function passTitle({ interrupted, iterations }: StressResult): string {
  return `${interrupted ? "Interrupted, with no failure" : "No failure"} in ${counted(iterations, "iteration")}`;
}

export function runFacts({ cases, coverage, elapsedMs, seed }: StressResult): string {
  return `${coverage.ks.length > 0 ? `${counted(cases, "case")}, ` : ""}${seconds(elapsedMs)}, seed ${seed}`;
}

/** The first and the last lines of a dialogue. The line between them has no speaker. */
export function dialogueLines(
  dialogue: readonly Turn[],
  { first, last }: { readonly first: number; readonly last: number },
): { from?: Turn["from"]; text: string }[] {
  const lines = dialogue.flatMap(({ from, text }) =>
    text === ""
      ? []
      : text
          .replace(/\r?\n$/, "")
          .split(/\r?\n/)
          .map((line) => ({ from, text: line })),
  );
  return lines.length <= first + last + 1
    ? lines
    : [...lines.slice(0, first), { text: "..." }, ...lines.slice(-last)];
}

/** Where a failure's files are. */
export function savedPaths({ minimal, original }: Failure): string[] {
  return [...new Set([minimal, original])].filter(Boolean);
}
