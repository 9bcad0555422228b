/** Lists the tests of a DMOJ pack from its `init.yml`: each batch with points is a subtask. */
import { type FileTree, folderOf, isHidden } from "../../tree.ts";
import { findFile, listAt, namedTest, numberAt, readYaml, type Settings, textAt } from "../config.ts";
import { fileAs, fileGroups, type Group, type ListedTest, type Source, type TestFiles } from "../listing.ts";
import { listLoose } from "../plain/read.ts";

/** The tree with the files of the `archive:` zip beside `init.yml`. A loose file of the same name wins. */
export async function withArchive(tree: FileTree, config: string): Promise<FileTree> {
  const name = textAt(await readYaml(tree, config), "archive", config);
  if (name === undefined) return tree;
  const root = folderOf(config);
  const path = findFile({ tree, root }, name);
  if (path === undefined) throw new Error(`${config} names the archive ${name}, which is missing; add it`);
  const { zipTree } = await import("../../zip-tree.ts");
  const archive = await zipTree(tree.read(path), isHidden).catch((error: Error) => {
    throw new Error(`${path}: ${error.message}`);
  });
  const loose = new Set(tree.paths.filter((file) => file !== path));
  return {
    paths: [...new Set([...loose, ...archive.paths.map((inner) => root + inner)])],
    warnings: [...tree.warnings, ...archive.warnings],
    read: (file) => (loose.has(file) ? tree.read(file) : archive.read(file.slice(root.length))),
  };
}

export async function listDmoj(source: Source, config: string): Promise<ListedTest[]> {
  const { root, paired, warnings } = source;
  const settings = await readYaml(source.tree, config);
  if (!Array.isArray(settings.test_cases)) {
    // DMOJ then finds the tests by patterns of its own.
    warnings.push(`${config} has no list of test_cases, so the tests are found by name`);
    return listLoose(
      paired.filter(({ input }) => input.startsWith(root)),
      warnings,
    );
  }
  // A case inherits what it does not set from its batch, and that from the whole file.
  const testOf = (test: Settings): TestFiles =>
    namedTest(source, config, textAt(test, "in", config), textAt(test, "out", config));
  const groupsAt = (key: string): (Group & { readonly batch: boolean })[] =>
    listAt(settings, key, config).map((entry) => {
      const batch = "batched" in entry;
      const cases = batch ? listAt(entry, "batched", config) : [entry];
      const tests = cases.map((test) => testOf({ ...settings, ...entry, ...test }));
      return { batch, points: numberAt({ ...settings, ...entry }, "points", config), tests };
    });
  const testsOf = (groups: readonly Group[]): TestFiles[] => groups.flatMap(({ tests }) => tests);

  const groups = groupsAt("test_cases");
  const scored = groups.filter(({ points }) => points !== 0);
  return [
    ...fileAs("sample", testsOf(groups.filter(({ points }) => points === 0))),
    ...(scored.some(({ batch }) => batch)
      ? fileGroups(scored, warnings)
      : fileAs("unfiled", testsOf(scored))),
    ...fileAs("extra", testsOf(groupsAt("pretest_test_cases"))),
  ];
}
