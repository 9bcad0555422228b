/** BAPCtools' `generators.yaml`: the tests that it describes, under the names and seeds that BAPCtools gives them. */
import { createHash } from "node:crypto";
import { posix } from "node:path";
import { splitWords } from "../../../run/words.ts";
import type { Command } from "../../package.ts";
import { BOUNDS, type FileTree, filesAt, tooManyEntries, withFiles } from "../../tree.ts";
import {
  findFile,
  isSettings,
  readText,
  readYaml,
  type Settings,
  settingsAt,
  textAt,
  valueAt,
  wordsAt,
} from "../config.ts";
import { obstacleTo, sourcesAt } from "../programs.ts";

type Place = { readonly tree: FileTree; readonly root: string };

interface PlannedTest {
  /** From the tree's top, without an extension. */
  readonly stem: string;
  readonly rule: Settings;
  /** The generator's command, and what its seed is made from. */
  readonly command?: string;
  readonly seedText?: string;
  /** The stem of the test that this one includes. */
  readonly original?: string;
}

export interface Plan {
  /** Files that the package describes but does not store. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** For each input that is not stored, the command that prints it. */
  readonly commands: ReadonlyMap<string, Command>;
  /** The commands that take a seed. */
  readonly generators: readonly Command[];
  /** Inputs that are neither stored nor can be made. */
  readonly missing: readonly string[];
  readonly solution?: string;
}

const SEED = /\{seed(:\d+)?\}/g;
/** A generator that prints nothing writes its files under this name. */
const TEST_NAME = "testcase";
const GROUP_FILES = ["testdata.yaml", "test_group.yaml"];

const isFolder = (rule: unknown): rule is Settings =>
  isSettings(rule) && ("data" in rule || "include" in rule || rule.type === "directory");

function countsOf(rule: unknown): (string | undefined)[] {
  const count = isSettings(rule) ? valueAt(rule, "count") : undefined;
  if (count === undefined || Array.isArray(count)) return count?.map(String) ?? [undefined];
  const [, first = "1", last = "1"] = /^(?:(-?\d+)\.\.=)?(-?\d+)$/.exec(String(count)) ?? [];
  const length = Math.min(Number(last) - Number(first) + 1, BOUNDS.entries);
  return Array.from({ length }, (_, at) => String(Number(first) + at));
}

/** A list numbers its entries; a mapping is taken in the order of its keys. */
function entriesOf(folder: Settings): { readonly numbered: boolean; readonly entries: [string, unknown][] } {
  const data = valueAt(folder, "data");
  if (Array.isArray(data))
    return { numbered: true, entries: data.filter(isSettings).flatMap((entry) => Object.entries(entry)) };
  return {
    numbered: false,
    entries: isSettings(data) ? Object.entries(data).sort(([a], [b]) => (a < b ? -1 : 1)) : [],
  };
}

function countNumbered(folder: Settings): number {
  const { numbered, entries } = entriesOf(folder);
  return entries.reduce(
    (sum, [, rule]) => sum + (isFolder(rule) ? countNumbered(rule) : numbered ? countsOf(rule).length : 0),
    0,
  );
}

function walk(
  top: Settings,
  root: string,
  config: string,
): { tests: PlannedTest[]; groupFiles: Map<string, unknown> } {
  const tests: PlannedTest[] = [];
  const groupFiles = new Map<string, unknown>();
  const testsByKey = new Map<string, PlannedTest[]>();
  const total = countNumbered(top);
  if (total > BOUNDS.entries) throw tooManyEntries();
  let testNumber = 0;
  const prefixed = (number: number, of: number, key: string): string =>
    String(number).padStart(String(of).length, "0") + (key ? `-${key}` : "");

  function addTests(path: string, key: string, given: unknown, numbered: boolean, salt: string): void {
    const text = typeof given === "string" ? valueAt({ given }, "given") : undefined;
    const rule = isSettings(given)
      ? given
      : typeof text !== "string"
        ? {}
        : text.endsWith(".in")
          ? { copy: text }
          : { generate: text };
    const counts = countsOf(rule);
    const width = Math.max(...counts.map((count) => count?.length ?? 0));
    for (const count of counts) {
      const name =
        (numbered ? prefixed(++testNumber, total, key) : key) +
        (count ? `-${count.padStart(width, "0")}` : "");
      const command = (textAt(rule, "generate", config) ?? textAt(rule, "input", config))
        ?.replaceAll("{count}", count ?? "")
        .trim();
      const variant = count === undefined || count === "1" ? "" : `:${Number(count) - 1}`;
      tests.push({
        stem: `${path}/${name}`,
        rule,
        command,
        seedText: (textAt(rule, "random_salt", config) ?? salt) + variant + command,
      });
    }
  }

  function addFolder(path: string, folder: Settings, inheritedSalt: string): void {
    const salt = textAt(folder, "random_salt", config) ?? inheritedSalt;
    for (const name of GROUP_FILES)
      if (isSettings(folder[name])) groupFiles.set(`${path}/${name}`, folder[name]);
    const { numbered, entries } = entriesOf(folder);
    const folders = entries.filter(([, rule]) => isFolder(rule)).length;
    let folderNumber = 0;
    for (const [key, rule] of entries) {
      if (/(^|\/)\.\.(\/|$)/.test(key))
        throw new Error(`${config} has the name ${key}, which leaves its folder; correct it`);
      const before = tests.length;
      if (isFolder(rule))
        addFolder(`${path}/${numbered ? prefixed(++folderNumber, folders, key) : key}`, rule, salt);
      else addTests(path, key, rule, numbered, salt);
      testsByKey.set(key, tests.slice(before));
    }
    for (const test of wordsAt(folder, "include", config).flatMap((key) => testsByKey.get(key) ?? []))
      tests.push({
        ...test,
        stem: `${path}/${posix.basename(test.stem)}`,
        original: test.original ?? test.stem,
      });
    if (tests.length > BOUNDS.entries) throw tooManyEntries();
  }

  addFolder(`${root}data`, top, "");
  return {
    tests: tests.filter(({ stem }) => /^data\/(sample|secret)\//.test(stem.slice(root.length))),
    groupFiles,
  };
}

/** Versions of BAPCtools number tests differently. Stored tests that another one numbered are all there is to read. */
function numberedOtherwise(tree: FileTree, tests: readonly PlannedTest[]): boolean {
  const unnumbered = (path: string): string => path.replace(/(?<=\/)\d+-/g, "");
  const planned = new Set(tests.map(({ stem }) => `${stem}.in`));
  const alike = new Set([...planned].map(unnumbered));
  return tree.paths.some((path) => !planned.has(path) && alike.has(unnumbered(path)));
}

function commandOf({ tree, root }: Place, top: Settings, line: string, config: string): Command | undefined {
  const [name, ...args] = splitWords(line.replaceAll("{name}", TEST_NAME));
  const [listed] = wordsAt(settingsAt(top, "generators", config), name, config);
  const path = posix.join(root, "generators", listed ?? name);
  if (obstacleTo(tree, path) !== undefined) return undefined;
  return {
    path,
    args: isValidator(tree, path) ? ["--generate", ...args] : args,
    includeFolders: [`${root}generators`],
    writes: `${TEST_NAME}.in`,
  };
}

/** BAPCtools' validators also generate, when they are started under such a name or, as here, given a flag. */
function isValidator(tree: FileTree, path: string): boolean {
  return sourcesAt(tree, path).some((file) =>
    /\bInputValidator\s+\w+\s*[({]\s*argc\b/.test(readText(tree, file)),
  );
}

function seedOf(text: string): string {
  return String(createHash("sha512").update(text).digest().readUInt32BE(60) % 2 ** 31);
}

/** What a rule gives outright for one of its test's files: a copy of another, or the text itself. */
function contentOf(
  place: Place,
  { rule, original }: PlannedTest,
  extension: string,
  config: string,
): Uint8Array | undefined {
  const copy = textAt(rule, "copy", config)?.replace(/\.in$/, "");
  const copied = [original?.slice(place.root.length), copy && `generators/${copy}`]
    .map((stem) => stem && findFile(place, `${stem}.${extension}`))
    .find(Boolean);
  const text = typeof rule[extension] === "string" ? rule[extension] : undefined;
  if (text !== undefined) return Buffer.from(text === "" || text.endsWith("\n") ? text : `${text}\n`);
  return copied ? place.tree.read(copied) : undefined;
}

export async function readPlan(place: Place): Promise<Plan> {
  const { tree, root } = place;
  const config = findFile(place, "generators/generators.yaml");
  const files = new Map<string, Uint8Array>();
  const commands = new Map<string, Command>();
  const generators = new Map<string, Command>();
  const missing: string[] = [];
  if (config === undefined) return { files, commands, generators: [], missing };
  const top = await readYaml(tree, config);
  const { tests, groupFiles } = walk(top, root, config);
  const stored = new Set(tree.paths);
  const fills = !numberedOtherwise(tree, tests);
  if (fills)
    for (const [path, settings] of groupFiles) files.set(path, Buffer.from(JSON.stringify(settings)));
  for (const test of tests) {
    const command = test.command === undefined ? undefined : commandOf(place, top, test.command, config);
    const withSeed = (seed: string): Command => ({
      ...(command as Command),
      args: command?.args.map((arg) => arg.replace(SEED, seed)) ?? [],
    });
    if (command && test.command?.match(SEED))
      generators.set(test.command.replace(SEED, ""), withSeed("{seed}"));
    if (!fills || stored.has(`${test.stem}.in`)) continue;
    const [input, answer] = ["in", "ans"].map((extension) => contentOf(place, test, extension, config));
    if (input) files.set(`${test.stem}.in`, input);
    else if (command) commands.set(`${test.stem}.in`, withSeed(seedOf(test.seedText ?? "")));
    else missing.push(`${test.stem}.in`);
    if (isSettings(test.rule.yaml))
      files.set(`${test.stem}.yaml`, Buffer.from(JSON.stringify(test.rule.yaml)));
    if (input && answer) files.set(`${test.stem}.ans`, answer);
  }
  const solution = posix.join(root, `./${wordsAt(top, "solution", config)[0] ?? "none"}`);
  return {
    files,
    commands,
    generators: [...generators.values()],
    missing,
    solution: filesAt(tree, solution).length > 0 ? solution : undefined,
  };
}

/** The tree with the files that `generators.yaml` gives outright. */
export async function withPlannedFiles(tree: FileTree, root: string): Promise<FileTree> {
  return withFiles(tree, (await readPlan({ tree, root })).files);
}
