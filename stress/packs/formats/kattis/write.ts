/** The Kattis problem package, in its legacy version: a folder of tests for each scoring group. */

import { latexStatement } from "../../adapt/statement.ts";
import { validatorArguments } from "../../adapt/validators.ts";
import { idOf, type Pack } from "../../pack.ts";
import { type Draft, type Format, type LaidFile, pairAt, yamlFile } from "../format.ts";
import { limitKeys, programsOf, timeLimitFile, validationKeys } from "./write-programs.ts";

/** This version cannot state a time limit: it is this many times the accepted solutions' slowest run. */
const TIME_MULTIPLIER = 2;

const isScored = ({ subtasks }: Pack): boolean => subtasks.length > 0;

/** Groups run in the order of their names. */
function folderOf(pack: Pack, id: number): string {
  const digits = String(pack.subtasks.length + 1).length;
  return isScored(pack) ? `data/secret/group${String(id).padStart(digits, "0")}` : "data/secret";
}

function groupConfigs({ pack, groups, samples }: Draft, flags: readonly (string | undefined)[]): LaidFile[] {
  const config = (folder: string, settings: object): LaidFile =>
    yamlFile(`${folder}/testdata.yaml`, settings);
  if (!isScored(pack))
    return flags[0] === undefined ? [] : [config("data", { input_validator_flags: flags[0] })];
  const range = `0 ${groups.reduce((sum, { points }) => sum + points, 0)}`;
  const sample = { grader_flags: "sum", accept_score: 0, range: "0 0", input_validator_flags: flags[0] };
  return [
    config("data", {
      on_reject: "continue",
      grader_flags: samples.length > 0 ? "ignore_sample" : "sum",
      range,
    }),
    ...(samples.length > 0 ? [config("data/sample", { on_reject: "continue", ...sample })] : []),
    config("data/secret", { on_reject: "continue", grader_flags: "sum accept_if_any_accepted", range }),
    ...groups.map(({ id, points }) =>
      config(folderOf(pack, id), {
        on_reject: "break",
        grader_flags: "min",
        accept_score: points,
        range: `0 ${points}`,
        input_validator_flags: flags[id],
      }),
    ),
  ];
}

function problemYaml(pack: Pack): object {
  return {
    name: pack.name,
    type: isScored(pack) ? "scoring" : "pass-fail",
    license: "unknown",
    ...validationKeys(pack),
    grading: isScored(pack) ? { show_test_data_groups: true } : undefined,
    limits: { ...limitKeys(pack), time_multiplier: TIME_MULTIPLIER },
  };
}

function remark({ pack, folderName, samples, warn, step }: Draft): void {
  step(
    `Set the time limit to ${pack.limits.timeMs / 1000} s if the judge derives another from the accepted solutions.`,
  );
  if (!/^[a-z0-9]+$/.test(folderName)) {
    warn(
      `Kattis allows only a-z and 0-9 in the folder's name; rename "${folderName}" to "${idOf({ name: folderName })}"`,
    );
  }
  if (pack.validators.length === 0)
    warn("Kattis requires an input validator, and the problem has none; add one");
  if (samples.length === 0) warn("Kattis requires a sample, and the problem has none; add one");
}

export const kattis: Format = {
  judge: "Kattis",
  scoring: { points: "any", dependencies: false, samplesDecide: true },
  place: ({ pack, test, group }) =>
    pairAt(`${group ? folderOf(pack, group.id) : "data/sample"}/${test.name}`),
  supportFiles(draft) {
    const { pack } = draft;
    const { words, table } = validatorArguments(draft);
    const flags = words.map((own) => own.join(" ") || undefined);
    remark(draft);
    return [
      yamlFile("problem.yaml", problemYaml(pack)),
      timeLimitFile(pack),
      ...latexStatement(draft, "problem_statement/problem.en.tex"),
      ...programsOf(draft, isScored(pack), table),
      ...groupConfigs(draft, flags),
    ];
  },
  acceptsAnyGroup: true,
  wrapsZip: true,
  linksRepeats: true,
};
