/** Reads `storm.yaml`, a setter's own description of a problem. Its paths start at its folder. */
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, extname, isAbsolute, join, resolve } from "node:path";
import { DURATION, MEMORY, readAmount } from "../../amounts.ts";
import { type Command, commandOf } from "../../command.ts";
import { readUserFile } from "../../files/read.ts";
import type { Package, PackageSubtask, PackageTest } from "../../packs/package.ts";
import { submissionsIn } from "../../packs/submissions.ts";
import { startsLikeProgram } from "../../run/build/access.ts";
import { isSourceFile } from "../../run/languages.ts";
import { splitWords } from "../../run/words.ts";
import { asGenerator } from "./generator.ts";
import { checkerOf, EMPTY_PACKAGE, juryProgramOf, validatorOf } from "./roles.ts";
import { YamlValue } from "./yaml-value.ts";

// biome-ignore format: a list of words
const KEYS = [
  "name", "time", "memory", "statement", "solution", "reference", "generator", "validator", "checker", "interactor",
  "samples", "submissions", "subtasks", "tests",
] as const;
const MOST_TESTS = 1000;

type Input = Pick<PackageTest, "input" | "answer"> & { readonly stem: string };

function existing(path: string): string {
  if (existsSync(path)) return path;
  throw new Error(`${path} does not exist; check the path, which starts at the folder of storm.yaml`);
}

function wholeNumber(value: YamlValue, most: number): number {
  return value.as(`a whole number from 1 to ${most}`, (text) =>
    /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most ? Number(text) : undefined,
  );
}

function commandAt(
  value: YamlValue,
  folder: string,
  adapt = (command: Command): Command => command,
): Command {
  return value.as("a program", (text) => {
    const command = commandOf(text, folder);
    existing(command.path);
    return adapt(command);
  });
}

function isRunnable({ path, args, language }: Command): boolean {
  if (args.length > 0 || language !== undefined || isSourceFile(path) || statSync(path).isDirectory())
    return true;
  return startsLikeProgram(readFileSync(path).subarray(0, 4));
}

/** A stored input, with the answer beside it if there is one; a generator; or `{ run, count }`. */
function inputsAt(value: YamlValue, folder: string): Input[] {
  const { run, count } = value.isMapping ? value.mapping(["run", "count"]) : { run: value, count: undefined };
  if (run === undefined) return value.fail('a test in braces needs "run"');
  const command = commandAt(run, folder);
  const stem = basename(command.path, extname(command.path));
  if (value.isMapping || isRunnable(command)) {
    const input = commandAt(run, folder, asGenerator);
    return Array.from({ length: count ? wholeNumber(count, MOST_TESTS) : 1 }, () => ({ stem, input }));
  }
  const bare = command.path.slice(0, command.path.length - extname(command.path).length);
  const answer = [`${bare}.ans`, `${bare}.out`].find((path) => path !== command.path && existsSync(path));
  return [{ stem, input: command.path, answer }];
}

function subtaskAt(value: YamlValue, id: number, folder: string): PackageSubtask & { inputs: Input[] } {
  const {
    points,
    needs,
    tests,
    "validator-args": args,
  } = value.mapping(["points", "needs", "validator-args", "tests"]);
  if (points === undefined) return value.fail(`subtask ${id} needs "points"`);
  const earlier = (text: string): number | undefined =>
    /^[1-9]\d*$/.test(text) && Number(text) < id ? Number(text) : undefined;
  return {
    id,
    points: points.as("a number", (text) => (/^\d+(\.\d+)?$/.test(text) ? Number(text) : undefined)),
    needs: needs?.list().map((need) => need.as("the numbers of earlier subtasks", earlier)) ?? [],
    validatorArgs: args?.list().flatMap((words) => words.as("words", splitWords)) ?? [],
    inputs: tests?.list().flatMap((test) => inputsAt(test, folder)) ?? [],
  };
}

export function readStormYaml(path: string): Package {
  const folder = dirname(path);
  const file = YamlValue.parse(readUserFile(path), path);
  const values = file.mapping(KEYS);
  const { name, time, memory, solution, reference, interactor } = values;
  if (values.tests && values.subtasks) values.tests.fail("with subtasks, each test goes under its subtask");
  const pathAt = (value: YamlValue): string =>
    value.as("a path", (text) => existing(isAbsolute(text) ? text : join(folder, text)));
  const inputsOf = (value: YamlValue | undefined): Input[] =>
    value?.list().flatMap((test) => inputsAt(test, folder)) ?? [];
  const subtasks = values.subtasks?.list().map((value, at) => subtaskAt(value, at + 1, folder)) ?? [];
  const tests = [
    ...inputsOf(values.samples).map((input) => ({ ...input, group: "sample/", sample: true, subtasks: [] })),
    ...inputsOf(values.tests).map((input) => ({ ...input, group: "", sample: false, subtasks: [] })),
    ...subtasks.flatMap(({ id, inputs, validatorArgs }) =>
      inputs.map((input) => ({
        ...input,
        group: `subtask${id}/`,
        sample: false,
        subtasks: [id],
        validatorArgs,
      })),
    ),
  ];
  const warnings: string[] = [];
  // A pack that was converted from a package with no solution has all its answers already.
  if (!solution && !reference && (tests.length === 0 || tests.some(({ answer }) => answer === undefined)))
    throw new Error(`${path} needs a "solution" or a "reference"; add one`);
  const digits = Math.max(2, String(tests.length).length);
  return {
    ...EMPTY_PACKAGE,
    name: name?.text() ?? basename(resolve(folder)),
    limits: {
      timeMs: time?.as(DURATION.wanted, (text) => readAmount(text, DURATION)),
      memoryMb: memory?.as(MEMORY.wanted, (text) => readAmount(text, MEMORY)),
    },
    statement: values.statement && pathAt(values.statement),
    solution: solution && commandAt(solution, folder),
    reference: reference && commandAt(reference, folder),
    generators: values.generator?.list().map((value) => commandAt(value, folder, asGenerator)) ?? [],
    validators: values.validator?.list().map((value) => validatorOf(commandAt(value, folder))) ?? [],
    checker: values.checker?.as("a checker", (text) => checkerOf(text, folder)) ?? EMPTY_PACKAGE.checker,
    interactor: interactor && juryProgramOf(commandAt(interactor, folder)),
    submissions: values.submissions ? submissionsIn(pathAt(values.submissions), warnings) : [],
    warnings,
    subtasks: subtasks.map(({ inputs: _, ...subtask }) => subtask),
    tests: tests.map(({ group, stem, ...test }, at) => ({
      ...test,
      name: `${group}${String(at + 1).padStart(digits, "0")}-${stem}`,
    })),
  };
}
