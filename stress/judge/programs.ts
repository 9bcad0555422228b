/** The programs that the user's paths stand for. */
import { open, readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { commandOf } from "../command.ts";
import { causeOf } from "../files/read.ts";
import { someOf } from "../packs/messages.ts";
import { startsLikeProgram } from "../run/build/access.ts";
import { isSourceFile, languageOf } from "../run/languages.ts";
import type { RunOptions } from "../settings.ts";

const PASSED_OVER = ["node_modules", "__MACOSX", "__pycache__"];
const NAMED_IN_WARNING = 5;

/** A folder stands for every source file and executable below it. */
export async function programsAt(paths: readonly string[], options: RunOptions): Promise<string[]> {
  const programs: string[] = [];
  for (const path of paths) {
    const found = await stat(commandOf(path).path).catch((error) => {
      throw new Error(`cannot read ${path}: ${causeOf(error)}`);
    });
    programs.push(...(found.isDirectory() ? await programsBelow(path, options) : [path]));
  }
  refuseMixedLanguages(programs, options);
  return programs;
}

async function programsBelow(folder: string, { onWarning }: RunOptions): Promise<string[]> {
  const programs: string[] = [];
  const others: string[] = [];
  for (const path of await filesBelow(folder)) ((await isProgram(path)) ? programs : others).push(path);
  if (programs.length === 0) throw new Error(`${folder} holds no source file or executable`);
  if (others.length > 0) {
    onWarning?.(
      `not judged, being neither executable nor in a known language: ${someOf(others, NAMED_IN_WARNING)}`,
    );
  }
  return programs;
}

async function filesBelow(folder: string): Promise<string[]> {
  const files: string[] = [];
  const entries = await readdir(folder, { withFileTypes: true });
  for (const entry of entries.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }))) {
    if (entry.name.startsWith(".") || PASSED_OVER.includes(entry.name)) continue;
    const path = join(folder, entry.name);
    files.push(...(entry.isDirectory() ? await filesBelow(path) : [path]));
  }
  return files;
}

/** Copies from Windows mark every file as executable, so the content has to agree. */
async function isProgram(path: string): Promise<boolean> {
  const found = await stat(path).catch(() => undefined);
  if (!found?.isFile()) return false;
  if (isSourceFile(path)) return true;
  if (!(found.mode & 0o100)) return false;
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(4)).finally(() => file.close());
  return startsLikeProgram(buffer);
}

function refuseMixedLanguages(programs: readonly string[], { language, compiler, flags }: RunOptions): void {
  if (language !== undefined || (compiler === undefined && !flags?.length)) return;
  const names = [...new Set(programs.flatMap((path) => languageOf(path)?.name ?? []))];
  if (names.length <= 1) return;
  throw new Error(
    `one compiler or set of flags cannot serve ${names.join(" and ")}; ` +
      "set them for each language, as in STORM_CPP_COMPILER and STORM_CPP_FLAGS",
  );
}
