/** Programs that need no building: binaries, and scripts with a #! line. */
import { accessSync, constants } from "node:fs";
import { basename, dirname, extname, join, relative } from "node:path";
import { hintForRun } from "../hints.ts";
import { LANGUAGE_NAMES, languageOfTool } from "../languages.ts";
import { SANITIZER_ALLOWANCE } from "../limits.ts";
import { isSystemPath } from "../supervisor/sandbox.ts";
import { type Access, mayGather, realPathOf, startsLikeProgram } from "./access.ts";
import { type Artifact, type BuildContext, type BuildOptions, searchPath } from "./context.ts";
import type { Toolchain } from "./languages/language.ts";
import { SANITIZER_ENVIRONMENT } from "./languages/native.ts";
import { PYTHON } from "./languages/python.ts";
import { preloadedSeeding, warnUnseeded } from "./seeding.ts";
import { commonFolder, Gatherer } from "./sources.ts";
import { findOnPath, installationOf, MissingToolError } from "./toolchain.ts";

/** How loaders and shells say that something which the program calls is not there. */
const NEVER_STARTED =
  /.*(error while loading shared libraries|not found|No such file|cannot execute|Exec format).*/;

/** Interpreters that may be a version manager's shim. */
const MANAGED = /^((python|pypy)[\d.]*|node(js)?)$/;

/** Symbols that only a binary built with a slow sanitizer has. */
const SANITIZER_SYMBOLS = ["__asan_init", "__tsan_init", "__msan_init"];

export async function adoptExecutable(
  context: BuildContext,
  path: string,
  content: Buffer,
  options: BuildOptions,
  access: Access,
): Promise<Artifact> {
  const words = interpreterLineOf(content);
  if (words === undefined) requireBinary(path, content);
  const [name = "", ...flags] = words ?? [];
  const interpreter = words && (await interpreterOf(context, path, name));
  const launcher = interpreter ? [interpreter.executable, ...flags] : [];
  const tools = interpreter ? [interpreter, ...(await interpretersCalledBy(context, content))] : [];
  const toolFolders = context.sandboxed ? tools.map(({ executable }) => dirname(executable)) : [];
  // The system's folders come last anyway, and must not put their Python before the user's.
  const ownFolders = toolFolders.filter((folder) => !isSystemPath(folder));

  const isSanitized = !words && SANITIZER_SYMBOLS.some((symbol) => content.includes(`${symbol}\0`));
  if (isSanitized)
    context.warn(
      `${basename(path)} was built with a sanitizer, so it gets ${SANITIZER_ALLOWANCE} times the limits`,
    );
  else if (options.sanitize)
    context.warn("sanitizers need a C or C++ source, so an executable runs without them");
  const seeding = options.seeded
    ? await preloadedSeeding(context).catch((error) => warnUnseeded(context, path, error))
    : undefined;

  const { copied, inPlace, withheld } = gatherCalled(path, content, name, access);
  const base = commonFolder([...copied.keys()].map(dirname));
  const files = context.sandboxed
    ? [...copied].map(([file, bytes]) => [relative(base, file), bytes] as const)
    : [];
  const background = { path, base, access, withheld: [...withheld] };
  return {
    files: new Map([...files, ...(seeding?.files ?? [])]),
    shown: [...tools.flatMap(({ shown }) => shown), ...inPlace.keys()],
    sources: [...copied.keys(), ...inPlace.keys()],
    environment: (folder) => ({
      ...SANITIZER_ENVIRONMENT,
      ...Object.fromEntries(tools.flatMap(({ environment }) => Object.entries(environment))),
      ...seeding?.environment?.(folder),
      PATH: [...ownFolders, searchPath(context)].join(":"),
    }),
    // With no sandbox it runs where it is, so that a wrapper finds whatever lies beside it.
    command: (folder) => [...launcher, context.sandboxed ? join(folder, relative(base, path)) : path],
    allowance: isSanitized ? SANITIZER_ALLOWANCE : 1,
    neverStarted: NEVER_STARTED,
    hint: (run) => hintForRun(background, run),
  };
}

/** The interpreter that a #! line names, and its flags. */
export function interpreterLineOf(content: Buffer): readonly string[] | undefined {
  const words = /^#!(.*)/.exec(content.subarray(0, 512).toString())?.[1]?.trim().split(/\s+/);
  return words && withoutEnv(words);
}

/** A wrapper that says `python3` means the one that the user's shell would find. */
async function interpretersCalledBy(context: BuildContext, script: Buffer): Promise<Toolchain[]> {
  const names = [...new Set(script.toString().split(/[\s;&|(`]+/))].filter((word) => MANAGED.test(word));
  const found = await Promise.allSettled(
    names.flatMap((name) => {
      const language = languageOfTool(name);
      return language ? [context.toolchain(language, name)] : [];
    }),
  );
  return found.flatMap((result) => (result.status === "fulfilled" ? [result.value] : []));
}

/** A script, and the programs and modules that its words name. */
function gatherCalled(path: string, content: Buffer, interpreter: string, access: Access): Gatherer {
  const imports = languageOfTool(interpreter)?.references;
  const gatherer = new Gatherer(
    (text) => [...pathsIn(text), ...(imports?.(text) ?? []), ...(PYTHON.references?.(text) ?? [])],
    [],
    // Without a sandbox every file is allowed, and one that the script writes would count as a source.
    (file) => !isSystemPath(realPathOf(file)) && mayGather({ ...access, sandboxed: true }, file),
  );
  gatherer.add(path, false, content);
  return gatherer;
}

/** A path may start with a variable, as `$here/bin/a.out` does, so each of its endings counts. */
function pathsIn(text: string): string[] {
  return (text.match(/[\p{L}\w.+/-]{1,1024}/gu) ?? []).flatMap((word) =>
    word.split("/").map((_, first, parts) => parts.slice(first).join("/")),
  );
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
): Promise<Pick<Toolchain, "executable" | "shown" | "environment">> {
  const executable = findOnPath(name);
  if (executable === undefined) {
    throw new MissingToolError(
      `${script} needs "${name}", which was not found: install it, or change the #! line`,
    );
  }
  // Seeing through a shim means running it outside the sandbox, so it must be the user's and not the script's choice.
  const trusted = executable === findOnPath(basename(name));
  const language = trusted && MANAGED.test(basename(name)) ? languageOfTool(name) : undefined;
  return language
    ? context.toolchain(language, executable)
    : { executable, shown: installationOf(executable), environment: {} };
}
