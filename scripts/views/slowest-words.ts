/** What the views of `stress --slowest` say. */
import type { Failure } from "../../stress/failures/record.ts";
import type { SlowestResult, SlowestSearch } from "../../stress/slowest/slowest.ts";
import { counted, failureTitle, grouped, seconds } from "./words.ts";

const VOUCHERS: Readonly<Record<SlowestSearch["vouchedBy"], string>> = {
  construction: "They are made within the problem's bounds, and its validator accepts them.",
  validator: "The validator accepts them.",
  rules:
    "There is no validator, so they keep the rules and bounds that the starting inputs obeyed. To go further, give the generator a larger size, or pass a --validator.",
  source: "There is no validator; they are just as they were generated or stored.",
};

export function shareOfLimit(cpuMs: number, { limits }: SlowestSearch): string {
  return `${Math.round((100 * cpuMs) / limits.timeMs)}%`;
}

export function slowestTitle({ slowest: [worst], search, interrupted }: SlowestResult): string {
  if (worst === undefined || search === undefined) return "Interrupted, before any input was timed";
  const lead = interrupted ? "Interrupted; the slowest input so far" : "The slowest input";
  return `${lead} takes ${Math.round(worst.cpuMs)} ms of ${search.limits.timeMs} ms`;
}

export function searchFacts(
  { slowest, iterations, elapsedMs, seed }: SlowestResult,
  search: SlowestSearch,
): [string, string][] {
  const { startMs, climbedOn, runsAlone, timed, unchecked } = search;
  const gain = slowest[0].cpuMs / startMs;
  const facts: [string, string | false][] = [
    ["tried", `${counted(iterations, "input")} in ${seconds(elapsedMs)}, seed ${seed}`],
    [
      "start",
      `${Math.round(startMs)} ms at worst${startMs >= 1 && gain >= 1.2 ? `, raised ${gain.toFixed(1)} times` : ""}`,
    ],
    [
      "climb",
      iterations > timed && (climbedOn === "work" ? "on counted work" : "on CPU time, which is noisy"),
    ],
    [
      "times",
      runsAlone > 1
        ? `the ${runsAlone === 2 ? "lower" : "median"} of ${runsAlone} runs, each alone`
        : "of a single run, so they are rough",
    ],
    [
      "outputs",
      unchecked > 0 &&
        `not checked on ${grouped(unchecked)} of ${grouped(timed)} timed inputs: no reference could answer`,
    ],
  ];
  return facts.flatMap(([label, value]) => (value === false ? [] : [[label, value]]));
}

/** A failure on a large input that was not shrunk: its start and its output would say nothing. */
export function unshrunkFailure({ failure }: SlowestResult): Failure | undefined {
  if (failure === undefined || failure.verdict === "CE" || failure.verdict === "WA") return undefined;
  return failure.shrinking === "out-of-time" && failure.minimal === failure.original ? failure : undefined;
}

export function unshrunkTitle(failure: Failure, result: SlowestResult): string {
  const title = failureTitle(failure, result);
  return title === failure.verdict
    ? `${title} on an input of ${counted(failure.bytes.original, "byte")}`
    : title;
}

export function voucherOf({ vouchedBy }: SlowestSearch): string {
  return VOUCHERS[vouchedBy];
}
