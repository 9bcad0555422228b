/** The report of `audit`: the matrix, and the bounds that each subtask reaches. */
import type { AuditResult } from "../../../stress/audit/audit.ts";
import type { Verdict } from "../../../stress/verdict.ts";
import { auditSummary, points, timingFacts } from "../judge-words.ts";
import { milliseconds } from "../words.ts";
import { badge, usage } from "./judge-page.ts";
import { type Content, html, type Markup } from "./markup.ts";
import { card, faultsCard, grid, page, textCard } from "./page.ts";

function cell(verdict: Verdict | null): Markup {
  if (verdict === null) return html`<td></td>`;
  return verdict === "AC"
    ? html`<td class="soft">·</td>`
    : html`<td class="stops" title="${verdict}">${verdict[0]}</td>`;
}

function matrixTable({ tests, matrix, survivors }: AuditResult): Markup {
  const rows = matrix.map(
    ({ submission, mistake, verdicts, score }) =>
      html`<tr class="${survivors.includes(submission) && "survivor"}"><td title="${mistake}">${submission}</td>${verdicts.map(cell)}<td>${score}</td></tr>`,
  );
  const names = tests.map(({ name }) => html`<th><span class="upright">${name}</span></th>`);
  return html`<table class="matrix"><thead><tr><th>Submission</th>${names}<th>Score</th></tr></thead><tbody>${rows}</tbody></table>
<p class="soft">A letter is the verdict that stops the submission, and a dot is a pass. A blank was not run, as it could not change the score.</p>`;
}

function boundsTable({ features }: AuditResult): Markup {
  const reach = (feature: string, id: number): Content => {
    const found = features.find((entry) => entry.feature === feature && entry.subtask === id);
    if (found === undefined) return "";
    return found.test === null
      ? html`<b class="bad">✗ never: ${found.goal}</b>`
      : html`<span class="good" title="${found.test}">✓</span> ${found.goal}`;
  };
  const names = [...new Set(features.map(({ feature }) => feature))];
  const ids = [...new Set(features.map(({ subtask }) => subtask))].sort((a, b) => a - b);
  return grid(
    ids.map((id) => `Subtask ${id}`),
    names.map((name) => ids.map((id) => reach(name, id))),
  );
}

function submissionsTable({ accepted, matrix, limits, passFail }: AuditResult): Markup {
  const rows = [...accepted, ...matrix].map(({ submission, verdict, score, slowest, mismatch }) => [
    submission,
    [badge(verdict), !passFail && ` ${points(score)}`],
    slowest ? usage(milliseconds(slowest.cpuMs), slowest.cpuMs, limits.timeMs) : "",
    mismatch === null ? html`<span class="good">✓</span>` : html`<b class="bad">✗ ${mismatch}</b>`,
  ]);
  return grid(
    ["Submission", "Result", `Slowest run (dashed: the limit, ${limits.timeMs} ms)`, "As filed"],
    rows,
  );
}

export function auditPage(result: AuditResult): string {
  const survivors = result.matrix.filter(({ submission }) => result.survivors.includes(submission));
  const rows = survivors.map(({ submission, score, deservedScore, mistake }) => [
    submission,
    score,
    deservedScore,
    mistake,
  ]);
  return page(
    auditSummary(result),
    result.ok ? "good" : "bad",
    [`Pack: ${result.pack}`],
    [
      faultsCard(result.faults),
      textCard("Inputs and answers not checked", result.unchecked ?? ""),
      !result.trusted && card("Submissions", submissionsTable(result)),
      result.unjudged.length > 0 &&
        card(
          "Not judged",
          grid(
            ["Submission", "Error"],
            result.unjudged.map(({ submission, error }) => [submission, error]),
          ),
        ),
      result.trusted &&
        rows.length > 0 &&
        card("Survivors", grid(["Submission", "Scores", "Deserves", "Mistake"], rows)),
      card("Time", grid(["", "CPU time"], timingFacts(result))),
      result.matrix.length > 0 && card("Which test stops which wrong submission", matrixTable(result)),
      result.features.length > 0 && card("Bounds and features reached", boundsTable(result)),
    ],
  );
}
