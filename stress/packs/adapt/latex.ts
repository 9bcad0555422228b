/** The common part of Markdown as LaTeX: headings, lists, tables, code, emphasis and formulas. */

const SIGNS: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "≤": "$\\le$",
  "≥": "$\\ge$",
  "≠": "$\\ne$",
  "×": "$\\times$",
  "·": "$\\cdot$",
  "−": "$-$",
  "…": "\\ldots{}",
};

export function escapeLatex(text: string): string {
  return text.replace(/[\\^~<>|≤≥≠×·−…#$%&_{}]/g, (sign) => SIGNS[sign] ?? `\\${sign}`);
}

const INLINE =
  /(\$\$.+?\$\$|\$[^$\s](?:[^$]*[^$\s])?\$)|`([^`]+)`|\*\*(.+?)\*\*|\*([^*\s](?:[^*]*[^*\s])?)\*|!\[[^\]]*\]\(([\w./-]+)\)|[^$`*!]+|./gs;

function inline(text: string): string {
  return text.replace(INLINE, (plain, formula, code, bold, italic, picture) => {
    if (code) return `\\texttt{${escapeLatex(code)}}`;
    if (bold) return `\\textbf{${inline(bold)}}`;
    if (italic) return `\\emph{${inline(italic)}}`;
    if (picture) return `\\includegraphics[width=0.6\\textwidth]{${picture}}`;
    return formula ?? escapeLatex(plain);
  });
}

const environment = (name: string, body: string, options = ""): string =>
  `\\begin{${name}}${options}\n${body}\n\\end{${name}}\n`;

function list(block: string): string {
  const items = block.split(/^(?:[-*+]|\d+\.) +/m).slice(1);
  const body = items.map((item) => `\\item{} ${inline(item.trim())}`).join("\n");
  return environment(/^\d/.test(block) ? "enumerate" : "itemize", body);
}

function table(block: string): string {
  const lines = block.split("\n").filter((line) => !/^[|:\s-]*$/.test(line));
  const rows = lines.map((line) =>
    line
      .trim()
      .replace(/^\||\|$/g, "")
      .split("|"),
  );
  const body = rows.map((cells) => `${cells.map((cell) => inline(cell.trim())).join(" & ")} \\\\ \\hline`);
  const columns = Math.max(...rows.map((cells) => cells.length));
  return environment("tabular", ["\\hline", ...body].join("\n"), `{|${"l|".repeat(columns)}}`);
}

const BLOCK =
  /^```.*\n([\s\S]*?)^```.*\n|^#+ +(.*)\n|^((?:\|.*\n)+)|^((?:(?:[-*+]|\d+\.) +.*\n(?: +\S.*\n)*)+)|^.+\n(?:(?!```|#+ |\||[-*+] |\d+\. ).+\n)*/gm;

/** A title in the first line is left out, since the judge prints the problem's name. */
export function latexFrom(markdown: string): string {
  const text = `${markdown.replaceAll("\r\n", "\n").trim()}\n`.replace(/^# .*\n+/, "");
  return text.replace(BLOCK, (paragraph, code, heading, rows, items) => {
    if (code !== undefined) return environment("verbatim", code.trimEnd());
    if (heading !== undefined) return `\\section*{${inline(heading)}}\n`;
    if (rows !== undefined) return table(rows);
    return items === undefined ? inline(paragraph) : list(items);
  });
}

const POLYGON_SECTIONS: Readonly<Record<string, string>> = { InputFile: "Input", OutputFile: "Output" };

/** Without the macros of Polygon's style, which no judge defines. The judge shows the limits and the samples itself. */
export function withoutPolygonMacros(latex: string): string {
  if (!latex.includes("\\begin{problem}")) return latex;
  return latex
    .replace(
      /\\begin\{problem\}.*|\\end\{problem\}|\\Examples?\b|\\begin\{(example\w*)\}[\s\S]*?\\end\{\1\}/g,
      "",
    )
    .replace(
      /\\(InputFile|OutputFile|Interaction|Scoring|Notes?|Explanations?)\b/g,
      (_, name) => `\\section*{${POLYGON_SECTIONS[name] ?? name}}`,
    )
    .replace(/\\t\{/g, "\\texttt{")
    .trimStart();
}
