/** The statement in the notation that a judge shows. */
import { posix } from "node:path";
import { type Draft, textFile } from "../formats/format.ts";
import type { PackFile } from "../pack.ts";
import { escapeLatex, latexFrom, withoutPolygonMacros } from "./latex.ts";
import { NOT_IN_FONT, spellOut, textPdf } from "./pdf.ts";

const extensionOf = ({ path }: PackFile): string => posix.extname(path).toLowerCase();
const textOf = ({ data }: PackFile): string => new TextDecoder().decode(data);

function find({ pack }: Draft, ...extensions: string[]): PackFile | undefined {
  return extensions.flatMap(
    (wanted) => pack.statements.find((file) => extensionOf(file) === wanted) ?? [],
  )[0];
}

function pictures({ pack }: Draft, beside: string): PackFile[] {
  return pack.pictures.map(({ path, data }) => ({ path: posix.join(posix.dirname(beside), path), data }));
}

/** The best text that there is, with a warning unless it is in one of the `wanted` notations. */
function textIn(draft: Draft, path: string, wanted: readonly string[]): string {
  const found = find(draft, ...wanted) ?? draft.pack.statements.find((file) => extensionOf(file) !== ".pdf");
  if (found === undefined)
    draft.warn(`there is no statement as text, so ${path} has only the title; write it there`);
  else if (!wanted.includes(extensionOf(found))) {
    draft.warn(`${path} holds the text of ${found.path} with its markup; rewrite it for ${draft.judge}`);
  }
  return found === undefined ? `# ${draft.pack.name}\n` : textOf(found);
}

/** For a judge where the author pastes it in: as it is, and none if there is none. */
export function statementAsIs(draft: Draft, stem: string, ...preferred: string[]): PackFile[] {
  const found = find(draft, ...preferred, ".md") ?? draft.pack.statements[0];
  return found === undefined
    ? []
    : [{ path: stem + extensionOf(found), data: found.data }, ...pictures(draft, stem)];
}

export function markdownStatement(draft: Draft, path: string): PackFile {
  return textFile(path, textIn(draft, path, [".md", ".txt", ".html"]));
}

export function latexStatement(draft: Draft, path: string): PackFile[] {
  const latex = find(draft, ".tex");
  const body = latex ? withoutPolygonMacros(textOf(latex)) : latexFrom(textIn(draft, path, [".md", ".txt"]));
  const title = body.includes("\\problemname") ? "" : `\\problemname{${escapeLatex(draft.pack.name)}}\n\n`;
  return [textFile(path, title + body), ...pictures(draft, path)];
}

export function pdfStatement(draft: Draft, path: string): PackFile {
  const pdf = find(draft, ".pdf");
  if (pdf) return { path, data: pdf.data };
  const text = spellOut(textIn(draft, path, [".md", ".txt"]));
  if (text.search(NOT_IN_FONT) >= 0)
    draft.warn(`${path} shows ? for letters beyond Latin-1; put your own PDF there`);
  else draft.step(`${path} is the statement as plain text; put a typeset one there if you have it.`);
  return { path, data: textPdf(text) };
}
