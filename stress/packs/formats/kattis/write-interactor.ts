/** An interactor and the checker of its output file, joined by scripts into the one program that Kattis runs. */
import { posix } from "node:path";
import { TESTLIB } from "../../adapt/conventions.ts";
import { C_AND_PYTHON, checkerProgram, roleFiles } from "../../adapt/programs.ts";
import { filledAsset } from "../../adapt/templates.ts";
import type { PackJury } from "../../pack.ts";
import { type Draft, type LaidFile, linesFile, textFile } from "../format.ts";

const FOLDER = "output_validators/interactor";

interface Commands {
  readonly build?: string;
  readonly start: string;
}

function commandsFor({ path }: LaidFile): Commands {
  const { base, name, ext } = posix.parse(path);
  if (ext === ".py") return { start: `python3 "$here/${base}"` };
  return { build: `${ext === ".c" ? "gcc" : "g++"} -O2 -o ${name} ${base} -lm`, start: `"$here/${name}"` };
}

export function interactorThenChecker(draft: Draft, interactor: PackJury): LaidFile[] {
  const sources = [
    ...roleFiles(draft, interactor, "interactor", `${FOLDER}/interactor`, TESTLIB, C_AND_PYTHON),
    ...roleFiles(draft, checkerProgram(draft.pack), "checker", `${FOLDER}/checker`, TESTLIB, C_AND_PYTHON),
  ];
  const [first, second] = sources.map(commandsFor);
  return [
    ...sources,
    linesFile(`${FOLDER}/build`, [
      "#!/bin/sh",
      "set -e",
      ...[first, second].flatMap(({ build }) => build ?? []),
    ]),
    textFile(`${FOLDER}/run`, filledAsset("run.sh.in", { interactor: first.start, checker: second.start })),
  ];
}
