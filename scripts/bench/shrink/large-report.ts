/** Whether the time and memory of a shrink stay near linear in the input. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Random } from "../../../generators/random.ts";
import { ratio, show, usageOf, type Words } from "../measure.ts";
import { LARGE_PROBLEMS, numbersIn } from "./large.ts";
import { textOf } from "./problem.ts";

const TOKENS = [100_000, 1_000_000];
const TRIAL = fileURLToPath(new URL("large-trial.js", import.meta.url));

export function benchLargeShrinks(folder: string): void {
  const rows: Words[] = [["input", "validator", "tokens", "CPU s", "peak MB", "bytes left"]];
  const growths: number[] = [];
  for (const [name, problem] of Object.entries(LARGE_PROBLEMS)) {
    const fileOf = (tokens: number): string => join(folder, `${name}-${tokens}.in`);
    for (const tokens of TOKENS)
      writeFileSync(fileOf(tokens), textOf(problem.generate(new Random(1), tokens)));
    for (const voucher of ["validator", "none"]) {
      const [small, large] = TOKENS.map((tokens) => {
        const { cpuMs, memoryMb } = usageOf([process.execPath, TRIAL, name, fileOf(tokens), voucher], folder);
        const result = readFileSync(`${fileOf(tokens)}.shrunk`);
        const left = problem.isLegal(numbersIn(result)) ? String(result.length) : "illegal";
        rows.push([name, voucher, String(tokens), (cpuMs / 1000).toFixed(1), memoryMb.toFixed(0), left]);
        return cpuMs;
      });
      growths.push(large / small);
    }
  }
  show(rows, "llrrrr");
  show([ratio("CPU time for ten times the tokens, at worst", Math.max(...growths), { most: 15 })]);
}
