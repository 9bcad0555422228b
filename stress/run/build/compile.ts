/** From a source and its neighbours to an artifact or a compile error, through the cache. */
import { basename, delimiter, dirname, join } from "node:path";
import { hintForBuild, hintForRun, hintForToolchain } from "../hints.ts";
import { SANITIZER_ALLOWANCE } from "../limits.ts";
import { splitWords } from "../words.ts";
import type { Access } from "./access.ts";
import {
  type Compiled,
  type Compiler,
  type CompilerResult,
  compileOnce,
  compileWithFallbacks,
  entryOf,
  standardThatBuilds,
} from "./compiler.ts";
import {
  type Artifact,
  type BuildContext,
  type BuildOptions,
  type CompileError,
  MISSING_LIBRARY,
} from "./context.ts";
import { withCounter } from "./counting.ts";
import type { Background } from "./diagnosis.ts";
import { SHARED_LIBRARY } from "./flags.ts";
import { type Entry, type Language, LIBRARY_FOLDER, type Toolchain } from "./languages/language.ts";
import { rejectPrecompiled } from "./precompiled.ts";
import { type Seeded, seed, warnUnseeded } from "./seeding.ts";
import { shortcutsFor } from "./shortcuts.ts";
import { gatherSources, type Sources, type Submission } from "./sources.ts";
import { keyOf, loadBuild, storeBuild } from "./store.ts";
import { findOnPath, MissingToolError, variableOf } from "./toolchain.ts";

/** The name under which the compiler's warnings are cached with its products. No file can have it. */
const WARNINGS = "\0warnings";

/** They only speed up a compiler, and would find no cache of their own in the sandbox. */
const COMPILER_CACHES = /^(ccache|sccache|distcc)$/;

const LINKER_FAILED = /ld returned|linker command failed/;

const SLOW_SANITIZER = /^-fsanitize=.*\b(address|thread|memory)\b/;

export async function compileSubmission(
  context: BuildContext,
  submission: Submission,
  options: BuildOptions,
  access: Access,
): Promise<Artifact | CompileError> {
  const { language, path } = submission;
  const { compiler, runtime, flags } = await chooseCompiler(context, language, options);
  let entry: Entry;
  try {
    entry = await entryOf(compiler, submission.content, basename(path));
  } catch (error) {
    if (error instanceof SyntaxError) return { messages: error.message, sources: [path] };
    throw error;
  }
  const gathered = gatherSources(submission, entry, {
    flags,
    includeFolders: options.includeFolders ?? [],
    access,
  });
  const sources = options.counted ? await withCounter(gathered, compiler) : gathered;
  const [outside] = sources.withheld;
  // Without a sandbox, nothing else would keep the compiler from reading it where it is.
  if (outside !== undefined && !access.sandboxed && !language.interpreted)
    throw new Error(`${path} names ${outside}, which lies outside ${access.root}: copy it in`);
  const background: Background = { ...sources, language, path, content: submission.content, flags, access };

  const seeded = options.seeded ? await compileSeeded(compiler, sources, path) : undefined;
  const result = seeded?.compiled ?? (await compileCached(compiler, sources));
  if ("messages" in result) {
    const messages = result.messages.replaceAll(entry.name, () => basename(path));
    const outdated = hintForToolchain(language, messages, "outdated");
    if (outdated) throw new MissingToolError(`${basename(path)} cannot be built here, as ${outdated}`);
    const standard = await standardThatBuilds(compiler, sources, result);
    const added = standard ? [standard] : language.allHeaders;
    if (options.lenient && added && !result.overLimit) {
      const settings = { ...options, lenient: false, flags: [...(options.flags ?? []), ...added] };
      const again = await compileSubmission(context, submission, settings, access);
      if (!("messages" in again)) {
        context.warn(
          `${basename(path)} builds here only with ${added.join(" ")}, so a judge may not build it`,
        );
        return again;
      }
    }
    return { messages, sources: sources.paths, hint: hintForBuild(background, messages, standard) };
  }
  if (seeded?.refusal) warnUnseeded(context, path, seeded.refusal);

  const start: Seeded = seeded?.start ?? { sources };
  const libraries = [...sources.tree].filter(([name]) => SHARED_LIBRARY.test(name) && !language.interpreted);
  const isSanitized = [...(compiler.variants[0] ?? []), ...flags].some((flag) => SLOW_SANITIZER.test(flag));
  return {
    files: new Map([
      ...(language.interpreted || submission.alongside.length > 0 ? sources.tree : []),
      ...result.products,
      ...libraries.map(([name, content]) => [join(LIBRARY_FOLDER, basename(name)), content] as const),
      ...(start.files ?? []),
    ]),
    shown: [...runtime.shown, ...(language.interpreted ? sources.inPlace.keys() : [])],
    sources: sources.paths,
    environment: (folder) => ({
      ...runtime.environment,
      ...language.environment,
      ...moduleSearch(language, runtime, sources, folder),
      ...(libraries.length > 0 && { LD_LIBRARY_PATH: join(folder, LIBRARY_FOLDER) }),
      ...start.environment?.(folder),
    }),
    command: (folder, memoryMb) => {
      const main = start.main ?? entry.main ?? sources.entry;
      return language.start({ tool: runtime.executable, folder, main, flags, memoryMb });
    },
    launched: start.main && basename(sources.entry),
    allowance: isSanitized ? SANITIZER_ALLOWANCE : 1,
    outOfMemory: language.outOfMemory,
    neverStarted: MISSING_LIBRARY,
    hint: (run) => hintForRun(background, run, result.warnings),
  };
}

async function chooseCompiler(
  context: BuildContext,
  language: Language,
  options: BuildOptions,
): Promise<{ compiler: Compiler; runtime: Toolchain; flags: string[] }> {
  const [tool, ...toolFlags] = commandOf(
    options.compiler ?? process.env[variableOf(language, "COMPILER")] ?? "",
  );
  const own = await context.toolchain(language, tool);
  const runtime = language.runtime ? await context.toolchain(language.runtime, undefined) : own;
  const toolchain = {
    ...own,
    shown: [...new Set([...own.shown, ...runtime.shown])],
    environment: { ...runtime.environment, ...own.environment },
  };
  const sanitizers = options.sanitize ? language.sanitizers : undefined;
  if (options.sanitize && !sanitizers)
    context.warn(`sanitizers are for C and C++, so ${language.name} runs without them`);
  const variants = (language.variants?.(sanitizers !== undefined) ?? [[]]).map((variant) => [
    ...variant,
    ...(sanitizers ?? []),
  ]);
  const flags = [
    ...toolFlags,
    ...splitWords(process.env[variableOf(language, "FLAGS")] ?? ""),
    ...(options.flags ?? []),
  ];
  return {
    compiler: { context, language, toolchain, variants, fast: options.fast === true },
    runtime,
    flags,
  };
}

/** A path with blanks in it stays whole. */
function commandOf(text: string): string[] {
  if (findOnPath(text) !== undefined) return [text];
  const words = splitWords(text);
  return words.length > 1 && COMPILER_CACHES.test(basename(words[0] ?? "")) ? words.slice(1) : words;
}

function moduleSearch(
  { pathVariable }: Language,
  runtime: Toolchain,
  { searched }: Sources,
  folder: string,
): Record<string, string> {
  if (pathVariable === undefined || searched.length === 0) return {};
  const folders = [...searched.map((place) => join(folder, place)), runtime.environment[pathVariable]];
  return { [pathVariable]: folders.filter(Boolean).join(delimiter) };
}

/** Where seeding is what fails, the caller builds the generator as it is. */
async function compileSeeded(
  compiler: Compiler,
  sources: Sources,
  path: string,
): Promise<{ start?: Seeded; compiled?: Compiled; refusal?: MissingToolError }> {
  try {
    const start = await seed(sources, compiler);
    const compiled = await compileCached(
      { ...compiler, variants: start.variants ?? compiler.variants },
      start.sources,
    );
    if ("products" in compiled) return { start, compiled };
    return { refusal: new MissingToolError(`${basename(path)} does not build that way`) };
  } catch (error) {
    if (error instanceof MissingToolError) return { refusal: error };
    throw error;
  }
}

async function compileCached(compiler: Compiler, sources: Sources): Promise<CompilerResult> {
  // First, so that a header is precompiled for the next edit even if this build is in the cache.
  const shortcuts = compiler.fast ? shortcutsFor(compiler, sources) : { flags: [] };
  const key = buildKey(compiler, sources);
  const fastKey = keyOf([key, "fast"], []);
  const kept = (await loadCompiled(key)) ?? (compiler.fast ? await loadCompiled(fastKey) : undefined);
  if (kept) return kept;

  const { header, flags } = shortcuts;
  const hurried = { ...sources, flags: [...sources.flags, ...flags] };
  const shown = header === undefined ? [] : [dirname(header)];
  const attempt =
    flags.length > 0 ? await compileOnce(compiler, hurried, compiler.variants[0] ?? [], shown) : undefined;
  if (attempt && "products" in attempt) return storeCompiled(fastKey, attempt);

  // Only the ordinary way may say CE.
  const result = await compileWithFallbacks(compiler, sources);
  if ("messages" in result) return result;
  if (header !== undefined && !LINKER_FAILED.test(attempt?.messages ?? "")) rejectPrecompiled(header);
  return storeCompiled(key, result);
}

async function storeCompiled(key: string, compiled: Compiled): Promise<Compiled> {
  await storeBuild(key, new Map([...compiled.products, [WARNINGS, Buffer.from(compiled.warnings)]]));
  return compiled;
}

async function loadCompiled(key: string): Promise<Compiled | undefined> {
  const kept = await loadBuild(key);
  if (kept === undefined) return undefined;
  const products = new Map([...kept].filter(([name]) => name !== WARNINGS));
  return { products, warnings: Buffer.from(kept.get(WARNINGS) ?? []).toString() };
}

function buildKey({ context, language, toolchain, variants }: Compiler, sources: Sources): string {
  const { entry, others, searched, flags } = sources;
  const recipe = language.compile?.({
    tool: toolchain.identity,
    source: entry,
    others,
    searched,
    out: "",
    flags,
  });
  const inputs = [...sources.tree, ...sources.inPlace];
  return keyOf(
    [recipe, variants, language.environment, context.sandboxed, inputs.map(([name]) => name)],
    inputs.map(([, bytes]) => bytes),
  );
}
