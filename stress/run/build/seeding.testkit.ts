import { expect } from "vitest";
import { built, NOTHING, ROOMY, text } from "../runner.testkit.ts";

export async function seededOutputs(runner, path, seeds, args = []) {
  const program = await built(runner, path, { seeded: true, fast: true });
  const runs = await Promise.all(seeds.map((seed) => program.run(NOTHING, ROOMY, { seed, args })));
  for (const run of runs) expect(run.verdict, text(run.stderr)).toBeUndefined();
  return runs.map((run) => text(run.stdout).trim().split(/\s+/));
}

/** Each word that the program prints comes from another source of randomness. */
export async function expectDecidedBySeed(runner, path) {
  const [first, second, largest, again] = await seededOutputs(runner, path, [1, 2, 2 ** 31 - 1, 1]);
  expect(again).toEqual(first);
  const repeated = first.flatMap((word, at) =>
    new Set([word, second[at], largest[at]]).size < 3 ? [at] : [],
  );
  expect(repeated).toEqual([]);
}
