/** What `problem.yaml` and DOMjudge's files say of a Kattis package, in any version of the format. */
import type { TimeRule } from "../../../scoring.ts";
import type { Package } from "../../package.ts";
import {
  findFile,
  flagAt,
  isSettings,
  numberAt,
  readText,
  readYaml,
  type Settings,
  settingsAt,
  textAt,
  valueAt,
  warnOfUnknownKeys,
  wordsAt,
} from "../config.ts";
import type { Source } from "../listing.ts";

export interface Metadata {
  readonly config: string;
  readonly settings: Settings;
  readonly name: string | undefined;
  readonly legacy: boolean;
  /** The words of `type` and of `validation`, such as `scoring`, `interactive` and `custom`. */
  readonly traits: ReadonlySet<string>;
  readonly limits: Package["limits"];
  readonly timeRule: TimeRule | undefined;
  readonly lowMemoryMb: number | undefined;
  /** Replaces each `{{constant}}`. */
  readonly substitute: (text: string) => string;
}

/** What every version of the format calls typical, and what `verifyproblem` allows. */
const MEMORY_MB = { usual: 2048, low: 1024 };

const TRAITS = "pass-fail scoring interactive multi-pass submit-answer default custom score".split(" ");

/** Of every version, with BAPCtools' own. */
const KEYS = `problem_format_version type name uuid version author credits source source_url license rights_owner
  embargo_until limits keywords languages libraries allow_file_writing constants validation validator_flags grading
  scoring verified comment`;
const LIMIT_KEYS = `time_limit time_multiplier time_multipliers time_safety_margin time_resolution memory output code
  compilation_time compilation_memory validation_time validation_memory validation_output validation_passes
  generator_time visualizer_time`;

const INI = "domjudge-problem.ini";

function readIni(source: Source): Settings {
  const path = findFile(source, INI);
  const lines = path === undefined ? [] : readText(source.tree, path).split("\n");
  const entries = lines.map((line) => /^\s*(\w+)\s*=\s*(["']?)(.*?)\2(\s*;.*|\s+#.*)?\s*$/.exec(line));
  return Object.fromEntries(entries.flatMap((entry) => (entry ? [[entry[1].toLowerCase(), entry[3]]] : [])));
}

function statedSeconds(source: Source, limits: Settings, ini: Settings, config: string): number | undefined {
  const file = findFile(source, ".timelimit");
  const stated = [
    [config, numberAt(limits, "time_limit", config)],
    [
      file,
      file && numberAt({ "the time limit": readText(source.tree, file).trim() }, "the time limit", file),
    ],
    [INI, numberAt(ini, "timelimit", INI)],
  ].filter((pair): pair is [string, number] => typeof pair[1] === "number");
  const other = stated.find(([, seconds]) => seconds !== stated[0][1]);
  if (other)
    source.programWarnings.push(
      `the time limit is the ${stated[0][1]} s of ${stated[0][0]}, though ${other[0]} says ${other[1]} s, and judges differ in which they take`,
    );
  return stated[0]?.[1];
}

function timeRuleOf(limits: Settings, legacy: boolean, config: string): TimeRule {
  const multipliers = settingsAt(limits, "time_multipliers", config);
  return {
    multiplier:
      numberAt(limits, "time_multiplier", config) ??
      numberAt(multipliers, "ac_to_time_limit", config) ??
      (legacy ? 5 : 2),
    stepMs: 1000 * (numberAt(limits, "time_resolution", config) || 1),
    margin:
      numberAt(limits, "time_safety_margin", config) ??
      numberAt(multipliers, "time_limit_to_tle", config) ??
      (legacy ? 2 : 1.5),
  };
}

function traitsOf(settings: Settings, config: string): Set<string> {
  const validation = valueAt(settings, "validation");
  const words = isSettings(validation)
    ? [
        "custom",
        ...Object.keys(validation)
          .filter((key) => flagAt(validation, key, config))
          .map((key) => (key === "scoring" ? "score" : key)),
      ]
    : wordsAt(settings, "validation", config);
  return new Set(
    [...wordsAt(settings, "type", config), ...words].map((word) =>
      word.toLowerCase().replace("multipass", "multi-pass"),
    ),
  );
}

function substitution(constants: Settings): Metadata["substitute"] {
  return (text) =>
    text.replace(/\{\{(\w+)(?:\.(\w+))?\}\}/g, (whole, name: string, variant = "value") => {
      const constant = constants[name];
      const value = (isSettings(constant) ? constant : { value: constant })[variant];
      return typeof value === "string" ? value : whole;
    });
}

export async function readMetadata(source: Source): Promise<Metadata> {
  const found = findFile(source, "problem.yaml");
  const config = found ?? `${source.root}problem.yaml`;
  const settings = found === undefined ? {} : await readYaml(source.tree, found);
  const version = textAt(settings, "problem_format_version", config) ?? "legacy";
  if (!/^(legacy(-icpc)?|(2023-07|2025-09)(-draft)?|draft)$/.test(version))
    source.programWarnings.push(`${config} has the unknown version ${version}, and is read as 2025-09`);
  const legacy = version.startsWith("legacy");
  const limits = settingsAt(settings, "limits", config);
  warnOfUnknownKeys(source, settings, KEYS, config);
  warnOfUnknownKeys(source, limits, LIMIT_KEYS, `"limits" in ${config}`);
  const traits = traitsOf(settings, config);
  for (const word of [...traits].filter((trait) => !TRAITS.includes(trait)))
    source.programWarnings.push(`${config} has the unknown type or validation "${word}", which is ignored`);
  const ini = readIni(source);
  const special = ["special_compare", "special_run"].find(
    (key) => !/^(compare|run|)$/.test(String(ini[key] ?? "")),
  );
  if (special && !source.tree.paths.some((path) => path.startsWith(`${source.root}output_validator`)))
    source.refusals.push(
      `${INI} names the ${special} ${ini[special]}, which only that DOMjudge has; add its source as an output validator`,
    );
  const seconds = statedSeconds(source, limits, ini, config);
  const memoryMb = numberAt(limits, "memory", config);
  const outputMb = numberAt(limits, "output", config);
  const names = valueAt(settings, "name") ?? ini.name;
  const name = isSettings(names) ? (names.en ?? Object.values(names)[0]) : names;
  return {
    config,
    settings,
    name: typeof name === "string" ? name : undefined,
    legacy,
    traits,
    limits: {
      timeMs: seconds && 1000 * seconds,
      memoryMb: memoryMb ?? MEMORY_MB.usual,
      ...(outputMb && { outputMb }),
    },
    timeRule: seconds ? undefined : timeRuleOf(limits, legacy, config),
    lowMemoryMb: memoryMb === undefined ? MEMORY_MB.low : undefined,
    substitute: substitution(settingsAt(settings, "constants", config)),
  };
}
