import { expect, test } from "vitest";
import { laidOut, packOf } from "./adapt.testkit.ts";

const withStatement = (path, text, format) =>
  laidOut(packOf([1], { name: "A & B", statements: [{ path, data: Buffer.from(text) }] }), format);

test("Markdown becomes LaTeX, with its formulas kept and its signs escaped", () => {
  const markdown =
    "# Title\n\nPay 5% of `a_i`, **not** $n^2$.\n## Input\n- n ≤ 9\n- m\n\n```\n# 1_2\n```\n| a | b |\n|---|---|\n| 1 | 2 |\n";
  expect(withStatement("s.md", markdown, "kattis").files["problem_statement/problem.en.tex"]).toBe(
    String.raw`\problemname{A \& B}

Pay 5\% of \texttt{a\_i}, \textbf{not} $n^2$.
\section*{Input}
\begin{itemize}
\item{} n $\le$ 9
\item{} m
\end{itemize}

\begin{verbatim}
# 1_2
\end{verbatim}
\begin{tabular}{|l|l|}
\hline
a & b \\ \hline
1 & 2 \\ \hline
\end{tabular}
`,
  );
});

test("a PDF has a page for each 61 lines, and a table that points at its objects", () => {
  const pdf = withStatement("s.md", "(a)\\\n".repeat(100), "cms").files["statement/statement.pdf"];
  expect(pdf).toContain("/Count 2");
  expect(pdf).toContain("(\\(a\\)\\\\) '");
  const table = pdf.slice(Number(/startxref\n(\d+)/.exec(pdf)[1]));
  const starts = [...table.matchAll(/^(\d{10}) 00000 n/gm)].map(([, offset]) =>
    pdf.slice(Number(offset), Number(offset) + 7),
  );
  expect(starts).toEqual([1, 2, 3, 4, 5, 6, 7].map((number) => `${number} 0 obj`));
});

test.each([
  ["s.md", "两数之和", "cms", "shows ?"],
  ["s.tex", "$n$", "hydro", "with its markup"],
  ["s.pdf", "%PDF", "hydro", "only the title"],
])("what %s (%s) loses for %s is said", (path, text, format, message) => {
  expect(withStatement(path, text, format).warnings).toEqual([expect.stringContaining(message)]);
});

test("a Polygon statement loses the macros that Kattis lacks", () => {
  const polygon = String.raw`\begin{problem}{A}{standard input}{standard output}{1 second}{256 megabytes}
Say \t{YES}.\InputFile n\Examples\begin{example}\exmpfile{a}{b}\end{example}\Note x\end{problem}`;
  expect(withStatement("problem.tex", polygon, "kattis").files["problem_statement/problem.en.tex"]).toBe(
    "\\problemname{A \\& B}\n\nSay \\texttt{YES}.\\section*{Input} n\\section*{Note} x",
  );
});
