import { solveProven } from "../../../checkers/storm/reference.ts";
import { Random } from "../../random.ts";
import { buildCase, planCase } from "../build.ts";
import { selectFamilies } from "./catalogue.ts";

/** One case of the family for each seed from 1 to `seeds`. */
export function casesOf(name, size, k, seeds = 5) {
  return Array.from({ length: seeds }, (_, at) => {
    const random = new Random(at + 1);
    return buildCase(planCase(selectFamilies([name])[0], size, k, random), random);
  });
}

export const gainsOf = ({ readings, endA, endB, costs }) =>
  Array.from(costs, (cost, at) => readings[endA[at]] + readings[endB[at]] - cost);

/** Whether the answer falls without any one street of the optimum. */
export function hasOneOptimum(problem) {
  const { value, streets } = solveProven(problem);
  return streets.every(
    (street) => solveProven({ ...problem, costs: problem.costs.with(street, 1e9) }).value < value,
  );
}
