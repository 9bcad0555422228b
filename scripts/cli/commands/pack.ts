import { DEFAULT_SEED } from "../../../generators/random.ts";
import { rowSizes } from "../../../generators/storm/plan.ts";
import { PACK_FORMATS } from "../../../stress/packs/formats/names.ts";
import { mostTests } from "../../../stress/packs/formats/writers.ts";
import { checkDestination, writePack } from "../../../stress/packs/write.ts";
import { stormOutline } from "../../../stress/problems/storm/assets.ts";
import { generatePack } from "../../../stress/problems/storm/pack.ts";
import { type PlannedTest, planTests } from "../../../stress/problems/storm/pack-tests.ts";
import { colour, indent, table } from "../../views/terminal/layout.ts";
import { safe } from "../../views/terminal/print.ts";
import { withProgress } from "../../views/terminal/progress.ts";
import { counted, grouped, megabytes } from "../../views/words.ts";
import { defineCommand } from "../command.ts";
import { EXIT } from "../exit.ts";
import { choiceFlag, integerFlag, seedFlag, switchFlag, textFlag } from "../flag-types.ts";
import { catchInterruption } from "../interruption.ts";
import { jsonFlag, printResult } from "../outputs.ts";

const DEFAULT_OUT = "storm";

function planOf(test: PlannedTest): {
  id: string;
  subtask: number;
  purpose: string;
  cases: { family: string; k: number; size: number }[];
} {
  const sizes = rowSizes(test);
  const { id, subtask, purpose } = test;
  return {
    id,
    subtask,
    purpose,
    cases: test.cases.map(([family, k], at) => ({ family, k, size: sizes[at] })),
  };
}

function printPlan(extra: number, json: boolean | undefined): void {
  const tests = planTests(extra).map(planOf);
  printResult(json, { ok: true, tests }, () =>
    tests.flatMap(({ id, purpose, cases }) => [
      colour.bold(id),
      ...indent([
        purpose,
        ...table(
          cases.map(({ family, k, size }) => [
            family.padEnd(22),
            `K = ${k}`.padEnd(6),
            `N+M = ${grouped(size)}`,
          ]),
        ),
      ]),
    ]),
  );
}

export const command = defineCommand({
  summary: "Write the subtask test pack",
  operands: [],
  flags: {
    out: textFlag("out", `A new folder, or a name ending in .zip (default ${DEFAULT_OUT})`),
    format: choiceFlag("format", "For which judge (default plain)", PACK_FORMATS),
    seed: seedFlag(`The same seed gives the same bytes (default ${DEFAULT_SEED})`),
    extra: integerFlag("extra", `Add this many tests to the usual ${planTests(0).length}`, 0, 300),
    force: switchFlag("Replace an earlier pack at --out"),
    plan: switchFlag("Show each test's families, sizes and purpose; write nothing"),
    json: jsonFlag,
  },
  examples: [
    ["--format uoj --out storm.zip", "Ready to upload to UOJ or QOJ"],
    ["--out tests --seed 7 --extra 30", "A larger pack, as a folder"],
    ["--plan", "What the pack holds, and why"],
  ],
  async run(
    _operands,
    { out = DEFAULT_OUT, format = "plain", seed = DEFAULT_SEED, extra = 0, force = false, plan, json },
  ) {
    if (plan) {
      printPlan(extra, json);
      return EXIT.ok;
    }
    await checkDestination(out, { format, force });
    const signal = catchInterruption();
    const pack = await withProgress(async ({ onProgress, onWarning }) => {
      const generated = await generatePack(
        seed,
        extra,
        { signal, onProgress },
        mostTests(stormOutline(), format) + extra,
      );
      const writing = (done: number, total: number): void => onProgress({ phase: "writing", done, total });
      const { warnings } = await writePack(generated, out, { format, force, signal, onProgress: writing });
      warnings.forEach(onWarning);
      return generated;
    });
    const tests = pack.tests.map(({ name, subtasks, purpose, input }) => ({
      name,
      subtask: subtasks[0] ?? null,
      purpose,
      bytes: input.length,
    }));
    const size = megabytes(tests.reduce((sum, { bytes }) => sum + bytes, 0) / 1024);
    printResult(json, { ok: true, out, format, seed, tests }, () => [
      `${colour.bold.green("Wrote")} ${safe(out)}: the sample and ${counted(tests.length - 1, "test")}, ${size} of input, ${format} format`,
      `Every input is validated and every answer proven (seed ${safe(String(seed))}).`,
    ]);
    return EXIT.ok;
  },
});
