import { DEFAULT_SEED } from "../../../generators/random.ts";
import { PACK_FORMATS } from "../../../stress/packs/formats/names.ts";
import { DEFAULT_AGAINST_MS, packProblem, planPack } from "../../library/pack.ts";
import { packLines, planLines } from "../../views/terminal/pack-view.ts";
import { withProgress } from "../../views/terminal/progress.ts";
import { defineCommand } from "../command.ts";
import { EXIT } from "../exit.ts";
import { choiceFlag, durationFlag, integerFlag, seedFlag, switchFlag, textFlag } from "../flag-types.ts";
import { jobsFlag, limitFlags, runOptionsOf } from "../flags.ts";
import { catchInterruption } from "../interruption.ts";
import { jsonFlag, printResult } from "../outputs.ts";
import { problemFlag, problemPath } from "../problem-flags.ts";

const { sanitize: _, ...packLimitFlags } = limitFlags;

export const command = defineCommand({
  summary: "Write a problem's tests as a pack for a judge",
  operands: [],
  flags: {
    problem: problemFlag,
    out: textFlag("out", "A new folder, or a name ending in .zip (default: the problem's name)"),
    format: choiceFlag("format", "For which judge (default plain)", PACK_FORMATS),
    seed: seedFlag(`The same seed gives the same bytes (default ${DEFAULT_SEED})`),
    extra: integerFlag("extra", "Add this many further draws of the planned tests", 0, 300),
    against: {
      type: "string",
      array: true,
      describe: "Programs, or folders of them, to stress; what breaks one joins the pack",
    },
    time: durationFlag(
      "time",
      `How long to stress each in each subtask (default ${DEFAULT_AGAINST_MS / 1000}s)`,
    ),
    gen: textFlag("gen", "A generator for --against, in place of those of --problem"),
    force: switchFlag("Replace an earlier pack at --out"),
    plan: switchFlag("Show how each test is made; write nothing"),
    jobs: jobsFlag,
    ...packLimitFlags,
    json: jsonFlag,
  },
  examples: [
    ["--format uoj --out storm.zip", "Storm, ready to upload to UOJ or QOJ"],
    ["--problem trades/ --format hydro --out trades.zip", "From a storm.yaml, or converted from a package"],
    ["--against suspects/ greedy.cpp --time 30s", "Add tests that break these programs"],
    ["--out tests --seed 7 --extra 30", "A larger pack, as a folder"],
    ["--plan", "What the pack holds, and why"],
  ],
  async run(_operands, flags) {
    const { out, format = "plain", seed, extra = 0, force = false, against, time: timeMs, gen, json } = flags;
    if (against?.length === 0) throw new Error("--against needs a program, or a folder of them");
    if (against === undefined && (timeMs ?? gen) !== undefined)
      throw new Error("--time and --gen are for --against; name some programs, or leave them out");
    if (against !== undefined && flags.plan)
      throw new Error("--plan runs nothing, so it does not go with --against");
    const options = { ...runOptionsOf(flags), problem: problemPath(flags.problem), format, seed, extra };
    if (flags.plan) {
      const tests = await withProgress(({ onWarning }) => planPack({ ...options, onWarning }));
      printResult(json, { ok: true, tests }, () => planLines(tests));
      return EXIT.ok;
    }
    const signal = catchInterruption();
    const result = await withProgress((watchers) =>
      packProblem({ ...options, ...watchers, signal, out, force, against, timeMs, gen }),
    );
    printResult(json, result, () => packLines(result));
    return result.ok ? EXIT.ok : EXIT.atFault;
  },
});
