/** Takes from one program each subtask that stress can show it not to deserve. */
import { basename, extname } from "node:path";
import type { PackFormat } from "../packs/formats/names.ts";
import type { PackTest } from "../packs/pack.ts";
import type { PackSource } from "../packs/source.ts";
import type { Problem } from "../problem.ts";
import type { RunOptions } from "../settings.ts";
import type { Rate } from "../shrink/rate.ts";
import type { ProgramSubject } from "../subject.ts";
import type { Verdict } from "../verdict.ts";
import { type Contender, type Examiner, shareOf, type Target } from "./examiner.ts";
import type { GrowingPack } from "./growing-pack.ts";
import { type Find, type Searched, surestFailure } from "./search.ts";

export interface HardenOptions extends RunOptions {
  readonly format: PackFormat;
  /** Of stress, for each program in each subtask. */
  readonly timeMs: number;
}

/** What became of a subtask that a program would have kept. */
export interface Attempt {
  /** Null for a problem without subtasks. */
  readonly subtask: number | null;
  /**
   * `sometimes`: it passes the new test more often than not. `no-room`: it fails on an input that the judge's cap has
   * no place for. `no-inputs`: nothing generates any.
   */
  readonly status: "stopped" | "sometimes" | "unbroken" | "no-room" | "no-inputs";
  readonly iterations: number;
  /** The test that stops it, in this subtask or in one that it needs. */
  readonly test?: string;
  /** Of an input that was found for it: what it gets there, and in how many of the runs. */
  readonly verdict?: Verdict;
  readonly rate?: Rate;
}

export interface Given extends Contender {
  readonly subject: ProgramSubject;
}

interface Work {
  readonly problem: Problem;
  readonly source: PackSource;
  readonly examiner: Examiner;
  readonly growing: GrowingPack;
  readonly options: HardenOptions;
}

/** A test that the program fails. Without a find it was there already, and fails every time. */
interface Stopper {
  readonly test: PackTest;
  readonly find?: Find;
}

const USUALLY = 0.5;

const sureness = ({ find }: Stopper): number => (find ? shareOf(find.rate) : 1);

const placeOf = ({ subtask }: Target): Pick<PackTest, "subtasks"> => ({
  subtasks: subtask === undefined ? [] : [subtask],
});

/** A search for each target, but none where a sure failure in a subtask that it needs will do. */
async function searchEach(
  work: Work,
  given: Given,
  targets: readonly Target[],
): Promise<Map<Target, Searched>> {
  const { problem, source, examiner, options } = work;
  const results = new Map<Target, Searched>();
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

async function testOf(
  { source, growing }: Work,
  { command }: Given,
  target: Target,
  find: Find,
): Promise<PackTest> {
  const program = basename(command.path);
  return {
    // The number only keeps names apart until the pack is numbered anew.
    name: `${growing.pack.tests.length + growing.dropped.length}-against-${basename(program, extname(program))}`,
    sample: false,
    ...placeOf(target),
    purpose: `Stops ${program}`,
    remake: find.remake,
    against: { programs: [program], origins: [find.origin] },
    input: find.input,
    answer: await source.answerFor(find),
  };
}

function statusOf(
  stopper: Stopper | undefined,
  find: Find | undefined,
  iterations: number,
): Attempt["status"] {
  if (stopper) return sureness(stopper) >= USUALLY ? "stopped" : "sometimes";
  if (find) return "no-room";
  return iterations > 0 ? "unbroken" : "no-inputs";
}

/** One attempt for each of the targets that the program keeps. The tests added for others are tried first. */
export async function attack(work: Work, given: Given, kept: readonly Target[]): Promise<Attempt[]> {
  const { examiner, growing } = work;
  const added = growing.pack.tests.filter(({ against }) => against);
  const stoppers: Stopper[] = (await examiner.witnesses(given, added, kept)).map((test) => ({ test }));
  for (const { test } of stoppers) growing.credit(test, basename(given.command.path));
  const stopperOf = ({ covers }: Target): Stopper | undefined =>
    stoppers.filter(({ test }) => covers(test)).sort((a, b) => sureness(b) - sureness(a))[0];

  const searches = await searchEach(
    work,
    given,
    kept.filter((target) => !stopperOf(target)),
  );
  const finds = [...searches.values()].flatMap(({ find }) => find ?? []);
  const attempts: Attempt[] = [];
  for (const target of kept) {
    const { find: own, iterations = 0 } = searches.get(target) ?? {};
    const find = await bestFor(work, target, own, finds);
    const earlier = stopperOf(target);
    if (find && shareOf(find.rate) > (earlier ? sureness(earlier) : 0)) {
      const test = await growing.add(await testOf(work, given, target, find), given);
      if (test) stoppers.push({ test, find });
    }
    const stopper = stopperOf(target);
    const { verdict, rate } = (stopper ? stopper.find : find) ?? {};
    const status = statusOf(stopper, find, iterations);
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
