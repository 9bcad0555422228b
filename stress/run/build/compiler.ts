/** Runs a compiler under limits, and finds out whose fault a failure is. */
import { chmod, mkdir, mkdtemp, rm, statfs } from "node:fs/promises";
import { basename, dirname, join, relative } from "node:path";
import { type Box, diskFull } from "../execution.ts";
import { hintForToolchain } from "../hints.ts";
import { compilerBounds, statusOf } from "../limits.ts";
import { PROGRAM_INSIDE } from "../supervisor/sandbox.ts";
import { type BuildContext, searchPath } from "./context.ts";
import type { Entry, Language, Toolchain } from "./languages/language.ts";
import type { Sources } from "./sources.ts";
import { MissingToolError } from "./toolchain.ts";
import { readTree, type Tree, writeTree } from "./tree.ts";

const MAX_COMPILER_TASKS = 512;

export interface Compiler {
  readonly context: BuildContext;
  readonly language: Language;
  readonly toolchain: Toolchain;
  /** Sets of our own flags, the best first. */
  readonly variants: readonly (readonly string[])[];
  readonly fast: boolean;
}

export interface Compiled {
  readonly products: Tree;
  readonly warnings: string;
}

export interface FailedCompilation {
  readonly messages: string;
  readonly overLimit: boolean;
}

export type CompilerResult = Compiled | FailedCompilation;

interface CompilerJob {
  readonly tree: Tree;
  /** Within the tree. Default: its top. */
  readonly workingFolder?: string;
  /** Files of the user's that it reads where they are. */
  readonly shown?: readonly string[];
  /** `out` is the folder for products. */
  command(out: string): string[];
}

export async function runCompiler(
  context: BuildContext,
  toolchain: Pick<Toolchain, "executable" | "shown" | "environment">,
  { tree, workingFolder = ".", shown = [], command }: CompilerJob,
): Promise<CompilerResult> {
  const bounds = compilerBounds();
  const folder = await mkdtemp(join(context.scratch, "build-"));
  const inside = context.sandboxed ? PROGRAM_INSIDE : folder;
  const box: Box = {
    folder,
    writable: "out",
    workingFolder: join(inside, "source", workingFolder),
    shown: [...toolchain.shown, ...shown],
    // The tool's folder comes last, or a wrapper named like the compiler that it calls would call itself.
    environment: {
      ...toolchain.environment,
      PATH: `${searchPath(context)}:${dirname(toolchain.executable)}`,
    },
    maxTasks: MAX_COMPILER_TASKS,
  };
  try {
    await writeTree(folder, new Map([...tree].map(([name, bytes]) => [join("source", name), bytes])));
    await mkdir(join(folder, "out"));
    await chmod(join(folder, "out"), 0o777);
    const request = { command: command(join(inside, "out")), input: new Uint8Array(), bounds };
    const facts = await context.queue.submit(box, request);
    const { verdict, detail } = statusOf(facts, bounds);
    const printed = Buffer.concat([facts.stdout, facts.stderr])
      .toString()
      .replaceAll(`${box.workingFolder}/`, "")
      .trimEnd();
    if (verdict === undefined) return { products: await readTree(join(folder, "out")), warnings: printed };
    await blameFullDisk(printed, folder);
    const closed = shown.find((path) => printed.includes(`${path}: Permission denied`));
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

/** GCC takes our limit on a file's size for a bug of its own. */
const FILE_TOO_LARGE = /^.*(File size limit exceeded|SIGXFSZ|File too large)[\s\S]*/m;

export async function compileOnce(
  { context, language, toolchain }: Compiler,
  sources: Sources,
  variant: readonly string[],
  alsoShown: readonly string[] = [],
): Promise<CompilerResult> {
  const { compile } = language;
  if (compile === undefined) return { products: new Map(), warnings: "" };
  const environment = { ...toolchain.environment, ...language.environment };
  const result = await runCompiler(
    context,
    { ...toolchain, environment },
    {
      tree: sources.tree,
      workingFolder: dirname(sources.entry),
      shown: [...sources.inPlace.keys(), ...alsoShown],
      command: (out) =>
        compile({
          tool: toolchain.executable,
          source: basename(sources.entry),
          others: sources.others,
          searched: sources.searched.map((place) => relative(`/${dirname(sources.entry)}`, `/${place}`)),
          out,
          flags: [...variant, ...sources.flags],
        }),
    },
  );
  if ("products" in result) {
    const hasProgram = language.interpreted || result.products.size > 0;
    return hasProgram ? result : { messages: "the compiler produced no program", overLimit: false };
  }
  if (!FILE_TOO_LARGE.test(result.messages)) return result;
  const note = `compilation was stopped: it wrote a file of more than ${compilerBounds().outputBytes >> 20} MB`;
  return { messages: result.messages.replace(FILE_TOO_LARGE, note), overLimit: true };
}

export async function entryOf(
  { language, toolchain }: Compiler,
  content: Buffer,
  name: string,
): Promise<Entry> {
  // gcc hands the bare name to its back end, which reads "@name" as a file of options.
  return (await language.entry?.(content, name, toolchain)) ?? { name: name.replace(/^[@-]/, "_"), content };
}

/** A failure is the submission's only if the same command can build a program that is known to be correct. */
export async function compileWithFallbacks(compiler: Compiler, sources: Sources): Promise<CompilerResult> {
  const { language, variants } = compiler;
  if (language.aloneFirst && sources.neighbours.length > 0) {
    const tree = new Map([...sources.tree].filter(([name]) => !sources.neighbours.includes(name)));
    const alone = await compileOnce(compiler, { ...sources, tree }, variants[0] ?? []);
    if ("products" in alone) return alone;
  }
  const first = await compileOnce(compiler, sources, variants[0] ?? []);
  if ("products" in first || first.overLimit) return first;
  // Gigabytes of global arrays put a static library out of reach. Linking that way is our choice, not the program's.
  const dynamic = variants.find((variant) => !variant.includes("-static"));
  if (dynamic && dynamic !== variants[0] && /relocation (truncated|overflow)/.test(first.messages))
    return compileOnce(compiler, sources, dynamic);

  const entry = await entryOf(
    compiler,
    Buffer.from(language.sample ?? ""),
    `sample${language.extensions[0]}`,
  );
  const name = join(dirname(sources.entry), entry.name);
  const sample = {
    ...sources,
    entry: name,
    others: [],
    tree: new Map([...sources.tree, [name, entry.content]]),
  };
  let complaints = "";
  for (const variant of variants) {
    const trial = await compileOnce(compiler, sample, variant);
    if ("products" in trial) return variant === variants[0] ? first : compileOnce(compiler, sources, variant);
    complaints = trial.messages;
  }
  throw brokenToolchain(compiler, complaints);
}

function brokenToolchain({ context, language, toolchain }: Compiler, messages: string): Error {
  const cure =
    hintForToolchain(language, messages) ??
    `check the flags and that ${language.install} is fully installed${context.sandboxed ? ", or turn the sandbox off" : ""}`;
  return new MissingToolError(
    `${toolchain.executable} cannot build even an empty program (${firstErrorOf(messages)}): ${cure}`,
  );
}

function firstErrorOf(messages: string): string {
  const lines = messages.split("\n");
  return (
    lines.find((line) => /\berror\b|fatal|cannot|unrecognized|unknown|undefined/i.test(line)) ??
    lines[0] ??
    ""
  );
}

/** A missing header, semicolon or closing brace, unless at a digit separator. Each trial would cost as much as the build. */
const IN_EVERY_EDITION = /\.h\w*'?:? (No such file|file not found)|expected (.,. or )?.[;}]. (?!before .\\x)/;

/** The flag of another edition of the language under which the sources do build. */
export async function standardThatBuilds(
  compiler: Compiler,
  sources: Sources,
  failure: FailedCompilation,
): Promise<string | undefined> {
  const { older = [], newer = [] } = compiler.language.standards ?? {};
  const error = firstErrorOf(failure.messages);
  if (failure.overLimit || IN_EVERY_EDITION.test(error)) return undefined;
  const trials = new Map<string, Promise<CompilerResult>>();
  const under = (standard: string): Promise<CompilerResult> => {
    const [flag = ""] = standard.split("=");
    const variant = compiler.variants[0]?.filter((word) => !word.startsWith(flag)) ?? [];
    const trial =
      trials.get(standard) ??
      compileOnce(compiler, { ...sources, flags: [...sources.flags, standard] }, variant);
    trials.set(standard, trial);
    return trial;
  };
  const firstThatBuilds = async (standards: readonly string[]): Promise<string | undefined> => {
    for (const standard of standards) if ("products" in (await under(standard))) return standard;
    return undefined;
  };
  // Most errors are typing mistakes. One that the oldest edition reports too needs no trial of those between.
  const firstOlder = async (): Promise<string | undefined> => {
    const oldest = older.at(-1);
    const result = oldest === undefined ? undefined : await under(oldest);
    return result && "messages" in result && result.messages.includes(error)
      ? undefined
      : firstThatBuilds(older);
  };
  const found = await Promise.all([firstOlder(), firstThatBuilds(newer)]);
  return found.find((standard) => standard !== undefined);
}
