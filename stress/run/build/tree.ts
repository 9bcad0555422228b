/** A small folder held in memory: the sources that a compiler is shown, or what it made of them. */
import { chmod, mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";

/** Contents by relative path. */
export type Tree = ReadonlyMap<string, Uint8Array>;

/** Links are left out: one made in the sandbox could point at anything outside it. */
export async function readTree(folder: string): Promise<Tree> {
  const tree = new Map<string, Uint8Array>();
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isFile()) tree.set(entry.name, await readFile(path));
    if (!entry.isDirectory()) continue;
    for (const [name, content] of await readTree(path)) tree.set(join(entry.name, name), content);
  }
  return tree;
}

/** Open to all whatever the umask, because the sandbox may run as another user. The scratch around it is private. */
export async function writeTree(folder: string, tree: Tree): Promise<void> {
  await makeFolder(folder, ".");
  for (const [name, content] of tree) {
    await makeFolder(folder, dirname(name));
    await writeFile(join(folder, name), content);
    await chmod(join(folder, name), 0o755);
  }
}

async function makeFolder(root: string, name: string): Promise<void> {
  if (name !== ".") await makeFolder(root, dirname(name));
  await mkdir(join(root, name), { recursive: true });
  await chmod(join(root, name), 0o755);
}
