/** The table of formats, and the files that a pack becomes in one of them. */
import { SUBTASKS } from "../../../solver/subtasks.ts";
import { manifestFile } from "../manifest.ts";
import type { Pack } from "../pack.ts";
import { dmoj } from "./dmoj/write.ts";
import {
  type Assets,
  answerPath,
  type Format,
  inputPath,
  type PackFile,
  PROBLEM_ID,
  testsIn,
} from "./format.ts";
import { hydro } from "./hydro/write.ts";
import { kattis } from "./kattis/write.ts";
import type { PackFormat } from "./names.ts";
import { plain } from "./plain/write.ts";
import { uoj } from "./uoj/write.ts";

const FORMATS: Readonly<Record<PackFormat, Format>> = { plain, uoj, kattis, hydro, dmoj };

export type Container = { readonly kind: "zip" } | { readonly kind: "folder"; readonly name: string };

export interface Layout {
  /** The manifest comes last. */
  readonly files: readonly PackFile[];
  readonly warnings: readonly string[];
}

export function layOutPack(pack: Pack, name: PackFormat, assets: Assets, container: Container): Layout {
  const format = FORMATS[name];
  const samples = pack.tests.filter(({ group }) => group === "sample");
  const scored = SUBTASKS.flatMap(({ id }) => pack.tests.filter(({ group }) => group === id));
  const placed = [samples, scored].flatMap((tests) =>
    tests.map((test, index) => ({ test, stem: format.stemOf(test, index + 1) })),
  );
  // A judge gives the points of an empty subtask to everyone, or refuses the pack.
  const empty = SUBTASKS.find(({ id }) => testsIn(placed, id).length === 0);
  if (empty && name !== "plain") throw new Error(`a ${name} pack needs a test in subtask ${empty.id}`);

  const support = format.supportFiles(placed, assets);
  const files = [
    ...placed.flatMap((place) => [
      { path: inputPath(place), data: place.test.input },
      { path: answerPath(place), data: place.test.answer },
    ]),
    ...support,
    manifestFile(name, pack.seed, placed, support),
  ];
  const wrapped = container.kind === "zip" && format.wrapsZip;
  return {
    files: wrapped ? files.map(({ path, data }) => ({ path: `${PROBLEM_ID}/${path}`, data })) : files,
    warnings: format.warnings?.(placed, container.kind === "zip" ? PROBLEM_ID : container.name) ?? [],
  };
}
