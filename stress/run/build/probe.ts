/** Asks a tool about itself. A shim or a JVM takes a tenth of a second or more, so answers are kept while they hold. */
import { closeSync, existsSync, openSync, readSync, realpathSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { runTool } from "../tool.ts";
import type { Language, Revealed } from "./languages/language.ts";
import { keyOf, loadBuild, storeBuild } from "./store.ts";

const PROBE_TIMEOUT_MS = 60_000;

/** The variables that can change an answer. */
const SETTINGS = /^(PATH|HOME|LD_.*|PY.*|VIRTUAL_ENV|_?JAVA_.*|JDK_.*|NODE_.*)$/;

interface Answer {
  readonly revealed: Revealed;
  /** The state of each path on which it depends. */
  readonly stamps: readonly (readonly [path: string, stamp: string])[];
}

/** Changes when a file does, or a folder's list of names. */
export function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return [ino, size, mtimeMs, ctimeMs].join();
  } catch {
    return "absent";
  }
}

/** Resolves to the tool's complaint if it does not work. */
export async function probeTool(
  language: Language,
  tool: string,
  cancelSignal: AbortSignal,
): Promise<Revealed | string> {
  if (language.probe === undefined) return {};
  const settings = Object.entries(process.env).filter(([name]) => SETTINGS.test(name));
  const key = keyOf([language.probe, String(language.reveal), tool, process.cwd(), settings.sort()], []);
  const kept = language.reveal && (await loadBuild(key))?.get("answer");
  if (kept) {
    const { revealed, stamps }: Answer = JSON.parse(Buffer.from(kept).toString());
    if (stamps.every(([path, stamp]) => stampOf(path) === stamp)) return revealed;
  }

  // With the user's own environment and folder, from which a shim picks its version. No submission is involved.
  const probe = await runTool(tool, language.probe, { timeoutMs: PROBE_TIMEOUT_MS, signal: cancelSignal });
  if (language.reveal && probe.failure) return probe.stderr.trim().split("\n")[0] || probe.failure;
  const revealed = { version: probe.stdout, ...language.reveal?.(probe) };
  const choosers = revealed.dependsOn && choosersOf(tool, revealed.executable ?? tool);
  if (choosers) {
    const paths = [tool, revealed.executable ?? tool, ...choosers, ...(revealed.dependsOn ?? [])];
    const answer: Answer = { revealed, stamps: paths.map((path) => [path, stampOf(path)]) };
    await storeBuild(key, new Map([["answer", Buffer.from(JSON.stringify(answer))]]));
  }
  return revealed;
}

/** The files that decide which executable `tool` leads to. Undefined for a shim whose ways we do not know. */
function choosersOf(tool: string, executable: string): string[] | undefined {
  if (!existsSync(executable)) return undefined;
  if (realpathSync(tool) === realpathSync(executable)) return [];
  const pyenv = /^export PYENV_ROOT="(.+)"$/m.exec(headOf(tool))?.[1];
  if (pyenv === undefined || process.env.PYENV_DIR) return undefined;
  const above = (folder: string): string[] => [folder, ...(folder === "/" ? [] : above(dirname(folder)))];
  const folders = [
    ...above(process.cwd()),
    ...above(process.env.PWD?.startsWith("/") ? process.env.PWD : "/"),
  ];
  return [
    join(pyenv, "version"),
    join(pyenv, "versions"),
    ...folders.map((at) => join(at, ".python-version")),
  ];
}

/** The first bytes of a file, as text. */
export function headOf(path: string): string {
  const start = Buffer.alloc(4096);
  const file = openSync(path, "r");
  try {
    return start.toString("latin1", 0, readSync(file, start));
  } finally {
    closeSync(file);
  }
}
