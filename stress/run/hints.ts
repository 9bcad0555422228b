/**
 * Well-known causes of a verdict, each with its cure. The first row that has something to say is shown.
 * A wrong hint costs more than none, so a row goes by what the run or the compiler printed wherever it can.
 */
import { activeCode } from "./build/active-code.ts";
import type { FailedRun } from "./build/context.ts";
import {
  type Background,
  type Evidence,
  fileInputAndOutput,
  hiddenFile,
  lowStackLimit,
} from "./build/diagnosis.ts";
import type { Language } from "./build/languages/language.ts";

interface Hint {
  /** Verdicts, `toolchain` for a compiler that cannot build anything, or `outdated` for one too old for the source. */
  readonly on: readonly string[];
  /** What must have been printed. `$1` in `say` is its first group. */
  readonly printed?: RegExp;
  readonly say: string | ((evidence: Evidence) => string | false | undefined);
}

const CE = ["CE"];
const RE = ["RE"];
/** An exception that ends a thread leaves the exit code at 0. */
const EXCEPTION = ["RE", "WA"];
const ANY_RUN = ["WA", "RE", "TLE", "MLE", "OLE"];

const missingHeader = (name: string): RegExp =>
  new RegExp(`error: '?(${name})'?(?:: No such file| file not found)`, "i");

const HINTS: readonly Hint[] = [
  {
    on: ["toolchain"],
    printed:
      /unrecognized option '(?:--stack|-stack_size)|unknown (?:argument|option):? '?(?:--stack|-stack_size)/,
    say: "that flag is for another system's linker; drop it, since the stack may already grow to the memory limit",
  },
  {
    on: ["toolchain"],
    printed: /\bld[\w.]*: (?:error: )?(?:unrecognized|unknown) (?:option|argument):? '?([\w=-]+)/,
    say: "this linker has no flag $1, so take it out of --flags",
  },
  {
    on: ["toolchain"],
    printed: /undefined (?:reference to|symbol:) .?operator new/,
    say: "a C compiler does not link the C++ library, so name g++ or clang++ in --compiler",
  },
  { on: [...CE, ...ANY_RUN], say: hiddenFile },
  {
    on: CE,
    say: ({ standard, language, program }) =>
      standard &&
      `it builds with ${standard}, but not with ${standardInUse(language, program)}: add --flags=${standard}`,
  },
  {
    on: CE,
    printed: missingHeader("testlib\\.h"),
    say: "Storm has no testlib.h of its own: put yours beside the source, or name its folder in CPATH. It is at github.com/MikeMirzayanov/testlib",
  },
  {
    on: CE,
    printed: missingHeader("validation\\.h"),
    say: "validation.h comes with BAPCtools: put a copy beside the source, or name its folder in CPATH",
  },
  {
    on: CE,
    printed: missingHeader("atcoder/[\\w.]+"),
    say: "$1 is part of the AtCoder Library: name the folder that holds atcoder/ with --flags=-IFOLDER",
  },
  {
    on: CE,
    printed: missingHeader("bits/(?:std|ext)c\\+\\+\\.h|ext/pb_ds/[\\w./]+"),
    say: "$1 comes only with GCC's C++ library: name a GCC in --compiler, or include the standard headers",
  },
  {
    on: CE,
    printed: missingHeader("(?:conio|windows|intrin|stdafx|tchar|io|direct|process|dos|crtdbg)\\.h"),
    say: "$1 exists only on Windows: remove it, or put it under #ifdef _WIN32",
  },
  {
    on: CE,
    printed:
      /(?:error|undefined reference).*[‘'`](__int64|\w+[ft]_s|gets_s|_\w+_nolock|_?itoa|strrev|_?getch|strupr|strlwr)[’']/,
    say: "$1 exists only on Windows: use the standard type or function",
  },
  {
    on: CE,
    printed: /it wrote a file of more than (\d+ MB)/,
    say: "the program file would pass $1. A global array with an initial value, such as = {-1}, is stored in it whole: leave the value out, and fill the array in main",
  },
  {
    on: CE,
    printed: /^compilation was stopped/m,
    say: "STORM_COMPILE_SECONDS and STORM_COMPILE_MEMORY_MB raise the compiler's limits",
  },
  {
    on: CE,
    printed: /relocation (?:truncated|overflow)/,
    say: "its global arrays take more than 2 GB together: make them smaller",
  },
  {
    on: CE,
    printed: /main[’'] must return [‘']int/,
    say: ({ code }) =>
      /#\s*define\s+int\b/.test(code) && "#define int changes the type of main too: write signed main()",
  },
  {
    on: CE,
    printed: /\b([yj][01n])\b.* (?:redeclared )?as different kind/,
    say: "<cmath> has a function called $1: rename the variable",
  },
  {
    on: CE,
    printed: /allocator.*target specific option mismatch/,
    say: "this GCC cannot take #pragma GCC target before the standard headers: move it below the includes",
  },
  {
    on: CE,
    printed: /(?:multiple definition of|duplicate symbol:?) [`'_]*main\b/,
    say: "the sources of a folder, and those in --flags, are built as one program, and two of them have a main",
  },
  {
    on: ["outdated"],
    printed: /unresolved reference:? '?(readln|readlnOrNull)\b/i,
    say: ({ language }) =>
      language?.name === "kotlin" &&
      "readln needs Kotlin 1.6: name a newer kotlinc in --compiler, or use readLine()",
  },
  {
    on: [...CE, ...RE],
    printed: /Missing parentheses in call to '(print|exec)'|NameError: name '(raw_input|xrange)' is not/,
    say: "this is Python 2: start it with the line #!/usr/bin/env python2, or pass --language python2",
  },
  {
    on: RE,
    printed: /No module named '?__pypy__/,
    say: "it needs PyPy: start it with the line #!/usr/bin/env pypy3, or pass --language pypy",
  },
  {
    on: EXCEPTION,
    printed: /^(?:ModuleNotFound|Import)Error: No module named '?(\w+)'?$/m,
    say: "this interpreter has no module $1: install it with pip, put it beside the source, or name another interpreter in --compiler",
  },
  {
    on: EXCEPTION,
    printed: /^(?:Recursion|Runtime)Error: maximum recursion depth exceeded/m,
    say: ({ code }) =>
      code.includes("setrecursionlimit")
        ? "it recursed deeper than its own sys.setrecursionlimit allows: raise that, unless the recursion never ends"
        : "Python stops at 1,000 nested calls: call sys.setrecursionlimit first, unless the recursion never ends",
  },
  {
    on: EXCEPTION,
    printed: /^ValueError: Exceeds the limit \(\d+/m,
    say: "Python refuses to convert numbers this long: call sys.set_int_max_str_digits(0) first",
  },
  {
    on: RE,
    printed: /UnsupportedClassVersionError/,
    say: "it was built for a newer Java than this one: name a newer java in --compiler",
  },
  {
    on: RE,
    printed: /^no main manifest attribute/m,
    say: "the jar does not say which class to start: build it with a Main-Class",
  },
  {
    on: RE,
    printed: /\b(pause|cls): (?:command )?not found/i,
    say: 'system("$1") works only on Windows: remove it',
  },
  {
    on: RE,
    printed: /Read-only file system/,
    say: ({ program }) =>
      program?.access.sandboxed &&
      "in the sandbox it may write only in its working folder: pass --sandbox off",
  },
  { on: ANY_RUN, say: fileInputAndOutput },
  {
    on: ["WA"],
    printed: /^Exception in thread [\s\S]*?\b([A-Z]\w+(?:Error|Exception))\b/m,
    say: "a thread died of $1, which leaves the exit code at 0: see standard error",
  },
  { on: RE, say: lowStackLimit },
  {
    on: RE,
    say: ({ run, code }) =>
      run?.detail.includes("SIGILL") &&
      /#\s*pragma\s+GCC\s+target/.test(code) &&
      "this processor may lack an instruction that #pragma GCC target asks for: try without it",
  },
  {
    on: ["RE", "TLE", "MLE"],
    say: ({ warnings = "", language }) => {
      const line =
        /:(\d+):\d+: warning: (?:no return statement in|non-void function does not return a value \[)/.exec(
          warnings,
        )?.[1];
      return (
        language?.name === "cpp" &&
        line &&
        `the function that ends on line ${line} returns no value, and with -O2 a call to it can crash or loop: make it void`
      );
    },
  },
  {
    on: ["WA"],
    say: ({ code }) => /%\d*I64[du]/.test(code) && "%I64d means a 64-bit number only on Windows: write %lld",
  },
];

function standardInUse(language: Language | undefined, program: Background | undefined): string {
  const isStandard = (flag: string): boolean => /^(-std|--edition)=/.test(flag);
  const chosen = program?.flags?.findLast(isStandard);
  const usual = language?.variants?.(false)[0]?.find(isStandard);
  return chosen ?? (usual ? `Storm's default, ${usual}` : "the default");
}

function hintFor(occasion: string, evidence: Evidence): string | undefined {
  for (const { on, printed, say } of HINTS) {
    const match = on.includes(occasion) && (printed ?? /^/).exec(evidence.printed);
    const text = match && (typeof say === "string" ? say.replace("$1", () => match[1] ?? "") : say(evidence));
    if (text) return text;
  }
  return undefined;
}

/** Shrinking asks for a hint on each of thousands of failing runs. */
const codeOf = new WeakMap<Background, string>();

function evidenceOf(program: Background, printed: string): Evidence {
  const { language, content, flags = [] } = program;
  const isText = language !== undefined && content !== undefined && !content.includes(0);
  const code = codeOf.get(program) ?? (isText ? activeCode(content.toString(), language.name, flags) : "");
  codeOf.set(program, code);
  return { program, language, printed, code };
}

export function hintForRun(program: Background, run: FailedRun, warnings?: string): string | undefined {
  return hintFor(run.verdict, { ...evidenceOf(program, Buffer.from(run.stderr).toString()), run, warnings });
}

export function hintForBuild(program: Background, messages: string, standard?: string): string | undefined {
  return hintFor("CE", { ...evidenceOf(program, messages), standard });
}

export function hintForToolchain(
  language: Language,
  messages: string,
  fault: "toolchain" | "outdated" = "toolchain",
): string | undefined {
  return hintFor(fault, { language, printed: messages, code: "" });
}
