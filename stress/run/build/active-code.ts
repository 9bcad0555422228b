/** Reads a source well enough for a hint: which of its text is compiled, and whether that opens files. */
import { captures } from "./languages/language.ts";

const STRING = String.raw`"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'`;

/** The first group is what stays. */
const C_COMMENTS = new RegExp(String.raw`(${STRING})|\/\/.*|\/\*[\s\S]*?\*\/`, "g");
const PYTHON_COMMENTS = new RegExp(String.raw`"""[\s\S]*?"""|'''[\s\S]*?'''|(${STRING})|#.*`, "g");
const PASCAL_COMMENTS = /('[^'\n]*')|\{[\s\S]*?\}|\(\*[\s\S]*?\*\)|\/\/.*/g;

/** The source without its comments, and without what the preprocessor drops or may drop. */
export function activeCode(source: string, language: string, flags: readonly string[]): string {
  if (/^(python|pypy)/.test(language)) return source.replace(PYTHON_COMMENTS, "$1");
  const code =
    language === "pascal"
      ? source
          .replace(
            /\{\$(ifn?def|else|endif)([^}]*)\}/gi,
            (_, word, rest) => `\n#${word.toLowerCase()}${rest}\n`,
          )
          .replace(PASCAL_COMMENTS, "$1")
      : source.replace(C_COMMENTS, "$1");
  const defined = captures(flags.join("\n"), /^-[Dd]\s*(\w+)/gm);
  return withoutDroppedBranches(code, new Set(["ONLINE_JUDGE", ...defined]));
}

function withoutDroppedBranches(code: string, macros: Set<string>): string {
  /** For each open `#if`: whether this branch is surely compiled, and whether an earlier one may have been. */
  const open: { active: boolean; taken: boolean }[] = [];
  const kept: string[] = [];
  for (const line of code.split("\n")) {
    const [, word = "", rest = ""] = /^\s*#\s*(\w+)\s*(.*?)\s*$/.exec(line) ?? [];
    if (word.startsWith("if") || word === "elif" || word === "else") {
      const taken = word.startsWith("el") && open.pop()?.taken === true;
      const holds = word === "else" || truthOf(word === "ifndef" ? `!${rest}` : rest, macros);
      open.push({ active: !taken && holds === true, taken: taken || holds !== false });
    } else if (word === "endif") {
      open.pop();
    } else if (open.every(({ active }) => active)) {
      if (word === "define") macros.add(/\w*/.exec(rest)?.[0] ?? "");
      kept.push(line);
    }
  }
  return kept.join("\n");
}

/** Undefined for a compound condition, and for a macro that the compiler may define by itself. */
function truthOf(condition: string, macros: ReadonlySet<string>): boolean | undefined {
  const [, not, name] = /^(!?)\s*(?:defined\b)?[\s(]*(\w+)[\s)]*$/.exec(condition) ?? [];
  if (name === undefined || name.startsWith("__")) return undefined;
  return (/^\d/.test(name) ? name !== "0" : macros.has(name)) !== (not === "!");
}

const OPENS_FILE =
  /\b(freopen|fopen|open|openSync|assign|assignfile|(read|write)FileSync|create(Read|Write)Stream|File::create|os\.Create|File(Reader|Writer|InputStream|OutputStream)|File)\s*\(|\b[io]?fstream\s+\w+\s*[({]|\bPrint(Writer|Stream)\s*\(\s*"/gi;
const MAX_OPENINGS = 20;
const OPENS_FOR_WRITING = /["'][wa][bt+]?["']|ofstream|write|Output|Print|create|\.out\b/i;
const STANDARD_STREAM =
  /\(\s*(\d|NULL|nullptr|(sys\.|process\.)?std(in|out)\b)|\/dev\/|FileDescriptor|stderr|["']CON["']|,\s*''\s*\)/;
const CONDITION = /\b(if|else|try)\b|\?|&&/;
const DEFINITION = /(?:\b(?:void|def|fun|func|fn|function|procedure)|#\s*define)\s+(\w+)|\b(main)\s*\(/g;

export interface FileOpening {
  /** Such as `freopen`. */
  readonly call: string;
  readonly writes: boolean;
  /** Under a condition, so that it may never happen. */
  readonly conditional: boolean;
}

export function fileOpenings(code: string): FileOpening[] {
  return [...code.matchAll(OPENS_FILE)].slice(0, MAX_OPENINGS).flatMap(({ 0: opening, index }) => {
    const call = /[\w.:]+/.exec(opening)?.[0] ?? "";
    const statement = /^[^;\n]*/.exec(code.slice(index))?.[0] ?? "";
    if (STANDARD_STREAM.test(statement) || !isAboutFiles(call, statement, code)) return [];
    const before = code.slice(0, index);
    const definition = [...before.matchAll(DEFINITION)].at(-1);
    if (definition?.[1] !== undefined && isNeverCalled(definition[1], code)) return [];
    const nearby = before.slice(definition?.index).split(/\n\s*/).slice(-4).join("\n");
    return [{ call, writes: OPENS_FOR_WRITING.test(statement), conditional: CONDITION.test(nearby) }];
  });
}

/** `cells.assign(n, 0)` and a door's own `open()` have nothing to do with files. */
function isAboutFiles(call: string, statement: string, code: string): boolean {
  if (/^assign/i.test(call))
    return /\bbegin\b[\s\S]*\b(reset|rewrite)\s*\(/i.test(code) && /^\w+\s*\(\s*\w+\s*,\s*'/.test(statement);
  return (
    !captures(code, DEFINITION).includes(call) && (!/^(open|file)$/i.test(call) || /["']/.test(statement))
  );
}

function isNeverCalled(name: string, code: string): boolean {
  return name !== "main" && code.split(new RegExp(`\\b${name}\\b`)).length <= 2;
}
