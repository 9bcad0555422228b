import { formatAnswers } from "../../../checkers/storm/output.ts";
import { DEFAULT_MISS } from "../../../solver/randomized/solve.ts";
import { displayName, STANDARD_INPUT } from "../../../stress/files/read.ts";
import { SOLVERS, solveCases } from "../../../stress/problems/storm/solutions.ts";
import { printJson, printLines } from "../../views/terminal/print.ts";
import { defineCommand } from "../command.ts";
import { EXIT } from "../exit.ts";
import { choiceFlag, seedFlag, switchFlag, valueFlag } from "../flag-types.ts";
import { checkReportPath, outputFlags, writeReport } from "../outputs.ts";
import { readInputFile } from "../plain-solve.ts";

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
    ...outputFlags,
  },
  examples: [
    ["test.in", "The proven answers"],
    ["--explain --json < test.in", "With the streets and the certificate"],
    ["test.in --solver randomized --miss 1e-9", "By colour coding"],
  ],
  async run([file = STANDARD_INPUT], { solver = "exact", seed, miss, explain, json, report }) {
    await checkReportPath(report);
    const cases = readInputFile(file);
    const solved = solveCases(cases, { solver, seed, miss });
    const answers = solved.map(({ value }) => value);
    await writeReport(report, async () =>
      (await import("../../views/html/solve-page.ts")).solvePage(displayName(file), cases, solved),
    );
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
    return EXIT.ok;
  },
});
