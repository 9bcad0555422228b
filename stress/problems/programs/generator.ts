/** Runs generators as people write them: with arguments, `{seed}` and ranges, or with no thought of a seed at all. */
import { Random, type Seed } from "../../../generators/random.ts";
import { type Command, describeCommand } from "../../command.ts";
import { RoleProgram, type Workspace } from "./role.ts";

const SEED = "{seed}";
const RANGE = /\{(-?\d+(?:e\d+)?)\.\.(-?\d+(?:e\d+)?)\}/g;
const LARGEST_SEED = 2 ** 31 - 1;
const DRAW_BITS = 30;

export interface GeneratorOutput {
  readonly bytes: Uint8Array;
  /** With the seed and the ranges filled in. */
  readonly args: readonly string[];
  /** Such as "the generator gen.py, given 10 4711,". */
  readonly title: string;
}

/** A generator with no `{seed}` gets the seed as its last argument. Throws for an empty range. */
export function asGenerator(command: Command): Command {
  for (const [range, low, high] of command.args.join(" ").matchAll(RANGE)) {
    if (wholeNumber(low) > wholeNumber(high))
      throw new Error(
        `the range ${range} in "${describeCommand(command)}" is empty; put the lower end first`,
      );
  }
  return command.args.some((word) => word.includes(SEED))
    ? command
    : { ...command, args: [...command.args, SEED] };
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
  readonly #workspace: Workspace;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  programOf(command: Command): RoleProgram {
    const program =
      this.#programs.get(command.path) ?? new RoleProgram("generator", command, this.#workspace);
    this.#programs.set(command.path, program);
    return program;
  }

  /** Each `number` gives the generator another positive 31-bit seed, and each range another draw. */
  async run(command: Command, seed: Seed, number: number, signal?: AbortSignal): Promise<GeneratorOutput> {
    const program = this.programOf(command);
    const own = 1 + ((new Random(seed, "generator").int(0, 2 ** 30) + number) % LARGEST_SEED);
    const random = new Random(seed, "ranges", number);
    const args = command.args.map((word) =>
      word
        .replaceAll(SEED, String(own))
        .replace(RANGE, (_, low, high) => String(draw(wholeNumber(low), wholeNumber(high), random))),
    );
    const run = await program.run(new Uint8Array(), { args, seed: own, signal });
    const title = args.length > 0 ? `${program.title}, given ${args.join(" ")},` : program.title;
    if (run.verdict !== undefined) throw new Error(`${title} failed: ${await program.complaint(run)}`);
    return { bytes: run.stdout, args, title };
  }
}
