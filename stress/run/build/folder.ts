/** A folder as one program, as Kattis packages have them: sources in one language, or `build` and `run` scripts. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { hintForRun } from "../hints.ts";
import { LANGUAGES, languageOf } from "../languages.ts";
import { type Access, isFile, isInRoot, realPathOf } from "./access.ts";
import { runCompiler } from "./compiler.ts";
import { type Artifact, type BuildContext, type CompileError, MISSING_LIBRARY } from "./context.ts";
import type { Language } from "./languages/language.ts";
import { CPP } from "./languages/native.ts";
import { stampOf } from "./probe.ts";
import { keyOf, loadBuild, storeBuild } from "./store.ts";
import { MissingToolError } from "./toolchain.ts";

const MAX_FILES = 2000;
const PASSED_OVER = /^(\..*|__pycache__|__MACOSX)$/;

/** The scripts expect to write beside themselves, so they get a copy in the folder for products. */
const RUN_BUILD_SCRIPT = 'cp -R . "$1" && cd "$1" && { [ ! -f build ] || ./build; }';

/** Links are followed, but not in circles and not out of the root. */
export function filesIn(folder: string, access: Access): string[] {
  const files: string[] = [];
  const visit = (at: string, above: readonly string[]): void => {
    const real = realPathOf(at);
    if (above.includes(real)) return;
    for (const name of readdirSync(at).sort()) {
      const path = join(at, name);
      if (PASSED_OVER.test(name) || !isInRoot(access, path)) continue;
      if (isFile(path)) files.push(path);
      else if (isFolder(path)) visit(path, [...above, real]);
      if (files.length > MAX_FILES)
        throw new Error(
          `${folder} has over ${MAX_FILES} files, too many for one program: name a source file`,
        );
    }
  };
  visit(folder, []);
  return files;
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The one with the most files. C++ wins a tie, and then the table's order. */
export function languageOfFolder(files: readonly string[]): Language | undefined {
  const countOf = (language: Language): number =>
    files.filter((file) => languageOf(file) === language).length;
  const best = [CPP, ...LANGUAGES].reduce((most, next) => (countOf(next) > countOf(most) ? next : most));
  return countOf(best) > 0 ? best : undefined;
}

/** The one called main, or else one that looks the part and that no other names. */
export function mainFileOf(candidates: readonly string[], language: Language): string | undefined {
  const texts = new Map(candidates.map((file) => [file, readFileSync(file, "utf8")]));
  const named = new Set(
    [...texts].flatMap(
      ([file, text]) => language.references?.(text).map((name) => join(dirname(file), name)) ?? [],
    ),
  );
  const signs = (file: string): number[] =>
    [
      /^(main|__main__)\./i.test(basename(file)),
      !named.has(file),
      language.mainPattern?.test(texts.get(file) ?? "") === true,
    ].map(Number);
  return candidates.toSorted((a, b) => signs(b).join().localeCompare(signs(a).join()))[0];
}

/** A `run` beside sources may be only a binary that somebody left there. */
export function hasScripts(folder: string, files: readonly string[]): boolean {
  const isScript = (name: string): boolean =>
    files.includes(join(folder, name)) && !readFileSync(join(folder, name)).includes(0);
  return isScript("build") || isScript("run");
}

export async function buildByScripts(
  context: BuildContext,
  folder: string,
  files: readonly string[],
  access: Access,
): Promise<Artifact | CompileError> {
  if (!context.sandboxed) {
    throw new MissingToolError(
      `${folder} has its own build or run script, which runs only in the sandbox: install bubblewrap, and leave the sandbox on`,
    );
  }
  const tree = new Map(files.map((file) => [relative(folder, file), readFileSync(file)]));
  // A script may call any installed tool, and installing one changes this folder.
  const key = keyOf([RUN_BUILD_SCRIPT, stampOf("/usr/bin"), [...tree.keys()]], [...tree.values()]);
  let products = await loadBuild(key);
  if (products === undefined) {
    const shell = { executable: "/bin/sh", shown: [], environment: {} };
    const command = (out: string): string[] => [shell.executable, "-c", RUN_BUILD_SCRIPT, "sh", out];
    const result = await runCompiler(context, shell, { tree, command });
    if ("messages" in result) {
      const missing = /([\w.+-]+): (command )?not found$/m.exec(result.messages)?.[1];
      if (missing) throw new MissingToolError(`the build script of ${folder} needs ${missing}: install it`);
      return { messages: result.messages, sources: files };
    }
    products = result.products;
    if (!products.has("run")) return { messages: "the build script made no file called run", sources: files };
    await storeBuild(key, products);
  }
  // Unlike a shell, the kernel does not start a script that has no #! line.
  const start = Buffer.from(products.get("run") ?? []).subarray(0, 1024);
  const launcher = start.includes(0) || start.toString().startsWith("#!") ? [] : ["/bin/sh"];
  const background = { path: join(folder, "run"), base: folder, access };
  return {
    files: products,
    shown: [],
    sources: files,
    environment: () => ({}),
    command: (inside) => [...launcher, join(inside, "run")],
    allowance: 1,
    neverStarted: MISSING_LIBRARY,
    hint: (run) => hintForRun(background, run),
  };
}
