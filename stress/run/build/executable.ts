/** Programs that need no building: binaries, and scripts with a #! line. */
import { accessSync, constants } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { LANGUAGE_NAMES, LANGUAGES } from "../languages.ts";
import { type Artifact, type BuildContext, searchPath } from "./context.ts";
import { findOnPath, installationOf, MissingToolError, type Toolchain } from "./toolchain.ts";

/** ELF, then Mach-O for one architecture and for several. */
const BINARY_MAGIC = ["7f454c46", "cffaedfe", "cafebabe"];

/** How loaders and shells say that something which the program calls is not there. */
const NEVER_STARTED =
  /.*(error while loading shared libraries|not found|No such file|cannot execute|Exec format).*/;

/** Interpreters that may be a version manager's shim. */
const MANAGED = [
  { pattern: /^(python|pypy)[\d.]*$/, language: "python" },
  { pattern: /^node(js)?$/, language: "javascript" },
];

export async function adoptExecutable(
  context: BuildContext,
  path: string,
  content: Buffer,
): Promise<Artifact> {
  const words = /^#!(.*)/.exec(content.subarray(0, 512).toString())?.[1]?.trim().split(/\s+/);
  if (words === undefined) requireBinary(path, content);
  const [name, ...flags] = words === undefined ? [] : withoutEnv(words);
  const interpreter = words && (await interpreterOf(context, path, name ?? ""));
  const launcher = interpreter ? [interpreter.executable, ...flags] : [];
  const ownFolder = interpreter && context.sandboxed ? [dirname(interpreter.executable)] : [];
  return {
    files: context.sandboxed ? new Map([[basename(path), content]]) : new Map(),
    shown: interpreter?.shown ?? [],
    environment: () => ({ PATH: [...ownFolder, searchPath(context)].join(":") }),
    sources: [path],
    hint: () => undefined,
    // With no sandbox it runs where it is, so that a wrapper finds what lies beside it.
    command: (folder) => [...launcher, context.sandboxed ? join(folder, basename(path)) : path],
    allowance: 1,
    neverStarted: NEVER_STARTED,
  };
}

/** Whether these first bytes are those of a binary or of a #! line. */
export function startsLikeProgram(start: Buffer): boolean {
  return start.toString("latin1", 0, 2) === "#!" || BINARY_MAGIC.includes(start.toString("hex", 0, 4));
}

function requireBinary(path: string, content: Buffer): void {
  if (!startsLikeProgram(content)) {
    const cause = extname(path) ? `has the unknown extension ${extname(path)}` : "has no extension";
    throw new Error(
      `${path} ${cause} and is not an executable: rename it, or name its language (${LANGUAGE_NAMES.join(", ")})`,
    );
  }
  try {
    accessSync(path, constants.X_OK);
  } catch {
    throw new Error(`${path} may not be executed: allow it with chmod +x`);
  }
}

/** `env` would search the sandbox's PATH, not the user's. With settings of its own, it has to stay. */
function withoutEnv(words: readonly string[]): readonly string[] {
  if (basename(words[0] ?? "") !== "env") return words;
  const rest = words.slice(words[1] === "-S" ? 2 : 1);
  return /^-|=/.test(rest[0] ?? "-") ? words : rest;
}

async function interpreterOf(
  context: BuildContext,
  script: string,
  name: string,
): Promise<Omit<Toolchain, "identity">> {
  const executable = findOnPath(name);
  if (executable === undefined) {
    throw new MissingToolError(
      `${script} needs "${name}", which was not found: install it, or change the #! line`,
    );
  }
  // Seeing through a shim means running it outside the sandbox, so it must be the user's and not the script's choice.
  const trusted = executable === findOnPath(basename(name));
  const managed = MANAGED.find(({ pattern }) => trusted && pattern.test(basename(name)));
  const language = LANGUAGES.find((row) => row.name === managed?.language);
  return language
    ? context.toolchain(language, executable)
    : { executable, shown: installationOf(executable) };
}
