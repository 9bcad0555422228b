/** From a source file to an artifact or a compile error, through the cache. */
import { chmod, mkdir, mkdtemp, rm, statfs } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { type Box, diskFull } from "../execution.ts";
import type { Language } from "../languages.ts";
import { compilerBounds, SANITIZER_ALLOWANCE, statusOf } from "../limits.ts";
import { PROGRAM_INSIDE } from "../supervisor/sandbox.ts";
import type { Entry } from "./entries.ts";
import { gatherSources, type Sources } from "./sources.ts";
import { keyOf, loadBuild, storeBuild } from "./store.ts";
import { MissingToolError, type Toolchain, variableOf } from "./toolchain.ts";
import { readTree, type Tree, writeTree } from "./tree.ts";
import {
  type Artifact,
  type BuildOptions,
  type CompileError,
  MISSING_LIBRARY,
  searchPath,
  type Workshop,
} from "./workshop.ts";

const MAX_COMPILER_TASKS = 512;

interface Compiler {
  readonly workshop: Workshop;
  readonly language: Language;
  readonly toolchain: Toolchain;
}

interface Failure extends CompileError {
  readonly overLimit: boolean;
}

export async function compileSource(
  workshop: Workshop,
  language: Language,
  path: string,
  content: Buffer,
  options: BuildOptions,
): Promise<Artifact | CompileError> {
  const chosen = options.compiler ?? (process.env[variableOf(language, "COMPILER")] || undefined);
  const toolchain = await workshop.toolchain(language, chosen);
  const flags = [...splitWords(process.env[variableOf(language, "FLAGS")] ?? ""), ...(options.flags ?? [])];
  const sanitizers = options.sanitize ? language.sanitizers : undefined;
  if (options.sanitize && !sanitizers)
    workshop.warn(`sanitizers are for C and C++, so ${language.name} runs without them`);

  let entry: Entry;
  try {
    entry = await entryOf(language, content, basename(path));
  } catch (error) {
    if (error instanceof SyntaxError) return { messages: error.message };
    throw error;
  }
  const sources = gatherSources(path, entry, language, flags, workshop.sandboxed);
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
    [recipe, variants, language.environment, workshop.sandboxed, inputs.map(([name]) => name)],
    inputs.map(([, bytes]) => bytes),
  );

  let products = await loadBuild(key);
  if (products === undefined) {
    const result = await compileSomehow({ workshop, language, toolchain }, sources, variants);
    if ("messages" in result)
      return { messages: result.messages.replaceAll(entry.name, () => basename(path)) };
    products = result;
    await storeBuild(key, products);
  }
  const main = entry.main ?? sources.entry;
  return {
    files: language.interpreted ? sources.tree : products,
    shown: toolchain.shown,
    environment: language.environment ?? {},
    command: (folder, memoryMb) =>
      language.start({ tool: toolchain.executable, folder, main, flags, memoryMb }),
    allowance: sanitizers ? SANITIZER_ALLOWANCE : 1,
    outOfMemory: language.outOfMemory,
    neverStarted: MISSING_LIBRARY,
  };
}

/** Splits at blanks, except inside quotes. Nothing is expanded. */
function splitWords(text: string): string[] {
  const words = text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

async function entryOf(language: Language, content: Buffer, name: string): Promise<Entry> {
  // gcc hands the bare name to its back end, which reads "@name" as a file of options.
  return (await language.entry?.(content, name)) ?? { name: name.replace(/^[@-]/, "_"), content };
}

/** A failure is the submission's only if the same command can build a program that is known to be correct. */
async function compileSomehow(
  compiler: Compiler,
  sources: Sources,
  variants: readonly string[][],
): Promise<Tree | Failure> {
  const { language, toolchain, workshop } = compiler;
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
  const cure = `check the flags and that ${language.install} is fully installed${workshop.sandboxed ? ", or turn the sandbox off" : ""}`;
  throw new MissingToolError(
    `${toolchain.executable} cannot build even an empty program (${complaint}): ${cure}`,
  );
}

async function compileOnce(
  { workshop, language, toolchain }: Compiler,
  sources: Sources,
  variant: readonly string[],
): Promise<Tree | Failure> {
  const bounds = compilerBounds();
  const folder = await mkdtemp(join(workshop.scratch, "build-"));
  const inside = workshop.sandboxed ? PROGRAM_INSIDE : folder;
  const box: Box = {
    folder,
    writable: "out",
    workingFolder: join(inside, "source", dirname(sources.entry)),
    shown: [...toolchain.shown, ...sources.inPlace.keys()],
    // The tool's folder comes last, or a wrapper named like the compiler that it calls would call itself.
    environment: {
      ...language.environment,
      PATH: `${searchPath(workshop)}:${dirname(toolchain.executable)}`,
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
    const facts = await workshop.queue.submit(box, { command, input: new Uint8Array(), bounds });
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
    await workshop.queue.release(box);
    await rm(folder, { recursive: true, force: true });
  }
}

/** The disk is asked too, because `#error` can print anything. */
async function blameFullDisk(printed: string, folder: string): Promise<void> {
  if (!/No space left on device/i.test(printed)) return;
  const { bavail, bsize } = await statfs(folder);
  if (bavail * bsize < compilerBounds().outputBytes) throw diskFull(folder);
}
