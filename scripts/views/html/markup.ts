/** Builds markup in which every interpolated string is text. Only other `Markup` goes in as it is. */
import { safeLines } from "../terminal/print.ts";

export class Markup {
  readonly source: string;

  /** `source` must be the project's own. */
  constructor(source: string) {
    this.source = source;
  }
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

/** For HTML and XML, in text or in a quoted attribute. */
export function escapeMarkup(text: string): string {
  const visible = safeLines(text)
    .join("\n")
    .replace(/[\ufffe\uffff]/g, "\ufffd");
  return visible.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function render(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === "object") return content.map(render).join("");
  return content === false || content === undefined ? "" : escapeMarkup(String(content));
}

export function html(literals: TemplateStringsArray, ...contents: readonly Content[]): Markup {
  return new Markup(literals.map((literal, at) => literal + render(contents[at])).join(""));
}
