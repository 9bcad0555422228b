/** How near the shrinker for unknown formats comes to the known minimum of each small problem. */
import { median, ratio, show } from "../measure.ts";
import { PROBLEMS, runTrial, type Start, type Trial } from "./trial.ts";

const SEED = 1;

const TARGETS: Readonly<Record<Start, { legal: number; small: number }>> = {
  validator: { legal: 1, small: 7 / 8 },
  generator: { legal: 15 / 16, small: 4 / 5 },
};

function isSmall(trial: Trial): boolean {
  return trial.isLegal && trial.ratio <= 1.5;
}

export async function benchShrink(): Promise<void> {
  for (const start of ["validator", "generator"] as const) {
    const trials: Trial[] = [];
    const misses: string[][] = [];
    for (const problem of PROBLEMS) {
      const trial = await runTrial(problem, start, SEED);
      trials.push(trial);
      if (!isSmall(trial))
        misses.push([`  ${problem.name}`, trial.isLegal ? trial.ratio.toFixed(2) : "illegal"]);
    }
    const share = (test: (trial: Trial) => boolean): number => trials.filter(test).length / trials.length;
    const candidates = trials.map((trial) => trial.candidates);
    show([
      [`With a ${start}: shrinks`, String(trials.length)],
      ratio(
        "legal",
        share((trial) => trial.isLegal),
        { least: TARGETS[start].legal },
      ),
      ratio("within 1.5 times the minimum", share(isSmall), { least: TARGETS[start].small }),
      ["at the minimum", share((trial) => trial.isLegal && trial.ratio <= 1).toFixed(2)],
      ["candidates, median", String(median(candidates))],
      ["candidates, most", String(Math.max(...candidates))],
      ...misses,
    ]);
  }
}
