/** The folders of a Kattis package's `data/`, with their tests and what each inherits. */
import { posix } from "node:path";
import { someOf } from "../../messages.ts";
import type { Checker, Command, ValidatorArgs } from "../../package.ts";
import { namesIn } from "../../tree.ts";
import {
  findFile,
  isSettings,
  readYaml,
  type Settings,
  valueAt,
  warnOfUnknownKeys,
  wordsAt,
} from "../config.ts";
import type { ListedTest, Source } from "../listing.ts";
import { stemOf } from "../pairing.ts";
import type { Metadata } from "./metadata.ts";

export interface Folder {
  /** From `data/`, such as `secret/group1`; "" for `data/` itself. */
  readonly name: string;
  readonly config: string;
  readonly own: Settings;
  /** Its own settings, over those of the folders around it. */
  readonly settings: Settings;
  /** In the judge's order. */
  readonly items: readonly (Folder | ListedTest)[];
}

/** Of a group, in every version. */
const KEYS = `input_validator_args input_validator_flags input_format_validator_flags output_validator_args
  output_validator_flags static_validator_args static_validation_score static_validation input_visualizer_args
  output_visualizer_args answer_validator_args args full_feedback accept_score reject_score range grader_flags grading
  on_reject max_score score_aggregation require_pass require-pass scoring`;

export const isFolder = (item: Folder | ListedTest): item is Folder => "items" in item;

export function testsIn({ items }: Folder): ListedTest[] {
  return items.flatMap((item) => (isFolder(item) ? testsIn(item) : [item]));
}

export function foldersIn(folder: Folder): Folder[] {
  return [folder, ...folder.items.filter(isFolder).flatMap(foldersIn)];
}

export interface DataOptions {
  readonly metadata: Metadata;
  /** The generator of each input that is not stored. */
  readonly commands: ReadonlyMap<string, Command>;
  /** Undefined for the package's own. */
  readonly checkerFor: (flags: readonly string[], config: string) => Checker | undefined;
}

/** The versions of the format have three names for the same arguments. */
function argumentsKey(settings: Settings, side: "input" | "output"): string {
  const keys = [
    `${side}_validator_args`,
    `${side}_validator_flags`,
    ...(side === "input" ? ["input_format_validator_flags"] : []),
  ];
  return keys.find((key) => key in settings) ?? keys[0];
}

function validatorArgsOf(settings: Settings, { substitute }: Metadata, config: string): ValidatorArgs {
  const key = argumentsKey(settings, "input");
  const value = valueAt(settings, key);
  if (!isSettings(value)) return wordsAt(settings, key, config).map(substitute);
  const byName = "name" in value && "flags" in value ? { [String(value.name)]: value.flags } : value;
  return Object.fromEntries(
    Object.keys(byName).map((name) => [
      name.replace(/\.\w+$/, ""),
      wordsAt(byName, name, config).map(substitute),
    ]),
  );
}

export async function readData(
  source: Source,
  { metadata, commands, checkerFor }: DataOptions,
): Promise<Folder> {
  const { tree, root } = source;
  const top = `${root}data/`;
  const stored = source.paired.map(({ input, answer }) => ({ path: input, input, answer }));
  const generated = [...commands].map(([path, input]) => ({ path, input, answer: undefined }));
  const all = [...stored, ...generated].map((test) => ({
    ...test,
    name: stemOf(test.path.slice(top.length)),
  }));
  const paths = new Set(tree.paths);
  const folders = new Set(tree.paths.map((path) => posix.dirname(path)));
  const needy: string[] = [];
  const configOf = (prefix: string): string | undefined =>
    findFile(source, `data/${prefix}test_group.yaml`) ?? findFile(source, `data/${prefix}testdata.yaml`);

  async function testOf(
    { path, name, input, answer }: (typeof all)[number],
    folder: Settings,
    around: string,
  ): Promise<ListedTest> {
    const file = `${stemOf(path)}.yaml`;
    const hasOwn = !metadata.legacy && paths.has(file);
    const settings = hasOwn ? { ...folder, ...(await readYaml(tree, file)) } : folder;
    const config = hasOwn ? file : around;
    if (wordsAt(settings, "args", config).length > 0) needy.push(name);
    const flags = wordsAt(settings, argumentsKey(settings, "output"), config).map(metadata.substitute);
    const validatorArgs = validatorArgsOf(settings, metadata, config);
    return {
      name,
      input,
      answer,
      sample: /^sample\//i.test(name),
      validatorArgs,
      checker: checkerFor(flags, config),
    };
  }

  async function folderOf(name: string, tests: typeof all, inherited: Settings): Promise<Folder> {
    const prefix = name === "" ? "" : `${name}/`;
    const found = configOf(prefix);
    const own = found === undefined ? {} : await readYaml(tree, found);
    const config = found ?? `${top}${prefix}testdata.yaml`;
    warnOfUnknownKeys(source, own, KEYS, config);
    const settings = { ...inherited, ...own };
    const byEntry = new Map<string, typeof all>();
    for (const test of tests) {
      const [entry] = test.path.slice(top.length + prefix.length).split("/", 1);
      byEntry.set(entry, [...(byEntry.get(entry) ?? []), test]);
    }
    // A group that has lost its tests still has its points, unless there are no secret tests at all.
    if (name !== "")
      for (const entry of namesIn(tree, top + prefix))
        if (!byEntry.has(entry) && folders.has(top + prefix + entry) && configOf(`${prefix}${entry}/`))
          byEntry.set(entry, []);
    const items: (Folder | ListedTest)[] = [];
    for (const [entry, inside] of [...byEntry].sort(([a], [b]) => (a < b ? -1 : 1))) {
      const isTest = inside[0]?.path.length === (top + prefix + entry).length;
      items.push(
        await (isTest ? testOf(inside[0], settings, config) : folderOf(prefix + entry, inside, settings)),
      );
    }
    return { name, config, own, settings, items };
  }

  const data = await folderOf("", all, {});
  needy.push(...tree.paths.filter((path) => path.startsWith(top) && path.includes(".files/")));
  if (needy.length > 0)
    source.refusals.push(
      `some tests give a submission arguments or files (${someOf(needy)}), which storm cannot do`,
    );
  return data;
}
