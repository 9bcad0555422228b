/** The report of `solve`. */
import { formatInput } from "../../../checkers/storm/format.ts";
import { type Case, LIMITS } from "../../../solver/problem.ts";
import type { SolvedCase } from "../../../stress/problems/storm/solutions.ts";
import { card, columns, grid, inputCard, page } from "./page.ts";
import { caseCard } from "./storm-graph.ts";

export async function solvePage(
  source: string,
  cases: readonly Case[],
  solved: readonly SolvedCase[],
): Promise<string> {
  const drawn = cases.slice(0, LIMITS.cases);
  const graphs = await Promise.all(drawn.map((problem, at) => caseCard(problem, solved[at], at + 1)));
  const rows = drawn.map((_, at) => [
    at + 1,
    solved[at].value,
    solved[at].streets.map(({ a, b }) => `${a}-${b}`).join(", ") || "none",
  ]);
  const subtitles =
    drawn.length < cases.length ? [`The first ${drawn.length} of its ${cases.length} cases.`] : [];
  const side = [
    card("Answers", grid(["Case", "Answer", "Streets"], rows)),
    inputCard(formatInput(cases), source),
  ];
  return page(`Solution of ${source}`, "", subtitles, columns(graphs, side));
}
