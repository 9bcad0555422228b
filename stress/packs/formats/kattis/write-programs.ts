/** The programs of a Kattis package, and the keys of `problem.yaml` that switch them on. DOMjudge's are the same. */
import { posix } from "node:path";
import type { Comparison } from "../../../../checkers/compare/compare.ts";
import { KATTIS, KATTIS_VALIDATOR } from "../../adapt/conventions.ts";
import {
  comparesIntegers,
  distinct,
  isProgram,
  juryFiles,
  programFiles,
  stemOf,
} from "../../adapt/programs.ts";
import { validatorFiles } from "../../adapt/validators.ts";
import type { Pack, PackOutline, PackSubmission } from "../../pack.ts";
import type { ValidatorArgs } from "../../package.ts";
import { type Draft, type LaidFile, linesFile, outputLimitMb } from "../format.ts";
import { interactorThenChecker } from "./write-interactor.ts";

/** Unless the package says otherwise. */
const OUTPUT_LIMIT_MB = 8;

const FOLDERS = {
  AC: "accepted",
  WA: "wrong_answer",
  TLE: "time_limit_exceeded",
  RE: "run_time_error",
} as const;

/** Undefined where the default validator cannot compare in this way. */
function defaultValidatorFlags({ checker, interactor }: PackOutline): string[] | undefined {
  if (interactor) return undefined;
  if (isProgram(checker)) return comparesIntegers(checker) ? [] : undefined;
  const { spacing, ignoreCase, anyLineEnds, absolute, relative }: Comparison = checker;
  if (spacing === "lines" || spacing === "trimmed" || anyLineEnds) return undefined;
  return [
    ...(ignoreCase ? [] : ["case_sensitive"]),
    ...(spacing === "exact" ? ["space_change_sensitive"] : []),
    ...(absolute === undefined ? [] : [`float_absolute_tolerance ${absolute}`]),
    ...(relative === undefined ? [] : [`float_relative_tolerance ${relative}`]),
  ];
}

export function validationKeys(pack: PackOutline): object {
  const flags = defaultValidatorFlags(pack);
  if (flags) return { validator_flags: flags.join(" ") || undefined };
  return { validation: pack.interactor ? "custom interactive" : "custom" };
}

export function limitKeys(pack: Pack): object {
  const output = outputLimitMb(pack, OUTPUT_LIMIT_MB);
  return { memory: Math.ceil(pack.limits.memoryMb), output: output > OUTPUT_LIMIT_MB ? output : undefined };
}

/** A file of its own tells the limit to DOMjudge and BAPCtools. */
export function timeLimitFile({ limits }: PackOutline): LaidFile {
  return linesFile(".timelimit", [String(limits.timeMs / 1000)]);
}

function outputValidator(draft: Draft): readonly LaidFile[] {
  if (defaultValidatorFlags(draft.pack)) return [];
  const { interactor } = draft.pack;
  if (interactor?.needsChecker) return interactorThenChecker(draft, interactor);
  const role = interactor ? "interactor" : "checker";
  const jury = interactor ?? draft.pack.checker;
  // Java ties a file's name to its class.
  const stem = isProgram(jury) && jury.language === "java" ? stemOf(jury) : role;
  return juryFiles(draft, stem, KATTIS, undefined).map((file) => ({
    ...file,
    path: `output_validators/${role}/${file.path.replace(`${stem}/`, "")}`,
  }));
}

/** With `scored`, a submission that earns points is partly accepted. */
export function kattisFolder({ verdict, partial }: PackSubmission, scored: boolean): string | undefined {
  return scored && partial ? "partially_accepted" : verdict && FOLDERS[verdict];
}

/** Each submission that has a folder. */
export function submissionFiles(
  { warn }: Draft,
  all: readonly PackSubmission[],
  folderOf: (submission: PackSubmission) => string | undefined,
): LaidFile[] {
  const filed = all.filter(folderOf);
  const left = all.length - filed.length;
  if (left > 0)
    warn(`${left} of the submissions are left out, as no folder is named for the result that they must get`);
  const stems = distinct(
    filed.map((program) => posix.join("submissions", `${folderOf(program)}`, stemOf(program))),
  );
  return filed.flatMap((program, at) => programFiles(program, stems[at]));
}

/** `groups` is as for `validatorFiles`. */
export function programsOf(
  draft: Draft,
  scored: boolean,
  groups?: ReadonlyMap<string, ValidatorArgs>,
): LaidFile[] {
  const { solution, submissions, validators } = draft.pack;
  const accepted = solution ? [{ ...solution, verdict: "AC" as const }] : [];
  const stems = distinct(validators.map((validator) => `input_validators/${stemOf(validator)}`));
  return [
    ...submissionFiles(draft, [...accepted, ...submissions], (submission) =>
      kattisFolder(submission, scored),
    ),
    ...validatorFiles(draft, stems, { convention: KATTIS_VALIDATOR, languages: undefined, groups }),
    ...outputValidator(draft),
  ];
}
