/** Lists the tests of a Kattis package, legacy or 2025-09: each folder in `data/secret` is a group. */
import { findFile, readYaml, textAt } from "../config.ts";
import { fileAs, fileGroups, type Group, type ListedTest, type Source, type TestFiles } from "../listing.ts";

async function pointsOf(source: Source, group: string): Promise<number | undefined> {
  const folder = `data/secret/${group}`;
  const config = findFile(source, `${folder}/test_group.yaml`) ?? findFile(source, `${folder}/testdata.yaml`);
  if (config === undefined) return undefined;
  const settings = await readYaml(source.tree, config);
  const highest = textAt(settings, "range", config)?.trim().split(/\s+/)[1];
  // Either bound may be a word, such as "inf" or "unbounded".
  return [highest, textAt(settings, "max_score", config), textAt(settings, "accept_score", config)]
    .map(Number)
    .find(Number.isFinite);
}

export async function listKattis(source: Source): Promise<ListedTest[]> {
  const under = (folder: string): TestFiles[] =>
    source.paired.filter(({ input }) => input.toLowerCase().startsWith((source.root + folder).toLowerCase()));
  const samples = fileAs("sample", under("data/sample/"));
  const secret = under("data/secret/");
  const groupOf = ({ input }: TestFiles): string =>
    /^[^/]*(?=\/)/.exec(input.slice(`${source.root}data/secret/`.length))?.[0] ?? "";

  const groups: Group[] = [];
  const ungrouped = secret.filter((test) => groupOf(test) === "");
  for (const name of new Set(secret.map(groupOf).filter(Boolean))) {
    const tests = secret.filter((test) => groupOf(test) === name);
    const points = await pointsOf(source, name);
    if (points === 0) samples.push(...fileAs("sample", tests));
    // With no points, only its number tells a subtask from a folder that merely sorts the tests.
    else if (points === undefined && Number(/\d+/.exec(name)) !== groups.length + 1) ungrouped.push(...tests);
    else groups.push({ points, tests });
  }
  const filed = [...fileGroups(groups, source.warnings), ...fileAs("unfiled", ungrouped)];
  return [...samples, ...markRepeats(source, filed, groupOf)];
}

/** A group depends on another by repeating its tests. Two alike in one group are duplicates, and stay two. */
function markRepeats(
  { tree }: Source,
  tests: readonly ListedTest[],
  groupOf: (test: TestFiles) => string,
): ListedTest[] {
  const same = (a: string | undefined, b: string | undefined): boolean =>
    a === undefined || b === undefined ? a === b : Buffer.compare(tree.read(a), tree.read(b)) === 0;
  const originalsBySize = new Map<number, ListedTest[]>();
  return tests.map((test) => {
    const size = tree.read(test.input).length;
    const originals = originalsBySize.get(size) ?? [];
    const original = originals.find(
      (other) =>
        same(other.input, test.input) && same(other.answer, test.answer) && groupOf(other) !== groupOf(test),
    );
    if (original) return { ...test, repeats: original };
    originalsBySize.set(size, [...originals, test]);
    return test;
  });
}
