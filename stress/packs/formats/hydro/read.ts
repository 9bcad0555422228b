/** Reads a Hydro pack from its `config.yaml`, finding the tests by their names where that lists none. */
import { FULL_SCORE } from "../../../scoring.ts";
import type { Checker, Package } from "../../package.ts";
import { baseOf, folderOf } from "../../tree.ts";
import {
  findFile,
  isSettings,
  listAt,
  namedTest,
  numberAt,
  readText,
  readYaml,
  type Settings,
  textAt,
  valueAt,
  wordsAt,
} from "../config.ts";
import {
  asSamples,
  groupTests,
  type ListedGroup,
  type ListedTest,
  type Listing,
  ownLimits,
  type Source,
} from "../listing.ts";
import { pairFiles, stemOf } from "../pairing.ts";
import {
  findProgram,
  findStatement,
  juryProgram,
  testlibChecker,
  unknownChecker,
  validatorAt,
  warnOfFileInput,
} from "../programs.ts";

const HYDRO_KEYS = ["subtasks", "cases", "checker_type", "checker", "interactor", "time", "memory"];

const BY_MESSAGE = { outOf: 100 };

/** By the letter after the number. */
const MILLISECONDS: Readonly<Record<string, number>> = { "": 1, m: 1, s: 1000, u: 0.001 };
const MEGABYTES: Readonly<Record<string, number>> = { "": 1, m: 1, k: 1 / 1024, g: 1024 };

function limitsOf(settings: Settings, usual: Package["limits"], config: string): Package["limits"] {
  function amount(key: string, units: Readonly<Record<string, number>>): number | undefined {
    const text = textAt(settings, key, config);
    if (text === undefined) return undefined;
    const [, number, unit] = /^([\d.]+)\s*([a-z]?)/.exec(text.toLowerCase()) ?? [];
    if (Number(number) * units[unit] > 0) return Number(number) * units[unit];
    throw new Error(`${config} has "${text}" for "${key}"; give an amount such as 1s or 256m`);
  }
  return {
    timeMs: amount("time", MILLISECONDS) ?? usual.timeMs,
    memoryMb: amount("memory", MEGABYTES) ?? usual.memoryMb,
  };
}

/** Those with no score share what the others leave, in whole points; the last ones get the odd points. */
function shareWholePoints(items: readonly Settings[], total: number, config: string): number[] {
  const given = items.map((item) => numberAt(item, "score", config) ?? 0);
  let left = Math.max(0, total - given.reduce((sum, points) => sum + points, 0));
  let unset = given.filter((points) => points === 0).length;
  return given.map((points) => {
    if (points > 0) return points;
    const share = Math.floor(left / unset--);
    left -= share;
    return share;
  });
}

/** Hydro once kept tests in folders, so `data/1.in` means `1.in` first. */
function nameAt(source: Source, settings: Settings, key: string, config: string): string | undefined {
  const value = valueAt(settings, key);
  const name = isSettings(value) ? textAt(value, "file", config) : textAt(settings, key, config);
  if (name === undefined || name === "/dev/null") return undefined;
  const bare = name.split("/")[1];
  return bare !== undefined && findFile(source, bare) !== undefined ? bare : name;
}

/** With no list, a file named like `storm2-1.in` is in subtask 2, and one like `storm3.in` in subtask 1. */
function subtasksByName(source: Source, declared: readonly Settings[]): Settings[] {
  const subtasks = new Map(declared.map((subtask, at) => [Number(subtask.id ?? at + 1), subtask]));
  const cases = new Map<number, Settings[]>();
  for (const { input, answer } of source.paired.filter((test) => folderOf(test.input) === source.root)) {
    const id = Number(/(\d+)[-_]\d+$/.exec(stemOf(input))?.[1] ?? 0);
    cases.set(id, [...(cases.get(id) ?? []), { input: baseOf(input), output: answer && baseOf(answer) }]);
  }
  const unnumbered = cases.get(0) ?? [];
  cases.delete(0);
  if (cases.size === 0) return [];
  if (!cases.has(1) && !subtasks.has(1)) subtasks.set(1, { type: "sum" });
  if (unnumbered.length > 0) cases.set(1, [...(cases.get(1) ?? []), ...unnumbered]);
  return [...cases].map(([id, listed]) => ({ ...subtasks.get(id), id: String(id), cases: listed }));
}

function groupsOf(
  source: Source,
  settings: Settings,
  limits: Package["limits"],
  config: string,
): ListedGroup[] {
  const declared =
    listAt(settings, "cases", config).length > 0
      ? [{ cases: settings.cases, type: "sum" }]
      : listAt(settings, "subtasks", config);
  const isListed = declared.some((subtask) => listAt(subtask, "cases", config).length > 0);
  const subtasks = (isListed ? declared : subtasksByName(source, declared))
    .map((subtask, at) => ({ subtask, id: numberAt(subtask, "id", config) ?? at + 1 }))
    .sort((a, b) => a.id - b.id);
  const points = shareWholePoints(
    subtasks.map(({ subtask }) => subtask),
    FULL_SCORE,
    config,
  );
  return subtasks.map(({ subtask }, at) => {
    const cases = listAt(subtask, "cases", config);
    const type = textAt(subtask, "type", config);
    const scoring = type === "sum" || type === "max" ? type : "min";
    const shares = shareWholePoints(cases, points[at], config);
    const tests = cases.map((test, index) => ({
      ...namedTest(
        source,
        config,
        nameAt(source, test, "input", config),
        nameAt(source, test, "output", config),
      ),
      ...(!isListed && { needsNoAnswer: undefined }),
      limits: ownLimits(limitsOf(test, limitsOf(subtask, limits, config), config), limits),
      points: scoring === "sum" ? shares[index] : numberAt(test, "score", config) || undefined,
      wholePoints: true,
    }));
    const needs = wordsAt(subtask, "if", config).map(
      (id) => 1 + subtasks.findIndex((other) => other.id === Number(id)),
    );
    return { points: points[at], needs: needs.filter(Boolean), scoring, tests };
  });
}

function checkerOf(source: Source, settings: Settings, config: string): Checker {
  const type = textAt(settings, "checker_type", config) ?? "default";
  if (type === "default") return { spacing: "trimmed" };
  if (type === "strict") return { spacing: "exact", anyLineEnds: true };
  if (type !== "testlib" && type !== "kattis" && type !== "syzoj")
    return unknownChecker(source, config, `type ${type}`);
  const name = nameAt(source, settings, "checker", config) ?? "checker.cpp";
  return name.includes(".")
    ? juryProgram(source, "checker", name, { convention: type, byMessage: BY_MESSAGE })
    : testlibChecker(source, config, name);
}

function programsOf(source: Source, settings: Settings, config: string): Partial<Listing> {
  const type = textAt(settings, "type", config) ?? "default";
  if (!["default", "interactive"].includes(type) || "multi_pass" in settings)
    source.refusals.push(
      `${config} makes it a ${"multi_pass" in settings ? "multi-pass" : type} problem, which storm cannot judge`,
    );
  if (wordsAt(settings, "user_extra_files", config).length > 0)
    source.programWarnings.push(
      `the user_extra_files of ${config} do not join submissions, so those that need them will fail`,
    );
  const file = textAt(settings, "filename", config);
  if (file) warnOfFileInput(source, config, `${file}.in`);
  const [validator, interactor] = ["validator", "interactor"].map((key) =>
    nameAt(source, settings, key, config),
  );
  return {
    validators:
      validator === undefined ? [] : validatorAt(source, findFile(source, validator) ?? validator, [0]),
    ...(type === "interactive"
      ? {
          interactor: juryProgram(source, "interactor", interactor ?? "interactor.cpp", {
            convention: "testlib",
            byMessage: BY_MESSAGE,
          }),
        }
      : { checker: checkerOf(source, settings, config) }),
  };
}

/** Vijos' `config.ini`: a count, then `input|output|seconds|score|kilobytes` for each test. Empty for any other text. */
function iniSettings(source: Source, config: string): Settings {
  const [count, ...lines] = readText(source.tree, config).split("\n");
  const rows = lines
    .slice(0, Number.parseInt(count, 10))
    .map((line) => line.split("|").map((part) => part.trim()));
  if (rows.length === 0 || rows.some((row) => row.length < 4)) return {};
  const inFolder = (name: string, folder: string): string =>
    findFile(source, name) ? name : `${folder}/${name}`;
  return {
    subtasks: rows.map(([input, output, seconds, score, kilobytes]) => ({
      cases: [{ input: inFolder(input, "input"), output: inFolder(output, "output") }],
      score,
      time: `${seconds}s`,
      memory: Number(kilobytes) > 0 ? `${kilobytes}k` : undefined,
    })),
  };
}

/** Undefined where nothing is Hydro's, since `config.yaml` and `testdata/` are common names. */
export async function readHydro(whole: Source): Promise<Listing | undefined> {
  const { tree } = whole;
  const configIn = (folder: string): string | undefined =>
    ["yaml", "yml", "ini"].map((ending) => findFile(whole, `${folder}config.${ending}`)).find(Boolean);
  const wraps = configIn("") === undefined;
  const source = wraps ? { ...whole, root: `${whole.root}testdata/` } : whole;
  const found = configIn(wraps ? "testdata/" : "");
  const config = found ?? `${source.root}config.yaml`;
  const isIni = /\.ini$/i.test(config);
  const settings =
    found === undefined ? {} : isIni ? iniSettings(source, found) : await readYaml(tree, found);
  const about = wraps ? findFile(whole, "problem.yaml") : undefined;
  const isEmpty = found !== undefined && !isIni && Object.keys(settings).length === 0;
  if (about === undefined && !isEmpty && !HYDRO_KEYS.some((key) => key in settings)) return undefined;
  if (isEmpty) whole.warnings.push(`${config} is empty, so the tests are found by name`);

  // Hydro runs none of the files that it offers for download. Those that make a pair stand for the samples.
  const downloads = tree.paths.filter((path) => wraps && path.startsWith(`${whole.root}additional_file/`));
  const samples = asSamples(pairFiles(downloads).tests.filter(({ answer }) => answer !== undefined));
  const limits = limitsOf(settings, { timeMs: 1000, memoryMb: 256 }, config);
  const groups = groupsOf(source, settings, limits, config);
  return {
    name: about && textAt(await readYaml(tree, about), "title", about),
    limits,
    statement: findStatement(whole, /^problem(_\w+)?\.md$/),
    solution: findProgram(whole, /^std(\/[^/]+)?$/),
    ...programsOf(source, settings, config),
    ...(groups.length > 0 ? groupTests(whole, groups, samples) : unlisted(source, samples, config)),
  };
}

/** Tests that nothing groups are summed. */
function unlisted(source: Source, samples: readonly ListedTest[], config: string): Listing {
  const beside = source.paired.filter(
    ({ input }) =>
      /^((in|out)put\/)?$/.test(folderOf(input).slice(source.root.length)) && input.startsWith(source.root),
  );
  const points = shareWholePoints(
    beside.map(() => ({})),
    FULL_SCORE,
    config,
  );
  const tests = beside.map((test, at) => ({ ...test, points: points[at], wholePoints: true }));
  return groupTests(source, [{ points: FULL_SCORE, scoring: "sum", tests }], samples);
}
