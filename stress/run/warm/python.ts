/** Prepares a Python program for warm runs, which are forked from a resident interpreter. */
import { readFile } from "node:fs/promises";
import { shippedPath } from "../../files/shipped.ts";
import type { Artifact } from "../build/context.ts";
import type { Bounds, Facts } from "../execution.ts";
import { languageOfTool } from "../languages.ts";

/** Where the server goes among the program's files. In a folder of its own, it imports none of them. */
export const SERVER = ".warm/server.py";

/** Standard modules whose import does nothing that a run could notice, and draws nothing that a fork would keep. */
const PRELOADABLE = new Set(
  `abc argparse array bisect cmath collections contextlib copy dataclasses datetime decimal enum fractions
   functools hashlib heapq io itertools json math numbers operator pathlib pprint queue random re resource
   statistics string struct textwrap threading traceback types typing`.split(/\s+/),
);

/** For the shutdown that a short run skips, and because a start-up is measured once, in steps of 10 ms. */
const MARGIN_MS = 40;

const IMPORT = /(?:^|[;:])[ \t]*(?:from[ \t]+(\w+)[\w.]*[ \t]+import|import[ \t]+([^\n;#]+))/gm;

/** Only a set's order, or `hash` itself, shows the seed: a set by name, from a view's operator, or in braces. */
const NOTICES_HASHES =
  /\b(set|frozenset|hash|__hash__)\b|\.(keys|items)\(\)\s*[-&|^]|\{(?:[^{}:[]|\[[^[\]{}]*\]){0,200}(,|\bfor\b|\*)/;

const COMMENT_LINE = /^[ \t]*#.*/gm;

/** The text of its fork server. Undefined for a program that can have no warm runs. */
export async function serverFor({
  command,
  files,
  launched = "",
}: Artifact): Promise<Uint8Array | undefined> {
  const [tool] = command("", 1);
  if (!["python", "pypy"].includes(languageOfTool(tool)?.name ?? "") || files.size === 0) return undefined;
  const own = [...files.keys()].flatMap((name) => name.match(/\w+(?=\/|\.)/g) ?? []);
  const server = await readFile(shippedPath("stress", "run", "warm", "server.py"), "utf8");
  const texts = [...files.values()].map((content) => Buffer.from(content).toString("latin1"));
  const notices = Number(texts.some((text) => NOTICES_HASHES.test(text.replace(COMMENT_LINE, ""))));
  return Buffer.from(`${server}\n\nstart(*${JSON.stringify([importsOf(texts), own, launched, notices])})\n`);
}

/**
 * Whether an ordinary run might have ended otherwise: this one kept to a limit by less than the start-up that it
 * skipped, or it ran out of recursion depth, of which the server takes a little.
 */
export function isCloseCall(facts: Facts, bounds: Bounds): boolean {
  const { skipped, cpuMs, memoryKb, chargedMs, stoppedFor, stderr } = facts;
  if (skipped === undefined || stoppedFor !== undefined) return false;
  const marginMs = 2 * skipped.cpuMs + MARGIN_MS;
  const isNear = (used: number | null, margin: number, limit: number): boolean =>
    used !== null && used <= limit && used + margin > limit;
  return (
    isNear(cpuMs, marginMs, bounds.cpuMs) ||
    isNear(chargedMs, marginMs, bounds.wallMs) ||
    isNear(memoryKb, skipped.memoryKb, bounds.memoryKb) ||
    (stderr.length > 0 && Buffer.from(stderr).includes("RecursionError"))
  );
}

function importsOf(texts: readonly string[]): string[] {
  const named = texts
    .flatMap((text) => [...text.matchAll(IMPORT)])
    .flatMap(([, from, list]) => from ?? list.match(/\w+/g) ?? []);
  return [...new Set(named)].filter((name) => PRELOADABLE.has(name));
}
