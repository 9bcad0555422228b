import { formatInput } from "../../../checkers/storm/format.ts";
import { DEFAULT_SEED, type Seed } from "../../../generators/random.ts";
import { FAMILIES } from "../../../generators/storm/families/catalogue.ts";
import type { Described } from "../../../generators/storm/families/family.ts";
import { PLANTED } from "../../../generators/storm/families/planted.ts";
import { SHAPES } from "../../../generators/storm/families/shapes.ts";
import { PROFILES } from "../../../generators/storm/families/weights.ts";
import { InputSource } from "../../../generators/storm/iteration.ts";
import { MAX_K } from "../../../solver/problem.ts";
import { sampleInput } from "../../../stress/files/shipped.ts";
import { plannedInput, plannedTest, planTests } from "../../../stress/problems/storm/pack-tests.ts";
import { suggestion } from "../../../stress/suggest.ts";
import { colour, section, table } from "../../views/terminal/layout.ts";
import { printJson } from "../../views/terminal/print.ts";
import { defineCommand } from "../command.ts";
import { EXIT } from "../exit.ts";
import { integerFlag, switchFlag, textFlag } from "../flag-types.ts";
import { jsonFlag, printResult } from "../outputs.ts";
import { readFamilies, selectionFlags } from "../selection-flags.ts";

function listLines(): string[] {
  const listed = (entries: readonly Described[]): string[] =>
    table(entries.map(({ name, catches }) => [name, colour.dim(catches)]));
  return [
    "A family is SHAPE:WEIGHTS, such as tree:ties, or a planted optimum. Either half",
    "alone stands for all of its families. Beside each is the mistake it catches.",
    ...section("Shapes", listed(SHAPES)),
    ...section("Weights", listed(PROFILES)),
    ...section("Planted optima", listed(PLANTED)),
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

export const command = defineCommand({
  summary: "Print one legal input",
  operands: ["[FAMILY]"],
  flags: {
    list: switchFlag("List the families, and what each catches"),
    ...selectionFlags,
    n: integerFlag("n", "Fix N; the input then has one case", 2),
    m: integerFlag("m", "Fix M", 1),
    k: integerFlag("k", "Fix K", 1, MAX_K),
    iteration: integerFlag("iteration", "The input that stress uses for this iteration", 1),
    test: textFlag("test", "The input of this test of the pack"),
    json: jsonFlag,
  },
  examples: [
    ["--seed 7", "Any small input"],
    ["planted:disjoint --size max --k 14", "A needle at the budget"],
    ["tree:ties --n 6 --m 5 --k 2", "Exactly these dimensions"],
  ],
  run([family], { list, seed = DEFAULT_SEED, size, subtask, n, m, k, iteration, test, json }) {
    if (list) {
      printResult(
        json,
        { ok: true, families: FAMILIES.map(({ name, catches }) => ({ name, catches })) },
        listLines,
      );
      return EXIT.ok;
    }
    if (
      test !== undefined &&
      [family, size, subtask, n, m, k, iteration].some((value) => value !== undefined)
    ) {
      throw new Error("--test names a whole input, so it goes with --seed only");
    }
    const families = family === undefined ? [] : readFamilies(family);
    const input =
      test === undefined
        ? formatInput(
            new InputSource({ seed, size: size ?? "mixed", families, subtask }).generate(iteration ?? 1, {
              n,
              m,
              k,
            }).cases,
          )
        : packInput(test, seed);
    if (json) printJson({ ok: true, seed, input: new TextDecoder().decode(input) });
    else process.stdout.write(input);
    return EXIT.ok;
  },
});
