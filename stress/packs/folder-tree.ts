/** A folder as a file tree. Links are followed, but never in a loop, and a file is read only when asked for. */
import { readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import { BOUNDS, type FileTree, type NameFilter, tooManyBytes, tooManyEntries } from "./tree.ts";

function statOrNothing(location: string): Stats | undefined {
  try {
    return statSync(location);
  } catch {
    return undefined;
  }
}

export function folderTree(root: string, skip: NameFilter): FileTree {
  const files = new Map<string, { readonly location: string; readonly size: number }>();
  const warnings: string[] = [];
  let entries = 0;

  function walk(folder: string, prefix: string, ancestors: readonly string[]): void {
    for (const name of readdirSync(folder).sort()) {
      if (skip(name)) continue;
      if (++entries > BOUNDS.entries) throw tooManyEntries();
      // Unpacking a Windows zip elsewhere can leave its backslashes inside the names.
      const path = prefix + name.replaceAll("\\", "/");
      const stats = statOrNothing(join(folder, name));
      if (!stats?.isFile() && !stats?.isDirectory()) {
        warnings.push(`${path} is a broken link or a special file, and is left out`);
        continue;
      }
      const location = realpathSync(join(folder, name));
      if (files.has(path)) throw new Error(`two files have the path ${path}; rename one`);
      if (stats.isFile()) files.set(path, { location, size: stats.size });
      else if (!ancestors.includes(location)) walk(location, `${path}/`, [...ancestors, location]);
      else warnings.push(`${path} links back to a folder that holds it, and is not followed`);
    }
  }
  const start = realpathSync(root);
  walk(start, "", [start]);

  const loaded = new Map<string, Uint8Array>();
  let bytes = 0;
  function read(path: string): Uint8Array {
    const file = files.get(path);
    if (file === undefined) throw new Error(`${path} is missing`);
    let data = loaded.get(file.location);
    if (data === undefined) {
      bytes += file.size;
      if (bytes > BOUNDS.bytes) throw tooManyBytes();
      data = readFileSync(file.location);
      loaded.set(file.location, data);
    }
    return data;
  }
  // The path as the user would write it, unless backslashes in a name make that another file's.
  const locate = (path: string): string =>
    statOrNothing(join(root, path)) ? join(root, path) : (files.get(path)?.location ?? path);
  return { paths: [...files.keys()], warnings, read, locate };
}
