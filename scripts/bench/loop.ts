/** The stress loop against the shell loop that it replaces, and against the bare cost of starting the program. */
import { availableParallelism } from "node:os";
import { sampleInput } from "../../stress/files/shipped.ts";
import {
  benchProgram,
  compile,
  median,
  ratio,
  show,
  sideBySide,
  storm,
  TEXTBOOK,
  timed,
  usageOf,
} from "./measure.ts";
import { measureStartRate } from "./start-rate.ts";

const SHELL_ITERATIONS = 300;
const ITERATIONS = 10_000;

const SHELL_LOOP = `for ((i = 1; i <= ${SHELL_ITERATIONS}; i++)); do
  ./generator $i > in; ./brute < in > expected; ./solution < in > actual; cmp -s expected actual || exit 1
done`;

/** Returns a measure of the shell loop's iterations a second. */
function shellLoop(folder: string): () => number {
  for (const name of ["generator", "brute"]) compile(benchProgram(`${name}.cpp`), folder, name);
  compile(TEXTBOOK, folder, "solution");
  return () => (1000 * SHELL_ITERATIONS) / timed(["bash", "-c", SHELL_LOOP], folder).ms;
}

function stressRate(folder: string, ...args: readonly string[]): number {
  return (1000 * ITERATIONS) / timed(storm("stress", "--iters", String(ITERATIONS), ...args), folder).ms;
}

const perSecond = (rate: number): string => `${Math.round(rate)}/s`;

export function benchSolverLoop(folder: string): void {
  const [shell, ours] = sideBySide(3, shellLoop(folder), () => stressRate(folder));
  show([
    ["shell loop", perSecond(shell)],
    ["stress --iters 10000", perSecond(ours), `${(ITERATIONS / ours).toFixed(1)} s in all`],
    ratio("stress / shell loop", ours / shell, { least: 15 }),
  ]);
}

export async function benchProgramLoop(folder: string): Promise<void> {
  const args = [TEXTBOOK, "--size", "tiny", "--sandbox", "require"];
  const shellRate = shellLoop(folder);
  timed(storm("stress", ...args, "--iters", "1"), folder);
  const rounds: number[][] = [];
  while (rounds.length < 3) rounds.push([shellRate(), stressRate(folder, ...args), await bareRate()]);
  const [shell, ours, bare] = [0, 1, 2].map((at) => median(rounds.map((round) => round[at])));
  show([
    ["shell loop", perSecond(shell)],
    ["stress textbook.cpp --size tiny", perSecond(ours)],
    ["supervisors alone", perSecond(bare)],
    ratio("stress / shell loop", ours / shell, { least: 10 }),
    ratio("stress / supervisors alone", ours / bare, { least: 0.7 }),
  ]);
}

function bareRate(): Promise<number> {
  return measureStartRate(TEXTBOOK, {
    jobs: availableParallelism(),
    runs: ITERATIONS,
    sandbox: "require",
    input: sampleInput(),
  });
}

export function benchLoopMemory(folder: string): void {
  const [short, long] = [ITERATIONS, 10 * ITERATIONS].map(
    (iterations) =>
      usageOf(storm("stress", TEXTBOOK, "--size", "tiny", "--iters", String(iterations)), folder).memoryMb,
  );
  show([
    ["10,000 iterations", `${Math.round(short)} MB`],
    ["100,000 iterations", `${Math.round(long)} MB`],
    ratio("100,000 / 10,000", long / short, { most: 1.2 }),
  ]);
}
