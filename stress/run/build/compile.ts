/** From a source file to an artifact or a compile error, through the cache. */
import { chmod, mkdir, mkdtemp, rm, statfs } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { type Box, diskFull } from "../execution.ts";
import type { Language } from "../languages.ts";
import { compilerBounds, SANITIZER_ALLOWANCE, statusOf } from "../limits.ts";
import { PROGRAM_INSIDE } from "../supervisor/sandbox.ts";
import { splitWords } from "../words.ts";
import {
  type Artifact,
  type BuildContext,
  type BuildOptions,
  type CompileError,
  MISSING_LIBRARY,
  searchPath,
} from "./context.ts";
import type { Entry } from "./entries.ts";
import { gatherSources, type Sources } from "./sources.ts";
import { keyOf, loadBuild, storeBuild } from "./store.ts";
import { MissingToolError, type Toolchain, variableOf } from "./toolchain.ts";
import { readTree, type Tree, writeTree } from "./tree.ts";

const MAX_COMPILER_TASKS = 512;

interface Compiler {
  readonly context: BuildContext;
  readonly language: Language;
  readonly toolchain: Toolchain;
}

interface FailedCompilation {
  readonly messages: string;
  readonly overLimit: boolean;
}

export async function compileSource(
  context: BuildContext,
  language: Language,
  path: string,
  content: Buffer,
  options: BuildOptions,
): Promise<Artifact | CompileError> {
  const chosen = options.compiler ?? (process.env[variableOf(language, "COMPILER")] || undefined);
  const toolchain = await context.toolchain(language, chosen);
  const flags = [...splitWords(process.env[variableOf(language, "FLAGS")] ?? ""), ...(options.flags ?? [])];
  const sanitizers = options.sanitize ? language.sanitizers : undefined;
  if (options.sanitize && !sanitizers)
    context.warn(`sanitizers are for C and C++, so ${language.name} runs without them`);

  let entry: Entry;
  try {
    entry = await entryOf(language, content, basename(path));
  } catch (error) {
    if (error instanceof SyntaxError) return { messages: error.message, sources: [path] };
    throw error;
  }
  const sources = gatherSources(path, entry, language, flags, context.sandboxed);
  const variants = (language.variants?.(sanitizers !== undefined) ?? [[]]).map((variant) => [
    ...variant,
    ...(sanitizers ?? []),
  ]);
  const recipe = language.compile({
    tool: toolchain.identity,
    source: sources.entry,
    out: "",
    flags: sources.flags,
  });
  const inputs = [...sources.tree, ...sources.inPlace];
  const key = keyOf(
    [recipe, variants, language.environment, context.sandboxed, inputs.map(([name]) => name)],
    inputs.map(([, bytes]) => bytes),
  );

  let products = await loadBuild(key);
  if (products === undefined) {
    const result = await compileWithFallbacks({ context, language, toolchain }, sources, variants);
    if ("messages" in result)
      return {
        messages: result.messages.replaceAll(entry.name, () => basename(path)),
        sources: sources.paths,
      };
    products = result;
    await storeBuild(key, products);
  }
  const main = entry.main ?? sources.entry;
  return {
    files: language.interpreted ? sources.tree : products,
    shown: toolchain.shown,
    environment: () => language.environment ?? {},
    sources: sources.paths,
    hint: () => undefined,
    command: (folder, memoryMb) =>
      language.start({ tool: toolchain.executable, folder, main, flags, memoryMb }),
    allowance: sanitizers ? SANITIZER_ALLOWANCE : 1,
    outOfMemory: language.outOfMemory,
    neverStarted: MISSING_LIBRARY,
  };
}

async function entryOf(language: Language, content: Buffer, name: string): Promise<Entry> {
  // gcc hands the bare name to its back end, which reads "@name" as a file of options.
  return (await language.entry?.(content, name)) ?? { name: name.replace(/^[@-]/, "_"), content };
}

/** A failure is the submission's only if the same command can build a program that is known to be correct. */
async function compileWithFallbacks(
  compiler: Compiler,
  sources: Sources,
  variants: readonly string[][],
): Promise<Tree | FailedCompilation> {
  const { language, toolchain, context } = compiler;
  const first = await compileOnce(compiler, sources, variants[0] ?? []);
  if (!("messages" in first) || first.overLimit) return first;
  // Gigabytes of global arrays put a static library out of reach. Linking that way is our choice, not the program's.
  const dynamic = variants.find((variant) => !variant.includes("-static"));
  if (dynamic && dynamic !== variants[0] && /relocation (truncated|overflow)/.test(first.messages))
    return compileOnce(compiler, sources, dynamic);

  const entry = await entryOf(language, Buffer.from(language.sample), `sample${language.extensions[0]}`);
  const name = join(dirname(sources.entry), entry.name);
  const sample = { ...sources, entry: name, tree: new Map([...sources.tree, [name, entry.content]]) };
  let complaint = "";
  for (const variant of variants) {
    const trial = await compileOnce(compiler, sample, variant);
    if (!("messages" in trial))
      return variant === variants[0] ? first : compileOnce(compiler, sources, variant);
    complaint = /.*(error|cannot).*/i.exec(trial.messages)?.[0] ?? trial.messages.split("\n")[0] ?? "";
  }
  const cure = `check the flags and that ${language.install} is fully installed${context.sandboxed ? ", or turn the sandbox off" : ""}`;
  throw new MissingToolError(
    `${toolchain.executable} cannot build even an empty program (${complaint}): ${cure}`,
  );
}

async function compileOnce(
  { context, language, toolchain }: Compiler,
  sources: Sources,
  variant: readonly string[],
): Promise<Tree | FailedCompilation> {
  const bounds = compilerBounds();
  const folder = await mkdtemp(join(context.scratch, "build-"));
  const inside = context.sandboxed ? PROGRAM_INSIDE : folder;
  const box: Box = {
    folder,
    writable: "out",
    workingFolder: join(inside, "source", dirname(sources.entry)),
    shown: [...toolchain.shown, ...sources.inPlace.keys()],
    // The tool's folder comes last, or a wrapper named like the compiler that it calls would call itself.
    environment: {
      ...language.environment,
      PATH: `${searchPath(context)}:${dirname(toolchain.executable)}`,
    },
    maxTasks: MAX_COMPILER_TASKS,
  };
  try {
    await writeTree(folder, new Map([...sources.tree].map(([name, bytes]) => [join("source", name), bytes])));
    await mkdir(join(folder, "out"));
    await chmod(join(folder, "out"), 0o777);
    const command = language.compile({
      tool: toolchain.executable,
      source: basename(sources.entry),
      out: join(inside, "out"),
      flags: [...variant, ...sources.flags],
    });
    const facts = await context.queue.submit(box, { command, input: new Uint8Array(), bounds });
    const { verdict, detail } = statusOf(facts, bounds);
    if (verdict === undefined) {
      const products = await readTree(join(folder, "out"));
      if (language.interpreted || products.size > 0) return products;
      return { messages: "the compiler produced no program", overLimit: false };
    }
    const printed = Buffer.concat([facts.stdout, facts.stderr])
      .toString()
      .replaceAll(`${box.workingFolder}/`, "")
      .trimEnd();
    await blameFullDisk(printed, folder);
    const closed = [...sources.inPlace.keys()].find((path) => printed.includes(`${path}: Permission denied`));
    if (closed !== undefined) throw new Error(`the sandbox may not read ${closed}: allow it with chmod a+r`);
    const overLimit = verdict !== "RE";
    const note = overLimit
      ? `compilation was stopped: it ${detail.replace(/^still/, "was still")}`
      : printed
        ? ""
        : `the compiler failed: ${detail}`;
    return { messages: [printed, note].filter(Boolean).join("\n"), overLimit };
  } finally {
    await context.queue.release(box);
    await rm(folder, { recursive: true, force: true });
  }
}

/** The disk is asked too, because `#error` can print anything. */
async function blameFullDisk(printed: string, folder: string): Promise<void> {
  if (!/No space left on device/i.test(printed)) return;
  const { bavail, bsize } = await statfs(folder);
  if (bavail * bsize < compilerBounds().outputBytes) throw diskFull(folder);
}
