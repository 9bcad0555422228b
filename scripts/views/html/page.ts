/** The frame of a report, and the blocks that several share. A page is one file and may load nothing. */
import { createHash } from "node:crypto";
import type { PackFault } from "../../../stress/suite.ts";
import { REPORT_MARK } from "../../cli/outputs.ts";
import { type Content, html, Markup } from "./markup.ts";
import { STYLE } from "./style.ts";

/** Where the clipboard is closed to the page, the text is left selected for the reader to copy. */
const COPY_SCRIPT = `
for (const button of document.querySelectorAll("button")) button.onclick = async () => {
  const text = button.parentElement.querySelector("pre");
  getSelection().selectAllChildren(text);
  await navigator.clipboard.writeText(text.textContent + (button.dataset.end ? "\\n" : ""));
  button.textContent = "Copied";
};`;

const LARGEST_EMBEDDED_INPUT = 200_000;

export function page(title: string, tone: string, subtitles: readonly string[], body: Content): string {
  const scriptHash = createHash("sha256").update(COPY_SCRIPT).digest("base64");
  return html`<!doctype html>
${new Markup(REPORT_MARK)}
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">
<title>${title}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<h1 class="${tone}">${title}</h1>
${subtitles.map((subtitle) => html`<p class="soft">${subtitle}</p>`)}
${body}
<script>${new Markup(COPY_SCRIPT)}</script>
</body>
</html>
`.source;
}

export function card(title: Content, content: Content): Markup {
  return html`<section><h2>${title}</h2>${content}</section>`;
}

export function columns(wide: Content, narrow: Content): Markup {
  return html`<div class="columns"><div>${wide}</div><div>${narrow}</div></div>`;
}

export function grid(head: readonly Content[], rows: readonly (readonly Content[])[]): Markup {
  const header =
    head.length > 0 && html`<thead><tr>${head.map((cell) => html`<th>${cell}</th>`)}</tr></thead>`;
  return html`<table>${header}<tbody>${rows.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</tbody></table>`;
}

/** Nothing when the text is empty. */
export function textCard(title: string, text: string): Content {
  return text !== "" && card(title, html`<pre class="folded">${text}</pre>`);
}

export function commandCard(title: string, command: string): Markup {
  return card(title, html`<button>Copy</button><pre class="folded">${command}</pre>`);
}

export function inputCard(input: Uint8Array, source: string): Markup {
  if (input.length > LARGEST_EMBEDDED_INPUT)
    return card("Input", html`<p>It is too large for this page; see ${source}.</p>`);
  return card(
    "Input",
    html`<button data-end="line">Copy</button><pre>${new TextDecoder().decode(input)}</pre>`,
  );
}

export function faultsCard(faults: readonly PackFault[]): Content {
  return (
    faults.length > 0 &&
    card(
      "Faults of the pack",
      grid(
        ["Test", "Fault"],
        faults.map(({ test, message }) => [test, message]),
      ),
    )
  );
}
