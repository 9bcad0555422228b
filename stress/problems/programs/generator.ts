/** Runs generators as people write them: with arguments, `{seed}` and ranges, or with no thought of a seed at all. */
import { Random, type Seed } from "../../../generators/random.ts";
import { type Command, describeCommand } from "../../command.ts";
import { excerpt } from "../../excerpt.ts";
import type { Run } from "../../run/runner.ts";
import { RoleProgram, type Workspace } from "./role.ts";

const SEED = "{seed}";
const RANGE = /\{(-?\d+(?:e\d+)?)\.\.(-?\d+(?:e\d+)?)\}/g;
/** A prime, so that no seed comes twice, whatever the step. */
const LARGEST_SEED = 2n ** 31n - 1n;
/** From neighbouring seeds, default_random_engine and java.util.Random draw nearly the same first number. */
const SCATTERING_STEP = 1_327_217_884n;
const DRAW_BITS = 30;
const PROMPT = /^(?:(?:please (?:enter|input)|enter) [^\n:]{1,60}:|(?:(?:input|using|random) )?seed ?[:=])/i;
const READS_SIZE =
  "reads a size from standard input, which holds a seed; make it take the size as an argument";
/** How a generator ends that reads past its arguments or its input, or asks for too much memory. */
const WANTS_MORE = /IndexError|IndexOutOfBounds|EOFError|to unpack|SIGSEGV|bad_alloc|MemoryError/;

export interface GeneratorOutput {
  readonly bytes: Uint8Array;
  /** With the seed and the ranges filled in. */
  readonly args: readonly string[];
  /** Such as "the generator gen.py, given 10 4711,". */
  readonly title: string;
}

interface Attempt extends GeneratorOutput {
  /** Why the bytes are no input, in words that follow the title. */
  readonly fault?: string;
}

/** A generator with no `{seed}` gets the seed as its last argument, and one on standard input. Throws for an empty range. */
export function asGenerator(command: Command): Command {
  for (const [range, low, high] of command.args.join(" ").matchAll(RANGE)) {
    if (wholeNumber(low) > wholeNumber(high))
      throw new Error(
        `the range ${range} in "${describeCommand(command)}" is empty; put the lower end first`,
      );
  }
  return command.args.some((word) => word.includes(SEED))
    ? command
    : { ...command, args: [...command.args, SEED], seedAdded: true };
}

/** For loops that say `echo $i | ./gen`. It has six digits, so that a generator that reads it as a size soon ends. */
function pipedSeed(seed: number): number {
  return 100_000 + (seed % 900_000);
}

/** Its clock and its random numbers are still seeded. */
function withoutSeed(command: Command): Command {
  return { ...command, args: command.args.slice(0, -1), seedAdded: false };
}

/** The command with every range at its upper end, and then with each in turn at its lower end. */
export function rangeEnds(command: Command): Command[] {
  const ranges = [...command.args.join(" ").matchAll(RANGE)].length;
  return Array.from({ length: ranges > 0 ? ranges + 1 : 0 }, (_, lowered) => {
    let seen = 0;
    const end = (_: string, low: string, high: string): string =>
      String(wholeNumber(++seen === lowered ? low : high));
    return { ...command, args: command.args.map((word) => word.replace(RANGE, end)) };
  });
}

/** Such as 50 or 2e5. */
function wholeNumber(text: string): bigint {
  const [digits, exponent = "0"] = text.split("e");
  return BigInt(digits) * 10n ** BigInt(exponent);
}

function draw(low: bigint, high: bigint, random: Random): bigint {
  const count = high - low + 1n;
  let drawn = 0n;
  for (let room = count << BigInt(DRAW_BITS); room > 0n; room >>= BigInt(DRAW_BITS))
    drawn = (drawn << BigInt(DRAW_BITS)) + BigInt(random.int(0, 2 ** DRAW_BITS - 1));
  return low + (drawn % count);
}

/** Several commands may share one file, which is built once. */
export class Generators {
  readonly #programs = new Map<string, RoleProgram>();
  /** For each command that has failed with an added seed: whether that was the cause. */
  readonly #refusesSeed = new Map<Command, Promise<boolean>>();
  readonly #workspace: Workspace;
  readonly #seedStep: bigint;

  constructor(workspace: Workspace, seedStep: bigint = SCATTERING_STEP) {
    this.#workspace = workspace;
    this.#seedStep = seedStep;
  }

  programOf(command: Command): RoleProgram {
    const program =
      this.#programs.get(command.path) ?? new RoleProgram("generator", command, this.#workspace);
    this.#programs.set(command.path, program);
    return program;
  }

  /** Each `number` gives the generator another positive 31-bit seed, and each range another draw. */
  async run(command: Command, seed: Seed, number: number, signal?: AbortSignal): Promise<GeneratorOutput> {
    if (await this.#refusesSeed.get(command)) return this.run(withoutSeed(command), seed, number, signal);
    const attempt = await this.#attempt(command, seed, number, signal);
    if (attempt.fault === undefined) return attempt;
    if (command.seedAdded && !this.#refusesSeed.has(command))
      this.#refusesSeed.set(command, this.#blameSeed(command, seed, number === 1 ? attempt : undefined));
    if (await this.#refusesSeed.get(command)) return this.run(withoutSeed(command), seed, number, signal);
    throw new Error(`${attempt.title} ${attempt.fault}`);
  }

  /** Only the first input decides, so that a crash on some later seed is not hidden. */
  async #blameSeed(command: Command, seed: Seed, known: Attempt | undefined): Promise<boolean> {
    const { title, fault } = known ?? (await this.#attempt(command, seed, 1));
    if (fault === undefined || fault === READS_SIZE) return false;
    const bare = await this.#attempt(withoutSeed(command), seed, 1);
    if (bare.fault !== undefined || bare.bytes.length === 0) return false;
    this.#workspace.onWarning?.(`${title} fails, so it runs without that last argument, the seed`);
    return true;
  }

  async #attempt(command: Command, seed: Seed, number: number, signal?: AbortSignal): Promise<Attempt> {
    const program = this.programOf(command);
    const first = BigInt(new Random(seed, "generator").int(0, 2 ** 30) + 1);
    const own = 1 + Number((first + BigInt(number - 1) * this.#seedStep) % LARGEST_SEED);
    const random = new Random(seed, "ranges", number);
    const args = command.args.map((word) =>
      word
        .replaceAll(SEED, String(own))
        .replace(RANGE, (_, low, high) => String(draw(wholeNumber(low), wholeNumber(high), random))),
    );
    const stdin = Buffer.from(command.seedAdded ? `${pipedSeed(own)}\n` : "");
    const { writes } = command;
    const run = await program.run(stdin, { args, seed: own, signal, collect: writes ? [writes] : undefined });
    const written = run.stdout.length === 0 ? run.files.get(writes ?? "") : undefined;
    const title = args.length > 0 ? `${program.title}, given ${args.join(" ")},` : program.title;
    return { bytes: written ?? run.stdout, args, title, fault: await this.#faultOf(command, run, own) };
  }

  async #faultOf(command: Command, run: Run, seed: number): Promise<string | undefined> {
    const start = excerpt(run.stdout, 100);
    const sizeCure = `give it a size as its first argument, as in "${command.path} 10"`;
    const hasSize = (size: number): boolean =>
      Boolean(command.seedAdded) && run.stdout.length > size && Number.parseInt(start, 10) === size;
    if (hasSize(seed)) return `takes the seed for a size; ${sizeCure}`;
    if (hasSize(pipedSeed(seed))) return READS_SIZE;
    const prompt = this.#workspace.root === undefined ? PROMPT.exec(start)?.[0] : undefined;
    if (prompt !== undefined)
      return `prints "${prompt}", which would be part of the input; remove that, or print it on standard error`;
    if (run.verdict === undefined) return undefined;
    const complaint = await this.programOf(command).complaint(run);
    const mayWantSize =
      command.seedAdded && command.args.length === 1 && (run.verdict !== "RE" || WANTS_MORE.test(complaint));
    return `failed: ${complaint}${mayWantSize ? `; if it took the seed for a size, ${sizeCure}` : ""}`;
  }
}
