/** Reads a Polygon package from its `problem.xml`. */
import type { XmlElement } from "@rgrove/parse-xml";
import { splitWords } from "../../../run/words.ts";
import { ACCEPTED, type Expectation, FAILING } from "../../../scoring.ts";
import { someOf } from "../../messages.ts";
import type { Command, JuryProgram, PackageSubmission } from "../../package.ts";
import { BOUNDS, baseOf, folderOf } from "../../tree.ts";
import { findFile, readText } from "../config.ts";
import {
  groupTests,
  type ListedGroup,
  type ListedTest,
  type Listing,
  type Source,
  sumOfPoints,
} from "../listing.ts";
import {
  findStatement,
  juryProgram,
  obstacleTo,
  PYTHON_2,
  testlibChecker,
  validatorAt,
  warnOfFileInput,
} from "../programs.ts";

/** A solution must get its tag's verdict on some test, and no other failure on any. */
const TAGS: Readonly<Record<string, Expectation>> = {
  main: ACCEPTED,
  accepted: ACCEPTED,
  rejected: { required: FAILING },
  failed: { required: FAILING },
  "wrong-answer": { permitted: ["AC", "WA"], required: ["WA"] },
  "presentation-error": { permitted: ["AC", "WA"], required: ["WA"] },
  "runtime-error": { permitted: ["AC", "RE"], required: ["RE"] },
  "time-limit-exceeded": { permitted: ["AC", "TLE"], required: ["TLE"] },
  "memory-limit-exceeded": { permitted: ["AC", "MLE"], required: ["MLE"] },
  "time-limit-exceeded-or-accepted": { permitted: ["AC", "TLE"] },
  "time-limit-exceeded-or-memory-limit-exceeded": {
    permitted: ["AC", "TLE", "MLE"],
    required: ["TLE", "MLE"],
  },
};

/** The elements at a path such as `assets/checker`. */
function all(parent: XmlElement | undefined, path: string): XmlElement[] {
  const step = (elements: XmlElement[], name: string): XmlElement[] =>
    elements.flatMap(({ children }) =>
      children.filter(
        (node): node is XmlElement => node.type === "element" && (node as XmlElement).name === name,
      ),
    );
  return path.split("/").reduce(step, parent ? [parent] : []);
}

const textOf = (parent: XmlElement, path: string): string => all(parent, path)[0]?.text.trim() ?? "";

async function parse(source: Source, config: string): Promise<XmlElement | null> {
  const { parseXml } = await import("@rgrove/parse-xml");
  const text = readText(source.tree, config);
  try {
    return parseXml(text, { ignoreUndefinedEntities: true }).root;
  } catch (error) {
    throw new Error(`${config} is not valid XML (${(error as Error).message.split("\n")[0]}); correct it`);
  }
}

/** The program in an element's `<source>`. Polygon builds each with the files of `files/` beside it. */
function programOf(source: Source, owner: XmlElement): Command {
  const { path = "", type = "" } = all(owner, "source")[0]?.attributes ?? {};
  const language = /^python\.(2|pypy2)/.test(type)
    ? PYTHON_2
    : type.startsWith("python.pypy3")
      ? "pypy"
      : undefined;
  const resources = `${source.root}files`;
  return {
    path: findFile(source, path) ?? source.root + path,
    args: [],
    ...(language && { language }),
    includeFolders: source.tree.paths.some((file) => folderOf(file) === `${resources}/`) ? [resources] : [],
  };
}

/** The command that makes a generated test, if it can be run. One that writes several is run again for each. */
function generatorOf(source: Source, executables: readonly Command[], test: XmlElement): Command | undefined {
  const { cmd, "from-file": writes } = test.attributes;
  if (cmd === undefined) return undefined;
  const [name, ...args] = splitWords(cmd);
  const program = executables.find(({ path }) =>
    [baseOf(path), baseOf(path).replace(/\.\w+$/, "")].includes(name),
  );
  return program && obstacleTo(source.tree, program.path) === undefined
    ? { ...program, args, ...(writes && { writes }) }
    : undefined;
}

type PolygonTest = ListedTest & { readonly group: string };

function testsOf(
  source: Source,
  testset: XmlElement,
  generators: readonly (Command | undefined)[],
  config: string,
): PolygonTest[] {
  const elements = all(testset, "tests/test");
  const count = elements.length || Math.min(Number(textOf(testset, "test-count")), BOUNDS.entries);
  const missing: string[] = [];
  const tests = Array.from({ length: count }, (_, at): PolygonTest[] => {
    const pathOf = (side: string): string =>
      textOf(testset, `${side}-path-pattern`).replace(/%(\d*)d/, (_all, width) =>
        String(at + 1).padStart(Number(width), "0"),
      );
    const { sample, group = "", points = "0" } = elements[at]?.attributes ?? {};
    const stored = findFile(source, pathOf("input"));
    const input = stored ?? generators[at];
    if (input === undefined) missing.push(pathOf("input"));
    const answer = stored && findFile(source, pathOf("answer"));
    const validatorArgs = [
      "--testset",
      testset.attributes.name ?? "tests",
      ...(group ? ["--group", group] : []),
    ];
    return input
      ? [
          {
            name: pathOf("input"),
            input,
            answer,
            sample: sample === "true",
            points: Number(points),
            validatorArgs,
            group,
          },
        ]
      : [];
  }).flat();
  if (missing.length === 0) return tests;
  throw new Error(
    `${config} lists ${someOf(missing)}, with no file and no generator that storm can run; download the full package`,
  );
}

function groupsOf(testset: XmlElement, tests: readonly PolygonTest[]): ListedGroup[] {
  const described = new Map(all(testset, "groups/group").map((group) => [group.attributes.name, group]));
  const names = [...new Set(tests.map(({ group }) => group))];
  return names.map((name) => {
    const element = described.get(name);
    const own = tests.filter(({ group }) => group === name).map(({ group: _group, ...test }) => test);
    const needs = all(element, "dependencies/dependency").map(
      ({ attributes }) => 1 + names.indexOf(attributes.group),
    );
    const common = {
      name: name || undefined,
      needs: needs.filter(Boolean),
      validatorArgs: own[0].validatorArgs,
    };
    if (element?.attributes["points-policy"] !== "complete-group")
      return { ...common, points: sumOfPoints(own), scoring: "sum", tests: own };
    const points = Number(element.attributes.points ?? sumOfPoints(own));
    return { ...common, points, tests: own.map(({ points: _points, ...test }) => test) };
  });
}

function juryOf(
  source: Source,
  role: "checker" | "interactor",
  element: XmlElement,
  judging: XmlElement,
): JuryProgram {
  const points =
    judging.attributes["treat-points-from-checker-as-percent"] === "true" ? "percent" : "absolute";
  const program = programOf(source, element);
  const name = program.path.slice(source.root.length);
  return { ...juryProgram(source, role, name, { convention: "testlib", points }), ...program };
}

function submissionsOf(source: Source, problem: XmlElement): PackageSubmission[] {
  return all(problem, "assets/solutions/solution").flatMap((solution) => {
    const { tag = "" } = solution.attributes;
    const program = programOf(source, solution);
    const name = program.path.slice(source.root.length);
    if (Object.hasOwn(TAGS, tag)) return [{ ...program, name, filedAs: tag, expectations: [TAGS[tag]] }];
    if (tag !== "do-not-run")
      source.programWarnings.push(`${name} is not audited, as its tag "${tag}" is unknown`);
    return [];
  });
}

/** A testlib generator seeds itself from all its arguments, so one more makes each of its commands an endless supply. */
function seededGenerators({ tree }: Source, commands: readonly Command[]): Command[] {
  const distinct = new Map(
    commands.map((command) => [JSON.stringify([command.path, command.args]), command]),
  );
  return [...distinct.values()]
    .filter(({ path }) => /\bregisterGen\s*\(/.test(readText(tree, path)))
    .map((command) => ({ ...command, args: [...command.args, "{seed}"] }));
}

/** Undefined for some other tool's `problem.xml`. */
export async function readPolygon(source: Source, config: string): Promise<Listing | undefined> {
  const problem = (await parse(source, config)) ?? undefined;
  const [judging] = all(problem, "judging");
  const testsets = all(judging, "testset");
  const testset = testsets.find(({ attributes }) => attributes.name === "tests") ?? testsets[0];
  if (problem === undefined || testset === undefined) return undefined;
  for (const other of testsets.filter((set) => set !== testset && Number(textOf(set, "test-count")) > 0))
    source.warnings.push(`the testset "${other.attributes.name}" of ${config} is left out`);
  if (Number(judging.attributes["run-count"]) > 1)
    source.refusals.push(`${config} runs a submission twice on each test, which storm cannot do`);
  if (
    all(problem, "files/resources/file/assets/asset").some(({ attributes }) => attributes.name === "solution")
  )
    source.programWarnings.push(
      `the graders of ${config} do not join submissions, so those that need them will fail`,
    );
  const file = judging.attributes["input-file"];
  if (file && file !== "stdin") warnOfFileInput(source, config, file);

  const executables = all(problem, "files/executables/executable").map((element) =>
    programOf(source, element),
  );
  const generators = all(testset, "tests/test").map((test) => generatorOf(source, executables, test));
  const groups = groupsOf(testset, testsOf(source, testset, generators, config));
  const names = all(problem, "names/name").map(({ attributes }) => attributes);
  const submissions = submissionsOf(source, problem);
  const [checker] = all(problem, "assets/checker");
  const [interactor] = all(problem, "assets/interactor");
  const standard = /^std::(\w+)/.exec(checker?.attributes.name ?? "")?.[1];
  const useStandard =
    standard !== undefined &&
    findFile(source, programOf(source, checker).path.slice(source.root.length)) === undefined;
  const main = submissions.find(({ filedAs }) => filedAs === "main");
  return {
    name:
      (names.find(({ language }) => language === "english") ?? names[0])?.value ??
      problem.attributes["short-name"],
    limits: {
      timeMs: Number(textOf(testset, "time-limit")) || undefined,
      memoryMb: Number(textOf(testset, "memory-limit")) / 2 ** 20 || undefined,
    },
    statement: findStatement(source, /^statements\/[^/]+\/problem\.tex$/),
    solution: main && {
      path: main.path,
      args: [],
      language: main.language,
      includeFolders: main.includeFolders,
    },
    submissions,
    generators: seededGenerators(
      source,
      generators.filter((command) => command !== undefined),
    ),
    validators: all(problem, "assets/validators/validator")
      .map((element) => programOf(source, element))
      .flatMap((program) =>
        validatorAt(source, program.path, [0]).map((validator) => ({ ...validator, ...program })),
      ),
    checker: useStandard
      ? testlibChecker(source, config, standard)
      : checker && juryOf(source, "checker", checker, judging),
    interactor: interactor && juryOf(source, "interactor", interactor, judging),
    ...groupTests(source, groups, []),
    // Polygon writes every package but the one for Linux that way.
    lineEnds: "crlf",
    passFail: groups.every(({ points }) => points === 0),
  };
}
