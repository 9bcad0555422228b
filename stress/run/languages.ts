/** The languages, one row each: how to find the tool, how to compile, and how to start the result. */
import { basename, extname, join } from "node:path";
import { JAR, JAVA, KOTLIN } from "./build/languages/jvm.ts";
import { captures, type Entry, type Language, LINUX, startBinary } from "./build/languages/language.ts";
import { C, CPP } from "./build/languages/native.ts";
import { JAVASCRIPT, TYPESCRIPT } from "./build/languages/node.ts";
import { PYPY, PYTHON, PYTHON2 } from "./build/languages/python.ts";

const RUST: Language = {
  name: "rust",
  extensions: [".rs"],
  tools: ["rustc"],
  install: "rustc",
  probe: ["--print", "sysroot"],
  reveal: ({ stdout }) => ({ executable: join(stdout, "bin", "rustc") }),
  mainPattern: /\bfn\s+main\s*\(/,
  references: (text) => [
    ...captures(text, /\bmod\s+(\w+)\s*;/g).flatMap((name) => [`${name}.rs`, `${name}/mod.rs`]),
    ...captures(text, /(?:\binclude\w*!\s*\(|#\[path\s*=)\s*"([^"]+)"/g),
  ],
  // rustc refuses a flag that is given twice, so the last variant leaves the edition to the user.
  variants: () => [
    ...(LINUX ? [["--edition=2021", "-Ctarget-feature=+crt-static"]] : []),
    ["--edition=2021"],
    [],
  ],
  standards: { older: ["--edition=2018", "--edition=2015"], newer: ["--edition=2024"] },
  sample: "fn main() {}\n",
  compile: ({ tool, source, out, flags }) =>
    [
      [tool, "-Copt-level=2", "--crate-name=main", "--cfg=ONLINE_JUDGE"],
      flags,
      [source, "-o", join(out, "main")],
    ].flat(),
  start: startBinary,
};

const GO: Language = {
  name: "go",
  extensions: [".go"],
  tools: ["go"],
  install: "Go (golang-go)",
  probe: ["env", "GOROOT", "GOVERSION"],
  reveal: ({ stdout }) => {
    const [root = ""] = stdout.split("\n");
    return { executable: join(root, "bin", "go"), needs: [root] };
  },
  // Go reads meaning into names such as a_test.go and a_windows.go.
  entry: (content) => ({ name: "main.go", content }),
  mainPattern: /\bfunc\s+main\s*\(/,
  compilesAll: true,
  sample: "package main\n\nfunc main() {}\n",
  compile: ({ tool, source, others, out, flags }) =>
    [[tool, "build", "-buildmode=exe", "-o", join(out, "main")], flags, [source], others].flat(),
  start: startBinary,
  environment: { CGO_ENABLED: "0", GO111MODULE: "off", GOTOOLCHAIN: "local", GOMAXPROCS: "2" },
};

/** The name reaches the linker through a script, unquoted, so it is ours. A .dpr file is Delphi's. */
function pascalEntry(content: Buffer, fileName: string): Entry {
  const text = content.toString("latin1");
  const isDelphi = /\.dpr$/i.test(fileName) && !/\{\$mode\b/i.test(text);
  const inDelphiMode = (): Buffer =>
    Buffer.from(text.replace(/^(\xEF\xBB\xBF)?/, "$1{$$mode delphi}"), "latin1");
  return { name: "main.pas", content: isDelphi ? inDelphiMode() : content };
}

const PASCAL: Language = {
  name: "pascal",
  extensions: [".pas", ".pp", ".dpr", ".lpr"],
  tools: ["fpc"],
  install: "Free Pascal (fp-compiler)",
  probe: ["-iW"],
  reveal: () => ({ needs: ["/etc/fpc.cfg"] }),
  entry: pascalEntry,
  aloneFirst: true,
  mainPattern: /^\s*program\b/im,
  references: (text) => [
    ...captures(text, /\buses\s+([^;]+);/gi)
      .flatMap((list) => list.match(/\w+/g) ?? [])
      .flatMap((unit) => [unit, unit.toLowerCase()].flatMap((name) => [`${name}.pas`, `${name}.pp`])),
    ...captures(text, /\{\$(?:i|include)\s+'?([^}']+?)'?\s*\}/gi),
  ],
  standards: { older: [], newer: ["-Mobjfpc", "-Mdelphi"] },
  sample: "begin end.\n",
  compile: ({ tool, source, out, flags }) =>
    [[tool, "-O2", "-Sgic", "-dONLINE_JUDGE", "-l-", "-v0e"], flags, [`-FE${out}`, "-omain", source]].flat(),
  start: startBinary,
};

export const LANGUAGES: readonly Language[] = [
  C,
  CPP,
  PYTHON,
  PYPY,
  PYTHON2,
  JAVA,
  KOTLIN,
  JAR,
  RUST,
  GO,
  PASCAL,
  JAVASCRIPT,
  TYPESCRIPT,
];

export const LANGUAGE_NAMES: readonly string[] = LANGUAGES.map(({ name }) => name);

/** Languages that judges and setters use and that have no row, by extension. */
const UNSUPPORTED: Readonly<Record<string, string>> = {
  ".adb": "Ada",
  ".cl": "Common Lisp",
  ".cob": "COBOL",
  ".cr": "Crystal",
  ".cs": "C#",
  ".ctd": "checktestdata",
  ".d": "D",
  ".dart": "Dart",
  ".erl": "Erlang",
  ".f90": "Fortran",
  ".fs": "F#",
  ".hs": "Haskell",
  ".jl": "Julia",
  ".lisp": "Common Lisp",
  ".lua": "Lua",
  ".m": "Objective-C",
  ".ml": "OCaml",
  ".nim": "Nim",
  ".php": "PHP",
  ".pl": "Perl or Prolog",
  ".r": "R",
  ".rb": "Ruby",
  ".sc": "Scala",
  ".scala": "Scala",
  ".sh": "shell",
  ".swift": "Swift",
  ".vb": "Visual Basic",
  ".viva": "VIVA",
  ".zig": "Zig",
};

export function languageOf(path: string): Language | undefined {
  const withExtension = (extension: string): Language | undefined =>
    LANGUAGES.find(({ extensions }) => extensions.includes(extension));
  return withExtension(extname(path)) ?? withExtension(extname(path).toLowerCase());
}

/** The language that a command such as `python3`, `/usr/bin/pypy3.9` or `java` runs. */
export function languageOfTool(tool: string): Language | undefined {
  return LANGUAGES.find(({ command }) => command?.test(basename(tool)));
}

/** The name of a language that is known by this extension but has no row. */
export function unsupportedLanguageOf(path: string): string | undefined {
  return UNSUPPORTED[extname(path).toLowerCase()];
}

export function isSourceFile(path: string): boolean {
  return languageOf(path) !== undefined;
}
