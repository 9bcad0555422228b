/** DOMjudge: a Kattis package at the root of its zip, passed or failed, with a time limit that is stated. */
import { posix } from "node:path";
import { statementAsIs } from "../../adapt/statement.ts";
import { type Draft, type Format, type LaidFile, linesFile, pairAt, yamlFile } from "../format.ts";
import { limitKeys, programsOf, timeLimitFile, validationKeys } from "../kattis/write-programs.ts";

const STATEMENT = "problem_statement/problem";

/** DOMjudge imports a PDF, a page or text. Markdown reads well as text. */
function statement(draft: Draft): LaidFile[] {
  const files = statementAsIs(draft, STATEMENT, ".pdf", ".html", ".txt");
  const extension = files.length > 0 ? posix.extname(files[0].path) : undefined;
  if (extension === ".tex")
    draft.warn(`DOMjudge imports no LaTeX; add the typeset statement as ${STATEMENT}.pdf`);
  return extension === ".md" ? [{ ...files[0], path: `${STATEMENT}.txt` }] : files;
}

export const domjudge: Format = {
  judge: "DOMjudge",
  scoring: { points: "verdict", dependencies: false, samplesDecide: true },
  place: ({ test, group }) => pairAt(`data/${group ? "secret" : "sample"}/${test.name}`),
  supportFiles(draft) {
    const { pack } = draft;
    return [
      yamlFile("problem.yaml", {
        name: pack.name,
        ...validationKeys(pack),
        limits: limitKeys(pack),
      }),
      linesFile("domjudge-problem.ini", [`timelimit = ${pack.limits.timeMs / 1000}`]),
      timeLimitFile(pack),
      ...statement(draft),
      ...programsOf(draft, false),
    ];
  },
};
