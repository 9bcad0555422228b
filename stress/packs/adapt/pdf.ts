/** Plain text as a PDF in a font that every reader has, for a judge that takes nothing else. */

const PAGE = { width: 595, height: 842, margin: 50, fontSize: 9, leading: 12 } as const;
const COLUMNS = 91;
const ROWS = Math.floor((PAGE.height - 2 * PAGE.margin) / PAGE.leading);

/** The font has Latin-1 only. */
export const NOT_IN_FONT = /[^\s -~\xA0-\xFF]/gu;

const SPELLED: Readonly<Record<string, string>> = {
  "≤": "<=",
  "≥": ">=",
  "≠": "!=",
  "−": "-",
  "–": "-",
  "—": "-",
  "’": "'",
  "…": "...",
};

export function spellOut(text: string): string {
  return text.replace(NOT_IN_FONT, (sign) => SPELLED[sign] ?? sign);
}

function rowsOf(text: string): string[] {
  const wrapped = new RegExp(`.{1,${COLUMNS}}(?: |$)|.{${COLUMNS}}`, "g");
  return text.split(/\r?\n/).flatMap((line) => line.replace(/\s/g, " ").match(wrapped) ?? [""]);
}

export function textPdf(text: string): Uint8Array {
  const rows = rowsOf(text.replace(NOT_IN_FONT, "?"));
  const pages = Array.from({ length: Math.ceil(rows.length / ROWS) }, (_, page) => {
    const shown = rows
      .slice(page * ROWS, (page + 1) * ROWS)
      .map((row) => `(${row.replace(/[()\\]/g, "\\$&")}) '`);
    const start = `BT /F ${PAGE.fontSize} Tf ${PAGE.leading} TL ${PAGE.margin} ${PAGE.height - PAGE.margin} Td`;
    return [start, ...shown, "ET"].join("\n");
  });
  // Objects count from 1: the catalogue, the list of pages, the font, then each page and its content.
  const pageObject = (page: number): number => 4 + 2 * page;
  const objects = [
    "<< /Type /Catalog /Pages 2 0 R >>",
    `<< /Type /Pages /Count ${pages.length} /Kids [${pages.map((_, page) => `${pageObject(page)} 0 R`).join(" ")}] >>`,
    "<< /Type /Font /Subtype /Type1 /BaseFont /Courier /Encoding /WinAnsiEncoding >>",
    ...pages.flatMap((content, page) => [
      `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 ${PAGE.width} ${PAGE.height}] ` +
        `/Resources << /Font << /F 3 0 R >> >> /Contents ${pageObject(page) + 1} 0 R >>`,
      `<< /Length ${content.length} >>\nstream\n${content}\nendstream`,
    ]),
  ];
  let file = "%PDF-1.4\n";
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [index, object] of objects.entries()) {
    table += `${String(file.length).padStart(10, "0")} 00000 n \n`;
    file += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(file + table + trailer, "latin1");
}
