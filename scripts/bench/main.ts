/** `npm run bench [-- PART...]`. docs/benchmarks.md has the method and the figures. */
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { EXIT } from "../cli/exit.ts";
import { colour } from "../views/terminal/layout.ts";
import { printError, printLines } from "../views/terminal/print.ts";
import { benchAccuracy, benchPack, benchStartUp } from "./commands.ts";
import { benchEdit } from "./edit.ts";
import {
  benchLoopMemory,
  benchProgramLoop,
  benchPython,
  benchSolverLoop,
  benchThreePrograms,
} from "./loop.ts";
import { benchLargeShrinks } from "./shrink/large-report.ts";
import { benchShrink } from "./shrink/report.ts";
import { benchSlowest } from "./slowest.ts";
import { benchLargest, benchScale, benchSolvers } from "./solvers.ts";

const PARTS: Readonly<Record<string, readonly [string, (folder: string) => Promise<void> | void]>> = {
  loop: ["The built-in solvers, default mix", benchSolverLoop],
  solvers: ["Worst time for each K, at the budget", benchSolvers],
  scale: ["The exact solver from N+M = 500,000 to 5,000,000", benchScale],
  program: ["Stressing a C++ source, sandbox on", benchProgramLoop],
  programs: ["Three programs, against a shell loop over the same three", benchThreePrograms],
  python: ["Stressing a Python solution", benchPython],
  edit: ["From an edited C++ source to its shrunk failure", benchEdit],
  largest: ["The exact solver on the largest input", benchLargest],
  memory: ["The loop's peak memory", benchLoopMemory],
  accuracy: ["A one-second program", benchAccuracy],
  startup: ["Solving the sample", benchStartUp],
  shrink: ["Shrinking inputs of an unknown format", benchShrink],
  tokens: ["Shrinking 100,000 and 1,000,000 tokens of an unknown format", benchLargeShrinks],
  slowest: ["Two minutes of --slowest against the default pack's worst test", benchSlowest],
  pack: ["Writing the default pack", benchPack],
};

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const folder = mkdtempSync(join(tmpdir(), "storm-bench-"));
try {
  const unknown = asked.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown !== undefined)
    throw new Error(`there is no part "${unknown}"; the parts are ${Object.keys(PARTS).join(", ")}`);
  printLines([
    `${cpus()[0]?.model}, ${availableParallelism()} cores, ${process.platform}, Node ${process.version}`,
  ]);
  for (const name of asked) {
    const [title, run] = PARTS[name];
    printLines(["", colour.bold(`${name}: ${title}`)]);
    await run(folder);
  }
} catch (error) {
  printError((error as Error).message);
  process.exitCode = EXIT.couldNotRun;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
