import { solveProven } from "../../../checkers/storm/reference.ts";
import { keepStreets } from "./edits.ts";

const answerOf = (problem) => solveProven(problem).value;

/** Wrong solvers, each of which answers one case. */
export const WRONG = {
  keepsFirstParallel(problem) {
    const seen = new Set();
    const pairOf = (at) =>
      Math.min(problem.endA[at], problem.endB[at]) * 1e6 + Math.max(problem.endA[at], problem.endB[at]);
    return answerOf(keepStreets(problem, (at) => seen.size < seen.add(pairOf(at)).size));
  },
  countsTwice({ k, readings, endA, endB, costs }) {
    const gains = costs.map((cost, at) => Math.max(0, readings[endA[at]] + readings[endB[at]] - cost));
    return gains
      .sort()
      .slice(-k)
      .reduce((sum, gain) => sum + gain);
  },
  greedy({ k, readings, endA, endB, costs }) {
    const left = [...readings];
    let total = 0;
    for (let step = 0; step < k; step++) {
      const gains = costs.map((cost, at) => left[endA[at]] + left[endB[at]] - cost);
      const best = gains.indexOf(Math.max(...gains));
      if (gains[best] <= 0) break;
      total += gains[best];
      left[endA[best]] = left[endB[best]] = 0;
    }
    return total;
  },
  smallInfinity: (problem) => Math.min(answerOf(problem), 0x3f3f3f3f),
};

export const failsWith = (solver) => (cases) =>
  cases.some((problem) => solver(problem) !== answerOf(problem));
