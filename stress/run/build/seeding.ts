/**
 * Makes a generator take its randomness from STORM_SEED, with no change to the user's file.
 * The code that does it, in each language, lies in seed/.
 */
import { readFileSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { shippedPath } from "../../files/shipped.ts";
import { type Compiler, runCompiler } from "./compiler.ts";
import type { BuildContext } from "./context.ts";
import { type Environment, LINUX, type Toolchain } from "./languages/language.ts";
import { C } from "./languages/native.ts";
import type { Sources } from "./sources.ts";
import { keyOf, loadBuild, storeBuild } from "./store.ts";
import { MissingToolError } from "./toolchain.ts";
import type { Tree } from "./tree.ts";

/** What a seeded program has when it runs, beyond its own. */
export interface SeededStart {
  readonly files?: Tree;
  /** Started in place of the entry. */
  readonly main?: string;
  readonly environment?: (folder: string) => Environment;
}

export interface Seeded extends SeededStart {
  readonly sources: Sources;
  /** Default: the compiler's. */
  readonly variants?: Compiler["variants"];
}

type Seeder = (sources: Sources, compiler: Compiler) => Seeded | Promise<Seeded>;
type Rewrite = readonly [call: RegExp, replacement: string];

const RANDOM_DEVICES = ["_ZNSt13random_device9_M_getvalEv", "_ZNSt3__113random_deviceclEv"];

function shipped(name: string): Buffer {
  return readFileSync(shippedPath("stress", "run", "build", "seed", name));
}

function withFile(sources: Sources, name: string, content: Uint8Array): Sources {
  return { ...sources, tree: new Map([...sources.tree, [join(dirname(sources.entry), name), content]]) };
}

export function withUnit(sources: Sources, name: string, content: Uint8Array): Sources {
  return { ...withFile(sources, name, content), others: [...sources.others, `./${name}`] };
}

export function withFlags(sources: Sources, flags: readonly string[]): Sources {
  return { ...sources, flags: [...sources.flags, ...flags] };
}

/** For runtimes that read their clocks where no library of ours can step in. Lines keep their numbers. */
function rewritten(sources: Sources, rewrites: readonly Rewrite[]): Sources {
  const rewrite = (content: Uint8Array): Uint8Array => {
    const text = Buffer.from(content).toString("latin1");
    return Buffer.from(
      rewrites.reduce((soFar, [call, replacement]) => soFar.replace(call, replacement), text),
      "latin1",
    );
  };
  const files = [...sources.tree].map(
    ([name, content]) =>
      [name, extname(name) === extname(sources.entry) ? rewrite(content) : content] as const,
  );
  return { ...sources, tree: new Map(files) };
}

/** Compiles C code of our own that goes into a program, through the cache. */
export async function compileSupport(
  context: BuildContext,
  toolchain: Toolchain,
  flags: string[],
  source: Uint8Array = shipped("seed.c"),
): Promise<Uint8Array> {
  if (!LINUX) throw new MissingToolError("that needs Linux");
  const key = keyOf([toolchain.identity, flags], [source]);
  const kept = (await loadBuild(key))?.get("seed");
  if (kept) return kept;
  const result = await runCompiler(context, toolchain, {
    tree: new Map([["seed.c", source]]),
    command: (out) => [
      toolchain.executable,
      "-O1",
      "-fPIC",
      ...flags,
      "-xc",
      "seed.c",
      "-o",
      join(out, "seed"),
    ],
  });
  const product = "products" in result && result.products.get("seed");
  if (!product) throw new MissingToolError(`${toolchain.executable} cannot build the library that does it`);
  await storeBuild(key, result.products);
  return product;
}

/** For any program that calls the C library dynamically. */
export async function preloadedSeeding(context: BuildContext): Promise<SeededStart> {
  const toolchain = await context.toolchain(C, process.env.STORM_C_COMPILER || undefined);
  const library = await compileSupport(context, toolchain, ["-shared", '-DDEVICE_PREFIX=""']);
  return {
    files: new Map([["storm-seed.so", library]]),
    environment: (folder) => ({ LD_PRELOAD: join(folder, "storm-seed.so") }),
  };
}

const linked: Seeder = async (sources, { context, toolchain }) => {
  const object = await compileSupport(context, toolchain, ["-c", '-DDEVICE_PREFIX="__wrap_"']);
  const wraps = RANDOM_DEVICES.map((symbol) => `-Wl,--wrap=${symbol}`);
  return { sources: withFlags(withUnit(sources, "storm-seed.o", object), wraps) };
};

const python: Seeder = (sources) => {
  const main = join(dirname(sources.entry), "storm-seed.py");
  const name = Buffer.from(basename(sources.entry)).toString("hex");
  const launcher = `${shipped("seed.py")}\nstart(bytearray.fromhex("${name}").decode("utf-8"))\n`;
  return {
    sources,
    main,
    files: new Map([[main, Buffer.from(launcher)]]),
    environment: () => ({ PYTHONHASHSEED: "0" }),
  };
};

const node: Seeder = (sources) => ({
  sources,
  files: new Map([["storm-seed.cjs", shipped("seed.cjs")]]),
  environment: (folder) => ({ NODE_OPTIONS: `--require ${JSON.stringify(join(folder, "storm-seed.cjs"))}` }),
});

const JAVA_REWRITES: readonly Rewrite[] = [
  [/(\bnew (?:java\.util\.)?(?:Splittable)?Random ?\() *\)/g, "$1stormseed.Seed.RANDOM.nextLong())"],
  [/(?<![\w.])Math\.random\(/g, "stormseed.Seed.RANDOM.nextDouble("],
  [/(?<![\w.])System\.(nanoTime|currentTimeMillis)\(/g, "stormseed.Seed.$1("],
  [/\b(java\.util\.)?Collections\.shuffle\(/g, "stormseed.Seed.shuffle("],
  [/\b(java\.util\.concurrent\.)?ThreadLocalRandom\.current\(\)/g, "stormseed.Seed.RANDOM"],
  [/\bThreadLocalRandom(?= +\w+)/g, "java.util.Random"],
];

const KOTLIN_REWRITES: readonly Rewrite[] = [
  [/\bRandom\((System\.(nanoTime|currentTimeMillis)\(\))?\)/g, "Random(stormseed.RANDOM.nextLong())"],
  [/\b(kotlin\.random\.)?Random(\.Default)?(?=\.next\w+\()/g, "stormseed.RANDOM"],
  [/(?<![\w.])Math\.random\(/g, "stormseed.RANDOM.nextDouble("],
  [/\.(random|shuffle|shuffled)\(\)/g, ".$1(stormseed.RANDOM)"],
];

const GO_REWRITES: readonly Rewrite[] = [
  [
    /\btime\.Now\(\)(?=(\.UTC\(\))?\.(Unix\w*|Nanosecond)\(\))(?<=(seed|source|pcg).*)/gi,
    "stormSeedTime($&)",
  ],
];

const SEEDERS: Readonly<Record<string, Seeder>> = {
  c: linked,
  cpp: linked,
  python,
  pypy: python,
  python2: python,
  javascript: node,
  typescript: node,
  java: (sources) => ({
    sources: withUnit(rewritten(sources, JAVA_REWRITES), "stormseed/Seed.java", shipped("Seed.java")),
  }),
  kotlin: (sources) => ({
    sources: withUnit(rewritten(sources, KOTLIN_REWRITES), "StormSeed.kt", shipped("Seed.kt")),
  }),
  go: (sources) => ({
    sources: withUnit(rewritten(sources, GO_REWRITES), "stormseed.go", shipped("seed.go")),
    // From Go 1.24 on, rand.Seed does nothing unless this is set.
    environment: () => ({ GODEBUG: "randseednop=0" }),
  }),
  pascal: (sources) => ({
    sources: withFlags(withFile(sources, "stormseed.pas", shipped("stormseed.pas")), ["-Fastormseed"]),
  }),
  rust: async (sources, { context, variants }) => ({
    sources,
    variants: variants.filter((variant) => !variant.some((flag) => flag.endsWith("crt-static"))),
    ...(await preloadedSeeding(context)),
  }),
};

/** Throws a MissingToolError, with the reason, where a generator cannot be seeded. */
export async function seed(sources: Sources, compiler: Compiler): Promise<Seeded> {
  const seeder = SEEDERS[compiler.language.name];
  if (seeder === undefined) throw new MissingToolError("that needs its source");
  return seeder(sources, compiler);
}

/** Turns a failure to seed into a warning: the generator still works, as it does in the user's shell. */
export function warnUnseeded(context: BuildContext, path: string, error: unknown): undefined {
  if (!(error instanceof MissingToolError)) throw error;
  context.warn(
    `the seed cannot be supplied through the clock of ${basename(path)} (${error.message}): ` +
      "unless it seeds itself from its argument, its inputs may repeat, and differ between commands",
  );
  return undefined;
}
