/** Lists the tests of a Hydro pack from its `config.yaml`, or by their names where that lists none. */
import { folderOf } from "../../tree.ts";
import { listAt, namedTest, numberAt, readYaml, type Settings, textAt } from "../config.ts";
import { fileAs, fileGroups, type ListedTest, type Source, type TestFiles } from "../listing.ts";
import { stemOf } from "../pairing.ts";
import { listLoose } from "../plain/read.ts";

const FULL_SCORE = 100;

/** Undefined for a `config.yaml` that has nothing of Hydro's, since the name is a common one. */
export async function listHydro(source: Source, config: string): Promise<ListedTest[] | undefined> {
  const { root, paired, warnings } = source;
  const settings = await readYaml(source.tree, config);
  if (Object.keys(settings).length === 0) warnings.push(`${config} is empty, so the tests are found by name`);
  if (!["subtasks", "cases", "checker_type", "time", "memory"].some((key) => key in settings))
    return undefined;

  const casesOf = (owner: Settings): TestFiles[] =>
    listAt(owner, "cases", config).map((test) =>
      namedTest(source, config, textAt(test, "input", config), textAt(test, "output", config)),
    );
  const beside = paired.filter(({ input }) => folderOf(input) === root);
  const downloads = `${root.replace(/testdata\/$/i, "")}additional_file/`;
  const samples = fileAs(
    "sample",
    paired.filter(({ input }) => input.startsWith(downloads)),
  );
  const flat = casesOf(settings);
  if (flat.length > 0) return [...samples, ...fileAs("unfiled", flat)];

  const subtasks = listAt(settings, "subtasks", config)
    .map((subtask, at) => {
      const id = numberAt(subtask, "id", config) ?? at + 1;
      const listed = casesOf(subtask);
      // A subtask with no list takes the files named like `storm2-1.in`.
      const named = beside.filter(({ input }) => Number(/(\d+)[-_]\d+$/.exec(stemOf(input))?.[1]) === id);
      return {
        id,
        points: numberAt(subtask, "score", config) || undefined,
        tests: listed.length > 0 ? listed : named,
      };
    })
    .sort((a, b) => a.id - b.id);
  if (subtasks.every(({ tests }) => tests.length === 0)) return [...samples, ...listLoose(beside, warnings)];

  // Subtasks with no score share what the others leave.
  const unset = subtasks.filter(({ points }) => points === undefined).length;
  const left = Math.max(0, FULL_SCORE - subtasks.reduce((sum, { points }) => sum + (points ?? 0), 0));
  const groups = subtasks.map(({ points, tests }) => ({ points: points ?? Math.floor(left / unset), tests }));
  const unscored = groups.filter(({ points }) => points === 0).flatMap(({ tests }) => tests);
  const scored = groups.filter(({ points }) => points > 0);
  return [...samples, ...fileAs("sample", unscored), ...fileGroups(scored, warnings)];
}
