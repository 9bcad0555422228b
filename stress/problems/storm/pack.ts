/** Storm's pack: the sample and the tests of its plan. */
import { setImmediate } from "node:timers/promises";
import type { Seed } from "../../../generators/random.ts";
import { commandLine } from "../../command-line.ts";
import { sampleInput } from "../../files/shipped.ts";
import { numbered, type Pack } from "../../packs/pack.ts";
import type { RunOptions } from "../../settings.ts";
import { stormOutline } from "./assets.ts";
import { completeTest, plannedInput, planTests } from "./pack-tests.ts";

export type Watchers = Pick<RunOptions, "signal" | "onProgress">;

/** The sample, and the plan's tests with `extra` further draws, but at most `most` of those. */
export async function generatePack(
  seed: Seed,
  extra: number,
  { signal, onProgress }: Watchers,
  most?: number,
): Promise<Pack> {
  const planned = planTests(extra, most);
  const remake = (test: string, flags: { seed?: Seed }): string =>
    commandLine({}, "gen", [], { test, ...flags });
  const tests = [
    completeTest({
      name: "sample",
      sample: true,
      subtasks: [],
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
        name,
        sample: false,
        subtasks: [subtask],
        purpose,
        remake: remake(id, { seed }),
        input,
      }),
    );
  }
  return { ...stormOutline(), seed, tests: numbered(tests) };
}
