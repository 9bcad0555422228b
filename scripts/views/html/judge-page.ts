/** The report of `judge`: scores, and each test's time and memory against the limits. */
import type { Judged, JudgeResult } from "../../../stress/judge/judge.ts";
import type { Limits } from "../../../stress/run/runner.ts";
import type { Verdict } from "../../../stress/verdict.ts";
import { peakOf, points, scoreWords, subtaskStatus } from "../judge-words.ts";
import { megabytes, milliseconds } from "../words.ts";
import { outputCards } from "./finding.ts";
import { type Content, html, type Markup } from "./markup.ts";
import { card, commandCard, faultsCard, grid, page, textCard } from "./page.ts";

/** Where the style sheet draws the limit, as a percentage of the track. */
const LIMIT_AT = 80;

export function badge(verdict: Verdict): Markup {
  return html`<b class="${verdict}">${verdict}</b>`;
}

export function usage(label: string, used: number | null, limit: number): Content {
  if (used === null) return "not measured";
  const width = Math.min(100, (LIMIT_AT * used) / limit).toFixed(1);
  return html`<div class="usage">${label}<div class="track"><div class="bar${used > limit && " over"}" style="width: ${width}%"></div></div></div>`;
}

function testCards(
  { program, tests, shrink }: Pick<Judged, "program" | "tests" | "shrink">,
  limits: Limits,
): Content {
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
  const failure = first?.failure;
  return [
    rows.length > 0 && card(program, grid(head, rows)),
    failure && [
      card(
        `First failure: ${first.verdict} on ${first.name}`,
        html`<p>${failure.detail}</p>${failure.hint && html`<p>${failure.hint}</p>`}`,
      ),
      (failure.verdict === "WA" || failure.dialogue) && outputCards(failure),
      textCard("Standard error", failure.stderr),
      shrink && commandCard("Shrink it", shrink),
    ],
  ];
}

function programCards(judged: Judged, limits: Limits): Content {
  const { program, compilerMessages, hint } = judged;
  if (compilerMessages === undefined) return testCards(judged, limits);
  return textCard(
    `${program}: compiler messages`,
    hint ? `${hint}\n\n${compilerMessages}` : compilerMessages,
  );
}

export function judgePage(result: JudgeResult): string {
  const { results, unjudged, pack, packFaults, limits, passFail } = result;
  const rows = results.map(({ program, verdict, subtasks, score, tests }) => [
    program,
    badge(verdict),
    ...subtasks.map(
      (subtask) =>
        html`<span title="${subtaskStatus(subtask)}">${points(subtask.score)}/${points(subtask.points)}</span>`,
    ),
    ...(passFail ? [] : [html`<b>${points(score)}</b>`]),
    milliseconds(peakOf(tests, "cpuMs")),
    megabytes(peakOf(tests, "memoryKb")),
  ]);
  const scores = [
    ...(results[0]?.subtasks ?? []).map(({ id }) => `Subtask ${id}`),
    ...(passFail ? [] : ["Score"]),
  ];
  const head = ["Program", "Verdict", ...scores, "CPU time", "Memory"];
  const only = results.length === 1 && unjudged.length === 0 ? results[0] : undefined;
  const left = unjudged.length > 0 ? `, ${unjudged.length} not` : "";
  return page(
    only ? only.verdict + scoreWords(only, result) : `${results.length} programs judged${left}`,
    only?.verdict ?? "",
    [`Pack: ${pack}`],
    [
      faultsCard(packFaults),
      card("Scores", grid(head, [...rows, ...unjudged.map(({ program }) => [program, "not judged"])])),
      results.map((judged) => programCards(judged, limits)),
      unjudged.map((stopped) => [
        textCard(`${stopped.program}: not judged`, stopped.error),
        testCards(stopped, limits),
      ]),
    ],
  );
}
