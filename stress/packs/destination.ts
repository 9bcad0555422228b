/** May a pack be written here? Only over nothing, an empty folder or, when forced, an untouched pack of ours. */
import { accessSync, constants, existsSync, lstatSync, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import { someOf } from "./messages.ts";
import { openTree } from "./open-tree.ts";
import { changedFiles, findManifest, MANIFEST_FILES, testFilesOf } from "./stored-manifest.ts";
import { folderOf, isSystemLitter } from "./tree.ts";

export interface Destination {
  /** Absolute, and not a link. */
  readonly path: string;
  readonly zip: boolean;
  /** `pinned` is an empty folder that cannot be swapped for another: the current one, or a mount point. */
  readonly holds: "nothing" | "pinned" | "replaceable";
}

const ELSEWHERE = "choose another --out";

function requireWritableParent(path: string): void {
  let parent = dirname(path);
  while (!existsSync(parent) && parent !== dirname(parent)) parent = dirname(parent);
  if (!statSync(parent).isDirectory()) throw new Error(`${parent} is not a folder; ${ELSEWHERE}`);
  accessSync(parent, constants.W_OK);
}

function isPinned(folder: string): boolean {
  const holdsCurrent = `${realpathSync(".")}${sep}`.startsWith(`${folder}${sep}`);
  return holdsCurrent || statSync(folder).dev !== statSync(dirname(folder)).dev;
}

/** Why replacing this could lose something of the user's, or undefined when it is just as it was written. */
async function reasonToKeep(path: string, zip: boolean): Promise<string | undefined> {
  const notOurs = "it exists and is not a pack written by storm";
  if (!zip && !MANIFEST_FILES.some((name) => existsSync(resolve(path, name)))) return notOurs;
  try {
    const tree = await openTree(path, isSystemLitter);
    const manifest = findManifest(tree, []);
    if (manifest === undefined || (!zip && folderOf(manifest.path) !== "")) return notOurs;
    const files = [...testFilesOf(manifest), ...manifest.otherFiles];
    const listed = new Set([manifest.path, ...files.map((file) => file.path)]);
    const added = tree.paths.filter((file) => !listed.has(file));
    if (added.length > 0) return `it holds files that storm did not write (${someOf(added)})`;
    const changed = changedFiles(tree, files);
    if (changed.length > 0) return `it holds files that were edited (${someOf(changed)})`;
    return tree.warnings.length > 0 ? "it holds links or special files that storm did not write" : undefined;
  } catch {
    // What cannot be read cannot be recognised.
    return notOurs;
  }
}

/** Throws, with the cause and the cure, unless a pack may be written at `out`. */
export async function inspectDestination(out: string, force: boolean): Promise<Destination> {
  if (out === "") throw new Error("the path is empty; give --out a folder or a .zip");
  const given = resolve(out);
  const zip = /\.zip$/i.test(given);
  if (!existsSync(given)) {
    requireWritableParent(given);
    if (lstatSync(given, { throwIfNoEntry: false })) throw new Error(`it is a broken link; ${ELSEWHERE}`);
    return { path: given, zip, holds: "nothing" };
  }
  const path = realpathSync(given);
  const isFolder = statSync(path).isDirectory();
  if (isFolder === zip)
    throw new Error(`it exists and is ${zip ? "a folder" : "not a folder"}; ${ELSEWHERE}`);
  const pinned = isFolder && isPinned(path);
  if (isFolder && readdirSync(path).every(isSystemLitter)) {
    if (pinned) accessSync(path, constants.W_OK);
    else requireWritableParent(path);
    return { path, zip, holds: pinned ? "pinned" : "replaceable" };
  }
  const reason = await reasonToKeep(path, zip);
  if (reason) throw new Error(`${reason}${force ? ", so even --force leaves it" : ""}; ${ELSEWHERE}`);
  if (pinned) throw new Error(`it is the current folder or a mount point, and not empty; ${ELSEWHERE}`);
  if (!force) throw new Error(`a pack is already there; add --force to replace it, or ${ELSEWHERE}`);
  requireWritableParent(path);
  return { path, zip, holds: "replaceable" };
}
