import { execFileSync, spawnSync } from "node:child_process";
import { extname, join } from "node:path";
import { TOKENS } from "../../../checkers/compare/compare.ts";
import { languageOf } from "../../run/languages.ts";
import { layOutPack } from "../formats/writers.ts";
import { folderWith } from "../packs.testkit.ts";

/** The first file is the entry. */
export const programOf = (files, args = []) => ({
  files: Object.entries(files).map(([path, text]) => ({ path, data: Buffer.from(text) })),
  language: languageOf(Object.keys(files)[0]).name,
  args,
});

/** A test for each of `groups`: "sample", a subtask, or a list of subtasks. */
export const packOf = (groups, parts = {}) => ({
  name: "Sum",
  limits: { timeMs: 1000, memoryMb: 256 },
  statements: [{ path: "statement.md", data: Buffer.from("Add them.\n") }],
  pictures: [],
  subtasks: [],
  submissions: [],
  validators: [],
  validatorArgs: [],
  checker: TOKENS,
  seed: "s",
  tests: groups.map((group, at) => ({
    name: `0${at}-t`,
    sample: group === "sample",
    subtasks: group === "sample" ? [] : [group].flat(),
    purpose: `purpose ${at}`,
    remake: `remake ${at}`,
    input: Buffer.from(`input ${at}\n`),
    answer: Buffer.from(`answer ${at}\n`),
  })),
  ...parts,
});

export function laidOut(pack, format) {
  const { files, ...remarks } = layOutPack(pack, format, { kind: "folder", name: "storm" });
  const texts = files.map(({ path, data }) => [path, Buffer.from(data).toString("latin1")]);
  return { files: Object.fromEntries(texts), ...remarks };
}

let interpreter = "";

/** Past any version manager's script, which takes longer than the programs. */
function python() {
  interpreter ||= execFileSync("python3", ["-c", "import sys; print(sys.executable)"], {
    encoding: "utf8",
  }).trim();
  return interpreter;
}

/** Builds one source with nothing beside it. Each run has a new folder, which holds `files`. */
export function runnable(path, source, flags = []) {
  const name = `program${extname(path)}`;
  const home = folderWith({ [name]: Buffer.from(source, "latin1") });
  const compiler = { ".c": "gcc", ".cpp": "g++" }[extname(path)];
  if (compiler) execFileSync(compiler, [...flags, "-o", "program", name], { cwd: home });
  const [command, ...first] = compiler ? [join(home, "program")] : [python(), "-S", join(home, name)];
  return (args, input = "", files = {}) => {
    const cwd = folderWith(files);
    return { ...spawnSync(command, [...first, ...args], { cwd, input, encoding: "utf8" }), cwd };
  };
}
