/** Further inputs from a problem's generators: for `--extra`, and for `--against` to stress with. */
import { basename } from "node:path";
import type { Seed } from "../../../../generators/random.ts";
import { type Command, describeCommand } from "../../../command.ts";
import { sha256 } from "../../../files/hash.ts";
import { inOrder, runsAhead } from "../../../in-order.ts";
import { someOf } from "../../../packs/messages.ts";
import type { Package, PackageTest } from "../../../packs/package.ts";
import type { InputStream } from "../../../packs/source.ts";
import type { Generated, Test } from "../../../problem.ts";
import { fingerprintOf } from "../coverage.ts";
import type { ProgramsProblem } from "../programs.ts";

export type GeneratedTest = PackageTest & { readonly input: Command };

/** Each subtask's stress inputs take the generators' seeds from a range of their own, past those of the tests. */
const DRAWS_EACH = 10_000_000;
/** After so many inputs in a row that do not fit, the generators are taken not to serve the subtask. */
const MOST_MISFITS = 200;

/** Without its folder, so that a pack's bytes do not depend on where the problem lies. */
export const shortly = (command: Command): string =>
  describeCommand({ ...command, path: basename(command.path) });

/** Only these give another input when they run again. */
export function isDrawn(test: PackageTest): test is GeneratedTest {
  return (
    !test.sample && typeof test.input !== "string" && test.input.args.some((word) => /\{.*\}/.test(word))
  );
}

/** The first drawn test of each command in a subtask, or in the whole problem. */
export function drawnIn({ tests }: Package, subtask: number | undefined): GeneratedTest[] {
  const drawn = tests
    .filter(isDrawn)
    .filter(({ subtasks }) => subtask === undefined || subtasks.includes(subtask));
  return drawn.filter(
    (test, at) =>
      drawn.findIndex(({ input }) => describeCommand(input) === describeCommand(test.input)) === at,
  );
}

/** Further draws of the planned tests, spread over the subtasks, and in each from its last command back. */
export function extraTests(own: Package, extra: number): GeneratedTest[] {
  const wholes = own.subtasks.filter(({ scoring }) => scoring !== "sum");
  const rows = (
    own.subtasks.length > 0 ? wholes.map(({ id }) => drawnIn(own, id)) : [drawnIn(own, undefined)]
  ).filter((row) => row.length > 0);
  if (extra > 0 && rows.length === 0)
    throw new Error(`${own.name} has no test that a generator draws by a seed; leave --extra out`);
  return Array.from({ length: extra }, (_, index) => {
    const row = rows[index % rows.length];
    const test = row[row.length - 1 - (Math.floor(index / rows.length) % row.length)];
    return { ...test, name: `${test.name}.${index + 2}` };
  });
}

/** A generator that heeds no seed, or has few inputs to give, makes a subtask look better tested than it is. */
export function twinsWarning(made: ReadonlyMap<PackageTest, Test>): string | undefined {
  const firsts = new Map<string, string>();
  const twins = [...made].flatMap(([test, { input }]) => {
    const key = `${test.subtasks} ${sha256(input)}`;
    const first = firsts.get(key);
    if (first === undefined) firsts.set(key, test.name);
    return first === undefined || typeof test.input === "string" ? [] : `${test.name} repeats ${first}`;
  });
  if (twins.length === 0) return undefined;
  return `some generated tests add nothing (${someOf(twins)}); give their commands a {seed} or larger sizes`;
}

/** Without arguments a validator cannot tell a subtask's inputs; the last subtask is taken to allow them all. */
export function canTell({ subtasks, validators }: Package, subtask: number | undefined): boolean {
  const { validatorArgs = [] } = subtasks.find(({ id }) => id === subtask) ?? {};
  return subtask === subtasks.at(-1)?.id || (validators.length > 0 && Object.keys(validatorArgs).length > 0);
}

/** Mostly the small inputs of the problem's own generators, and on square iterations the subtask's, which may be large. */
export function streamOf(
  problem: ProgramsProblem,
  generators: readonly Command[],
  subtask: number | undefined,
  seed: Seed,
  jobs: number,
): InputStream | undefined {
  const own = problem.package;
  const general = canTell(own, subtask) ? generators : [];
  const drawn = drawnIn(own, subtask);
  if (general.length + drawn.length === 0) return undefined;
  const anySubtask =
    own.subtasks.length > 0
      ? own.subtasks.map(({ validatorArgs }) => validatorArgs).reverse()
      : [own.validatorArgs];
  const numberOf = (iteration: number): number => (1 + (subtask ?? 0)) * DRAWS_EACH + iteration;
  const testOf = (iteration: number): GeneratedTest | undefined => {
    const turn = general.length > 0 ? Math.sqrt(iteration) : iteration;
    return Number.isInteger(turn) ? drawn[turn % drawn.length] : undefined;
  };
  const commandOf = (iteration: number): Command =>
    testOf(iteration)?.input ?? general[iteration % general.length];

  async function generated(iteration: number, signal: AbortSignal): Promise<Generated | undefined> {
    const test = testOf(iteration);
    const sets = test ? [test.validatorArgs ?? own.validatorArgs] : anySubtask;
    const input = await problem.maker.generate(commandOf(iteration), numberOf(iteration), sets, signal);
    if (!test && subtask !== undefined && (await problem.misfit(input, subtask)) !== undefined)
      return undefined;
    const answer = await problem.answer(input, test ? "solution" : "reference", signal);
    return { iteration, test: { input, answer }, features: fingerprintOf(input) };
  }

  return {
    async *inputs(iterations, signal) {
      let misfits = 0;
      for await (const next of inOrder(iterations, runsAhead(jobs), (iteration) =>
        generated(iteration, signal),
      )) {
        misfits = next ? 0 : misfits + 1;
        if (next) yield next;
        else if (misfits >= MOST_MISFITS) return;
      }
    },
    async originOf(iteration) {
      const command = commandOf(iteration);
      const { args } = await problem.generators.run(command, seed, numberOf(iteration));
      return { origin: shortly({ ...command, args }) };
    },
  };
}
