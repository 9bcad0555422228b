/** A pack's plan, and what was written. */
import type { Attempt } from "../../../stress/against/attack.ts";
import type { Hardened } from "../../../stress/against/harden.ts";
import type { PlanEntry } from "../../../stress/packs/source.ts";
import type { PackResult } from "../../library/pack.ts";
import { counted, fileSize, grouped } from "../words.ts";
import { colour, indent, table } from "./layout.ts";
import { safe } from "./print.ts";

export function planLines(tests: readonly PlanEntry[]): string[] {
  return tests.flatMap(({ id, purpose, cases }) => [
    colour.bold(safe(id)),
    ...indent([
      safe(purpose),
      ...table(
        cases.map(({ family, k, size }) => [
          family.padEnd(22),
          `K = ${k}`.padEnd(6),
          `N+M = ${grouped(size)}`,
        ]),
      ),
    ]),
  ]);
}

function attemptLine({ subtask, status, iterations, test, verdict, rate }: Attempt): string {
  const sometimes = rate && rate.fails < rate.runs ? `, in only ${rate.fails} of ${rate.runs} runs` : "";
  const outcome = {
    stopped: `${verdict ?? "fails"} on ${test}${sometimes}`,
    sometimes: `${verdict} on ${test}${sometimes}`,
    unbroken: `could not break it in ${counted(iterations, "input")}`,
    "no-room": `${verdict} on an input that the judge's cap leaves no room for`,
    "no-inputs": "not stressed, as no generator makes such inputs; name one in storm.yaml, or with --gen",
  }[status];
  return subtask === null ? outcome : `subtask ${subtask}: ${outcome}`;
}

function hardenedLines({ program, status, scoreBefore, scoreAfter, subtasks, error }: Hardened): string[] {
  const name = safe(program);
  const heading = {
    stopped: `${colour.bold.green("Now stops")} ${name}: its score goes from ${scoreBefore} to ${scoreAfter}`,
    "already-stopped": `${colour.bold("Already stopped")} ${name}: it scores ${scoreAfter}`,
    unbroken: `${colour.bold.yellow("Could not break")} ${name}: it scores ${scoreAfter}`,
    "not-run": `${colour.bold.red("Could not run")} ${name}: ${safe(error ?? "")}`,
  }[status];
  return [heading, ...indent(subtasks.map(attemptLine))];
}

export function packLines({
  out,
  format,
  seed,
  tests,
  assurance,
  steps,
  against = [],
  dropped = [],
}: PackResult): string[] {
  const samples = tests.filter(({ sample }) => sample).length;
  const sampled = samples === 0 ? "" : `${samples === 1 ? "the sample" : counted(samples, "sample")} and `;
  const size = fileSize(tests.reduce((sum, { bytes }) => sum + bytes, 0));
  return [
    ...against.flatMap(hardenedLines),
    ...(dropped.length > 0
      ? [`Left out for the judge's cap, as other tests stop the same programs: ${dropped.join(", ")}`]
      : []),
    `${colour.bold.green("Wrote")} ${safe(out)}: ${sampled}${counted(tests.length - samples, "test")}, ${size} of input, ${format} format`,
    `${assurance} (seed ${safe(String(seed))}).`,
    ...steps,
  ];
}
