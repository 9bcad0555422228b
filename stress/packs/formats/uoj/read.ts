/** Lists the tests of a UOJ pack from its `problem.conf`, with UOJ's defaults. */
import { BOUNDS } from "../../tree.ts";
import { namedTest, numberAt, readText } from "../config.ts";
import { fileAs, fileGroups, type Group, type ListedTest, type Source, type TestFiles } from "../listing.ts";

const DEFAULT_TESTS = 10;

/** A key and a value on each line. Read by lines, so that one stray word does not shift every later pair. */
function parseConf(text: string, config: string): Record<string, string> {
  const settings = new Map<string, string>();
  for (const [index, line] of text.split("\n").entries()) {
    const words = line.replace(/(^|\s)#.*/, "").match(/\S+/g) ?? [];
    if (words.length > 1 && words.length % 2 === 1) {
      throw new Error(`line ${index + 1} of ${config} is not a key and a value; correct it`);
    }
    for (let at = 0; at < words.length; at += 2) {
      if (settings.has(words[at])) throw new Error(`${config} sets ${words[at]} twice; keep one`);
      settings.set(words[at], words[at + 1] ?? "");
    }
  }
  return Object.fromEntries(settings);
}

export function listUoj(source: Source, config: string): ListedTest[] {
  const conf = parseConf(readText(source.tree, config), config);
  const count = (key: string, fallback: number): number => {
    const value = numberAt(conf, key, config) ?? fallback;
    if (Number.isInteger(value) && value <= BOUNDS.entries) return value;
    throw new Error(`${config} has "${conf[key]}" for "${key}"; give a whole number up to ${BOUNDS.entries}`);
  };
  const fileName = (side: "input" | "output", number: number): string =>
    `${conf[`${side}_pre`] ?? side}${number}.${conf[`${side}_suf`] ?? "txt"}`;
  const numbered = (prefix: string, length: number): TestFiles[] =>
    Array.from({ length }, (_, at) =>
      namedTest(source, config, prefix + fileName("input", at + 1), prefix + fileName("output", at + 1)),
    );

  const tests = numbered("", count("n_tests", DEFAULT_TESTS));
  const extras = numbered("ex_", count("n_ex_tests", 0));
  const samples = count("n_sample_tests", tests.length);
  const subtasks = count("n_subtasks", 0);
  const groups: Group[] = [];
  let start = 0;
  for (let id = 1; id <= subtasks; id++) {
    const end = count(`subtask_end_${id}`, id === subtasks ? tests.length : 0);
    if (end <= start || end > tests.length) {
      throw new Error(`${config} needs a subtask_end_${id} from ${start + 1} to ${tests.length}; correct it`);
    }
    const points = numberAt(conf, `subtask_score_${id}`, config) ?? Math.floor(100 / subtasks);
    groups.push({ points, tests: tests.slice(start, end) });
    start = end;
  }
  const unscored = groups.filter(({ points }) => points === 0).flatMap((group) => group.tests);
  const scored = groups.filter(({ points }) => points !== 0);
  return [
    ...fileAs("sample", [...extras.slice(0, samples), ...unscored]),
    ...(subtasks > 0 ? fileGroups(scored, source.warnings) : fileAs("unfiled", tests)),
    ...fileAs("extra", extras.slice(samples)),
  ];
}
