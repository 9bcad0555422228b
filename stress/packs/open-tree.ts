/** Opens a folder or a zip, loading the zip library only for a zip. */
import { accessSync, constants, statSync } from "node:fs";
import { folderTree } from "./folder-tree.ts";
import type { FileTree, NameFilter } from "./tree.ts";

export async function openTree(path: string, skip: NameFilter, reach?: string): Promise<FileTree> {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory()) return folderTree(path, skip, reach);
  if (!stats?.isFile()) throw new Error("there is no such folder or zip; check the path");
  accessSync(path, constants.R_OK);
  const { zipTree } = await import("./zip-tree.ts");
  return zipTree(path, skip);
}
