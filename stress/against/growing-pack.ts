/** A pack that takes new tests, within its judge's cap, and never stops fewer programs than before. */
import { inOrder } from "../in-order.ts";
import type { PackFormat } from "../packs/formats/names.ts";
import { roomIn } from "../packs/formats/writers.ts";
import type { Pack, PackTest } from "../packs/pack.ts";
import type { MadePack, PackSource } from "../packs/source.ts";
import type { Problem } from "../problem.ts";
import { MissingToolError } from "../run/runner.ts";
import { type Contender, type Examiner, shareOf, targetsOf } from "./examiner.ts";

export interface Growth {
  readonly problem: Problem;
  readonly source: PackSource;
  readonly examiner: Examiner;
  readonly format: PackFormat;
  /** The programs that the pack is hardened against. */
  readonly given: readonly Contender[];
  readonly jobs: number;
  warn(message: string): void;
}

export class GrowingPack {
  /** The tests that gave way. */
  readonly dropped: PackTest[] = [];
  #pack: Pack;
  #spares: readonly PackTest[];
  readonly #unneeded: readonly PackTest[];
  readonly #growth: Growth;

  constructor({ pack, spares, unneeded = [] }: MadePack, growth: Growth) {
    this.#pack = pack;
    this.#spares = spares;
    this.#unneeded = unneeded;
    this.#growth = growth;
  }

  get pack(): Pack {
    return this.#pack;
  }

  /** Records that a test stops one more program. */
  credit(test: PackTest, program: string): void {
    const { programs = [], origins = [] } = test.against ?? {};
    this.#pack = this.#replacing(test, { ...test, against: { programs: [...programs, program], origins } });
  }

  /** Adds the test that stops `victim`, or joins it to one that is there. Returns the test that holds it, if any. */
  async add(found: PackTest, victim: Contender): Promise<PackTest | undefined> {
    const room = roomIn(this.#pack, this.#growth.format);
    const test = Number.isFinite(room) ? await this.#failingCase(found, victim) : found;
    // A pack that is past the cap already gets a warning for that.
    if (room === 0) return (await this.#join(test, victim)) ?? (await this.#displace(test));
    this.#pack = this.#adding(test);
    return test;
  }

  #adding(test: PackTest, tests = this.#pack.tests): Pack {
    return { ...this.#pack, tests: [...tests, test] };
  }

  #replacing(old: PackTest, test: PackTest): Pack {
    return { ...this.#pack, tests: this.#pack.tests.map((own) => (own === old ? test : own)) };
  }

  /** Undefined unless the input is legal in the test's subtask. */
  async #withInput(test: PackTest, input: Uint8Array): Promise<PackTest | undefined> {
    const { problem, source } = this.#growth;
    if (!(await problem.validate(input)).ok) return undefined;
    for (const subtask of test.subtasks) if (!(await source.fits(input, subtask))) return undefined;
    return { ...test, remake: undefined, input, answer: await problem.answer(input) };
  }

  async #stops(test: PackTest, program: Contender): Promise<boolean> {
    return shareOf(await this.#growth.examiner.rate(program, test)) === 1;
  }

  /** One case that is enough leaves room in the file for others. */
  async #failingCase(test: PackTest, victim: Contender): Promise<PackTest> {
    const { source, examiner } = this.#growth;
    const inputs = source.cases?.split(test.input) ?? [];
    if (inputs.length < 2) return test;
    const singles = await Promise.all(
      inputs.toSorted((a, b) => a.length - b.length).map((input) => this.#withInput(test, input)),
    );
    const [enough] = await examiner.witnesses(
      victim,
      singles.flatMap((single) => single ?? []),
      targetsOf(this.#pack),
    );
    return enough ?? test;
  }

  /** The new cases come last, so a program meets the old ones as it did. */
  async #join(test: PackTest, victim: Contender): Promise<PackTest | undefined> {
    const { source, given } = this.#growth;
    if (source.cases === undefined) return undefined;
    const hosts = this.#pack.tests.filter(
      ({ sample, subtasks }) => !sample && String(subtasks) === String(test.subtasks),
    );
    for (const host of hosts.toReversed()) {
      const programs = [host, test].flatMap(({ against }) => against?.programs ?? []);
      const origins = [host, test].flatMap(({ against, remake }) => against?.origins ?? remake ?? []);
      const joined = await this.#withInput(
        { ...host, against: { programs, origins } },
        source.cases.join(host.input, test.input),
      );
      if (joined === undefined || !(await this.#stops(joined, victim))) continue;
      const pack = this.#replacing(host, joined);
      if (!(await this.#makesUpFor(host, pack, given))) continue;
      this.#pack = pack;
      this.#spares = this.#spares.filter((spare) => spare !== host);
      return joined;
    }
    return undefined;
  }

  async #displace(test: PackTest): Promise<PackTest | undefined> {
    const { source, given } = this.#growth;
    const known = source.known.map((command) => ({ command }));
    for (const spare of this.#spares) {
      const pack = this.#adding(
        test,
        this.#pack.tests.filter((own) => own !== spare),
      );
      const programs = this.#unneeded.includes(spare) ? given : [...given, ...known];
      if (!(await this.#makesUpFor(spare, pack, programs))) continue;
      this.#pack = pack;
      this.#spares = this.#spares.filter((other) => other !== spare);
      this.dropped.push(spare);
      return test;
    }
    return undefined;
  }

  /** Whether `pack` takes from each program all that the test which it lacks did. */
  async #makesUpFor(lost: PackTest, pack: Pack, programs: readonly Contender[]): Promise<boolean> {
    const { examiner, jobs, warn } = this.#growth;
    const targets = targetsOf(pack).filter(({ covers }) => covers(lost));
    const isHeld = async (program: Contender): Promise<boolean> => {
      try {
        if (!(await examiner.everFails(program, lost))) return true;
        const witnesses = await examiner.witnesses(program, pack.tests, targets);
        return targets.every(({ covers }) => witnesses.some(covers));
      } catch (error) {
        if (!(error instanceof MissingToolError)) throw error;
        warn(`tests are replaced without regard to ${program.command.path}: ${error.message}`);
        return true;
      }
    };
    for await (const held of inOrder(programs, jobs, isHeld)) if (!held) return false;
    return true;
  }
}
