import { tidy } from "../../../checkers/compare/tidy.ts";
import { formatAnswers } from "../../../checkers/storm/output.ts";
import { provenAnswers } from "../../../checkers/storm/reference.ts";
import { DEFAULT_MISS, SOLVERS } from "../../../solver/settings.ts";
import { displayName, STANDARD_INPUT } from "../../../stress/files/read.ts";
import type { ProblemOptions } from "../../library/problem.ts";
import { printJson, printLines } from "../../views/terminal/print.ts";
import { defineCommand } from "../command.ts";
import { EXIT } from "../exit.ts";
import { choiceFlag, seedFlag, switchFlag, valueFlag } from "../flag-types.ts";
import { readInput, readStormInput } from "../input-file.ts";
import { checkReportPath, outputFlags, writeReport } from "../outputs.ts";
import { problemFlag, problemPath, refuseStormFlags, sandboxFlag } from "../problem-flags.ts";

async function runSolution(
  options: ProblemOptions,
  input: Uint8Array,
  json: boolean | undefined,
): Promise<number> {
  const { lendPrograms } = await import("../lend-problem.ts");
  return lendPrograms(options, async (problem) => {
    const { solution, reference, interactor } = problem.package;
    if (interactor)
      throw new Error(`${problem.name} is interactive, so an input has no answer to print; use storm stress`);
    const answer = await problem.answer(input, "solution");
    const output = new TextDecoder().decode(answer);
    const answers = output === "" ? [] : output.replace(/\r?\n$/, "").split(/\r?\n/);
    if (json) printJson({ ok: true, solver: (solution ?? reference)?.path, answers, cases: [] });
    else process.stdout.write(answer);
    return EXIT.ok;
  });
}

export const command = defineCommand({
  summary: "Print the answers, as a submission would",
  operands: ["[FILE]"],
  flags: {
    solver: choiceFlag("solver", "Which solver (default exact)", SOLVERS),
    seed: seedFlag("The randomized solver's seed"),
    miss: valueFlag(
      "miss",
      `Its chance of missing a case (default ${DEFAULT_MISS.toExponential()})`,
      "a probability above 0 and below 1",
      (text) => (Number(text) > 0 && Number(text) < 1 ? Number(text) : undefined),
    ),
    explain: switchFlag("Show the streets, the arithmetic and the proof"),
    problem: problemFlag,
    sandbox: sandboxFlag,
    ...outputFlags,
  },
  examples: [
    ["test.in", "The proven answers"],
    ["--explain --json < test.in", "With the streets and the certificate"],
    ["test.in --solver randomized --miss 1e-9", "By colour coding"],
    ["test.in --problem trades/", "By another problem's solution"],
  ],
  async run([file = STANDARD_INPUT], flags) {
    const { solver = "exact", seed, miss, explain, json, report, sandbox } = flags;
    const problem = problemPath(flags.problem);
    if (problem !== undefined) {
      refuseStormFlags({
        "--solver": flags.solver,
        "--seed": seed,
        "--miss": miss,
        "--explain": explain,
        "--report": report,
      });
      return runSolution({ problem, sandbox }, tidy(readInput(file)), json);
    }
    await checkReportPath(report);
    const cases = readStormInput(file);
    if (solver === "exact" && !(explain || json || report)) {
      // The usual case needs neither the other solvers nor the streets, and loading them would be much of its time.
      process.stdout.write(formatAnswers(provenAnswers(cases)));
      return EXIT.ok;
    }
    const { solveCases } = await import("../../../stress/problems/storm/solutions.ts");
    const solved = solveCases(cases, { solver, seed, miss });
    const answers = solved.map(({ value }) => value);
    if (json) {
      const shown = solved.map(({ certificate, ...rest }) => ({
        ...rest,
        proven: certificate !== undefined,
        ...(explain && { certificate }),
      }));
      printJson({ ok: true, solver, answers, cases: shown });
    } else if (explain)
      printLines((await import("../../views/terminal/solve-view.ts")).explanationLines(cases, solved));
    else process.stdout.write(formatAnswers(answers));
    await writeReport(report, async () =>
      (await import("../../views/html/solve-page.ts")).solvePage(displayName(file), cases, solved),
    );
    return EXIT.ok;
  },
});
