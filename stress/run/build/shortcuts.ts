/** Ways to compile C and C++ sooner that a judge would not take, and when each of them is sound. */
import { existsSync } from "node:fs";
import { basename, dirname, extname, join, relative } from "node:path";
import type { Compiler } from "./compiler.ts";
import { CPP, NATIVE_DEFAULTS } from "./languages/native.ts";
import { precompiledHeader } from "./precompiled.ts";
import type { Sources } from "./sources.ts";

export interface Shortcuts {
  readonly flags: readonly string[];
  /** The precompiled header that the flags name. */
  readonly header?: string;
}

/** It links statically in under half the time. It has seen the least use on other processors. */
const GOLD = "/usr/bin/ld.gold";

/** Flags that a precompiled header has to share with the source. */
const COMPILING_FLAG =
  /^-([DUO].*|std=.*|stdlib=.*|[gm].*|f(?!plugin|use-ld|profile).*|W[^,]*|w|pedantic.*|pthread|static.*|no-pie)$/s;

/** Flags of no concern to it. A word that is no flag belongs to the one before it, or is linked. */
const OTHER_FLAG = /^([^-]|-(s|pipe|Wl,.*|l.*|L|I|isystem|iquote|idirafter)$)/;

const COMMENT = String.raw`\/\/.*(?<![\\\s])[ \t]*\r?\n|\/\*(?:[^*]|\*(?!\/))*\*\/`;

/** bits/stdc++.h includes these itself, so it means the same after them. */
const STANDARD_INCLUDE = String.raw`#[ \t]*include[ \t]*<[a-z_]+>`;

/** Nothing comes first that could change the header's meaning, as a macro or a pragma would. */
const STARTS_WITH_ALL_HEADERS = new RegExp(
  String.raw`^(?:\s|${COMMENT}|${STANDARD_INCLUDE})*#[ \t]*include[ \t]*[<"]bits\/stdc\+\+\.h[>"]`,
);

export function shortcutsFor(compiler: Compiler, sources: Sources): Shortcuts {
  if (compiler.language.flagStyle !== "cc") return { flags: [] };
  const given = [...(compiler.variants[0] ?? []), ...sources.flags];
  const header = headerFor(compiler, sources, given);
  const mayUseGold =
    given.includes("-static") &&
    !given.some((flag) => /^-(fuse-ld|flto|fsanitize)/.test(flag)) &&
    process.arch === "x64" &&
    existsSync(GOLD);
  // Half of the time of a testlib program goes into functions that it never calls.
  const isTestlib = [...sources.tree.keys()].some((name) => basename(name) === "testlib.h");
  return {
    header,
    flags: [
      ...(header === undefined ? [] : ["-include", header, "-Werror=invalid-pch", "-pipe"]),
      ...(mayUseGold ? ["-fuse-ld=gold"] : []),
      ...(isTestlib && !hasOtherSources(sources) ? ["-fwhole-program"] : []),
    ],
  };
}

function hasOtherSources({ others }: Sources): boolean {
  return others.some((name) => extname(name) !== ".o");
}

function headerFor(compiler: Compiler, sources: Sources, given: readonly string[]): string | undefined {
  const text = Buffer.from(sources.tree.get(sources.entry) ?? []).toString();
  const isSound =
    compiler.language === CPP &&
    STARTS_WITH_ALL_HEADERS.test(text) &&
    given.every((flag) => COMPILING_FLAG.test(flag) || OTHER_FLAG.test(flag)) &&
    !hasOtherSources(sources) &&
    !mayReplaceSystemHeader(sources);
  if (!isSound) return undefined;
  const flags = [...NATIVE_DEFAULTS, ...given.filter((flag) => COMPILING_FLAG.test(flag))];
  return precompiledHeader(compiler.toolchain, flags, compiler.context.signal);
}

/** Such as a bits/stdc++.h of the user's own, or a `vector` in a folder that `-I` names. */
function mayReplaceSystemHeader({ tree, inPlace, searched }: Sources): boolean {
  const isSystemName = (name: string): boolean =>
    (dirname(name) === "." && extname(name) === "") ||
    name.startsWith("bits/") ||
    existsSync(join("/usr/include", name));
  const names = [...tree.keys()].flatMap((file) => searched.map((folder) => relative(folder, file)));
  return (
    [...tree.keys(), ...inPlace.keys()].some((file) => basename(file) === "stdc++.h") ||
    names.some((name) => !name.startsWith("../") && isSystemName(name))
  );
}
