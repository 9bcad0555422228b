/** The languages, one row each: how to find the tool, how to compile, and how to start the result. */
import { basename, dirname, extname, join } from "node:path";
import { type Entry, javaEntry, javaScriptEntry, typeScriptEntry } from "./build/entries.ts";

export interface Compilation {
  readonly tool: string;
  /** Relative to the working folder. */
  readonly source: string;
  /** The folder for products. */
  readonly out: string;
  /** One of the row's variants, then the sanitizers, then the user's flags. */
  readonly flags: readonly string[];
}

export interface Start {
  readonly tool: string;
  /** Holds the products; for an interpreted language, the sources. */
  readonly folder: string;
  readonly main: string;
  readonly flags: readonly string[];
  readonly memoryMb: number;
}

export interface Language {
  readonly name: string;
  readonly extensions: readonly string[];
  /** Names to look for, the best first. */
  readonly tools: readonly string[];
  readonly install: string;
  /** Arguments with which the tool tells its version, and whatever `reveal` reads. */
  readonly probe: readonly string[];
  /** Sees through a version manager's shim, which would not work in the sandbox. */
  readonly reveal?: (probe: { stdout: string; stderr: string }) => {
    executable: string;
    folders?: string[];
    version?: string;
  };
  /** What the compiler is given. Default: the file as it is. Throws a SyntaxError for CE. */
  readonly entry?: (content: Buffer, fileName: string) => Entry | Promise<Entry>;
  /** How a source names other files of the user's. */
  readonly neighbours?: "includes" | "imports";
  /** Sets of flags, the best first. The first with which the tool can build `sample` is used. */
  readonly variants?: (sanitize: boolean) => readonly (readonly string[])[];
  readonly sanitizers?: readonly string[];
  /** A correct program. If it does not build, the fault is the toolchain's and not the submission's. */
  readonly sample: string;
  /** Compiling only checks the syntax, and the sources themselves are run. */
  readonly interpreted?: boolean;
  readonly compile: (compilation: Compilation) => string[];
  readonly start: (start: Start) => string[];
  readonly environment?: Readonly<Record<string, string>>;
  readonly outOfMemory?: RegExp;
}

const LINUX = process.platform === "linux";

/** Before glibc 2.34, a static program with threads crashes unless it has all of libpthread. */
const STATIC = ["-static", "-Wl,--whole-archive", "-lpthread", "-Wl,--no-whole-archive"];

const startBinary = ({ folder }: Start): string[] => [join(folder, "main")];

function native(dialect: string, standards: readonly string[]) {
  return {
    probe: ["--version"],
    neighbours: "includes",
    variants: (sanitize) =>
      standards.flatMap((standard) =>
        (LINUX && !sanitize ? [STATIC, []] : [[]]).map((linking) => [`-std=${standard}`, ...linking]),
      ),
    // At a random address, older sanitizers now and then crash at start-up on newer kernels.
    sanitizers: [
      "-g",
      "-fsanitize=address,undefined",
      "-fno-sanitize-recover=all",
      ...(LINUX ? ["-no-pie"] : []),
    ],
    sample: `#include <${dialect === "c" ? "stdio.h" : "cstdio"}>\nint main(void) { return puts("") < 0; }\n`,
    compile: ({ tool, source, out, flags }) =>
      [
        [tool, "-O2", "-DONLINE_JUDGE", "-pthread", "-x", dialect, source, "-x", "none"],
        flags,
        ["-lm", "-o", join(out, "main")],
      ].flat(),
    start: startBinary,
    // No judge minds a leak, and the leak checker needs ptrace.
    environment: { ASAN_OPTIONS: "detect_leaks=0", UBSAN_OPTIONS: "print_stacktrace=1" },
  } satisfies Partial<Language>;
}

const PYTHON_SYNTAX_CHECK = `
import sys, traceback
try: compile(open(sys.argv[1], "rb").read(), sys.argv[1], "exec")
except (SyntaxError, ValueError): traceback.print_exc(0); sys.exit(1)`;

const PYTHON = {
  probe: ["-I", "-c", "import sys; print(sys.executable); print(sys.version)"],
  reveal: ({ stdout }) => ({ executable: stdout.split("\n")[0] ?? "" }),
  entry: (content) => ({ name: "__main__.py", content }),
  neighbours: "imports",
  sample: "pass\n",
  interpreted: true,
  compile: ({ tool, source, flags }) => [tool, ...flags, "-I", "-c", PYTHON_SYNTAX_CHECK, source],
  start: ({ tool, folder, main, flags }) => [tool, "-B", ...flags, join(folder, main)],
  // NumPy would start a thread for each core, and their time would count.
  environment: { OPENBLAS_NUM_THREADS: "1" },
} satisfies Partial<Language>;

const NODE = {
  tools: [process.execPath],
  install: "Node.js",
  probe: ["-p", "process.execPath + '\\n' + process.version"],
  reveal: ({ stdout }) => ({ executable: stdout.split("\n")[0] ?? "" }),
  sample: "0;\n",
  interpreted: true,
  compile: ({ tool, source, flags }) => [tool, ...flags, "--check", source],
  start: ({ tool, folder, main, flags, memoryMb }) =>
    [
      [tool, `--stack-size=${memoryMb * 900}`, `--max-old-space-size=${memoryMb}`],
      flags,
      [join(folder, main)],
    ].flat(),
  outOfMemory: /^FATAL ERROR: .*heap out of memory/m,
} satisfies Partial<Language>;

const LEAN_JVM = ["-XX:+UseSerialGC", "-XX:-UsePerfData", "-XX:ActiveProcessorCount=2"];

function startJava({ tool, folder, main, memoryMb }: Start): string[] {
  // A small young generation leaves room for one large array, and keeps garbage from counting as memory used.
  const heap = Math.max(memoryMb, 16);
  const sizes = [`-Xmx${heap}m`, `-Xms${heap >> 2}m`, `-Xmn${heap >> 3}m`, `-Xss${Math.min(heap, 1024)}m`];
  return [join(dirname(tool), "java"), ...LEAN_JVM, ...sizes, "-DONLINE_JUDGE=true", "-cp", folder, main];
}

export const LANGUAGES: readonly Language[] = [
  {
    name: "c",
    extensions: [".c"],
    tools: ["gcc", "clang", "cc"],
    install: "gcc or clang",
    ...native("c", ["gnu17", "gnu11"]),
  },
  {
    name: "cpp",
    extensions: [".cpp", ".cc", ".cxx", ".c++", ".C"],
    tools: ["g++", "clang++", "c++"],
    install: "g++ or clang",
    ...native("c++", ["gnu++20", "gnu++17", "gnu++14"]),
  },
  { name: "python", extensions: [".py"], tools: ["python3", "python"], install: "python3", ...PYTHON },
  { name: "pypy", extensions: [], tools: ["pypy3", "pypy"], install: "pypy3", ...PYTHON },
  {
    name: "java",
    extensions: [".java"],
    tools: ["javac"],
    install: "a JDK (default-jdk-headless)",
    probe: ["-J-XshowSettings:properties", "-J-version"],
    reveal: ({ stderr }) => ({
      // Java 8 names the runtime inside the JDK.
      executable: join(/java\.home = (.*?)(\/jre)?$/m.exec(stderr)?.[1] ?? "", "bin", "javac"),
      version: /java\.runtime\.version = .*/.exec(stderr)?.[0],
    }),
    entry: javaEntry,
    sample: "class Main { public static void main(String[] args) {} }\n",
    compile: ({ tool, source, out, flags }) =>
      [
        [tool],
        [...LEAN_JVM, "-Xmx1g", "-Xms32m", "-Xss64m", "-XX:TieredStopAtLevel=1"].map((flag) => `-J${flag}`),
        ["-encoding", "UTF-8", "-d", out],
        flags,
        [source],
      ].flat(),
    start: startJava,
    outOfMemory: /java\.lang\.OutOfMemoryError: (Java heap space|GC overhead)/,
  },
  {
    name: "rust",
    extensions: [".rs"],
    tools: ["rustc"],
    install: "rustc",
    probe: ["--print", "sysroot"],
    reveal: ({ stdout }) => ({ executable: join(stdout, "bin", "rustc") }),
    // rustc refuses a flag that is given twice, so the last variant leaves the edition to the user.
    variants: () => [
      ...(LINUX ? [["--edition=2021", "-Ctarget-feature=+crt-static"]] : []),
      ["--edition=2021"],
      [],
    ],
    sample: "fn main() {}\n",
    compile: ({ tool, source, out, flags }) =>
      [
        [tool, "-Copt-level=2", "--crate-name=main", "--cfg=ONLINE_JUDGE"],
        flags,
        [source, "-o", join(out, "main")],
      ].flat(),
    start: startBinary,
  },
  {
    name: "go",
    extensions: [".go"],
    tools: ["go"],
    install: "Go (golang-go)",
    probe: ["env", "GOROOT", "GOVERSION"],
    reveal: ({ stdout }) => {
      const [root = ""] = stdout.split("\n");
      return { executable: join(root, "bin", "go"), folders: [root] };
    },
    // Go reads meaning into names such as a_test.go and a_windows.go.
    entry: (content) => ({ name: "main.go", content }),
    sample: "package main\n\nfunc main() {}\n",
    compile: ({ tool, source, out, flags }) => [
      tool,
      "build",
      "-buildmode=exe",
      "-o",
      join(out, "main"),
      ...flags,
      source,
    ],
    start: startBinary,
    environment: { CGO_ENABLED: "0", GO111MODULE: "off", GOTOOLCHAIN: "local", GOMAXPROCS: "2" },
  },
  { name: "javascript", extensions: [".js", ".mjs", ".cjs"], entry: javaScriptEntry, ...NODE },
  { name: "typescript", extensions: [".ts", ".mts", ".cts"], entry: typeScriptEntry, ...NODE },
];

export const LANGUAGE_NAMES: readonly string[] = LANGUAGES.map(({ name }) => name);

const RUNNERS: readonly (readonly [command: RegExp, language: string])[] = [
  [/^(python[\d.]*|py)$/, "python"],
  [/^pypy[\d.]*$/, "pypy"],
  [/^node(js)?$/, "javascript"],
  [/^(ts-node|tsx)$/, "typescript"],
  [/^java$/, "java"],
];

export function languageOf(path: string): Language | undefined {
  const withExtension = (extension: string): Language | undefined =>
    LANGUAGES.find(({ extensions }) => extensions.includes(extension));
  return withExtension(extname(path)) ?? withExtension(extname(path).toLowerCase());
}

export function isSourceFile(path: string): boolean {
  return languageOf(path) !== undefined;
}

/** The language that a command such as `python3`, `/usr/bin/pypy3.9` or `java` runs. */
export function languageOfTool(command: string): Language | undefined {
  const name = RUNNERS.find(([pattern]) => pattern.test(basename(command)))?.[1];
  return LANGUAGES.find((row) => row.name === name);
}
