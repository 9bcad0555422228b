/**
 * Keeps bits/stdc++.h precompiled, which halves the time that a typical source takes to compile.
 *
 * Making one takes longer than most commands, so a process of its own does it, at the lowest priority, and nobody
 * waits for it. Each has a folder in the cache, and whoever creates that folder builds it.
 */
import { spawn } from "node:child_process";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statfsSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { cacheFolder } from "../cache.ts";
import { SYSTEM_PATH } from "../execution.ts";
import type { Toolchain } from "./languages/language.ts";
import { stampOf } from "./probe.ts";
import { keyOf } from "./store.ts";

const HEADER = "standard.h";
const HEADER_TEXT = "#include <bits/stdc++.h>\n";

/** GCC and Clang both look for this name beside a header that `-include` names. */
const PRECOMPILED = `${HEADER}.gch`;

/** Written last. It holds the size of the precompiled header, which must not change afterwards. */
const READY = "ready";
const FAILED = "failed";
const BUILDER = "builder";

/** Each takes about 120 MB. */
const MAX_KEPT = 3;
const MIN_FREE_BYTES = 2 * 1024 ** 3;
const MINUTE_MS = 60_000;
const LONGEST_BUILD_MS = 10 * MINUTE_MS;
const RETRY_AFTER_MS = 60 * MINUTE_MS;

/** This text is fixed: the compiler's command reaches it as arguments. */
const BUILD = `
umask 022; ulimit -t 120
if nice -n 19 "$@" -o draft && mv draft ${PRECOMPILED} && wc -c < ${PRECOMPILED} > size && mv size ${READY}
then :; else rm -f draft ${PRECOMPILED}; : > ${FAILED}; fi`;

/** The header to pass to `-include`. If it is not ready, this sees to it that a later command finds it so. */
export function precompiledHeader(
  toolchain: Toolchain,
  flags: readonly string[],
  interrupted: AbortSignal | undefined,
): string | undefined {
  // A compiler does not notice when the system's headers are upgraded under a precompiled one.
  const key = keyOf([toolchain.identity, flags, stampOf("/usr/include")], []);
  const folder = join(cacheFolder(), "headers", key.slice(0, 32));
  try {
    if (isWhole(folder)) {
      utimesSync(folder, new Date(), new Date());
      return join(folder, HEADER);
    }
    if (isBeingBuilt(folder) || ageOf(join(folder, FAILED)) < RETRY_AFTER_MS) return undefined;
    startBuilding(
      folder,
      [toolchain.executable, ...flags, "-x", "c++-header", join(folder, HEADER)],
      interrupted,
    );
  } catch {
    // Another process got there first, or the cache cannot be written. Compiling works without.
  }
  return undefined;
}

/** For one that looks whole and yet made a correct source fail. Building it again at once would not help. */
export function rejectPrecompiled(header: string): void {
  try {
    for (const name of [READY, PRECOMPILED]) rmSync(join(dirname(header), name), { force: true });
    writeFileSync(join(dirname(header), FAILED), "");
  } catch {
    // It has been removed meanwhile.
  }
}

function isWhole(folder: string): boolean {
  const [ready, precompiled, header] = [READY, PRECOMPILED, HEADER].map((name) =>
    statSync(join(folder, name), { throwIfNoEntry: false }),
  );
  if (!ready || !precompiled || !header) return false;
  const isUntouched = Math.max(precompiled.ctimeMs, header.ctimeMs) <= ready.ctimeMs;
  return isUntouched && Number(readFileSync(join(folder, READY), "utf8")) === precompiled.size;
}

function ageOf(path: string): number {
  return Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Number.NEGATIVE_INFINITY);
}

function isBeingBuilt(folder: string): boolean {
  if ([READY, FAILED].some((name) => existsSync(join(folder, name)))) return false;
  const builder = join(folder, BUILDER);
  if (!existsSync(builder)) return ageOf(folder) < MINUTE_MS;
  try {
    // Signal 0 only asks whether the process exists.
    return ageOf(builder) < LONGEST_BUILD_MS && process.kill(Number(readFileSync(builder, "utf8")), 0);
  } catch {
    return false;
  }
}

function startBuilding(
  folder: string,
  command: readonly string[],
  interrupted: AbortSignal | undefined,
): void {
  if (existsSync(folder)) rmSync(folder, { recursive: true });
  mkdirSync(dirname(folder), { recursive: true });
  const { bavail, bsize } = statfsSync(dirname(folder));
  if (bavail * bsize < MIN_FREE_BYTES) return;
  mkdirSync(folder);
  writeFileSync(join(folder, HEADER), HEADER_TEXT);
  // The sandbox may run as another user.
  chmodSync(folder, 0o755);
  chmodSync(join(folder, HEADER), 0o644);

  const builder = spawn("/bin/sh", ["-c", BUILD, "storm-precompile", ...command], {
    cwd: folder,
    env: { PATH: `${SYSTEM_PATH}:${process.env.PATH}`, TMPDIR: folder },
    stdio: "ignore",
    detached: true,
  });
  builder.on("error", () => undefined).unref();
  const { pid } = builder;
  if (pid === undefined) return;
  const stop = (): void => {
    try {
      process.kill(-pid, "SIGKILL");
      rmSync(folder, { recursive: true });
    } catch {
      // It has just ended by itself.
    }
  };
  interrupted?.addEventListener("abort", stop);
  builder.on("exit", () => interrupted?.removeEventListener("abort", stop));
  writeFileSync(join(folder, BUILDER), `${pid}`);
  dropLeastUsed(dirname(folder));
}

function dropLeastUsed(parent: string): void {
  const folders = readdirSync(parent).map((name) => join(parent, name));
  for (const folder of folders.sort((a, b) => ageOf(a) - ageOf(b)).slice(MAX_KEPT))
    rmSync(folder, { recursive: true, force: true });
}
