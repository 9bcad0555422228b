/** C and C++. */
import { join } from "node:path";
import { type Language, LINUX, startBinary } from "./language.ts";

export const NATIVE_DEFAULTS = ["-O2", "-DONLINE_JUDGE", "-pthread"];

/** Before glibc 2.34, a static program with threads crashes unless it has all of libpthread. */
const STATIC = ["-static", "-Wl,--whole-archive", "-lpthread", "-Wl,--no-whole-archive"];

/** No judge minds a leak, and the leak checker needs ptrace. A seeded generator has a library loaded first. */
export const SANITIZER_ENVIRONMENT = {
  ASAN_OPTIONS: "detect_leaks=0:verify_asan_link_order=0",
  LSAN_OPTIONS: "detect_leaks=0",
  UBSAN_OPTIONS: "print_stacktrace=1",
};

/** Any name in any directive, so that `__has_include` and `#define HEADER "a.h"` are covered too. */
function includedNames(text: string): string[] {
  const directives = text.replace(/\\\r?\n/g, "").match(/^\uFEFF?[ \t]*(?:\/\*.*?\*\/[ \t]*)?#.*/gm) ?? [];
  return directives.flatMap((line) => {
    const delimited = line.match(/"[^"]+"|<[^<>]+>/g)?.map((name) => name.slice(1, -1));
    // A macro can turn a bare name into a string, as in `#include STRING(a.h)`.
    return delimited ?? line.match(/[\w./+-]+\.(?:h|hh|hpp|inc)\b/g) ?? [];
  });
}

function native(dialect: string, standards: readonly string[]) {
  return {
    probe: ["--version"],
    mainPattern: /\bmain\s*\(/,
    compilesAll: true,
    references: includedNames,
    flagStyle: "cc",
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
    compile: ({ tool, source, others, out, flags }) =>
      [
        [tool, ...NATIVE_DEFAULTS, "-x", dialect, source, "-x", "none"],
        others,
        flags,
        ["-lm", "-o", join(out, "main")],
      ].flat(),
    start: startBinary,
    environment: SANITIZER_ENVIRONMENT,
  } satisfies Partial<Language>;
}

export const C: Language = {
  name: "c",
  extensions: [".c"],
  tools: ["gcc", "clang", "cc"],
  install: "gcc or clang",
  ...native("c", ["gnu17", "gnu11"]),
  standards: { older: ["-std=gnu99", "-std=gnu89"], newer: ["-std=gnu2x"] },
  sample: '#include <stdio.h>\nint main(void) { return puts("") < 0; }\n',
};

export const CPP: Language = {
  name: "cpp",
  extensions: [".cpp", ".cc", ".cxx", ".c++", ".C"],
  tools: ["g++", "clang++", "c++"],
  install: "g++ or clang",
  ...native("c++", ["gnu++20", "gnu++17", "gnu++14"]),
  standards: {
    older: ["-std=gnu++17", "-std=gnu++14", "-std=gnu++11", "-std=gnu++98"],
    newer: ["-std=gnu++2b"],
  },
  allHeaders: ["-include", "bits/stdc++.h"],
  // It needs the C++ library, which a C compiler does not link.
  sample: '#include <cstdio>\nint *volatile cell;\nint main() { cell = new int(puts("")); }\n',
};
