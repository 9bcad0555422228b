/** Storm's pack: the sample and the tests of its plan. */
import { setImmediate } from "node:timers/promises";
import { formatInput } from "../../../checkers/storm/format.ts";
import { parseInput } from "../../../checkers/storm/parse.ts";
import { DEFAULT_SEED, type Seed } from "../../../generators/random.ts";
import type { Selection } from "../../../generators/storm/iteration.ts";
import { rowSizes } from "../../../generators/storm/plan.ts";
import { SUBTASKS, type SubtaskId } from "../../../solver/subtasks.ts";
import { commandLine } from "../../command-line.ts";
import { sampleInput } from "../../files/shipped.ts";
import { numbered, type Pack } from "../../packs/pack.ts";
import type { PackRequest, PackSource } from "../../packs/source.ts";
import type { Problem } from "../../problem.ts";
import type { RunOptions } from "../../settings.ts";
import { stormOutline } from "./assets.ts";
import { knownSubmissions } from "./known.ts";
import { completeTest, type PlannedTest, plannedInput, planTests } from "./pack-tests.ts";

/** With the default seed, so many of the plan's tests stop every known submission. A test holds the plan to that. */
export const ENOUGH_TESTS = 19;

type Watchers = Pick<RunOptions, "signal" | "onProgress">;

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

const mostOf = ({ extra, mostTests }: PackRequest): number => mostTests(stormOutline()) + extra;

/** The places in `planned` of the tests that a smaller plan leaves out, in the order in which it does. */
function leastNeeded(planned: readonly PlannedTest[], extra: number): number[] {
  const places = new Set<number>();
  for (let most = planned.length - 1; most >= SUBTASKS.length; most--) {
    const kept = new Set(planTests(extra, most).map(({ id }) => id));
    for (const [place, { id }] of planned.entries()) if (!kept.has(id)) places.add(place);
  }
  return [...places];
}

/** `selecting` opens the problem with another choice of inputs. */
export function stormPackSource(
  problem: Problem,
  options: Watchers & { readonly seed: Seed },
  selecting: (selection: Partial<Selection>) => Problem,
): PackSource {
  const { seed } = options;
  return {
    seed,
    plan: (request) =>
      planTests(request.extra, mostOf(request)).map((test) => {
        const { id, subtask, purpose } = test;
        const sizes = rowSizes(test);
        return {
          id,
          subtask,
          purpose,
          cases: test.cases.map(([family, k], at) => ({ family, k, size: sizes[at] })),
        };
      }),
    async make(request) {
      const { extra } = request;
      const pack = await generatePack(seed, extra, options, mostOf(request));
      const scored = pack.tests.filter(({ sample }) => !sample);
      const spares = leastNeeded(planTests(extra, mostOf(request)), extra).map((place) => scored[place]);
      const surplus = seed === DEFAULT_SEED ? Math.max(0, scored.length - ENOUGH_TESTS) : 0;
      return {
        pack,
        spares,
        unneeded: spares.slice(0, surplus),
        assurance: "Every input is validated and every answer proven",
      };
    },
    streamFor(subtask) {
      // A seed of its own, or two subtasks would get the same tiny input.
      const own = `${seed}-${subtask}`;
      const selected = selecting({ seed: own, subtask: subtask as SubtaskId });
      return {
        inputs: (iterations, signal) => selected.inputs(iterations, signal),
        async originOf(iteration) {
          const remake = commandLine({}, "gen", [], { seed: own, subtask, iteration });
          return { origin: remake, remake };
        },
      };
    },
    fits: async (input, subtask) => (await problem.misfit(input, subtask)) === undefined,
    answerFor: async ({ answer }) => answer,
    known: knownSubmissions().flatMap(({ path, verdict }) => (verdict === "AC" ? [] : { path, args: [] })),
    cases: {
      split: (input) => parseInput(input).map((one) => formatInput([one])),
      join: (first, second) => formatInput([...parseInput(first), ...parseInput(second)]),
    },
  };
}
