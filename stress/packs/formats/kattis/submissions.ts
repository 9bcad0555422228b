/** The submissions of a Kattis package, and what their folders and `submissions.yaml` expect of them. */
import type { Expectation } from "../../../scoring.ts";
import type { Verdict } from "../../../verdict.ts";
import type { PackageSubmission } from "../../package.ts";
import { filedOnly, folderExpectation, KATTIS_VERDICTS, listSubmissions } from "../../submissions.ts";
import { findFile, isSettings, readYaml, type Settings, settingsAt, textAt, wordsAt } from "../config.ts";
import type { Source } from "../listing.ts";
import type { Metadata } from "./metadata.ts";
import { languageNamed, withConstants } from "./programs.ts";

/** Each test under its name in `data/`, and the name that it ended up with. */
export type TestNames = readonly (readonly [listed: string, final: string])[];

const { AC, WA, TLE, RTE } = KATTIS_VERDICTS;

/** What each value of `use_for_time_limit` adds to a rule. */
const TIMING: Readonly<Record<string, Expectation>> = {
  true: {},
  false: { untimed: true },
  lower: { permitted: [...new Set([...AC, ...WA, ...RTE])] },
  upper: { required: TLE },
};

/** `*` stays within a name, and `{a,b}` is either. Matching a folder matches all that it holds. */
function globPattern(glob: string): RegExp {
  let depth = 0;
  const tight = glob.replace(/\/$/, "").replace(/\s*([{,}])\s*/g, "$1");
  const pattern = tight.replace(/[^\w/]/g, (mark) => {
    if (mark === "*") return "[^/]*";
    if (mark === "{") return ++depth ? "(?:" : "";
    if (depth > 0 && mark === ",") return "|";
    if (depth > 0 && mark === "}") return depth-- ? ")" : "";
    return `\\${mark}`;
  });
  return new RegExp(`^(?:${pattern}${")".repeat(depth)})(/|$)`);
}

function ruleOf(settings: Settings, config: string): Expectation {
  const verdicts = (key: string): Verdict[] => {
    const all = wordsAt(settings, key, config).flatMap((name) => {
      if (Object.hasOwn(KATTIS_VERDICTS, name)) return KATTIS_VERDICTS[name as "AC"];
      throw new Error(`${config} has "${name}" for "${key}"; give AC, WA, TLE or RTE`);
    });
    return [...new Set(all)];
  };
  const [least, most = least] = wordsAt(settings, "score", config).map(Number);
  const timing = textAt(settings, "use_for_time_limit", config)?.toLowerCase() ?? "true";
  if (!Object.hasOwn(TIMING, timing))
    throw new Error(`${config} has "${timing}" for "use_for_time_limit"; give true, false, lower or upper`);
  return {
    ...TIMING[timing],
    ...("permitted" in settings && { permitted: verdicts("permitted") }),
    ...("required" in settings && { required: verdicts("required") }),
    ...("message" in settings && { message: textAt(settings, "message", config) }),
    ...(least !== undefined && { score: [least, most] }),
  };
}

function rulesOf(source: Source, settings: Settings, names: TestNames, config: string): Expectation[] {
  const scoped = Object.keys(settings).filter((key) => key !== "authors" && isSettings(settings[key]));
  return scoped.map((glob) => {
    const pattern = globPattern(glob);
    const tests = names.filter(([listed]) => pattern.test(listed)).map(([, final]) => final);
    if (tests.length === 0) source.programWarnings.push(`in ${config}, "${glob}" matches no test`);
    return { ...ruleOf(settingsAt(settings, glob, config), config), tests, group: glob };
  });
}

/** The model solution comes first, if one is marked. */
export async function readSubmissions(
  source: Source,
  metadata: Metadata,
  names: TestNames,
): Promise<PackageSubmission[]> {
  const config = findFile(source, "submissions/submissions.yaml") ?? "";
  const described = config ? await readYaml(source.tree, config) : {};
  const models = new Set<string>();
  const submissions = listSubmissions(
    source.tree,
    `${source.root}submissions/`,
    !metadata.legacy,
    source.programWarnings,
  ).map((submission) => {
    const [folder] = submission.name.split("/");
    let { expectations, language, path } = submission;
    for (const glob of Object.keys(described).filter((key) => globPattern(key).test(submission.name))) {
      const settings = settingsAt(described, glob, config);
      const rule = ruleOf(settings, config);
      const stated = Object.keys(rule).length > 0;
      // A rule for the folder itself changes the folder's default; any other adds to it.
      if (stated && glob === folder)
        expectations = [{ ...folderExpectation(folder, true), ...rule }, ...expectations.slice(1)];
      else if (stated) expectations = [...expectations, rule];
      expectations = [...expectations, ...rulesOf(source, settings, names, config)];
      const entry = `${submission.path}/${textAt(settings, "entrypoint", config)}`;
      if (source.tree.paths.includes(entry)) path = entry;
      const named = textAt(settings, "language", config);
      if (named) language = languageNamed(named);
      if (/^true$/i.test(textAt(settings, "model_solution", config) ?? "")) models.add(submission.name);
    }
    return withConstants(source, metadata, {
      ...submission,
      path,
      expectations,
      ...(language && { language }),
    });
  });
  for (const glob of Object.keys(described))
    if (!folderExpectation(glob, true) && !submissions.some(({ name }) => globPattern(glob).test(name)))
      source.programWarnings.push(`in ${config}, "${glob}" matches no submission`);
  return filedOnly(submissions, source.programWarnings).sort(
    (a, b) => Number(models.has(b.name)) - Number(models.has(a.name)),
  );
}
