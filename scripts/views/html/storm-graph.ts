/** A case as a picture. */

import type { Case } from "../../../solver/problem.ts";
import { arithmeticOf, type SolvedCase } from "../../../stress/problems/storm/solutions.ts";
import { counted } from "../words.ts";
import { DOT_STYLE, draw } from "./graph.ts";
import { html, Markup } from "./markup.ts";
import { card } from "./page.ts";

/** Beyond these a drawing stops being readable. */
const MOST = { intersections: 30, streets: 40, chosen: 24, neighbours: 2 } as const;

interface View {
  readonly intersections: readonly number[];
  readonly streets: readonly number[];
}

/** The optimal streets, and the other streets of the highest gain at each of their ends. */
function neighbourhood({ readings, endA, endB, costs }: Case, chosen: readonly number[]): View {
  const gain = (street: number): number => readings[endA[street]] + readings[endB[street]] - costs[street];
  const core = chosen.length > 0 ? chosen.slice(0, MOST.chosen) : costs.length > 0 ? [0] : [];
  const ends = (streets: readonly number[]): number[] => [
    ...new Set(streets.flatMap((street) => [endA[street], endB[street]])),
  ];
  const nearest = new Map(ends(core).map((end): [number, number[]] => [end, []]));
  const isChosen = new Set([...chosen, ...core]);
  for (let street = 0; street < costs.length; street++) {
    for (const best of [nearest.get(endA[street]), nearest.get(endB[street])]) {
      if (best === undefined || isChosen.has(street)) continue;
      best.push(street);
      best.sort((a, b) => gain(b) - gain(a)).splice(MOST.neighbours);
    }
  }
  const others = [...nearest.values()].flat().sort((a, b) => gain(b) - gain(a));
  const streets = [...new Set([...core, ...others])].slice(0, MOST.streets);
  return { intersections: ends(streets), streets };
}

function dotSource({ readings, endA, endB, costs }: Case, view: View, chosen: ReadonlySet<number>): string {
  const kindOf = (at: number): string => {
    const own = view.streets.filter((street) => endA[street] === at || endB[street] === at);
    return own.length === 0 ? "isolated" : own.some((street) => chosen.has(street)) ? "touched" : "plain";
  };
  // Each cost is a label that takes room in the layout, which is what keeps parallel streets apart.
  return [
    `graph { ${DOT_STYLE}`,
    ...view.intersections.map(
      (at) => `${at + 1} [class=${kindOf(at)}, label="#${at + 1}\\n${readings[at]}"]`,
    ),
    ...view.streets.map(
      (at) =>
        `${endA[at] + 1} -- ${endB[at] + 1} [class=${chosen.has(at) ? "chosen" : "plain"}, label=" ${costs[at]} "]`,
    ),
    "}",
  ].join("\n");
}

export async function caseCard(problem: Case, solved: SolvedCase, number: number): Promise<Markup> {
  const [n, m] = [problem.readings.length, problem.costs.length];
  const chosen = solved.streets.map(({ street }) => street - 1);
  const whole = n <= MOST.intersections && m <= MOST.streets;
  const view = whole
    ? { intersections: [...problem.readings.keys()], streets: [...problem.costs.keys()] }
    : neighbourhood(problem, chosen);
  const svg = await draw(dotSource(problem, view, new Set(chosen)));
  const shown = `${counted(view.intersections.length, "intersection")} and ${counted(view.streets.length, "street")}`;
  const cut = chosen.length > MOST.chosen && `, with ${MOST.chosen} of the ${chosen.length} optimal streets`;
  return card(
    `Case ${number}: N = ${n}, M = ${m}, K = ${problem.k}`,
    html`<div class="graph" role="img" aria-label="The graph of case ${number}">${new Markup(svg)}</div>
${!whole && html`<p>The graph is large, so this is only the optimum's neighbourhood: ${shown}${cut}.</p>`}
<p><b>${arithmeticOf(solved)}</b>${solved.certificate ? ", proven optimal" : ", not proven"}</p>
<p class="soft">Intersections show their number and reading, and streets their cost. Optimal streets are thick and blue; isolated intersections are dashed.</p>`,
  );
}
