/** Storm's pack: the sample and the tests of its plan. */
import { setImmediate } from "node:timers/promises";
import type { Seed } from "../../../generators/random.ts";
import { commandLine } from "../../command-line.ts";
import { sampleInput } from "../../files/shipped.ts";
import type { Pack } from "../../packs/pack.ts";
import type { RunOptions } from "../../settings.ts";
import { completeTest, plannedInput, planTests } from "./pack-tests.ts";

export type Watchers = Pick<RunOptions, "signal" | "onProgress">;

export async function generatePack(
  seed: Seed,
  extra: number,
  { signal, onProgress }: Watchers,
): Promise<Pack> {
  const planned = planTests(extra);
  const numbered = (index: number, name: string): string =>
    `${String(index).padStart(Math.max(2, String(planned.length).length), "0")}-${name}`;
  const remake = (test: string, flags: { seed?: Seed }): string =>
    commandLine({}, "gen", [], { test, ...flags });
  const tests = [
    completeTest({
      name: numbered(0, "sample"),
      group: "sample",
      purpose: "The statement's sample",
      remake: remake("sample", {}),
      input: sampleInput(),
    }),
  ];
  for (const [done, test] of planned.entries()) {
    onProgress?.({ phase: "generating", done, total: planned.length, note: test.id });
    await setImmediate(undefined, { signal });
    const { id, name, subtask, purpose } = test;
    const input = plannedInput(test, seed);
    tests.push(
      completeTest({
        name: numbered(done + 1, name),
        group: subtask,
        purpose,
        remake: remake(id, { seed }),
        input,
      }),
    );
  }
  return { seed, tests };
}
