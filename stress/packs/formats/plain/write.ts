/** The plain format: a folder for the samples and for each subtask, tied to no judge, and a `storm.yaml` over them. */
import { commandWord } from "../../../command.ts";
import { quote } from "../../../command-line.ts";
import { KATTIS, TESTLIB, TESTLIB_VALIDATOR } from "../../adapt/conventions.ts";
import { conventionIn } from "../../adapt/guess-convention.ts";
import {
  checkerProgram,
  comparesBy,
  distinct,
  isProgram,
  programFiles,
  roleFiles,
} from "../../adapt/programs.ts";
import { sourceOf } from "../../adapt/single-file.ts";
import { statementAsIs } from "../../adapt/statement.ts";
import { validatorArguments, validatorFiles } from "../../adapt/validators.ts";
import type { JuryRole } from "../../adapt/wrapper.ts";
import type { PackJury, PackOutline } from "../../pack.ts";
import { type Draft, type Format, type LaidFile, type PlacedTest, pairAt, yamlFile } from "../format.ts";
import { kattisFolder, submissionFiles } from "../kattis/write-programs.ts";

/** The word of `storm.yaml` for this comparison, if it has one. */
function comparisonName({ checker }: PackOutline): string | undefined {
  if (comparesBy(checker, "exact")) return "exact";
  if (isProgram(checker) || checker.spacing !== "tokens" || checker.absolute !== checker.relative)
    return undefined;
  if (checker.absolute === undefined) return checker.ignoreCase ? "nocase" : "tokens";
  return checker.ignoreCase ? undefined : `float:${checker.absolute}`;
}

function juryIn(draft: Draft, role: JuryRole, jury: PackJury | undefined): readonly LaidFile[] {
  if (jury === undefined) return [];
  // storm.yaml states no convention, so Kattis' is kept only where a reader of the text will see it.
  const isKattis =
    jury.convention === "kattis" && conventionIn(jury.files.map(sourceOf).join("\n")) === "kattis";
  return roleFiles(draft, jury, role, role, isKattis ? KATTIS : TESTLIB, undefined);
}

/** The file, or the folder of a program that has several. */
const entryOf = (files: readonly LaidFile[]): string | undefined => files[0]?.path.split("/")[0];

const inputsOf = (tests: readonly PlacedTest[]): string[] => tests.map(({ input }) => input);

export const plain: Format = {
  judge: "storm.yaml",
  scoring: { points: "any", dependencies: true, samplesDecide: true },
  givesArguments: true,
  place: ({ pack, test, group }) =>
    pairAt(`${group ? (pack.subtasks.length > 0 ? `subtask${group.id}` : "tests") : "sample"}/${test.name}`),
  supportFiles(draft) {
    const { pack, samples, groups } = draft;
    const scored = pack.subtasks.length > 0;
    const { words, table } = validatorArguments(draft);
    const stems = distinct(pack.validators.map(() => "validator"));
    // Without subtasks, storm.yaml has no arguments to give.
    const slot = { convention: TESTLIB_VALIDATOR, languages: undefined, groups: scored ? table : undefined };
    const files = {
      statement: statementAsIs(draft, "statement"),
      solution: programFiles(pack.solution, "solution"),
      validator: validatorFiles(draft, stems, slot),
      checker: juryIn(draft, "checker", comparisonName(pack) ? undefined : checkerProgram(pack)),
      interactor: juryIn(draft, "interactor", pack.interactor),
      submissions: submissionFiles(
        draft,
        pack.submissions.filter(({ shipped }) => !shipped),
        (submission) => submission.folder ?? kattisFolder(submission, scored),
      ),
    };
    const validators = [...new Set(files.validator.map((file) => entryOf([file])))];
    const description = {
      name: pack.name,
      time: `${pack.limits.timeMs}ms`,
      memory: `${pack.limits.memoryMb}M`,
      ...Object.fromEntries(Object.entries(files).map(([key, own]) => [key, entryOf(own)])),
      solution:
        pack.solution && commandWord({ path: `${entryOf(files.solution)}`, args: pack.solution.args }),
      validator: validators.length > 1 ? validators : validators[0],
      checker: comparisonName(pack) ?? entryOf(files.checker),
      samples: inputsOf(samples),
      tests: scored ? undefined : inputsOf(groups[0].tests),
      subtasks: scored
        ? groups.map(({ id, points, needs, tests }) => ({
            points,
            needs: needs.length > 0 ? needs : undefined,
            "validator-args": words[id].map(quote).join(" ") || undefined,
            tests: inputsOf(tests),
          }))
        : undefined,
    };
    // In a folder with a storm.yaml, commands would leave the built-in problem for a poorer copy of it.
    return [...(pack.builtIn ? [] : [yamlFile("storm.yaml", description)]), ...Object.values(files).flat()];
  },
};
