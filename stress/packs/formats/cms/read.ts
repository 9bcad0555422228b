/** Reads a CMS task in the Italian layout: `task.yaml`, numbered tests, and the subtasks of `gen/GEN`. */
import { FULL_SCORE } from "../../../scoring.ts";
import { BOUNDS } from "../../tree.ts";
import {
  findFile,
  flagAt,
  namedTest,
  numberAt,
  readText,
  readYaml,
  type Settings,
  textAt,
  valueAt,
} from "../config.ts";
import {
  asSamples,
  groupTests,
  type ListedGroup,
  type ListedTest,
  type Listing,
  type Source,
} from "../listing.ts";
import { findProgram, findStatement, juryProgram, validatorsNamed, warnOfFileInput } from "../programs.ts";

/** A subtask's points, and how many tests it takes or a pattern for their three-digit names. */
type Share = readonly [points: number, tests: number | string];

function parseGen(text: string): { readonly shares: Share[]; readonly count: number } {
  const shares: [number, number][] = [];
  let count = 0;
  for (const line of text.split("\n")) {
    const points = /^\s*#\s*ST:\s*(\d+)/.exec(line)?.[1];
    if (points !== undefined) shares.push([Number(points), 0]);
    if (!/^\s*([^#\s]|#\s*COPY:)/.test(line)) continue;
    count++;
    if (shares.length > 0) shares[shares.length - 1][1]++;
  }
  return { shares, count };
}

function statedShares(settings: Settings, config: string): Share[] {
  const stated = valueAt(settings, "score_type_parameters");
  const isShare = (share: unknown): share is string[] =>
    Array.isArray(share) && Number(share[0]) >= 0 && typeof share[1] === "string";
  if (!Array.isArray(stated) || !stated.every(isShare))
    throw new Error(`${config} has no list of [points, tests] for "score_type_parameters"; correct it`);
  // No count begins with a zero, but a pattern may.
  return stated.map(([points, tests]) => [Number(points), /^[1-9]\d*$/.test(tests) ? Number(tests) : tests]);
}

function groupsOf(
  shares: readonly Share[],
  tests: readonly ListedTest[],
  scoring: "min" | "product",
): ListedGroup[] {
  let start = 0;
  return shares.map(([points, taken]) => {
    const own =
      typeof taken === "string"
        ? tests.filter((_, at) => new RegExp(`^(?:${taken})`).test(String(at).padStart(3, "0")))
        : tests.slice(start, start + taken);
    start += own.length;
    return { points, scoring, tests: points === 0 ? asSamples(own) : own };
  });
}

function programsOf(source: Source, settings: Settings, config: string): Partial<Listing> {
  const has = (name: RegExp): string | undefined =>
    source.tree.paths.find(
      (path) => path.startsWith(source.root) && name.test(path.slice(source.root.length)),
    );
  const unsupported = has(/^((check|cor)\/manager|sol\/(grader|stub))(\.\w+)?$/);
  if (unsupported)
    source.refusals.push(
      `${unsupported} joins or talks to submissions in CMS's own way, which storm cannot do`,
    );
  if (flagAt(settings, "output_only", config))
    source.refusals.push(`${config} takes output files, not programs, which storm cannot judge`);
  const file = "infile" in settings ? textAt(settings, "infile", config) : "input.txt";
  if (file) warnOfFileInput(source, config, file);
  const CHECKER = /^(check\/checker|cor\/correttore)$/;
  const checker = (findProgram(source, CHECKER)?.path ?? has(CHECKER))?.slice(source.root.length);
  const other = source.manifest ? undefined : has(/^gen\/valida(tor)?(\.\w+)?$/);
  if (other)
    source.programWarnings.push(
      `the validator ${other} is called in no way that CMS defines, so inputs are not held to its rules`,
    );
  return {
    statement: findStatement(source, /^(statement|testo)\/[^/]+\.(md|tex|pdf)$/),
    solution: findProgram(source, /^sol\/(solution|soluzione)$/),
    // CMS itself runs no validator, so only one that we wrote is known to read standard input.
    validators: source.manifest ? validatorsNamed(source, /^gen\/validator$/) : [],
    checker: checker ? juryProgram(source, "checker", checker, { convention: "cms" }) : { spacing: "lines" },
  };
}

/** Undefined for a `task.yaml` with no `input/` beside it. */
export async function readCms(source: Source, config: string): Promise<Listing | undefined> {
  const gen = findFile(source, "gen/GEN");
  if (gen === undefined && source.paired.length === 0) return undefined;
  const settings = await readYaml(source.tree, config);
  const number = (...keys: string[]): number | undefined =>
    keys.map((key) => numberAt(settings, key, config)).find((value) => value !== undefined);
  const overridden = ["score_type", "score_type_parameters", "n_input"].every((key) => key in settings);
  const type = overridden ? textAt(settings, "score_type", config) : undefined;
  const listed = gen === undefined || overridden ? undefined : parseGen(readText(source.tree, gen));
  const count = Math.min(listed?.count ?? number("n_input") ?? source.paired.length, BOUNDS.entries);
  const tests = Array.from({ length: count }, (_, at) =>
    namedTest(source, gen ?? config, `input/input${at}.txt`, `output/output${at}.txt`),
  );
  if (type !== undefined && !["Sum", "GroupMin", "GroupMul"].includes(type))
    source.refusals.push(`${config} has the score type ${type}, which storm does not know`);
  const shares = type?.startsWith("Group") ? statedShares(settings, config) : (listed?.shares ?? []);
  const total =
    type === "Sum" ? count * (number("score_type_parameters") ?? 0) : (number("total_value") ?? FULL_SCORE);
  const groups: ListedGroup[] =
    shares.length > 0
      ? groupsOf(shares, tests, type === "GroupMul" ? "product" : "min")
      : [{ points: total, scoring: "sum", tests }];
  // No subtask needs another, so a first one that is worth nothing is only the samples.
  const samples = groups.length > 1 && groups[0].points === 0 ? (groups.shift()?.tests ?? []) : [];
  const seconds = number("time_limit", "timeout");
  return {
    name: textAt(settings, "title", config) ?? textAt(settings, "nome", config),
    limits: { timeMs: seconds && 1000 * seconds, memoryMb: number("memory_limit", "memlimit") },
    ...programsOf(source, settings, config),
    ...groupTests(source, groups, samples),
  };
}
