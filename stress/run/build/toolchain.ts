/** Finds a compiler or interpreter: the real one behind a version manager's shim, and the folders that it needs. */
import {
  accessSync,
  constants,
  existsSync,
  lstatSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  statSync,
} from "node:fs";
import { homedir } from "node:os";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import type { Language, Toolchain } from "./languages/language.ts";
import { probeTool } from "./probe.ts";

/** A compiler or interpreter is not installed, does not work, or is one that we cannot drive. */
export class MissingToolError extends Error {
  override readonly name = "MissingToolError";
}

/** The parts of an installation. Its folder as a whole may be a project, with answers in it. */
const INSTALLED_PARTS = /^(bin|lib|lib64|libexec|include|conf|build\.txt|pyvenv\.cfg|.*-linux-.*)$/;

export function findOnPath(name: string): string | undefined {
  const folders = name.includes("/") ? ["."] : (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return folders.map((folder) => resolve(folder, name)).find(isExecutable);
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export async function locate(
  language: Language,
  chosen: string | undefined,
  cancelSignal: AbortSignal,
): Promise<Toolchain> {
  const names = chosen === undefined ? language.tools : [chosen];
  const found = names.map(findOnPath).find((path) => path !== undefined);
  const cure = `install ${language.install}, or name another in ${variableOf(language, "COMPILER")}`;
  if (found === undefined) throw new MissingToolError(`${names[0]} was not found: ${cure}`);

  const revealed = await probeTool(language, found, cancelSignal);
  const broken = (complaint: string): Error =>
    new MissingToolError(`${found} does not work (${complaint}): ${cure}`);
  if (typeof revealed === "string") throw broken(revealed);
  const { executable = found, needs = [], version, environment = {}, modulePath = [] } = revealed;
  if (!isExecutable(executable)) throw broken("it does not tell where it is installed");
  const real = realpathSync(executable);
  const { size, mtimeMs } = statSync(real);
  return {
    executable,
    identity: JSON.stringify([executable, real, size, mtimeMs, version]),
    shown: [
      ...installationOf(executable),
      ...needs.filter(existsSync).flatMap((path) => [path, realpathSync(path)]),
    ],
    environment,
    modulePath,
  };
}

export function variableOf(language: Language, setting: "COMPILER" | "FLAGS"): string {
  return `STORM_${language.name.toUpperCase()}_${setting}`;
}

/** The executable, what it links to, and the installations whose `bin` folders hold them. */
export function installationOf(executable: string): string[] {
  return [...linkChain(executable), realpathSync(executable)].flatMap((path) => {
    const prefix = dirname(dirname(path));
    const personal = [homedir(), join(homedir(), ".local")].includes(prefix);
    if (basename(dirname(path)) !== "bin" || personal) return [path];
    const parts = readdirSync(prefix).filter((name) => INSTALLED_PARTS.test(name));
    return [path, ...parts.map((name) => join(prefix, name))];
  });
}

function linkChain(path: string): string[] {
  if (!lstatSync(path).isSymbolicLink()) return [path];
  return [path, ...linkChain(resolve(realpathSync(dirname(path)), readlinkSync(path)))];
}
