/** Reads a UOJ pack from its `problem.conf`, with UOJ's defaults. */
import { FULL_SCORE } from "../../../scoring.ts";
import type { Package } from "../../package.ts";
import { BOUNDS } from "../../tree.ts";
import { namedTest, numberAt, readText } from "../config.ts";
import {
  groupTests,
  type ListedGroup,
  type ListedTest,
  type Listing,
  ownLimits,
  type Source,
  sumOfPoints,
} from "../listing.ts";
import { programsByName } from "../plain/read.ts";
import { findProgram, juryProgram, testlibChecker, validatorsNamed } from "../programs.ts";

const DEFAULT_TESTS = 10;
const EXTRA_TEST_PENALTY = 3;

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

class Conf {
  readonly path: string;
  readonly values: Readonly<Record<string, string | undefined>>;

  constructor(source: Source, path: string) {
    this.path = path;
    this.values = parseConf(readText(source.tree, path), path);
  }

  /** `key_3` speaks for test or subtask 3, and `key` for all. */
  number(key: string, index?: number): number | undefined {
    return numberAt(this.values, `${key}_${index}`, this.path) ?? numberAt(this.values, key, this.path);
  }

  count(key: string, fallback: number): number {
    const value = this.number(key) ?? fallback;
    if (Number.isInteger(value) && value <= BOUNDS.entries) return value;
    throw new Error(
      `${this.path} has "${this.values[key]}" for "${key}"; give a whole number up to ${BOUNDS.entries}`,
    );
  }

  limits(prefix: string, index: number | undefined, usual: Package["limits"]): Package["limits"] {
    const seconds = this.number(`${prefix}time_limit`, index);
    return {
      timeMs: seconds === undefined ? usual.timeMs : 1000 * seconds,
      memoryMb: this.number(`${prefix}memory_limit`, index) ?? usual.memoryMb,
    };
  }
}

function dependenciesOf(conf: Conf, id: number): number[] {
  const key = `subtask_dependence_${id}`;
  if (conf.values[key] === "none") return [];
  if (conf.values[key] !== "many") return [conf.count(key, 0)].filter(Boolean);
  const needs: number[] = [];
  while (conf.count(`${key}_${needs.length + 1}`, 0) > 0)
    needs.push(conf.count(`${key}_${needs.length + 1}`, 0));
  return needs;
}

function groupsOf(conf: Conf, tests: readonly ListedTest[], limits: Package["limits"]): ListedGroup[] {
  const limited = (test: ListedTest, number: number, id?: number): ListedTest => ({
    ...test,
    limits: ownLimits(
      conf.limits("test_", number, conf.limits("subtask_", id, conf.limits("", number, limits))),
      limits,
    ),
  });
  const count = conf.count("n_subtasks", 0);
  if (count === 0) {
    const share = Math.floor(FULL_SCORE / tests.length);
    const priced = tests.map((test, at) => ({
      ...limited(test, at + 1),
      points: conf.number("point_score", at + 1) ?? share,
    }));
    return [{ points: sumOfPoints(priced), scoring: "sum", tests: priced }];
  }
  const groups: ListedGroup[] = [];
  for (let id = 1, start = 0; id <= count; id++) {
    const end = conf.count(`subtask_end_${id}`, id === count ? tests.length : 0);
    if (end <= start || end > tests.length) {
      throw new Error(
        `${conf.path} needs a subtask_end_${id} from ${start + 1} to ${tests.length}; correct it`,
      );
    }
    const isMin = (conf.values[`subtask_type_${id}`] ?? conf.values.subtask_type) === "min";
    groups.push({
      points: conf.number("subtask_score", id) ?? Math.floor(FULL_SCORE / count),
      needs: dependenciesOf(conf, id),
      ...(isMin && { scoring: "min", needing: "share" }),
      tests: tests.slice(start, end).map((test, at) => limited(test, start + at + 1, id)),
    });
    start = end;
  }
  return groups;
}

function programsOf(source: Source, { values, path }: Conf): Partial<Listing> {
  const unsupported = [
    values.use_builtin_judger === "off" && "has a judger of its own",
    values.submit_answer === "on" && "takes output files, not programs",
    values.with_implementer === "on" && "links submissions with an implementer",
  ].find(Boolean);
  if (unsupported) source.refusals.push(`${path} ${unsupported}, which storm cannot judge`);
  const jury = (role: "checker" | "interactor", stem: string): Listing["interactor"] => {
    const found = findProgram(source, new RegExp(`^${stem}\\d*$`))?.path.slice(source.root.length);
    return juryProgram(source, role, found ?? `${stem}.cpp`, {
      convention: "testlib",
      byMessage: { outOf: Number.POSITIVE_INFINITY },
    });
  };
  const builtin = values.use_builtin_checker;
  return {
    ...programsByName(source),
    solution: findProgram(source, /^std\d*$/),
    validators: validatorsNamed(source, /^val\d*$/),
    ...(values.interaction_mode === "on"
      ? { interactor: jury("interactor", "interactor") }
      : { checker: builtin === undefined ? jury("checker", "chk") : testlibChecker(source, path, builtin) }),
  };
}

export function readUoj(source: Source, config: string): Listing {
  const conf = new Conf(source, config);
  const fileName = (side: "input" | "output", number: number): string =>
    `${conf.values[`${side}_pre`] ?? side}${number}.${conf.values[`${side}_suf`] ?? "txt"}`;
  const numbered = (prefix: string, length: number): ListedTest[] =>
    Array.from({ length }, (_, at) =>
      namedTest(source, config, prefix + fileName("input", at + 1), prefix + fileName("output", at + 1)),
    );

  const tests = numbered("", conf.count("n_tests", DEFAULT_TESTS));
  // The extra tests begin with the pretests, and the samples follow those.
  const firstSample = conf.count("pre_n_tests", 0);
  const samples = conf.count("n_sample_tests", tests.length);
  const extras = numbered("ex_", conf.count("n_ex_tests", 0)).map((test, at) => ({
    ...test,
    sample: at >= firstSample && at < firstSample + samples,
    penalty: EXTRA_TEST_PENALTY,
  }));
  const limits = conf.limits("", undefined, { timeMs: 1000, memoryMb: 256 });
  const outputMb = conf.number("output_limit");
  return {
    ...programsOf(source, conf),
    limits: { ...limits, ...(outputMb && { outputMb }) },
    fullScore: FULL_SCORE,
    ...groupTests(source, groupsOf(conf, tests, limits), extras),
  };
}
