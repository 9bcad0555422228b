/** The submissions that ship with the harness, each filed in a folder named for its verdict and score. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { shippedPath } from "../../files/shipped.ts";
import type { Verdict } from "../../verdict.ts";

export interface ShippedSubmission {
  /** Such as `WA-0/greedy.cpp`. */
  readonly name: string;
  readonly path: string;
  /** Its first line: its mistake or, if it is accepted, its method. */
  readonly about: string;
  readonly verdict: Verdict;
  readonly score: number;
}

export function knownSubmissions(): ShippedSubmission[] {
  const root = shippedPath("cases", "submissions");
  const namesIn = (folder: string): string[] =>
    readdirSync(folder)
      .filter((name) => !name.startsWith("."))
      .sort();
  return namesIn(root).flatMap((folder) => {
    const [verdict, score] = folder.split("-");
    return namesIn(join(root, folder)).map((file) => {
      const path = join(root, folder, file);
      const about = readFileSync(path, "utf8")
        .split("\n", 1)[0]
        .replace(/^(\/\/|\/\*|#)\s*|\s*\*\/$/g, "");
      return { name: `${folder}/${file}`, path, about, verdict: verdict as Verdict, score: Number(score) };
    });
  });
}
