/** `pack --against`: stresses each program wherever it would score, and adds what breaks it to the pack. */
import { commandOf } from "../command.ts";
import { inPackOrder, numbered, type Pack } from "../packs/pack.ts";
import type { MadePack, PackSource } from "../packs/source.ts";
import type { Problem } from "../problem.ts";
import { MissingToolError } from "../run/runner.ts";
import { jobsOf, type RunOptions } from "../settings.ts";
import { buildSubject } from "../subject.ts";
import { type Attempt, attack, type Given, type HardenOptions } from "./attack.ts";
import { Examiner, type Target, targetsOf } from "./examiner.ts";
import { GrowingPack } from "./growing-pack.ts";

export interface Hardened {
  readonly program: string;
  /**
   * `stopped`: it now loses something. `already-stopped`: it lost something before, and nothing more was found.
   * `unbroken`: it passes the pack. `not-run`: see `error`.
   */
  readonly status: "stopped" | "already-stopped" | "unbroken" | "not-run";
  /** Out of the problem's own points, or 100 for a pass. Before, only a test that it fails every time counts. */
  readonly scoreBefore: number;
  readonly scoreAfter: number;
  readonly subtasks: readonly Attempt[];
  readonly error?: string;
}

export interface Hardening {
  readonly pack: Pack;
  readonly against: readonly Hardened[];
  /** The tests that gave way under the judge's cap. */
  readonly dropped: readonly string[];
}

const pointsOf = (targets: readonly Target[]): number => targets.reduce((sum, { points }) => sum + points, 0);

async function open(problem: Problem, path: string, options: RunOptions): Promise<Given | Hardened> {
  const notRun = (error: string): Hardened => ({
    program: path,
    status: "not-run",
    scoreBefore: 0,
    scoreAfter: 0,
    subtasks: [],
    error,
  });
  try {
    const subject = await buildSubject(problem, path, options);
    if ("messages" in subject)
      return notRun(`it does not compile${subject.hint ? ` (${subject.hint})` : ""}`);
    return { command: commandOf(path), mayReadClock: subject.mayReadClock, subject };
  } catch (error) {
    if (error instanceof MissingToolError) return notRun(error.message);
    throw error;
  }
}

/** Returns each old name's new one too. */
function renumbered(pack: Pack): { pack: Pack; names: Map<string | undefined, string> } {
  const ordered = inPackOrder(pack.tests);
  const tests = numbered(ordered.map((test) => ({ ...test, name: test.name.replace(/^\d+-/, "") })));
  return { pack: { ...pack, tests }, names: new Map(ordered.map(({ name }, at) => [name, tests[at].name])) };
}

export async function harden(
  problem: Problem,
  source: PackSource,
  made: MadePack,
  programs: readonly string[],
  given: HardenOptions,
): Promise<Hardening> {
  const { limits, tests } = made.pack;
  const options = { ...given, timeLimitMs: limits.timeMs, memoryLimitMb: limits.memoryMb };
  const opened = await Promise.all(programs.map((path) => open(problem, path, options)));
  const examiner = new Examiner(problem, limits, options);
  const runnable = opened.filter((program) => "subject" in program);
  const warn = (message: string): void => options.onWarning?.(message);
  const growing = new GrowingPack(made, {
    problem,
    source,
    examiner,
    format: options.format,
    given: runnable,
    jobs: jobsOf(options),
    warn,
  });
  const targets = targetsOf(made.pack);

  async function hardenAgainst(program: Given): Promise<Hardened> {
    options.onProgress?.({ phase: "running", done: 0, note: program.command.path });
    const witnesses = await examiner.witnesses(program, tests, targets);
    const kept = targets.filter(({ covers }) => !witnesses.some(covers));
    const subtasks = await attack({ problem, source, examiner, growing, options }, program, kept);
    const still = kept.filter((_, at) => subtasks[at].status !== "stopped");
    const status =
      still.length < kept.length ? "stopped" : witnesses.length > 0 ? "already-stopped" : "unbroken";
    return {
      program: program.command.path,
      status,
      scoreBefore: pointsOf(kept),
      scoreAfter: pointsOf(still),
      subtasks,
    };
  }
  const results: Hardened[] = [];
  for (const program of opened) results.push("subject" in program ? await hardenAgainst(program) : program);

  const { pack, names } = renumbered(growing.pack);
  return {
    pack,
    against: results.map((result) => ({
      ...result,
      subtasks: result.subtasks.map((attempt) => ({ ...attempt, test: names.get(attempt.test) })),
    })),
    dropped: growing.dropped.map(({ name }) => name.replace(/^\d+-/, "")),
  };
}
