import { DEFAULT_ITERATIONS, type StressOptions } from "../../../stress/loop/options.ts";
import { type StressResult, stress } from "../../../stress/loop/stress.ts";
import { printError, printNote } from "../../views/terminal/print.ts";
import { stressLines } from "../../views/terminal/stress-view.ts";
import { defineCommand } from "../command.ts";
import { EXIT } from "../exit.ts";
import { failureFlags, findFailure, showResult } from "../failure-search.ts";
import { durationFlag, integerFlag, switchFlag, textFlag, valueFlag } from "../flag-types.ts";
import { jobsFlag } from "../flags.ts";
import { catchInterruption, interruption } from "../interruption.ts";
import { readFamilies, selectionFlags } from "../selection-flags.ts";
import { watch } from "../watch.ts";

function readShard(text: string): StressOptions["shard"] {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  return index >= 1 && index <= count ? { index, count } : undefined;
}

export const command = defineCommand({
  summary: "Generate, run, compare and shrink",
  operands: ["[PROGRAM]"],
  flags: {
    iters: integerFlag("iters", `How many inputs to try (default ${DEFAULT_ITERATIONS})`, 1),
    time: durationFlag("time", "Stop after this long, such as 60s"),
    ...selectionFlags,
    family: { ...textFlag("family", "Only these families; see storm gen --list"), coerce: readFamilies },
    iteration: integerFlag("iteration", "Replay just this iteration", 1),
    shard: valueFlag(
      "shard",
      "Run share i of n of the iterations",
      "i/n with i from 1 to n, such as 2/4",
      readShard,
    ),
    jobs: jobsFlag,
    gen: textFlag("gen", "Your own generator, called with a seed"),
    reference: textFlag("reference", "Your own solver, run on every input too"),
    watch: switchFlag("Start again on each save"),
    ...failureFlags,
  },
  examples: [
    ["--iters 10000", "Test the three built-in solvers against each other"],
    ["solution.cpp --iters 10000", "Find the smallest input that breaks it"],
    ["solution.py --subtask 1 --time 60s", "One subtask, for a minute"],
    ["solution.cpp --watch --report failure.html", "Again on each save"],
  ],
  async run([program], flags) {
    const { seed, size, subtask, iteration, shard, gen: generator, reference, family: families } = flags;
    if (generator !== undefined && (size !== undefined || families !== undefined)) {
      throw new Error(
        "--size and --family choose among the built-in generators, so they do not go with --gen",
      );
    }
    const own = { program, seed, size, subtask, families, iteration, shard, generator, reference };
    const search = (signal: AbortSignal): Promise<StressResult> =>
      findFailure(flags, signal, (options) =>
        stress({ ...options, ...own, iterations: flags.iters, timeMs: flags.time }),
      );
    const show = (result: StressResult): Promise<number> =>
      showResult(result, flags, () => stressLines(result));
    catchInterruption();
    if (!flags.watch) return show(await search(interruption));

    if (program === undefined) throw new Error("--watch needs a program to watch; name one");
    if (flags.json) throw new Error("--json prints one object, so it does not go with --watch");
    let rounds = 0;
    await watch([program, generator ?? [], reference ?? []].flat(), interruption, async (signal) => {
      if (rounds++ > 0)
        printNote(`\n--- saved at ${new Date().toTimeString().slice(0, 8)}; starting again ---\n`);
      try {
        const result = await search(signal);
        if (!signal.aborted || (interruption.aborted && result.failure)) await show(result);
      } catch (error) {
        // A mistake in the command will not mend itself, but a later save may mend a later error.
        if (rounds === 1 && !signal.aborted) throw error;
        if (!signal.aborted) printError((error as Error).message);
      }
      if (!signal.aborted) printNote(`\nWatching ${program}; Ctrl-C to stop.`);
    });
    return EXIT.interrupted;
  },
});
