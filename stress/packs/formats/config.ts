/** Reads a judge's configuration file, however an editor saved it, and finds the tests that it names. */
import { posix } from "node:path";
import { decodeText } from "../../../checkers/encoding.ts";
import { suggestion } from "../../suggest.ts";
import { BOUNDS, type FileTree } from "../tree.ts";
import type { ListedTest, Source } from "./listing.ts";
import type { TestFiles } from "./pairing.ts";

export type Settings = Readonly<Record<string, unknown>>;

const LARGEST_CONFIG_BYTES = 4 * 1024 * 1024;

/** Enough for several in every test, and too few for a file that expands without end. */
const MOST_ALIASES = 10 * BOUNDS.entries;

export function readText(tree: FileTree, path: string): string {
  const bytes = tree.read(path);
  if (bytes.length > LARGEST_CONFIG_BYTES)
    throw new Error(`${path} is too large for a configuration; replace it`);
  return new TextDecoder().decode(decodeText(bytes)).replace(/\r\n?/g, "\n").replaceAll("\x1a", "");
}

/**
 * Every scalar stays text, so that a file called `01` keeps its name. As in PyYAML, which most judges use, the last
 * of a repeated key wins and an anchor may be used many times.
 */
export async function readYaml(tree: FileTree, path: string): Promise<Settings> {
  const { parse } = await import("yaml");
  const text = readText(tree, path);
  let document: unknown;
  try {
    document = parse(text, {
      schema: "failsafe",
      merge: true,
      uniqueKeys: false,
      maxAliasCount: MOST_ALIASES,
      logLevel: "error",
    });
  } catch (error) {
    const cause = (error as Error).message.replace(/:?\n.*/s, "");
    throw new Error(`${path} is not valid YAML (${cause}); correct it`);
  }
  return settingsOf(document || {}, path);
}

export function isSettings(value: unknown): value is Settings {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function settingsOf(value: unknown, place: string): Settings {
  if (isSettings(value)) return value;
  throw new Error(`${place} is not a set of "key: value" pairs; correct it`);
}

/** Undefined for a key that is absent or null. */
export function valueAt(settings: Settings, key: string): unknown {
  const value = settings[key] ?? "";
  return typeof value === "string" && /^(|~|null)$/i.test(value) ? undefined : value;
}

export function textAt(settings: Settings, key: string, config: string): string | undefined {
  const value = valueAt(settings, key);
  if (value === undefined || typeof value === "string") return value;
  throw new Error(`${config} has a list or a mapping for "${key}"; give one value`);
}

export function numberAt(settings: Settings, key: string, config: string): number | undefined {
  const text = textAt(settings, key, config);
  if (text === undefined) return undefined;
  if (/^\+?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text.trim())) return Number(text);
  throw new Error(`${config} has "${text}" for "${key}"; give a number`);
}

export function flagAt(settings: Settings, key: string, config: string): boolean {
  return /^(true|yes|on)$/i.test(textAt(settings, key, config) ?? "");
}

export function settingsAt(settings: Settings, key: string, config: string): Settings {
  return settingsOf(valueAt(settings, key) ?? {}, `"${key}" in ${config}`);
}

/** A list of values, or one text that holds them between blanks. */
export function wordsAt(settings: Settings, key: string, config: string): string[] {
  const value = valueAt(settings, key) ?? [];
  if (typeof value === "string") return value.match(/\S+/g) ?? [];
  if (Array.isArray(value) && value.every((word) => typeof word === "string")) return value;
  throw new Error(`${config} has no list of values for "${key}"; correct it`);
}

export function listAt(settings: Settings, key: string, config: string): Settings[] {
  const value = valueAt(settings, key) ?? [];
  if (!Array.isArray(value)) throw new Error(`${config} has no list for "${key}"; correct it`);
  return value.map((item) => settingsOf(item, `an item of "${key}" in ${config}`));
}

/** A mistyped key would otherwise change the judging in silence. */
export function warnOfUnknownKeys(source: Source, settings: Settings, known: string, config: string): void {
  const keys = known.split(/\s+/);
  for (const key of Object.keys(settings).filter((own) => !keys.includes(own)))
    source.programWarnings.push(
      `${config} has the unknown key "${key}"${suggestion(key, keys, "it is ignored")}`,
    );
}

/** The file that a configuration in `root` means by `name`. A pack made on Windows may differ in letter case. */
export function findFile({ tree, root }: Pick<Source, "tree" | "root">, name: string): string | undefined {
  const path = posix.join(root, name.replaceAll("\\", "/"));
  if (tree.paths.includes(path)) return path;
  const folded = (text: string): string => text.normalize().toLowerCase();
  const alike = tree.paths.filter((other) => folded(other) === folded(path));
  return alike.length === 1 ? alike[0] : undefined;
}

/** A test that cannot be run would change the score, so a missing input is an error; an answer can be computed. */
export function namedTest(
  source: Source,
  config: string,
  inputName?: string,
  answerName?: string,
): TestFiles & Pick<ListedTest, "needsNoAnswer"> {
  if (inputName === undefined) {
    throw new Error(
      `${config} lists a test with no input file; store each input as a file, also a generated or an empty one`,
    );
  }
  const input = findFile(source, inputName);
  if (input === undefined) {
    throw new Error(`${config} names the input ${inputName}, which is missing; add it or correct ${config}`);
  }
  const answer = answerName === undefined ? undefined : findFile(source, answerName);
  if (answerName !== undefined && answer === undefined) {
    source.warnings.push(`${config} names the answer ${answerName}, which is missing`);
  }
  return { input, answer, ...(answerName === undefined && { needsNoAnswer: true }) };
}
