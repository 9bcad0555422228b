import type { InferredOptionTypes } from "yargs";
import { formatInput } from "../../../checkers/storm/format.ts";
import { DEFAULT_SEED, type Seed } from "../../../generators/random.ts";
import { ANTI } from "../../../generators/storm/families/anti.ts";
import { FAMILIES } from "../../../generators/storm/families/catalogue.ts";
import type { Described } from "../../../generators/storm/families/family.ts";
import { PLANTED } from "../../../generators/storm/families/planted.ts";
import { SHAPES } from "../../../generators/storm/families/shapes.ts";
import { PROFILES } from "../../../generators/storm/families/weights.ts";
import { InputSource } from "../../../generators/storm/iteration.ts";
import { MAX_K } from "../../../solver/problem.ts";
import { SUBTASKS, type SubtaskId } from "../../../solver/subtasks.ts";
import { sampleInput } from "../../../stress/files/shipped.ts";
import { plannedInput, plannedTest, planTests } from "../../../stress/problems/storm/pack-tests.ts";
import { suggestion } from "../../../stress/suggest.ts";
import { requireSubtask } from "../../library/problem.ts";
import { colour, section, table } from "../../views/terminal/layout.ts";
import { printJson } from "../../views/terminal/print.ts";
import { defineCommand } from "../command.ts";
import { EXIT } from "../exit.ts";
import { integerFlag, switchFlag, textFlag } from "../flag-types.ts";
import { lendPrograms } from "../lend-problem.ts";
import { jsonFlag, printResult } from "../outputs.ts";
import { problemFlag, problemPath, refuseStormFlags, sandboxFlag } from "../problem-flags.ts";
import { readFamilies, selectionFlags } from "../selection-flags.ts";

function listLines(): string[] {
  const listed = (entries: readonly Described[]): string[] =>
    table(entries.map(({ name, catches }) => [name, colour.dim(catches)]));
  return [
    "A family is SHAPE:WEIGHTS, such as tree:ties, or one of those named in full.",
    "Either half stands for all of its families. Beside each is what it catches.",
    ...section("Shapes", listed(SHAPES)),
    ...section("Weights", listed(PROFILES)),
    ...section("Planted optima", listed(PLANTED)),
    ...section("Against subtle mistakes", listed(ANTI)),
    "",
    `--size max --k K puts any family at the budget, for each K from 1 to ${MAX_K}.`,
  ];
}

function packInput(id: string, seed: Seed): Uint8Array {
  if (id === "sample") return sampleInput();
  const test = plannedTest(id);
  if (test) return plannedInput(test, seed);
  const ids = planTests(0).map((planned) => planned.id);
  throw new Error(`the pack has no test "${id}"${suggestion(id, ids, "see storm pack --plan")}`);
}

const flags = {
  list: switchFlag("List the families, and what each catches"),
  ...selectionFlags,
  n: integerFlag("n", "Fix N; the input then has one case", 2),
  m: integerFlag("m", "Fix M", 1),
  k: integerFlag("k", "Fix K", 1, MAX_K),
  iteration: integerFlag("iteration", "The input that stress uses for this iteration", 1),
  test: textFlag("test", "The input of this test of the pack"),
  problem: problemFlag,
  sandbox: sandboxFlag,
  json: jsonFlag,
};

type GenFlags = InferredOptionTypes<typeof flags>;

function stormInput(
  family: string | undefined,
  seed: Seed,
  { size, subtask, n, m, k, iteration, test }: GenFlags,
): Uint8Array {
  if (test !== undefined) {
    if ([family, size, subtask, n, m, k, iteration].every((value) => value === undefined))
      return packInput(test, seed);
    throw new Error("--test names a whole input, so it goes with --seed only");
  }
  requireSubtask({ name: "Storm", subtasks: SUBTASKS }, subtask);
  const families = family === undefined ? [] : readFamilies(family);
  const source = new InputSource({
    seed,
    size: size ?? "mixed",
    families,
    subtask: subtask as SubtaskId | undefined,
  });
  return formatInput(source.generate(iteration ?? 1, { n, m, k }).cases);
}

function otherInput(
  problem: string,
  family: string | undefined,
  seed: Seed,
  given: GenFlags,
): Promise<Uint8Array> {
  const { list, size, n, m, k, subtask, sandbox, iteration = 1, test: name } = given;
  refuseStormFlags({ "a family": family, "--list": list, "--size": size, "--n": n, "--m": m, "--k": k });
  return lendPrograms({ problem, seed, subtask, sandbox }, async (own) => {
    if (name === undefined) {
      const found = await own.maker.inputOf(iteration);
      if (found) return found.input;
      throw new Error(`${own.name} has no generator, and fewer than ${iteration} tests`);
    }
    const test = own.package.tests.find((other) => other.name === name);
    if (test) return own.maker.inputOfTest(test);
    const names = own.package.tests.map((other) => other.name);
    throw new Error(
      `${own.name} has no test "${name}"${names.length > 0 ? suggestion(name, names, "see storm pack --plan") : ""}`,
    );
  });
}

export const command = defineCommand({
  summary: "Print one legal input",
  operands: ["[FAMILY]"],
  flags,
  examples: [
    ["--seed 7", "Any small input"],
    ["planted:disjoint --size max --k 14", "A needle at the budget"],
    ["tree:ties --n 6 --m 5 --k 2", "Exactly these dimensions"],
    ["--problem trades/ --iteration 5", "From another problem's generator"],
  ],
  async run([family], given) {
    const { list, seed = DEFAULT_SEED, json } = given;
    const problem = problemPath(given.problem);
    if (list && problem === undefined) {
      printResult(
        json,
        { ok: true, families: FAMILIES.map(({ name, catches }) => ({ name, catches })) },
        listLines,
      );
      return EXIT.ok;
    }
    const input =
      problem === undefined
        ? stormInput(family, seed, given)
        : await otherInput(problem, family, seed, given);
    if (json) printJson({ ok: true, seed, input: new TextDecoder().decode(input) });
    else process.stdout.write(input);
    return EXIT.ok;
  },
});
