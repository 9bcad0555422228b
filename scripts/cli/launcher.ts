import { existsSync, realpathSync } from "node:fs";
import { delimiter, join } from "node:path";
import { shippedPath } from "../../stress/files/shipped.ts";

/** The words that start this tool in the user's shell, so that a printed command can be pasted as it is. */
export function launcher(): string[] {
  const self = shippedPath("dist", "scripts", "storm.js");
  const isSelf = (path: string): boolean => existsSync(path) && realpathSync(path) === realpathSync(self);
  const folders = (process.env.PATH ?? "").split(delimiter);
  // npx and npm put these on the path of this process only.
  const lasting = folders.filter(
    (folder) => !process.env.npm_command || !folder.endsWith(join("node_modules", ".bin")),
  );
  const onPath = lasting.map((folder) => join(folder, "storm")).find((path) => existsSync(path));
  if (onPath !== undefined && isSelf(onPath)) return ["storm"];
  // Anywhere else, `npx storm` would fetch an unrelated package of that name.
  const local = ["node_modules/.bin/storm", "dist/scripts/storm.js"].some(isSelf);
  return local ? ["npx", "storm"] : ["node", self];
}
