/** Reads a DMOJ pack from its `init.yml`: each batch is a subtask. */
import { naturalOrder } from "../../../files/natural-order.ts";
import type { Checker, JuryProgram, Validator } from "../../package.ts";
import { type FileTree, isHidden, withFiles } from "../../tree.ts";
import {
  findFile,
  flagAt,
  isSettings,
  listAt,
  namedTest,
  numberAt,
  readYaml,
  type Settings,
  settingsAt,
  textAt,
  valueAt,
  wordsAt,
} from "../config.ts";
import {
  groupTests,
  type ListedGroup,
  type ListedTest,
  type Listing,
  type Source,
  sumOfPoints,
} from "../listing.ts";
import { groupByNames, programsByName } from "../plain/read.ts";
import { juryProgram, unknownChecker, validatorAt } from "../programs.ts";

/** The tree with the files of the `archive:` zip beside `init.yml`. A loose file of the same name wins. */
export async function withArchive(tree: FileTree, root: string, config: string): Promise<FileTree> {
  const name = textAt(await readYaml(tree, config), "archive", config);
  if (name === undefined) return tree;
  const path = findFile({ tree, root }, name);
  if (path === undefined) throw new Error(`${config} names the archive ${name}, which is missing; add it`);
  const { zipTree } = await import("../../zip-tree.ts");
  const archive = await zipTree(tree.read(path), isHidden).catch((error: Error) => {
    throw new Error(`${path}: ${error.message}`);
  });
  const loose = {
    ...tree,
    paths: tree.paths.filter((file) => file !== path),
    warnings: [...tree.warnings, ...archive.warnings],
  };
  return withFiles(loose, new Map(archive.paths.map((inner) => [root + inner, archive.read(inner)])));
}

/** The last number in a name is the case's; one before it, at the start of a word, is the batch's. */
const NUMBERS_IN_NAME = String.raw`.*?(?:(?:^|\W)(?<batch>\d+)[^\d\s]+)?(?<case>\d+)[^\d\s]*$`;

/** The list that DMOJ makes from the files' names when it is given none. */
function casesByPattern({ tree, root }: Source, settings: Settings, config: string): Settings[] {
  const rules = settingsAt(settings, "test_cases", config);
  const batches = new Map<string, { readonly batched: boolean; readonly cases: Map<string, Settings> }>();
  for (const side of ["in", "out"]) {
    const given = textAt(rules, `${side}put_format`, config)?.replaceAll("(?P<", "(?<");
    const pattern = new RegExp(`^(?:${given ?? `(?=.*?\\.${side}|${side})${NUMBERS_IN_NAME}`})`, "i");
    for (const name of tree.paths
      .filter((path) => path.startsWith(root))
      .map((path) => path.slice(root.length))) {
      const numbers = pattern.exec(name)?.groups;
      if (numbers?.case === undefined) continue;
      const [batchKey, caseKey] = [numbers.batch ?? numbers.case, numbers.case].map((key) =>
        key.replace(/^0+(?=\d)/, ""),
      );
      const batch = batches.get(batchKey) ?? { batched: numbers.batch !== undefined, cases: new Map() };
      batch.cases.set(caseKey, { ...batch.cases.get(caseKey), [side]: name });
      batches.set(batchKey, batch);
    }
  }
  const inOrder = <Value>(map: ReadonlyMap<string, Value>): Value[] =>
    [...map].sort(([a], [b]) => naturalOrder(a, b)).map(([, value]) => value);
  const points = wordsAt(rules, "case_points", config);
  if (points.length > 0 && points.length < batches.size)
    throw new Error(
      `${config} has ${points.length} case_points for ${batches.size} cases or batches; add the others`,
    );
  return inOrder(batches).map(({ batched, cases }, at) => ({
    ...(batched ? { batched: inOrder(cases) } : inOrder(cases)[0]),
    points: points[at] ?? settings.points,
  }));
}

/** A checker or an interactor that DMOJ builds from the pack's sources. */
function bridged(
  source: Source,
  role: "checker" | "interactor",
  args: Settings,
  config: string,
): JuryProgram {
  const type = textAt(args, "type", config) ?? "default";
  // DMOJ's own checkers take testlib's arguments and exit codes, but its own interactors do not.
  if ((type !== "testlib" && (type !== "default" || role === "interactor")) || "args_format_string" in args)
    source.refusals.push(
      `${config} calls its ${role} in a way that storm does not know; use "type: testlib"`,
    );
  const main = wordsAt(args, "files", config).find((file) => !/\.h(pp)?$/.test(file)) ?? role;
  // VNOJ, a fork, has this setting.
  const isPercent = flagAt(args, "treat_checker_points_as_percentage", config);
  return juryProgram(source, role, main, {
    convention: "testlib",
    points: isPercent ? "percent" : "absolute",
  });
}

function checkerOf(source: Source, settings: Settings, config: string): Checker {
  const given = valueAt(settings, "checker") ?? "standard";
  const described = isSettings(given) ? given : { name: given };
  const name = textAt(described, "name", config) ?? "standard";
  const args = settingsAt(described, "args", config);
  const standard = { spacing: "lines", ignoreBlankLines: true } as const;
  if (name === "linecount")
    source.programWarnings.push(
      `the checker linecount of ${config} gives points for each line; here a test is passed or failed`,
    );
  if (name === "standard" || name === "linecount") return standard;
  if (name === "identical") return { spacing: "exact" };
  if (name === "rstripped") {
    const ignoreBlankLines = flagAt(args, "filter_new_line", config);
    return { spacing: "trimmed", ignoreBlankLines, finalBreaks: !ignoreBlankLines };
  }
  if (name === "bridged") return bridged(source, "checker", args, config);
  if (!/^floats(abs|rel)?$/.test(name)) return unknownChecker(source, config, name);
  const tolerance = Number(`1e-${numberAt(args, "precision", config) ?? 6}`);
  const mode = name.slice("floats".length) || textAt(args, "error_mode", config) || "";
  return {
    ...standard,
    ...(!mode.startsWith("rel") && { absolute: tolerance }),
    ...(!mode.startsWith("abs") && { relative: tolerance }),
  };
}

function validatorsOf(source: Source, settings: Settings, config: string): Validator[] {
  const validator = settingsAt(settings, "validator", config);
  const name = wordsAt(validator, "source", config).find((file) => !/\.h(pp)?$/.test(file));
  if (name === undefined) return [];
  if (validator.type === "testlib") return validatorAt(source, findFile(source, name) ?? name, [0]);
  source.programWarnings.push(
    `the validator ${name} is not of type testlib, so inputs are not held to its rules`,
  );
  return [];
}

function listCases(
  source: Source,
  settings: Settings,
  entries: readonly Settings[],
  checker: Checker | undefined,
  config: string,
): Listing {
  // A case to which a checker program gives some points has passed. With no checker, an interactor gives them.
  const earnsParts = checker === undefined || "path" in checker;
  const groups: ListedGroup[] = [];
  const batchIds: number[] = [];
  const trailing: ListedTest[] = [];
  // A failed case that is worth nothing ends the judging, so everything after it needs it.
  const gates: number[] = [];
  const pointsOf = (entry: Settings): number => numberAt({ ...settings, ...entry }, "points", config) ?? 1;
  // A case inherits what it does not set from its batch, and that from the whole file.
  function testOf(own: Settings): ListedTest {
    const test = { ...settings, ...own };
    const files = namedTest(source, config, textAt(test, "in", config), textAt(test, "out", config));
    return {
      ...files,
      sample: pointsOf(own) === 0,
      checker: "checker" in own ? checkerOf(source, own, config) : undefined,
    };
  }
  const lastScored = entries.findLastIndex((entry) => "batched" in entry || pointsOf(entry) > 0);
  for (const [at, entry] of entries.entries()) {
    const points = pointsOf(entry);
    const last = groups.at(-1);
    if ("batched" in entry) {
      const needs = wordsAt(entry, "dependencies", config).map((batch) => batchIds[Number(batch) - 1]);
      if (needs.includes(undefined as never))
        throw new Error(`${config} has a batch that depends on no earlier one; correct it`);
      const tests = listAt(entry, "batched", config).map((test) =>
        testOf({ ...entry, ...test, points: entry.points ?? settings.points }),
      );
      batchIds.push(groups.length + 1);
      groups.push({
        points,
        needs: [...new Set([...gates, ...needs])],
        validatorArgs: ["--group", `st${batchIds.length}`],
        tests,
        ...(earnsParts && { scoring: "min", needing: "points" }),
      });
    } else if (at > lastScored) {
      trailing.push(testOf(entry));
      continue;
    } else {
      const joins = last?.scoring === "sum" && (last.points === 0) === (points === 0);
      const tests = [...(joins ? last.tests : []), { ...testOf(entry), points }];
      const group = { needs: [...gates], ...(joins && groups.pop()), validatorArgs: OUTSIDE_BATCHES, tests };
      groups.push({ ...group, points: sumOfPoints(tests), scoring: "sum" });
    }
    if (points === 0 && !gates.includes(groups.length)) gates.push(groups.length);
  }
  return groupTests(source, groups, trailing);
}

const OUTSIDE_BATCHES = ["--group", "st0"];

export async function readDmoj(source: Source, config: string): Promise<Listing> {
  const { root, paired, warnings } = source;
  const settings = await readYaml(source.tree, config);
  const custom = ["custom_judge", "signature_grader"].find((key) => key in settings);
  if (custom) source.refusals.push(`${config} has a ${custom}, which storm cannot run`);
  if (source.manifest?.limits === undefined)
    source.programWarnings.push(
      "DMOJ keeps the limits on its site, so they are the defaults; give --time-limit and --memory-limit",
    );
  const interactive = "interactive" in settings;
  const outputBytes = numberAt(settings, "output_limit_length", config);
  const programs = {
    ...programsByName(source),
    ...(outputBytes && { limits: { ...source.manifest?.limits, outputMb: outputBytes / 2 ** 20 } }),
    lineEnds: flagAt(settings, "binary_data", config) ? undefined : ("any" as const),
    validators: validatorsOf(source, settings, config),
    validatorArgs: OUTSIDE_BATCHES,
    checker: interactive ? undefined : checkerOf(source, settings, config),
    interactor: interactive
      ? bridged(source, "interactor", settingsAt(settings, "interactive", config), config)
      : undefined,
  };

  const isListed = Array.isArray(settings.test_cases);
  const byPattern = !isListed && ("archive" in settings || isSettings(settings.test_cases));
  const cases = isListed
    ? listAt(settings, "test_cases", config)
    : byPattern
      ? casesByPattern(source, settings, config)
      : [];
  if (!isListed && cases.length === 0) {
    warnings.push(`${config} has no list of test_cases, so the tests are found by name`);
    return {
      ...programs,
      ...groupByNames(
        source,
        paired.filter(({ input }) => input.startsWith(root)),
      ),
    };
  }
  const pretests = listAt(settings, "pretest_test_cases", config).map((entry) => ({ ...entry, points: "0" }));
  return { ...programs, ...listCases(source, settings, [...pretests, ...cases], programs.checker, config) };
}
