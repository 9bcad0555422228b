/** Where builds, and whatever else can be made again, are kept between commands. */
import { accessSync, constants, lstatSync, mkdtempSync, statSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { isAbsolute, join, resolve } from "node:path";
import { makeFolders } from "../files/write.ts";

const NAME = "storm-harness";

let lastResort: string | undefined;

/** An existing folder that we can write in. */
export function cacheFolder(): string {
  const preferred = preferredFolder();
  if (preferred !== undefined && canUse(preferred)) return preferred;
  const shared = join(tmpdir(), `${NAME}-${process.getuid?.() ?? "cache"}`);
  if (canUse(shared) && isPrivate(shared)) return shared;
  lastResort ??= mkdtempSync(join(tmpdir(), `${NAME}-`));
  return lastResort;
}

/** Holds a folder for each set of files that was unpacked or rewritten. */
export function unpackedStore(): string {
  return join(cacheFolder(), "unpacked");
}

function preferredFolder(): string | undefined {
  const { STORM_CACHE_DIR, XDG_CACHE_HOME } = process.env;
  if (STORM_CACHE_DIR) return resolve(STORM_CACHE_DIR);
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return join(XDG_CACHE_HOME, NAME);
  try {
    const folder = join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache", NAME);
    return isAbsolute(folder) ? folder : undefined;
  } catch {
    // In a container, the user may have no home at all.
    return undefined;
  }
}

function canUse(folder: string): boolean {
  try {
    makeFolders(folder, 0o700);
    accessSync(folder, constants.R_OK | constants.W_OK | constants.X_OK);
    return statSync(folder).isDirectory();
  } catch {
    return false;
  }
}

/** Anyone can make a folder of this name first, and we run what we find in it. */
function isPrivate(folder: string): boolean {
  const status = lstatSync(folder);
  return status.isDirectory() && status.uid === process.getuid?.() && (status.mode & 0o022) === 0;
}
