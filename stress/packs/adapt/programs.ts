/** A pack's programs as a judge can take them: one file each, in its languages and its conventions. */
import { posix } from "node:path";
import type { Comparison } from "../../../checkers/compare/compare.ts";
import { type Draft, type LaidFile, textFile } from "../formats/format.ts";
import type { PackJury, PackOutline, PackProgram } from "../pack.ts";
import type { Convention } from "./conventions.ts";
import { type Family, familyOf, singleSource, sourceOf } from "./single-file.ts";
import { filledAsset } from "./templates.ts";
import { type JuryRole, unwrap, wrapJury } from "./wrapper.ts";

/** For each language that a judge builds, the extension that it wants. Undefined: any, as it is. */
export type Languages = Readonly<Record<string, string>> | undefined;

/** Most C is C++ too, and what is not is refused when the changed programs are built. */
export const CPP_ONLY: Languages = { cpp: ".cpp", c: ".cpp" };

export const C_AND_PYTHON: Languages = { cpp: ".cpp", c: ".c", python: ".py", pypy: ".py" };

export const nameOf = ({ files }: PackProgram): string => posix.basename(files[0].path);

export const stemOf = (program: PackProgram): string => posix.parse(nameOf(program)).name;

export function isProgram(checker: PackOutline["checker"]): checker is PackJury {
  return "files" in checker;
}

/** Whether the checker is this comparison, with nothing added. */
export function comparesBy(checker: PackOutline["checker"], spacing: Comparison["spacing"]): boolean {
  if (isProgram(checker)) return false;
  const { spacing: own, ...added } = checker;
  return own === spacing && Object.values(added).every((value) => value === undefined || value === false);
}

export function comparesIntegers(checker: PackOutline["checker"]): boolean {
  return isProgram(checker) && checker.comparesIntegers === true;
}

/** The checker, or a program that makes its comparison. */
export function checkerProgram({ checker }: PackOutline): PackJury {
  if (isProgram(checker)) return checker;
  const {
    spacing,
    ignoreCase = false,
    ignoreBlankLines = false,
    indents = false,
    finalBreaks = spacing === "exact",
    anyLineEnds = false,
    absolute,
    relative,
  } = checker;
  const source = filledAsset("compare.cpp.in", {
    spacing: spacing.toUpperCase(),
    ignoreCase: String(ignoreCase),
    ignoreBlankLines: String(ignoreBlankLines),
    indents: String(indents),
    finalBreaks: String(finalBreaks),
    anyLineEnds: String(anyLineEnds),
    tolerant: String((absolute ?? relative) !== undefined),
    absolute: absolute ?? 0,
    relative: relative ?? 0,
  });
  const files = [textFile("checker.cpp", source)] as const;
  return { files, language: "cpp", args: [], convention: "testlib", shipped: true };
}

/** The program as `stem` and an extension, or why the judge cannot have it. `wrap` changes a source. */
export function adapt(
  program: PackProgram,
  stem: string,
  languages: Languages,
  wrap?: (source: string, family: Family) => string,
): LaidFile[] | string {
  const { files, language = "a binary", shipped } = program;
  const own = posix.extname(files[0].path);
  if (program.isFolder && (languages || wrap))
    return `it is a folder with scripts or data files, and the judge ${languages ? "takes one file" : "calls it in another way"}`;
  const extension = languages ? languages[language] : own;
  if (extension === undefined) return `the judge cannot build ${language} there`;
  const family = familyOf(program);
  if (wrap && family === undefined) {
    return `the judge calls it in another way, and only C, C++ and Python can be adapted, not ${language}`;
  }
  const source = singleSource(program);
  if (source === undefined) {
    if (languages) return `the judge takes one file, and it has ${files.length}`;
    return files.map(({ path, data }) => ({ path: `${stem}/${path}`, data }));
  }
  const data = Buffer.from(wrap && family ? wrap(source, family) : source, "latin1");
  const changed = wrap !== undefined || files.length > 1 || extension !== own;
  return [{ path: stem + extension, data, changed: changed && !shipped ? "other" : undefined }];
}

/** A solution or a submission: a file, or a folder where its files cannot be joined. */
export function programFiles(program: PackProgram | undefined, stem: string): LaidFile[] {
  const files = program && adapt(program, stem, undefined);
  return typeof files === "object" ? files : [];
}

const PARTIAL_SCORE =
  /\bquitp\s*\(|\b_pc\s*\(|\b_points\b|\baccept_with_score\s*\(|\bscore\.txt\b|translate:partial/;

/** The entry as its author wrote it, without the headers that an earlier pack joined to it. */
function ownText({ files }: PackProgram): string {
  return sourceOf(files[0]).replace(/^\/\/ start of ([^\n]+)$.*?^\/\/ end of \1$/gms, "$1");
}

/** A testlib program starts standard error with its verdict, unless it prints something else there. */
function printsVerdict(jury: PackJury): boolean {
  const text = ownText(jury);
  return jury.shipped === true || (/testlib\.h/.test(text) && !/\b(cerr|clog|stderr)\b/.test(text));
}

/** False for a testlib interactor that has no way to fill its output file. */
export function mayWriteOutput(interactor: PackJury): boolean {
  const texts = [
    ownText(interactor),
    ...interactor.files
      .slice(1)
      .filter(({ path }) => posix.basename(path) !== "testlib.h")
      .map(sourceOf),
  ];
  const text = texts.join("\n");
  return !/testlib\.h/.test(text) || /\b(tout|ofstream|fstream|fopen|freopen|open)\b/.test(text);
}

/** A program that comes from one of our packs, without the wrapper that it got there. */
export function unwrapped<Program extends PackProgram>(
  program: Program,
): { program: Program } & Partial<ReturnType<typeof unwrap>> {
  const [entry, ...others] = program.files;
  const found = unwrap(sourceOf(entry));
  if (found === undefined) return { program };
  return {
    ...found,
    program: { ...program, files: [{ ...entry, data: Buffer.from(found.source, "latin1") }, ...others] },
  };
}

/** The checker, where the problem has no interactor, or else the interactor. Throws when the judge cannot have it. */
export function juryFiles(
  draft: Draft,
  stem: string,
  convention: Convention,
  languages: Languages,
): readonly [LaidFile, ...LaidFile[]] {
  const { interactor } = draft.pack;
  if (interactor === undefined)
    return roleFiles(draft, checkerProgram(draft.pack), "checker", stem, convention, languages);
  if (!interactor.needsChecker)
    return roleFiles(draft, interactor, "interactor", stem, convention, languages);
  throw new Error(
    `${draft.judge} runs no checker after an interactor, so nothing would judge what ${nameOf(interactor)} writes; ` +
      "let the interactor give the verdict alone, or choose --format kattis, domjudge or plain",
  );
}

export function roleFiles(
  { warn }: Draft,
  given: PackJury,
  role: JuryRole,
  stem: string,
  convention: Convention,
  languages: Languages,
): readonly [LaidFile, ...LaidFile[]] {
  const inner = unwrapped(given);
  const jury = { ...inner.program, ...inner.jury };
  // Judges disagree on what a partial score is a part of.
  const partial = PARTIAL_SCORE.test(ownText(jury));
  if (partial) {
    const fate = jury.convention === "kattis" ? "gets them all" : "gets none";
    warn(`${nameOf(jury)} can give part of a test's points; in this pack such an output ${fate}`);
  }
  const serves =
    jury.convention === convention.native &&
    jury.args.length === 0 &&
    !(partial && jury.convention === "testlib") &&
    (convention.messages === undefined || printsVerdict(jury));
  const { convention: from, args } = jury;
  const files = serves
    ? adapt(jury, stem, languages)
    : from === "syzoj"
      ? "it opens its files by SYZOJ's names, which this judge does not give"
      : adapt(jury, stem, languages, (source, family) =>
          wrapJury(source, family, { convention: from, args }, role, convention),
        );
  if (typeof files === "string") {
    throw new Error(
      `the ${role} ${nameOf(jury)} cannot go in: ${files}; write it in C++ with testlib, or choose another --format`,
    );
  }
  const [entry, ...others] = files;
  return [{ ...entry, changed: entry.changed && "jury" }, ...others];
}

/** The names, with `-2` and so on after those that come again. */
export function distinct(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let free = name;
    for (let copy = 2; taken.has(free.toLowerCase()); copy++) free = `${name}-${copy}`;
    taken.add(free.toLowerCase());
    return free;
  });
}
