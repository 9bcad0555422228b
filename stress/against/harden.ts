/** `pack --against`: stresses each program wherever it would score, and adds what breaks it to the pack. */
import { basename, extname } from "node:path";
import { quote } from "../command-line.ts";
import type { PackFormat } from "../packs/formats/names.ts";
import { numbered, type Pack, type PackTest } from "../packs/pack.ts";
import type { MadePack, PackSource } from "../packs/source.ts";
import type { Problem } from "../problem.ts";
import { MissingToolError } from "../run/runner.ts";
import { jobsOf, type RunOptions } from "../settings.ts";
import type { Rate } from "../shrink/rate.ts";
import { buildSubject, type ProgramSubject } from "../subject.ts";
import type { Verdict } from "../verdict.ts";
import { type Contender, Examiner, shareOf, type Target, targetsOf } from "./examiner.ts";
import { GrowingPack } from "./growing-pack.ts";
import { type Find, surestFailure } from "./search.ts";

export interface HardenOptions extends RunOptions {
  readonly format: PackFormat;
  /** Of stress, for each program in each subtask. */
  readonly timeMs: number;
}

/** What became of a subtask that a program would have kept. */
export interface Attempt {
  /** Null for a problem without subtasks. */
  readonly subtask: number | null;
  /** `no-room`: it fails on an input that the judge's cap has no place for. `no-inputs`: nothing generates any. */
  readonly status: "stopped" | "unbroken" | "no-room" | "no-inputs";
  readonly iterations: number;
  /** The test that stops it, in this subtask or in one that it needs. */
  readonly test?: string;
  /** Of an input that was found for it: what it gets there, and in how many of the runs. */
  readonly verdict?: Verdict;
  readonly rate?: Rate;
}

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

interface Given extends Contender {
  readonly subject: ProgramSubject;
}

interface Work {
  readonly problem: Problem;
  readonly source: PackSource;
  readonly examiner: Examiner;
  readonly growing: GrowingPack;
  readonly options: HardenOptions;
}

const pointsOf = (targets: readonly Target[]): number => targets.reduce((sum, { points }) => sum + points, 0);
const placeOf = ({ subtask }: Target): Pick<PackTest, "subtasks"> => ({
  subtasks: subtask === undefined ? [] : [subtask],
});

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
    const subject = await buildSubject(problem, quote(path), options);
    if ("messages" in subject)
      return notRun(`it does not compile${subject.hint ? ` (${subject.hint})` : ""}`);
    return { command: { path, args: [] }, mayReadClock: subject.mayReadClock, subject };
  } catch (error) {
    if (error instanceof MissingToolError) return notRun(error.message);
    throw error;
  }
}

/** A search for each target, but none where a sure failure in a subtask that it needs will do. */
async function searchEach(
  work: Work,
  given: Given,
  targets: readonly Target[],
): Promise<Map<Target, Awaited<ReturnType<typeof surestFailure>>>> {
  const { problem, source, examiner, options } = work;
  const results = new Map<Target, { find?: Find; iterations: number }>();
  for (const target of targets) {
    const isLost = [...results].some(
      ([other, { find }]) => find && shareOf(find.rate) === 1 && target.covers(placeOf(other)),
    );
    const stream = isLost ? undefined : source.streamFor(target.subtask);
    if (stream === undefined) continue;
    const note = `${given.command.path}${target.subtask === undefined ? "" : `, subtask ${target.subtask}`}`;
    const noted = {
      ...options,
      onProgress: options.onProgress && (({ phase, done }) => options.onProgress?.({ phase, done, note })),
    } satisfies HardenOptions;
    results.set(
      target,
      await surestFailure(
        { problem, subject: given.subject, options: noted, rateOn: (test) => examiner.rate(given, test) },
        stream,
      ),
    );
  }
  return results;
}

/** The surest of a target's own find and the others that fit it. */
async function bestFor(
  { source }: Work,
  target: Target,
  own: Find | undefined,
  all: readonly Find[],
): Promise<Find | undefined> {
  let best = own;
  for (const find of all) {
    const isSurer = best === undefined || shareOf(find.rate) > shareOf(best.rate);
    if (isSurer && target.subtask !== undefined && (await source.fits(find.input, target.subtask)))
      best = find;
  }
  return best;
}

async function attack(work: Work, given: Given, kept: readonly Target[]): Promise<Attempt[]> {
  const { source, examiner, growing } = work;
  const { path } = given.command;
  const stoppers: { test: PackTest; find?: Find }[] = [];
  const stopperOf = ({ covers }: Target): (typeof stoppers)[number] | undefined =>
    stoppers.findLast(({ test }) => covers(test));
  const added = growing.pack.tests.filter(({ against }) => against);
  for (const test of await examiner.witnesses(given, added, kept)) {
    growing.credit(test, basename(path));
    stoppers.push({ test });
  }

  const searches = await searchEach(
    work,
    given,
    kept.filter((target) => !stopperOf(target)),
  );
  const finds = [...searches.values()].flatMap(({ find }) => find ?? []);
  const attempts: Attempt[] = [];
  for (const target of kept) {
    const { find: own, iterations = 0 } = searches.get(target) ?? {};
    const before = stopperOf(target);
    const best = await bestFor(work, target, own, finds);
    const find =
      best && (!before || shareOf(best.rate) > shareOf(before.find?.rate ?? { fails: 1, runs: 1 }))
        ? best
        : undefined;
    if (find) {
      const { input, remake, origin } = find;
      const test = await growing.add(
        {
          name: `${growing.pack.tests.length + growing.dropped.length}-against-${basename(path, extname(path))}`,
          sample: false,
          ...placeOf(target),
          purpose: `Stops ${basename(path)}`,
          remake,
          against: { programs: [basename(path)], origins: [origin] },
          input,
          answer: await source.answerFor(find),
        },
        given,
      );
      if (test) stoppers.push({ test, find });
    }
    const stopper = stopperOf(target);
    const { verdict, rate } = stopper?.find ?? find ?? {};
    const status = stopper ? "stopped" : find ? "no-room" : iterations > 0 ? "unbroken" : "no-inputs";
    attempts.push({
      subtask: target.subtask ?? null,
      status,
      iterations,
      test: stopper?.test.name,
      verdict,
      rate,
    });
  }
  return attempts;
}

/** New tests stand after those of their subtask. Returns each old name's new one too. */
function renumbered(pack: Pack): { pack: Pack; names: Map<string | undefined, string> } {
  const rank = ({ sample, subtasks }: PackTest): number =>
    sample ? 0 : (subtasks[0] ?? Number.MAX_SAFE_INTEGER);
  const ordered = pack.tests.toSorted((a, b) => rank(a) - rank(b));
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
