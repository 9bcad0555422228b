import type { InferredOptionTypes } from "yargs";
import { commandOf } from "../../../stress/command.ts";
import { DEFAULT_ITERATIONS, type LoopOptions } from "../../../stress/loop/options.ts";
import type { StressResult } from "../../../stress/loop/result.ts";
import type { SlowestResult } from "../../../stress/slowest/slowest.ts";
import type { ProblemChoice, ProblemListeners } from "../../library/problem.ts";
import { stressProblem } from "../../library/stress.ts";
import { printError, printNote } from "../../views/terminal/print.ts";
import { stressLines } from "../../views/terminal/stress-view.ts";
import { defineCommand } from "../command.ts";
import { EXIT } from "../exit.ts";
import { failureFlags, findFailure, showResult } from "../failure-search.ts";
import { durationFlag, integerFlag, switchFlag, textFlag, valueFlag } from "../flag-types.ts";
import { catchInterruption, interruption } from "../interruption.ts";
import { problemChoice, problemPath } from "../problem-flags.ts";
import { readFamilies, selectionFlags } from "../selection-flags.ts";
import { watch } from "../watch.ts";

function readShard(text: string): LoopOptions["shard"] {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  return index >= 1 && index <= count ? { index, count } : undefined;
}

const flags = {
  iters: integerFlag("iters", `How many inputs to try (default ${DEFAULT_ITERATIONS})`, 1),
  time: durationFlag("time", "Stop after this long, such as 60s"),
  ...selectionFlags,
  family: { ...textFlag("family", "Only these families; see storm gen --list"), coerce: readFamilies },
  iteration: integerFlag("iteration", "Run just this iteration", 1),
  shard: valueFlag(
    "shard",
    "Run share i of n of the iterations",
    "i/n with i from 1 to n, such as 2/4",
    readShard,
  ),
  slowest: switchFlag("Look for the inputs that cost the program the most time (for a minute, or --time)"),
  watch: switchFlag("Start again on each save"),
  ...failureFlags,
};

type StressFlags = InferredOptionTypes<typeof flags>;

function choiceOf([solution, second, third]: readonly string[], given: StressFlags): ProblemChoice {
  if (second === undefined || (third ?? given.gen ?? problemPath(given.problem)) !== undefined) {
    const choice = problemChoice(given, { reference: second, generator: third });
    if (choice.generator !== undefined && (given.size ?? given.family) !== undefined)
      throw new Error(
        "--size and --family choose among the built-in generators, so they do not go with --gen",
      );
    return choice;
  }
  // An interactor gives the verdict by itself, so the reference may be left out.
  if (given.interactor !== undefined) return problemChoice(given, { generator: second });
  throw new Error(
    `"${second}" is one argument too many for Storm, and another problem needs a third; ` +
      `usage: storm stress ${solution} REFERENCE GENERATOR`,
  );
}

function search(
  operands: readonly string[],
  given: StressFlags,
  signal: AbortSignal,
  listeners?: ProblemListeners,
): Promise<StressResult> {
  const [program] = operands;
  const { seed, size, subtask, iteration, shard, family: families, iters: iterations, time: timeMs } = given;
  const own = {
    ...choiceOf(operands, given),
    program,
    seed,
    size,
    subtask,
    families,
    iteration,
    shard,
    iterations,
    timeMs,
    slowest: given.slowest,
  };
  return findFailure(program, given, signal, (options) =>
    stressProblem({ ...options, ...own, ...listeners }),
  );
}

/** Returns the exit code. */
async function show(result: StressResult | SlowestResult, given: StressFlags): Promise<number> {
  if (!("slowest" in result)) return showResult(result, given, () => stressLines(result));
  const { slowestLines } = await import("../../views/terminal/slowest-view.ts");
  const page = async (): Promise<string> =>
    (await import("../../views/html/slowest-page.ts")).slowestPage(result);
  return showResult(result, given, () => slowestLines(result), page);
}

async function searchOnEachSave(operands: readonly string[], given: StressFlags): Promise<number> {
  const watched = operands[0] ?? problemPath(given.problem);
  if (watched === undefined) throw new Error("--watch needs a program to watch; name one");
  if (given.json) throw new Error("--json prints one object, so it does not go with --watch");
  let rounds = 0;
  let built = false;
  await watch(
    operands.map((words) => commandOf(words).path),
    interruption,
    async ({ signal, used, incomplete }) => {
      if (rounds++ > 0)
        printNote(`\n--- saved at ${new Date().toTimeString().slice(0, 8)}; starting again ---\n`);
      const onSources = (paths: readonly string[]): void => {
        built = true;
        used(paths);
      };
      try {
        const result = await search(operands, given, signal, { onSources });
        if (!signal.aborted || (interruption.aborted && result.failure)) await show(result, given);
        if (result.failure?.verdict === "CE") incomplete();
      } catch (error) {
        // A mistake in the command will not mend itself, but a save may mend one in a file.
        if (!built && !signal.aborted) throw error;
        if (!signal.aborted) printError((error as Error).message);
        incomplete();
      }
      if (!signal.aborted) printNote(`\nWatching ${watched}; Ctrl-C to stop.`);
    },
  );
  return EXIT.interrupted;
}

export const command = defineCommand({
  summary: "Generate, run, compare and shrink",
  operands: ["[SOLUTION]", "[REFERENCE]", "[GENERATOR]"],
  flags,
  examples: [
    ["solution.cpp brute.cpp gen.py", "Any problem: find the smallest input that breaks it"],
    ['solution.cpp brute.py "gen.py {1..8} {seed}" --checker float:1e-6', "Arguments, and a tolerance"],
    ["solution.cpp --problem trades/", "The problem of a storm.yaml or a package"],
    ["solution.cpp --iters 10000", "A solution to Storm"],
    ["solution.cpp --slowest --time 2m", "The inputs on which it is slowest"],
    ["--iters 10000", "Storm's three built-in solvers, against each other"],
    ["solution.cpp --watch --report failure.html", "Again on each save"],
  ],
  async run(operands, given) {
    catchInterruption();
    if (given.watch) return searchOnEachSave(operands, given);
    const result = await search(operands, given, interruption);
    return show(result, given);
  },
});
