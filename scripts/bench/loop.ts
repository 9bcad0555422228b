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
  type Words,
} from "./measure.ts";
import { measureStartRate } from "./start-rate.ts";

const SHELL_ITERATIONS = 300;
const ITERATIONS = 10_000;
/** Where Python starts for each iteration. */
const PYTHON_ITERATIONS = { shell: 100, ours: 1000 } as const;
const THREE_PROGRAMS_ITERATIONS = 3000;

/** Returns a measure of the shell loop's iterations a second. */
function shellLoop(
  folder: string,
  generator: Words = ["./generator"],
  iterations = SHELL_ITERATIONS,
): () => number {
  for (const name of ["generator", "brute"]) compile(benchProgram(`${name}.cpp`), folder, name);
  compile(TEXTBOOK, folder, "solution");
  const loop = `for ((i = 1; i <= ${iterations}; i++)); do
    "$@" $i > in; ./brute < in > expected; ./solution < in > actual; cmp -s expected actual || exit 1
  done`;
  return () => (1000 * iterations) / timed(["bash", "-c", loop, "loop", ...generator], folder).ms;
}

/** Returns a measure of a `stress` command's iterations a second, with its programs built already. */
function stressLoop(folder: string, args: Words, iterations = ITERATIONS): () => number {
  const run = (count: number): number => timed(storm("stress", "--iters", String(count), ...args), folder).ms;
  run(1);
  return () => (1000 * iterations) / run(iterations);
}

const perSecond = (rate: number): string => `${Math.round(rate)}/s`;

export function benchSolverLoop(folder: string): void {
  const [shell, ours] = sideBySide(3, shellLoop(folder), stressLoop(folder, []));
  show([
    ["shell loop", perSecond(shell)],
    ["stress --iters 10000", perSecond(ours), `${(ITERATIONS / ours).toFixed(1)} s in all`],
    ratio("stress / shell loop", ours / shell, { least: 15 }),
  ]);
}

export async function benchProgramLoop(folder: string): Promise<void> {
  const args = [TEXTBOOK, "--size", "tiny", "--sandbox", "require"];
  const shellRate = shellLoop(folder);
  const stressRate = stressLoop(folder, args);
  const rounds: number[][] = [];
  while (rounds.length < 3) rounds.push([shellRate(), stressRate(), await bareRate()]);
  const [shell, ours, bare] = [0, 1, 2].map((at) => median(rounds.map((round) => round[at])));
  show([
    ["shell loop", perSecond(shell)],
    ["stress textbook.cpp --size tiny", perSecond(ours)],
    ["supervisors alone", perSecond(bare)],
    ratio("stress / shell loop", ours / shell, { least: 10 }),
    ratio("stress / supervisors alone", ours / bare, { least: 0.7 }),
  ]);
}

/** The interpreter itself: a version manager's shim would slow the shell loop down unfairly. */
function python(folder: string): string {
  return timed(["python3", "-c", "import sys; print(sys.executable)"], folder).stdout;
}

export function benchThreePrograms(folder: string): void {
  const args = (generator: string): Words => [
    TEXTBOOK,
    benchProgram("brute.cpp"),
    benchProgram(generator),
    "--sandbox",
    "require",
  ];
  const [shell, ours, pythonShell, pythonOurs] = sideBySide(
    3,
    shellLoop(folder),
    stressLoop(folder, args("generator.cpp"), THREE_PROGRAMS_ITERATIONS),
    shellLoop(folder, [python(folder), benchProgram("generator.py")], PYTHON_ITERATIONS.shell),
    stressLoop(folder, args("generator.py"), PYTHON_ITERATIONS.ours),
  );
  show([
    ["C++ generator: shell loop", perSecond(shell)],
    ["  stress", perSecond(ours)],
    ratio("  stress / shell loop", ours / shell, { least: 5 }),
    ["Python generator: shell loop", perSecond(pythonShell)],
    ["  stress", perSecond(pythonOurs)],
    ratio("  stress / shell loop", pythonOurs / pythonShell, { least: 5 }),
  ]);
}

export async function benchPython(folder: string): Promise<void> {
  const program = benchProgram("brute.py");
  const warmRate = stressLoop(
    folder,
    [program, "--size", "tiny", "--sandbox", "require"],
    PYTHON_ITERATIONS.ours,
  );
  const shellRate = shellLoop(folder);
  const rounds: number[][] = [];
  while (rounds.length < 3)
    rounds.push([shellRate(), warmRate(), await bareRate(program, PYTHON_ITERATIONS.shell)]);
  const [shell, ours, cold] = [0, 1, 2].map((at) => median(rounds.map((round) => round[at])));
  show([
    ["C++ shell loop", perSecond(shell)],
    ["Python started for each run, on all cores", perSecond(cold)],
    ["stress brute.py --size tiny", perSecond(ours), `${(ours / shell).toFixed(1)} times the shell loop`],
    ratio("stress / started for each run", ours / cold, { least: 4 }),
  ]);
}

function bareRate(program = TEXTBOOK, runs = ITERATIONS): Promise<number> {
  return measureStartRate(program, {
    jobs: availableParallelism(),
    runs,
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
