/** Where `--slowest` starts for Storm, and what it climbs from. */
import { setImmediate as nextTurn } from "node:timers/promises";
import { HarnessError } from "../../../checkers/harness-error.ts";
import { formatInput } from "../../../checkers/storm/format.ts";
import { parseInput } from "../../../checkers/storm/parse.ts";
import { Random } from "../../../generators/random.ts";
import { buildCase, planCase } from "../../../generators/storm/build.ts";
import { selectFamilies } from "../../../generators/storm/families/catalogue.ts";
import type { Selection } from "../../../generators/storm/iteration.ts";
import { rowSizes } from "../../../generators/storm/plan.ts";
import { roomAt, variantOf } from "../../../generators/storm/slow/variant.ts";
import { budgetOf, type Case, sizeOf } from "../../../solver/problem.ts";
import { type Subtask, subtaskById } from "../../../solver/subtasks.ts";
import type { Problem, SlowInputs } from "../../problem.ts";
import { plannedInput, planTests } from "./pack-tests.ts";

interface Planned {
  /** K and N+M of each case. */
  readonly cases: readonly (readonly [k: number, size: number])[];
  input(): Uint8Array;
}

const OWN_GENERATOR_STARTS = 10;
const PROBE = { k: 6, size: 150, fewN: 19, manyN: 47 } as const;

/** What the intended solution does on a case. Few streets allow few augmentations, whatever K is. */
function usualWork(k: number, size: number): number {
  return Math.min(k, size / 5) * budgetOf(k, size);
}

function packTests({ seed }: Selection, subtask: Subtask): Planned[] {
  return planTests(0)
    .filter((test) => subtask.id === 3 || test.subtask === subtask.id)
    .map((test) => ({
      cases: rowSizes(test).map((size, at) => [test.cases[at][1], size]),
      input: () => plannedInput(test, seed),
    }));
}

function everyK({ seed, families }: Selection, subtask: Subtask): Planned[] {
  const choices = selectFamilies(families.length > 0 ? families : ["planted:slow-queue"]);
  return Array.from({ length: subtask.maxK }, (_, at) => {
    const [k, random] = [at + 1, new Random(seed, "slowest", at)];
    const size = roomAt(k, subtask);
    return {
      cases: [[k, size]],
      input: () => formatInput([buildCase(planCase(random.pick(choices), size, k, random), random)]),
    };
  });
}

/** There may not be time for all, so those with the most work come first, and among them now and then the largest. */
function byPromise(planned: readonly Planned[]): Planned[] {
  const rankedBy = (measure: (k: number, size: number) => number): Planned[] => {
    const totalOf = ({ cases }: Planned): number => cases.reduce((sum, one) => sum + measure(...one), 0);
    return planned.toSorted((a, b) => totalOf(b) - totalOf(a));
  };
  const largest = rankedBy((_, size) => size);
  return [
    ...new Set(rankedBy(usualWork).flatMap((one, at) => (at % 4 === 3 ? [one, largest[at >> 2]] : one))),
  ];
}

function probe(n: number): Uint8Array {
  const [family] = selectFamilies(["dense:cheap"]);
  return formatInput([buildCase({ family, n, m: PROBE.size - n, k: PROBE.k }, new Random(n))]);
}

function heaviestCase(input: Uint8Array): Case {
  const shareOf = (one: Case): number => budgetOf(one.k, sizeOf(one));
  return parseInput(input).reduce((a, b) => (shareOf(b) > shareOf(a) ? b : a));
}

export function stormSlowInputs(problem: Problem, selection: Selection, hasGenerator: boolean): SlowInputs {
  if (selection.size !== "mixed")
    throw new Error("--slowest chooses the sizes itself; leave --size out, or narrow it with --subtask");
  const subtask = subtaskById(selection.subtask ?? 3);
  return {
    equalTrials: [probe(PROBE.fewN), probe(PROBE.manyN)],
    async *starts(signal) {
      const iterations = Array.from({ length: OWN_GENERATOR_STARTS }, (_, at) => at + 1);
      if (hasGenerator) for await (const { test } of problem.inputs(iterations, signal)) yield test;
      const pack = selection.families.length === 0 ? packTests(selection, subtask) : [];
      for (const planned of byPromise([...everyK(selection, subtask), ...pack])) {
        yield { input: planned.input() };
        await nextTurn();
      }
    },
    /** One for each K, since no change moves K. */
    async *variants(starts) {
      const random = new Random(selection.seed, "variants");
      const seen = new Set<number>();
      for (const start of starts) {
        const heaviest = heaviestCase(start);
        if (seen.size < seen.add(heaviest.k).size) yield variantOf(heaviest, subtask, random);
      }
    },
    isLegal: async () => true,
    async answered(test) {
      const validation = await problem.validate(test.input);
      if (!validation.ok || !(await problem.selects(test.input)))
        throw new HarnessError("the search for slow inputs made an illegal one", test.input);
      return { ...test, answer: await problem.answer(test.input) };
    },
    describe: () => ({ vouchedBy: "construction", rules: [] }),
  };
}
