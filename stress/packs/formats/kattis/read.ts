/** Reads a Kattis package of any version, BAPCtools' and DOMjudge's too. Each folder in `data/secret` is a subtask. */
import { ACCEPTED, type Group, groupsOf } from "../../../scoring.ts";
import { someOf } from "../../messages.ts";
import type { Checker, Command, JuryProgram, PackageSubmission, PackageTest } from "../../package.ts";
import { baseOf, type FileTree } from "../../tree.ts";
import { findFile } from "../config.ts";
import {
  groupTests,
  type ListedGroup,
  type ListedSubtask,
  type ListedTest,
  type Listing,
  type Source,
} from "../listing.ts";
import { findStatement, obstacleTo, PYTHON_2, programAt, sourcesAt } from "../programs.ts";
import { type Folder, foldersIn, isFolder, readData, testsIn } from "./data.ts";
import { readPlan } from "./generators.ts";
import { Grading, scoringOf, statesPoints } from "./grading.ts";
import { type Metadata, readMetadata } from "./metadata.ts";
import {
  checkerWith,
  customGrader,
  includedCode,
  inputValidators,
  outputValidator,
  withConstants,
} from "./programs.ts";
import { readSubmissions } from "./submissions.ts";

const MOST_TRUSTED = [/\.(cpp|cc|cxx|c\+\+|c)$/i, /\.(py|java)$/, /./];

/** An accepted submission, in a fast and common language if there is one. */
function solutionAmong(tree: FileTree, submissions: readonly PackageSubmission[]): Command | undefined {
  const accepted = submissions.filter(({ name }) => name.startsWith("accepted/"));
  const inLanguage = (pattern: RegExp): PackageSubmission | undefined =>
    accepted.find(
      ({ path, language }) =>
        language !== PYTHON_2 && [path, ...sourcesAt(tree, path)].some((file) => pattern.test(file)),
    );
  const found = MOST_TRUSTED.map(inLanguage).find(Boolean);
  return (
    found && { path: found.path, args: [], language: found.language, includeFolders: found.includeFolders }
  );
}

/** The folders that are subtasks: those in `secret`, or `secret` itself where it is scored and has none. */
function subtaskFolders(data: Folder, scored: boolean): Folder[] {
  const secret = data.items.filter(isFolder).find(({ name }) => /^secret$/i.test(name));
  const folders = secret?.items.filter(isFolder) ?? [];
  if (scored) return secret && folders.length === 0 ? [secret] : folders;
  // With no points, only its number tells a subtask from a folder that merely sorts the tests.
  return folders.every(({ name }, at) => Number(/\d+/.exec(name)) === at + 1) ? folders : [];
}

/** Ties each subtask to its group, and says how far a flat list of subtasks scores as the tree does. */
function priced(
  subtasks: readonly ListedSubtask[],
  folders: readonly Folder[],
  whole: Group,
  metadata: Metadata,
): ListedSubtask[] {
  const byName = new Map(groupsOf(whole).map((group) => [group.name, group]));
  const groups = folders.map(({ name }) => byName.get(name));
  const above = groupsOf(whole).filter(
    (group) => !groups.includes(group) && ["data", "secret"].includes(group.name),
  );
  const total = groups.reduce((sum, group) => sum + (group?.points ?? 0), 0);
  const summed = above.every(
    ({ aggregation, grader, stopsAtFailure, members, name }) =>
      !grader &&
      (aggregation === "sum" || members.length === 1) &&
      (!stopsAtFailure || name === "data" || members.length === 1),
  );
  return subtasks.map((subtask, at) => {
    const group = groups[at];
    const needs = (group?.needs ?? []).map((name) => 1 + folders.findIndex((folder) => folder.name === name));
    const scoring =
      group && summed && total === whole.points ? scoringOf(group, metadata.traits.has("score")) : "custom";
    return {
      ...subtask,
      points: Number.isFinite(group?.points) ? group?.points : 0,
      needs: needs.filter(Boolean),
      scoring,
    };
  });
}

function withSubtasks(group: Group, folders: readonly Folder[]): Group {
  const at = folders.findIndex(({ name }) => name === group.name);
  if (at >= 0) return { ...group, subtask: at + 1 };
  return {
    ...group,
    members: group.members.map((member) => ("test" in member ? member : withSubtasks(member, folders))),
  };
}

/** Where the legacy grader ignores the samples, an accepted submission may fail them. */
function forgivingSamples(
  submission: PackageSubmission,
  whole: Group,
  tests: readonly PackageTest[],
): PackageSubmission {
  if (submission.expectations[0] !== ACCEPTED || !groupsOf(whole).some(({ ignored }) => ignored))
    return submission;
  const secret = tests.filter(({ sample }) => !sample).map(({ name }) => name);
  return {
    ...submission,
    expectations: [{ ...ACCEPTED, tests: secret }, { verdict: ["AC"] }, ...submission.expectations.slice(1)],
  };
}

function noSecretsWarning({ tree, root }: Source): string {
  const script = tree.paths.find((path) => /^(data|generators)\/.*\.sh$/.test(path.slice(root.length)));
  const cause = script ? `, and the shell script ${script} is not run` : "";
  return `data/secret has no inputs${cause}, so only the samples are used`;
}

/** The checker that most tests have becomes the package's, which serves for inputs that are in no group. */
function commonChecker(tests: readonly ListedTest[]): Checker | undefined {
  const counts = new Map<string, number>();
  for (const { checker } of tests)
    counts.set(JSON.stringify(checker), 1 + (counts.get(JSON.stringify(checker)) ?? 0));
  const most = Math.max(...counts.values());
  return tests.findLast(({ checker }) => counts.get(JSON.stringify(checker)) === most)?.checker;
}

/** Undefined with neither `problem.yaml` nor `data/secret`, since loose tests may have a `data/sample` too. */
export async function readKattis(source: Source): Promise<Listing | undefined> {
  const { tree } = source;
  const hasSecret = tree.paths.some((path) => /^data\/secret\//i.test(path.slice(source.root.length)));
  if (!hasSecret && findFile(source, "problem.yaml") === undefined) return undefined;
  const metadata = await readMetadata(source);
  const { traits, config } = metadata;
  const unsupported = ["multi-pass", "submit-answer"].find((trait) => traits.has(trait));
  if (unsupported)
    source.refusals.push(`${config} makes it a ${unsupported} problem, which storm cannot judge`);
  if (tree.paths.some((path) => path.startsWith(`${source.root}static_validator`)))
    source.programWarnings.push(
      "static_validator is not run, so submissions are judged by their tests alone",
    );
  const plan = await readPlan(source);
  if (plan.missing.length > 0)
    source.warnings.push(
      `left out, as they are not stored and no generator that storm can run prints them: ${someOf(plan.missing)}`,
    );

  const validator = outputValidator(source, metadata);
  const checkerFor = (flags: readonly string[], place: string): Checker =>
    checkerWith(source, metadata, validator, flags, place);
  const filledIn = (generator: Command): Command =>
    withConstants(source, metadata, { ...generator, args: generator.args.map(metadata.substitute) });
  const commands = new Map([...plan.commands].map(([path, generator]) => [path, filledIn(generator)]));
  const data = await readData(source, { metadata, commands, checkerFor });
  const all = testsIn(data);
  const onlySamples = all.every(({ sample }) => sample);
  if (onlySamples) source.warnings.push(noSecretsWarning(source));
  const unanswered = all.flatMap(({ input, answer }) => (typeof input === "string" && !answer ? input : []));
  if (unanswered.length > 0 && !traits.has("interactive"))
    source.programWarnings.push(`answered by the solution, as they have no .ans file: ${someOf(unanswered)}`);

  const scored = traits.has("scoring") || statesPoints(data);
  const folders = subtaskFolders(data, scored);
  const groups = folders.map(
    (folder): ListedGroup => ({
      name: baseOf(folder.name),
      validatorArgs: testsIn(folder).at(-1)?.validatorArgs ?? [],
      tests: testsIn(folder),
    }),
  );
  const grouped = new Set(groups.flatMap(({ tests }) => tests));
  const { subtasks, tests, names } = groupTests(
    source,
    groups,
    all.filter((test) => !grouped.has(test)),
  );
  const nameOf = (test: ListedTest): string => names.get(test) as string;
  const whole = scored
    ? withSubtasks(new Grading(source, data, metadata, nameOf).groupOf(data), folders)
    : undefined;
  const passFail = !traits.has("scoring") || onlySamples;

  const submissions = await readSubmissions(
    source,
    metadata,
    all.map((test) => [test.name as string, nameOf(test)]),
  );
  const checker = commonChecker(all) ?? checkerFor([], config);
  const largest = foldersIn(data)
    .map((folder) => folder.items.filter((item) => !isFolder(item)) as ListedTest[])
    .reduce((a, b) => (b.length >= a.length ? b : a));
  return {
    name: metadata.name,
    limits: metadata.limits,
    timeRule: metadata.timeRule,
    lowMemoryMb: metadata.lowMemoryMb,
    statement: findStatement(source, /^(problem_)?statement\/problem(\.[\w-]+)?\.(tex|md|pdf)$/),
    solution:
      plan.solution && !obstacleTo(tree, plan.solution)
        ? programAt(plan.solution)
        : solutionAmong(tree, submissions),
    submissions:
      whole && !passFail && metadata.legacy
        ? submissions.map((submission) => forgivingSamples(submission, whole, tests))
        : submissions,
    includes: includedCode(source),
    pypy: true,
    generators: plan.generators.map(filledIn),
    validators: inputValidators(source, metadata),
    validatorArgs: largest.at(-1)?.validatorArgs,
    ...(traits.has("interactive") ? { interactor: checker as JuryProgram } : { checker }),
    subtasks: whole ? priced(subtasks, folders, whole, metadata) : subtasks,
    tests: tests.map((test) =>
      JSON.stringify(test.checker) === JSON.stringify(checker) ? { ...test, checker: undefined } : test,
    ),
    names,
    passFail,
    groups: passFail ? undefined : whole,
    grader: customGrader(
      source,
      !passFail && whole !== undefined && groupsOf(whole).some(({ grader }) => grader),
    ),
  };
}
