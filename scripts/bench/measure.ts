/** Timing whole processes, and writing down what was measured. */
import { join } from "node:path";
import { execaSync } from "execa";
import { shippedPath } from "../../stress/files/shipped.ts";
import { colour, indent, table } from "../views/terminal/layout.ts";
import { printLines } from "../views/terminal/print.ts";

export type Words = readonly string[];

export const TEXTBOOK: string = shippedPath("cases", "submissions", "AC-100", "textbook.cpp");

export function storm(...args: Words): Words {
  return [process.execPath, shippedPath("dist", "scripts", "storm.js"), ...args];
}

export function benchProgram(name: string): string {
  return shippedPath("scripts", "bench", "programs", name);
}

/** Builds as a contestant would, and returns the executable. */
export function compile(source: string, folder: string, name: string): string {
  execaSync("g++", ["-O2", "-o", join(folder, name), source]);
  return join(folder, name);
}

/** Standard input is the file itself, as on a judge. A command that fails stops the benchmark. */
export function timed(
  [command, ...args]: Words,
  folder: string,
  input?: string,
): { ms: number; stdout: string; stderr: string } {
  const words =
    input === undefined ? [command, ...args] : ["sh", "-c", 'exec "$@" < "$0"', input, command, ...args];
  const { durationMs, stdout, stderr } = execaSync(words[0], words.slice(1), { cwd: folder });
  return { ms: durationMs, stdout, stderr };
}

/** Measured by GNU time. */
export function usageOf(words: Words, folder: string): { ms: number; cpuMs: number; memoryMb: number } {
  const { ms, stderr } = timed(["/usr/bin/time", "-f", "%U %S %M", ...words], folder);
  const [user, system, kb] = stderr
    .slice(stderr.lastIndexOf("\n") + 1)
    .split(" ")
    .map(Number);
  return { ms, cpuMs: 1000 * (user + system), memoryMb: kb / 1024 };
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median of each measure over several rounds. They take turns, so that a busy moment hits all alike. */
export function sideBySide(rounds: number, ...measures: readonly (() => number)[]): number[] {
  const results = Array.from({ length: rounds }, () => measures.map((measure) => measure()));
  return measures.map((_, at) => median(results.map((round) => round[at])));
}

export function ratio(name: string, value: number, target: { least: number } | { most: number }): Words {
  const met = "least" in target ? value >= target.least : value <= target.most;
  const goal = "least" in target ? `at least ${target.least}` : `at most ${target.most}`;
  return [name, value.toFixed(2), `target ${goal}: ${met ? colour.green("met") : colour.red("MISSED")}`];
}

export function show(rows: readonly Words[], align = "lr"): void {
  printLines(indent(table(rows, align)));
}
