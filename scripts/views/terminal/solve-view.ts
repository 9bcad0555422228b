/** `solve --explain`. */
import type { Case } from "../../../solver/problem.ts";
import { arithmeticOf, type SolvedCase } from "../../../stress/problems/storm/solutions.ts";
import { colour, heading, indent, table } from "./layout.ts";

export function streetLines({ streets }: SolvedCase): string[] {
  if (streets.length === 0) return ["no street is worth choosing"];
  const rows = streets.map(({ street, a, b, cost }) => [String(street), `${a}-${b}`, String(cost)]);
  return table([heading(["street", "ends", "cost"]), ...rows], "rlr");
}

function proofLines({ k }: Case, { value, certificate }: SolvedCase): string[] {
  if (certificate === undefined) return ["not proven: only the exact solver gives a proof"];
  const price = certificate.lambda / 2;
  const y = certificate.vertices.reduce((sum, dual) => sum + dual.y, 0) / 2;
  return [
    `${colour.green("proof holds")}: no choice of streets scores more than`,
    `K*lambda + vertices + odd sets = ${k}*${price} + ${y} + ${value - k * price - y} = ${value}`,
  ];
}

export function explanationLines(cases: readonly Case[], solved: readonly SolvedCase[]): string[] {
  return solved.flatMap((solution, at) => {
    const problem = cases[at];
    const touched = solution.intersections.map(({ intersection, reading }) => [
      String(intersection),
      String(reading),
    ]);
    return [
      ...(at > 0 ? [""] : []),
      `${colour.bold(`Case ${at + 1}: ${solution.value}`)}  (N = ${problem.readings.length}, M = ${problem.costs.length}, K = ${problem.k})`,
      ...indent([
        ...streetLines(solution),
        ...(touched.length > 0 ? table([heading(["intersection", "reading"]), ...touched], "rr") : []),
        arithmeticOf(solution),
        ...proofLines(problem, solution),
      ]),
    ];
  });
}
