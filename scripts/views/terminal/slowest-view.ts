/** The result of `stress --slowest`. */
import type { SlowestResult, SlowestSearch, SlowInput } from "../../../stress/slowest/slowest.ts";
import {
  searchFacts,
  shareOfLimit,
  slowestTitle,
  unshrunkFailure,
  unshrunkTitle,
  voucherOf,
} from "../slowest-words.ts";
import { megabytes, milliseconds, savedPaths } from "../words.ts";
import { messageLines } from "./finding-view.ts";
import { colour, heading, indent, paintVerdict, section, table, wrap } from "./layout.ts";
import { safe } from "./print.ts";
import { stressLines } from "./stress-view.ts";

const BAR_WIDTH = 10;

function rowOf({ input, cpuMs, memoryKb }: SlowInput, search: SlowestSearch): string[] {
  const share = cpuMs / search.limits.timeMs;
  const bar = "#".repeat(Math.min(BAR_WIDTH, Math.round(BAR_WIDTH * share))).padEnd(BAR_WIDTH, ".");
  return [
    milliseconds(Math.round(cpuMs)),
    share > 1 ? colour.red(bar) : bar,
    shareOfLimit(cpuMs, search),
    megabytes(memoryKb),
    safe(input),
  ];
}

function failureLines(result: SlowestResult): string[] {
  const failure = unshrunkFailure(result);
  if (failure === undefined) return stressLines(result);
  return [
    colour.bold(paintVerdict(failure.verdict, safe(unshrunkTitle(failure, result)))),
    ...indent([failure.detail, failure.hint ?? []].flat().flatMap((text) => wrap(safe(text)))),
    ...section("Standard error", messageLines(failure.stderr)),
    ...section("Saved", savedPaths(failure).map(safe)),
    ...section("Replay", [safe(failure.replay)]),
  ];
}

export function slowestLines(result: SlowestResult): string[] {
  const { failure, slowest, search } = result;
  const title = colour.bold((result.ok ? colour.green : colour.yellow)(slowestTitle(result)));
  if (search === undefined || slowest.length === 0) return failure ? failureLines(result) : [title];
  const rows = [
    heading(["CPU time", "of the limit", "", "memory", "input"]),
    ...slowest.map((one) => rowOf(one, search)),
  ];
  return [
    ...(failure ? [...failureLines(result), ""] : []),
    title,
    ...indent(table(rows, "rlrrl")),
    ...section(
      "Search",
      table(searchFacts(result, search).map(([label, value]) => [colour.dim(label), safe(value)])),
    ),
    ...section("Why they are legal", [
      ...wrap(voucherOf(search)),
      ...search.rules.flatMap((rule) => wrap(`- ${safe(rule)}`, undefined, "  ")),
    ]),
  ];
}
