import { DEFAULT_REPEAT } from "../../../stress/failures/record.ts";
import { shrinkFile } from "../../../stress/loop/shrink-file.ts";
import { withProblem } from "../../library/problem.ts";
import { colour } from "../../views/terminal/layout.ts";
import { safe } from "../../views/terminal/print.ts";
import { stressLines } from "../../views/terminal/stress-view.ts";
import { counted } from "../../views/words.ts";
import { defineCommand } from "../command.ts";
import { failureFlags, findFailure, showResult } from "../failure-search.ts";
import { integerFlag } from "../flag-types.ts";
import { catchInterruption } from "../interruption.ts";
import { problemChoice } from "../problem-flags.ts";

export const command = defineCommand({
  summary: "Shrink a failing input that you already have",
  operands: ["FILE", "PROGRAM", "[REFERENCE]", "[GENERATOR]"],
  flags: {
    repeat: integerFlag("repeat", `Runs to wait for the failure (default ${DEFAULT_REPEAT})`, 1),
    subtask: integerFlag("subtask", "Stay within this subtask", 1),
    ...failureFlags,
  },
  examples: [
    ["big.in solution.cpp brute.cpp gen.py", "Any problem; the generator shows what is legal"],
    ["big.in solution.cpp brute.cpp --validator val.cpp", "Or a validator does"],
    ["big.in solution.cpp", "A solution to Storm"],
    ["big.in flaky.cpp --repeat 200 --shrink-time 5m", "For a rare failure"],
  ],
  async run([file, program, reference, generator], flags) {
    const { repeat = DEFAULT_REPEAT, subtask } = flags;
    const own = { ...problemChoice(flags, { reference, generator }), file, program, repeat, subtask };
    const result = await findFailure(program, flags, catchInterruption(), (options) =>
      withProblem({ ...options, ...own }, (problem) => shrinkFile(problem, { ...options, ...own })),
    );
    const passes = `${colour.bold.green("Nothing to shrink")}: ${safe(program)} passes ${safe(file)} in ${counted(repeat, "run")}`;
    return showResult(result, flags, () => (result.ok ? [passes] : stressLines(result)));
  },
});
