/** Submissions in folders that are named for the result that they must get. */
import { startsLikeProgram } from "../run/build/access.ts";
import { isSourceFile, unsupportedLanguageOf } from "../run/languages.ts";
import { ACCEPTED, type Expectation, FAILING } from "../scoring.ts";
import type { Verdict } from "../verdict.ts";
import { folderTree } from "./folder-tree.ts";
import { readText } from "./formats/config.ts";
import { languageHint, sourcesAt } from "./formats/programs.ts";
import { someOf } from "./messages.ts";
import type { PackageSubmission } from "./package.ts";
import { type FileTree, filesAt, isHidden, namesIn } from "./tree.ts";

/** The format has no verdicts for memory and output. Its tools let a flood of output run on, to fail in any way. */
export const KATTIS_VERDICTS = {
  AC: ["AC"],
  WA: ["WA", "OLE"],
  TLE: ["TLE", "OLE"],
  RTE: ["RE", "MLE", "OLE"],
} as const satisfies Record<string, readonly Verdict[]>;

const { AC, WA, TLE, RTE } = KATTIS_VERDICTS;

/** By DOMjudge's and Kattis' names for them, which serve for folders too. */
const RESULTS: Readonly<Record<string, readonly Verdict[]>> = {
  accepted: AC,
  correct: AC,
  wrong_answer: WA,
  no_output: WA,
  presentation_error: WA,
  time_limit_exceeded: TLE,
  timelimit: TLE,
  run_time_error: RTE,
  runtime_error: RTE,
  run_error: RTE,
  memory_limit_exceeded: RTE,
  output_limit: ["OLE"],
  output_limit_exceeded: ["OLE"],
  compiler_error: ["CE"],
};

const resultNamed = (name: string): readonly Verdict[] | undefined => {
  const key = name.trim().toLowerCase().replaceAll("-", "_");
  return Object.hasOwn(RESULTS, key) ? RESULTS[key] : undefined;
};

/** What a folder's name asks for. With `everyTest`, a failing folder also rules out other failures on any test. */
export function folderExpectation(folder: string, everyTest: boolean): Expectation | undefined {
  const ours = /^(AC|WA|TLE|MLE|OLE|RE)(?:-(\d+(?:\.\d+)?))?$/.exec(folder);
  if (ours) {
    const score = ours[2] === undefined ? {} : { score: [Number(ours[2]), Number(ours[2])] as const };
    return { ...(ours[1] === "AC" ? ACCEPTED : { verdict: [ours[1] as Verdict] }), ...score };
  }
  if (folder === "partially_accepted") return { score: "partial" };
  if (folder === "rejected") return { required: FAILING };
  if (folder === "brute_force") return { permitted: [...AC, ...RTE, ...TLE], required: [...RTE, ...TLE] };
  const result = resultNamed(folder);
  if (result === undefined) return undefined;
  if (result === AC) return ACCEPTED;
  if (!everyTest || result.includes("CE")) return { verdict: result };
  return { permitted: [...AC, ...result], required: result };
}

/** DOMjudge lets a source name the results that it may get. */
function statedResults(
  tree: FileTree,
  path: string,
): Pick<PackageSubmission, "filedAs" | "expectations"> | undefined {
  for (const file of sourcesAt(tree, path)) {
    const names = /@EXPECTED_RESULTS@:[ \t]*([\w, \t-]+)/i.exec(readText(tree, file))?.[1].split(",") ?? [];
    const verdict = names.flatMap((name) => resultNamed(name) ?? []);
    if (verdict.length > 0)
      return { filedAs: names.map((name) => name.trim()).join(" or "), expectations: [{ verdict }] };
  }
  return undefined;
}

const NOT_A_PROGRAM = /^(readme.*|__pycache__|.*\.(md|txt|ya?ml|h|hpp|in|ans|out|class|pyc|o|exe|desc))$/i;

/** Each file or folder in a folder of `folder`, with no expectation where its place asks for none. */
export function listSubmissions(
  tree: FileTree,
  folder: string,
  everyTest: boolean,
  warnings: string[],
): PackageSubmission[] {
  const listed = namesIn(tree, folder).flatMap((filedAs) =>
    namesIn(tree, `${folder}${filedAs}/`)
      .filter((name) => !NOT_A_PROGRAM.test(name))
      .map((name) => {
        const path = `${folder}${filedAs}/${name}`;
        const expectation = folderExpectation(filedAs, everyTest);
        const stated = statedResults(tree, path);
        // DOMjudge takes the folder's word over a source that contradicts it.
        const agrees = stated?.expectations[0].verdict?.some(
          (verdict) => verdict === resultNamed(filedAs)?.[0],
        );
        const filed =
          stated && (expectation === undefined || agrees)
            ? stated
            : { filedAs, expectations: expectation ? [expectation] : [] };
        const language = filesAt(tree, path)
          .map((file) => languageHint(tree, file))
          .find(Boolean);
        return { name: `${filedAs}/${name}`, path, args: [], ...(language && { language }), ...filed };
      }),
  );
  const others = listed.filter(
    ({ path, language }) => !language && !filesAt(tree, path).some((file) => isProgram(tree, file)),
  );
  if (others.length > 0)
    warnings.push(`not audited, being in no known language: ${someOf(others.map(({ name }) => name))}`);
  return listed.filter((submission) => !others.includes(submission));
}

/** One in a language that we cannot build counts, so that the audit reports it as left out. */
function isProgram(tree: FileTree, file: string): boolean {
  return (
    isSourceFile(file) ||
    unsupportedLanguageOf(file) !== undefined ||
    startsLikeProgram(Buffer.from(tree.read(file).subarray(0, 4)))
  );
}

/** Leaves out, with a warning, those of which nothing is expected. */
export function filedOnly(
  submissions: readonly PackageSubmission[],
  warnings: string[],
): PackageSubmission[] {
  const unfiled = submissions.filter(({ expectations }) => expectations.length === 0);
  if (unfiled.length > 0) {
    const names = someOf(unfiled.map(({ name }) => name));
    warnings.push(`not audited, as their folder is not named for a result: ${names}`);
  }
  return submissions.filter(({ expectations }) => expectations.length > 0);
}

/** The submissions below a folder on disk, with real paths. */
export function submissionsIn(folder: string, warnings: string[]): PackageSubmission[] {
  const tree = folderTree(folder, isHidden);
  warnings.push(...tree.warnings);
  const loose = tree.paths.filter((path) => !path.includes("/") && isSourceFile(path));
  if (loose.length > 0)
    warnings.push(`not audited, being in no folder that names a result: ${someOf(loose)}`);
  return filedOnly(listSubmissions(tree, "", false, warnings), warnings).map((submission) => ({
    ...submission,
    path: tree.locate(submission.path) ?? submission.path,
  }));
}
