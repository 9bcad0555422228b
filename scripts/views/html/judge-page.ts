/** The report of `judge`: scores, and each test's time and memory against the limits. */
import type { Judged, JudgeResult } from "../../../stress/judge/judge.ts";
import type { Limits } from "../../../stress/run/runner.ts";
import type { Verdict } from "../../../stress/verdict.ts";
import { megabytes, milliseconds, peakOf, SUBTASK_STATUS } from "../words.ts";
import { answersGrid } from "./finding.ts";
import { type Content, html, type Markup } from "./markup.ts";
import { card, commandCard, faultsCard, grid, page, textCard } from "./page.ts";

/** Where the style sheet draws the limit, as a percentage of the track. */
const LIMIT_AT = 80;

function badge(verdict: Verdict): Markup {
  return html`<b class="${verdict}">${verdict}</b>`;
}

function usage(label: string, used: number | null, limit: number): Content {
  if (used === null) return "not measured";
  const width = Math.min(100, (LIMIT_AT * used) / limit).toFixed(1);
  return html`<div class="usage">${label}<div class="track"><div class="bar${used > limit && " over"}" style="width: ${width}%"></div></div></div>`;
}

function programCards({ program, tests, compilerMessages, shrink = "" }: Judged, limits: Limits): Content {
  if (compilerMessages !== undefined) return textCard(`${program}: compiler messages`, compilerMessages);
  const rows = tests.map(({ name, verdict, cpuMs, memoryKb, fails, runs }) => [
    name,
    [badge(verdict), runs > 1 && ` fails ${fails} of ${runs}`],
    usage(milliseconds(cpuMs), cpuMs, limits.timeMs),
    usage(megabytes(memoryKb), memoryKb, 1024 * limits.memoryMb),
  ]);
  const head = [
    "Test",
    "Verdict",
    `CPU time (dashed: the limit, ${limits.timeMs} ms)`,
    `Memory (dashed: the limit, ${limits.memoryMb} MB)`,
  ];
  const first = tests.find(({ failure }) => failure !== undefined);
  return [
    card(program, grid(head, rows)),
    first?.failure && [
      card(
        `First failure: ${first.verdict} on ${first.name}`,
        html`<p>${first.failure.detail}</p>${first.verdict === "WA" && answersGrid(first.failure)}`,
      ),
      textCard("Standard error", first.failure.stderr),
      commandCard("Shrink it", shrink),
    ],
  ];
}

export function judgePage({ results, pack, packFaults, limits }: JudgeResult): string {
  const rows = results.map(({ program, verdict, subtasks, score, tests }) => [
    program,
    badge(verdict),
    ...subtasks.map(
      ({ score, points, status }) => html`<span title="${SUBTASK_STATUS[status]}">${score}/${points}</span>`,
    ),
    html`<b>${score}</b>`,
    milliseconds(peakOf(tests, "cpuMs")),
    megabytes(peakOf(tests, "memoryKb")),
  ]);
  const head = [
    "Program",
    "Verdict",
    ...results[0].subtasks.map(({ id }) => `Subtask ${id}`),
    "Score",
    "CPU time",
    "Memory",
  ];
  const [only] = results;
  const single = results.length === 1;
  return page(
    single ? `${only.verdict}, ${only.score} of 100 points` : `${results.length} programs judged`,
    single ? only.verdict : "",
    [`Pack: ${pack}`],
    [
      faultsCard(packFaults),
      card("Scores", grid(head, rows)),
      results.map((result) => programCards(result, limits)),
    ],
  );
}
