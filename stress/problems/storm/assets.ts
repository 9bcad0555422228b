/** Loads the shipped texts that go into every pack. */
import { readFileSync } from "node:fs";
import { shippedPath } from "../../files/shipped.ts";
import type { Assets } from "../../packs/formats/format.ts";

/** With LF whatever a checkout did to the file, so that a pack has the same bytes everywhere. */
function shippedText(...segments: string[]): string {
  return readFileSync(shippedPath(...segments), "utf8").replaceAll("\r\n", "\n");
}

export function loadAssets(): Assets {
  const asset = (name: string): string => shippedText("stress", "problems", "storm", "assets", name);
  const accepted = (name: string): string => shippedText("cases", "submissions", "AC-100", name);
  return {
    solution: accepted("subset-paths.cpp"),
    textbookSolution: accepted("textbook.cpp"),
    validator: asset("validator.cpp.in"),
    checker: asset("checker.cpp"),
    markdownStatement: asset("statement.md.in"),
    latexStatement: asset("statement.tex.in"),
  };
}
