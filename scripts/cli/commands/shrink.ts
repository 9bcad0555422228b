import { DEFAULT_REPEAT, shrinkFile } from "../../../stress/shrink/file.ts";
import { colour } from "../../views/terminal/layout.ts";
import { safe } from "../../views/terminal/print.ts";
import { stressLines } from "../../views/terminal/stress-view.ts";
import { counted } from "../../views/words.ts";
import { defineCommand } from "../command.ts";
import { failureFlags, findFailure, showResult } from "../failure-search.ts";
import { integerFlag } from "../flag-types.ts";
import { catchInterruption } from "../interruption.ts";

export const command = defineCommand({
  summary: "Shrink a failing input that you already have",
  operands: ["FILE", "PROGRAM"],
  flags: {
    repeat: integerFlag("repeat", `Runs to wait for the failure (default ${DEFAULT_REPEAT})`, 1),
    ...failureFlags,
  },
  examples: [
    ["big.in solution.cpp", "The smallest input with the same verdict"],
    ["big.in flaky.cpp --repeat 200 --shrink-time 5m", "For a rare failure"],
  ],
  async run([file, program], flags) {
    const { repeat = DEFAULT_REPEAT } = flags;
    const result = await findFailure(flags, catchInterruption(), (options) =>
      shrinkFile(file, program, repeat, options),
    );
    const passes = `${colour.bold.green("Nothing to shrink")}: ${safe(program)} passes ${safe(file)} in ${counted(repeat, "run")}`;
    return showResult(result, flags, () => (result.ok ? [passes] : stressLines(result)));
  },
});
