/**
 * Joins a program and its local headers or modules into one source, which is all that most judges take.
 * Sources are handled as Latin-1 strings, one character for each byte, so that any encoding passes unharmed.
 */
import { posix } from "node:path";
import type { PackFile, PackProgram } from "../pack.ts";
import { filledAsset } from "./templates.ts";

/** The kinds of source that can be joined and wrapped. */
export type Family = "c" | "python";

const FAMILIES: Readonly<Record<string, Family>> = { c: "c", cpp: "c", python: "python", pypy: "python" };

export function familyOf({ language }: PackProgram): Family | undefined {
  return language === undefined ? undefined : FAMILIES[language];
}

/** A byte-order mark is legal only at the start of a file, where this text may not end up. */
export function sourceOf({ data }: PackFile): string {
  return Buffer.from(data)
    .toString("latin1")
    .replace(/^\xEF\xBB\xBF/, "");
}

const endLine = (text: string): string => (text.endsWith("\n") ? text : `${text}\n`);

/** Comments and literals are matched too, so that a directive inside one is passed over. */
const C_TOKEN =
  /\/\*.*?\*\/|\/\/[^\n]*|R"(?<fence>[^ ()\\\n]*)\(.*?\)\k<fence>"|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'|^[ \t]*#[ \t]*(?:include[ \t]*["<](?<header>[^">\n]+)[">]|(?<directive>if|endif|pragma[ \t]+once))/gms;
const INCLUDE_GUARD =
  /^(?:\s|\/\/[^\n]*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*#\s*ifndef\s+(\w+)\s+#\s*define\s+\1\b/;
const C_UNIT = /\.(c|cc|cpp|cxx|c\+\+)$/i;

function joinC(files: PackProgram["files"]): string {
  const used = new Set<PackFile>();
  /** Guarded headers that the compiler is sure to have seen already. */
  const seen = new Set<PackFile>();
  const find = (name: string, from: PackFile): PackFile | undefined =>
    files.find(({ path }) => path === posix.join(posix.dirname(from.path), name)) ??
    files.find(({ path }) => `/${path}`.endsWith(`/${name.replace(/^(\.{0,2}\/)+/, "")}`)) ??
    files.find(({ path }) => posix.isAbsolute(name) && name.endsWith(`/${path}`));

  const expand = (file: PackFile, open: readonly PackFile[], certain: boolean): string => {
    used.add(file);
    const source = sourceOf(file);
    let depth = INCLUDE_GUARD.test(source) ? -1 : 0;
    let once = false;
    const guarded = depth < 0;
    const text = source.replace(C_TOKEN, (token: string, _fence, name?: string, directive?: string) => {
      if (directive === "if") depth++;
      else if (directive === "endif") depth--;
      else if (directive !== undefined) {
        once = true;
        return "";
      }
      const header = name === undefined ? undefined : find(name, file);
      // A header that names itself in angle brackets means the system's file of that name.
      if (header === undefined || (header === file && token.endsWith(">"))) return token;
      if (header === file || open.includes(header) || seen.has(header)) return "";
      return `// start of ${name}\n${endLine(expand(header, [...open, file], certain && depth <= 0))}// end of ${name}\n`;
    });
    if (certain && (guarded || once)) seen.add(file);
    const guard = `STORM_ONCE_${files.indexOf(file)}`;
    return once ? `#ifndef ${guard}\n#define ${guard}\n${endLine(text)}#endif\n` : text;
  };

  let text = expand(files[0], [], true);
  for (const file of files) {
    if (!used.has(file) && C_UNIT.test(file.path)) text = endLine(text) + expand(file, [], true);
  }
  return text;
}

/** A literal that keeps the lines readable. */
export function pythonLiteral(source: string): string {
  return `"""\\\n${endLine(source).replace(/\\|"(?="")/g, "\\$&")}"""`;
}

const FUTURE_IMPORT = /^from __future__ import [^\n(]*(\([^)]*\))?[^\n]*\n/gm;

function joinPython([entry, ...others]: PackProgram["files"]): string {
  const home = posix.dirname(entry.path);
  const modules = others
    .filter(({ path }) => path.endsWith(".py"))
    .map((file) => {
      const path = posix.relative(home, file.path).replace(/^(\.\.\/)+/, "");
      return `    ${JSON.stringify(path)}: ${pythonLiteral(sourceOf(file))},`;
    });
  const source = sourceOf(entry);
  const loader = filledAsset("modules.py.in", {
    future: source.match(FUTURE_IMPORT)?.join("") ?? "",
    modules: modules.join("\n"),
  });
  return loader + source.replace(FUTURE_IMPORT, "");
}

/** Undefined for files that cannot be joined. */
export function singleSource(program: PackProgram): string | undefined {
  const { files } = program;
  if (program.isFolder) return undefined;
  if (files.length === 1) return Buffer.from(files[0].data).toString("latin1");
  const family = familyOf(program);
  return family && { c: joinC, python: joinPython }[family](files);
}
