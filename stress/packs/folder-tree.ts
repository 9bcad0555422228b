/** A folder as a file tree. Links are followed, but never in a loop, and a file is read only when asked for. */
import { readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { join, sep } from "node:path";
import { someOf } from "./messages.ts";
import { BOUNDS, type FileTree, type NameFilter, tooManyBytes, tooManyEntries } from "./tree.ts";

function statOrNothing(location: string): Stats | undefined {
  try {
    return statSync(location);
  } catch {
    return undefined;
  }
}

/** Links that lead out of the folder `reach`, if it is given, are left out. */
export function folderTree(root: string, skip: NameFilter, reach?: string): FileTree {
  const files = new Map<string, { readonly location: string; readonly size: number }>();
  const warnings: string[] = [];
  const broken: string[] = [];
  const outside: string[] = [];
  let entries = 0;

  function walk(folder: string, prefix: string, ancestors: readonly string[]): void {
    for (const name of readdirSync(folder).sort()) {
      if (skip(name)) continue;
      if (++entries > BOUNDS.entries) throw tooManyEntries();
      // Unpacking a Windows zip elsewhere can leave its backslashes inside the names.
      const path = prefix + name.replaceAll("\\", "/");
      const stats = statOrNothing(join(folder, name));
      if (!stats?.isFile() && !stats?.isDirectory()) {
        broken.push(path);
        continue;
      }
      const location = realpathSync(join(folder, name));
      if (files.has(path)) throw new Error(`two files have the path ${path}; rename one`);
      if (reach !== undefined && !(location + sep).startsWith(reach + sep)) outside.push(path);
      else if (stats.isFile()) files.set(path, { location, size: stats.size });
      else if (!ancestors.includes(location)) walk(location, `${path}/`, [...ancestors, location]);
      else warnings.push(`${path} links back to a folder that holds it, and is not followed`);
    }
  }
  const start = realpathSync(root);
  walk(start, "", [start]);
  if (broken.length > 0) warnings.push(`left out, as broken links or special files: ${someOf(broken)}`);
  if (outside.length > 0) {
    warnings.push(
      `left out, as links that lead out of ${reach}: ${someOf(outside)}; ` +
        "if a larger folder is the repository, run git init there",
    );
  }

  function fileAt(path: string): { readonly location: string; readonly size: number } {
    const file = files.get(path);
    if (file === undefined) throw new Error(`${path} is missing`);
    return file;
  }
  function read(path: string): Uint8Array {
    const { location, size } = fileAt(path);
    if (size > BOUNDS.bytes) throw tooManyBytes();
    return readFileSync(location);
  }
  // The path as the user would write it, unless backslashes in a name make that another file's.
  const locate = (path: string): string | undefined =>
    statOrNothing(join(root, path)) ? join(root, path) : files.get(path)?.location;
  return {
    paths: [...files.keys()],
    warnings,
    read,
    sizeOf: (path) => fileAt(path).size,
    originOf: (path) => fileAt(path).location,
    locate,
  };
}
