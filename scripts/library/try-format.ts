/** Finds out, before a pack is written, whether its programs still work in the form that the format gives them. */
import { basename, join } from "node:path";
import { describeFailure } from "../../stress/audit/expectations.ts";
import { gradeTests } from "../../stress/judge/grade-tests.ts";
import { isProgram, nameOf } from "../../stress/packs/adapt/programs.ts";
import type { PackFormat } from "../../stress/packs/formats/names.ts";
import { layOutPack } from "../../stress/packs/formats/writers.ts";
import { idOf, type Pack } from "../../stress/packs/pack.ts";
import type { MadePack } from "../../stress/packs/source.ts";
import { unpack } from "../../stress/packs/unpack.ts";
import type { Problem, Test } from "../../stress/problem.ts";
import { MissingToolError } from "../../stress/run/runner.ts";
import type { Builder, RunOptions } from "../../stress/settings.ts";
import { withProblem } from "./problem.ts";

/** Throws what the format refuses, and builds each program that it had to change. */
export async function buildChanged(
  pack: Pack,
  format: PackFormat,
  builder: Builder,
  { onWarning }: RunOptions,
): Promise<void> {
  const changed = layOutPack(pack, format, { kind: "zip" }).files.filter(({ changed }) => changed);
  const builds = changed.map(async ({ path, data, changed: role }) => {
    const root = unpack(new Map([[basename(path), data]]));
    const build = await builder.build(join(root, basename(path)), { root });
    if (build.ok) return;
    const complaint = `${basename(path)} does not compile as the one file that the ${format} format needs`;
    if (role === "jury")
      throw new Error(`${complaint}; mend it, or choose another --format:\n${build.messages}`);
    onWarning?.(`${complaint}: ${build.messages.split("\n").find((line) => line.includes("error")) ?? ""}`);
  });
  await Promise.all(builds);
}

/** How the jury goes wrong on this test: it takes an empty output, or rejects the solution or else the stored answer. */
async function faultsOf(
  problem: Problem,
  made: MadePack,
  test: Required<Test>,
  options: RunOptions,
): Promise<(string | undefined)[]> {
  const onEmpty = problem.interact ? undefined : await problem.check(test, new Uint8Array(), options.signal);
  return [
    await rejection(problem, made, test, options),
    onEmpty?.status === "ok" ? "an empty output is accepted" : undefined,
  ];
}

async function rejection(
  problem: Problem,
  { pack, solution }: MadePack,
  test: Required<Test>,
  options: RunOptions,
): Promise<string | undefined> {
  if (solution === undefined) {
    const { status, message } = await problem.check(test, test.answer, options.signal);
    return status === "ok" ? undefined : `the stored answer gets: ${message}`;
  }
  const graded = await gradeTests({ problem, options }, solution, [test], { limits: pack.limits });
  if (graded.error) throw graded.error;
  const result = graded.tests.get(test.name);
  return result?.verdict === "WA" ? `the solution gets ${describeFailure(result)}` : undefined;
}

/** Reads a pack of the smallest test back as a problem, and throws unless its checker or interactor judges as before. */
export async function tryJury(
  problem: Problem,
  made: MadePack,
  format: PackFormat,
  { sandbox, jobs, signal }: RunOptions,
): Promise<void> {
  const { pack } = made;
  const jury = pack.interactor ?? pack.checker;
  if (!isProgram(jury) || jury.shipped || (pack.interactor && made.solution === undefined)) return;
  const options = { sandbox, jobs, signal };
  const test = pack.tests.reduce((least, next) => (next.input.length < least.input.length ? next : least));
  const faultsIn = (tried: Problem): Promise<(string | undefined)[]> => faultsOf(tried, made, test, options);
  const explain = (error: Error): string[] => {
    signal?.throwIfAborted();
    // The judge may well have the tool that we lack.
    return error instanceof MissingToolError ? [] : [error.message];
  };
  const small = { ...pack, subtasks: [], tests: [{ ...test, sample: false, subtasks: [] }], submissions: [] };
  const { files } = layOutPack(small, format, { kind: "folder", name: idOf(pack) });
  const folder = unpack(new Map(files.map(({ path, data }) => [path, data])));
  const after = await withProblem({ ...options, problem: folder }, faultsIn).catch(explain);
  if (!after.some(Boolean)) return;
  const before = await faultsIn(problem).catch(explain);
  const fault = after.find((own, at) => own && !before[at]);
  if (fault === undefined) return;
  throw new Error(
    `${nameOf(jury)} does not work in the ${format} format as it does in ${pack.name}: ${fault}; ` +
      "make it one source that only accepts or rejects, or choose another --format",
  );
}
