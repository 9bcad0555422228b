/** Builds a submission as a package's judge does: with the package's included code, and Python by PyPy. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { folderTree } from "../../packs/folder-tree.ts";
import type { Package } from "../../packs/package.ts";
import { isHidden } from "../../packs/tree.ts";
import { unpack } from "../../packs/unpack.ts";
import { languageOf } from "../../run/languages.ts";
import { MissingToolError } from "../../run/runner.ts";
import type { Builder, RunOptions } from "../../settings.ts";

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

function filesOf(path: string, root: string | undefined): [string, Uint8Array][] {
  if (!isFolder(path)) return [[basename(path), readFileSync(path)]];
  const tree = folderTree(path, isHidden, root);
  return tree.paths.map((file) => [file, tree.read(file)]);
}

function languageAt(path: string): string | undefined {
  return (isFolder(path) ? readdirSync(path) : [path]).map((name) => languageOf(name)?.name).find(Boolean);
}

export function submissionBuilder(
  { includes, pypy, root }: Package,
  builder: Builder,
  { onWarning }: RunOptions,
): Builder {
  let warned = false;
  const build: Builder["build"] = async (path, options = {}) => {
    const language = options.language ?? languageAt(path);
    const included = includes?.[language === "pypy" ? "python" : (language ?? "")] ?? includes?.default;
    const merged = included && unpack(new Map([...filesOf(path, options.root), ...filesOf(included, root)]));
    // Only the package's own submissions come with a root.
    const settings = { ...options, root: merged || options.root, lenient: options.root !== undefined };
    if (pypy && language === "python" && options.language === undefined && options.compiler === undefined) {
      try {
        return await builder.build(merged ?? path, { ...settings, language: "pypy" });
      } catch (error) {
        if (!(error instanceof MissingToolError)) throw error;
        if (!warned)
          onWarning?.(`the judge runs Python by PyPy, and CPython may be slower: ${error.message}`);
        warned = true;
      }
    }
    return builder.build(merged ?? path, settings);
  };
  return { build };
}
