/** A program as the user names it: a file, or one word that holds a file and its arguments. No shell is involved. */
import { existsSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { quote } from "./command-line.ts";
import { languageOfTool } from "./run/languages.ts";
import { splitWords } from "./run/words.ts";

export interface Command {
  /** A file, or a folder that holds one program. */
  readonly path: string;
  /** A generator's may hold `{seed}` and ranges such as `{1..50}`. */
  readonly args: readonly string[];
  /** The last argument is a `{seed}` that the user did not write, so the generator may not expect it. */
  readonly seedAdded?: boolean;
  /** For a generator: the file that holds the input if it prints nothing. */
  readonly writes?: string;
  /** A row of the language table. Default: by extension. */
  readonly language?: string;
  /** Where else its headers and modules lie. */
  readonly includeFolders?: readonly string[];
  /** The user named it beside a package, so it need not lie inside that. */
  readonly isOwn?: boolean;
}

/** Relative paths start at `folder`. An interpreter before the file, as in "python3 gen.py", names its language. */
export function commandOf(text: string, folder?: string): Command {
  const placed = (path: string): string =>
    folder === undefined || isAbsolute(path) ? path : join(folder, path);
  if (existsSync(placed(text))) return { path: placed(text), args: [] };
  const [first = text, ...rest] = splitWords(text);
  const language = languageOfTool(first)?.name;
  const at = rest.findIndex((word) => !word.startsWith("-"));
  if (language !== undefined && at >= 0) {
    const isSource = !/\.jar$/i.test(rest[at]);
    return { path: placed(rest[at]), args: rest.slice(at + 1), ...(isSource && { language }) };
  }
  // A missing file is reported by its whole name, blanks and all.
  if (existsSync(placed(first)) || /\.\w+$/.test(first)) return { path: placed(first), args: rest };
  if (at >= 0 && existsSync(placed(rest[at])))
    throw new Error(`cannot run "${text}": name the file first, as in "${rest.slice(at).join(" ")}"`);
  return { path: placed(text), args: [] };
}

/** For messages. */
export function describeCommand({ path, args }: Command): string {
  return [path, ...args.map((word) => (/\s/.test(word) ? quote(word) : word))].join(" ");
}

/** The word that `commandOf` reads as this command. */
export function commandWord({ path, args }: Command): string {
  return args.length === 0 ? path : [path, ...args].map(quote).join(" ");
}
