/** The report of `audit`: the matrix, and the bounds that each subtask reaches. */
import { SUBTASKS } from "../../../solver/subtasks.ts";
import type { AuditResult } from "../../../stress/audit/audit.ts";
import type { Verdict } from "../../../stress/verdict.ts";
import { auditSummary } from "../words.ts";
import { type Content, html, type Markup } from "./markup.ts";
import { card, faultsCard, grid, page } from "./page.ts";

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
  return grid(
    SUBTASKS.map(({ id }) => `Subtask ${id}`),
    names.map((name) => SUBTASKS.map(({ id }) => reach(name, id))),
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
      rows.length > 0 && card("Survivors", grid(["Submission", "Scores", "Deserves", "Mistake"], rows)),
      card("Which test stops which wrong submission", matrixTable(result)),
      card("Bounds and features reached", boundsTable(result)),
    ],
  );
}
