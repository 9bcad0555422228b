/** Shipped texts with `{{name}}` gaps. */
import { readFileSync } from "node:fs";
import { shippedPath } from "../../files/shipped.ts";

/** With LF whatever a checkout did to the file, so that a pack has the same bytes everywhere. */
export function shippedText(...segments: string[]): string {
  return readFileSync(shippedPath(...segments), "utf8").replaceAll("\r\n", "\n");
}

export type Gaps = Readonly<Record<string, string | number>>;

export function fill(template: string, values: Gaps): string {
  return template.replace(/\{\{(\w+)\}\}/g, (gap, name: string) => {
    if (!Object.hasOwn(values, name)) throw new Error(`a shipped template has the unknown gap ${gap}`);
    return String(values[name]);
  });
}

/** One of the templates beside this file. */
export function filledAsset(name: string, values: Gaps): string {
  return fill(shippedText("stress", "packs", "adapt", "assets", name), values);
}

/** JSON that can stand in a one-line comment of any language and any encoding. */
export function asciiJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
