/** How far a package's links and includes may reach. */
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";

/** What a repository has at its top, even when it was downloaded without `.git`. */
const TOP_FILE =
  /^(readme(\..*)?|licen[cs]e(\..*)?|\.git(ignore|modules|attributes)|(contest|problems(et)?)\.yaml)$/i;

/** Contests are filed as round/problem or year/round/problem. */
const MOST_LEVELS_WITHOUT_GIT = 3;

/** Folders that hold many unrelated things, and so are nobody's repository. */
function generalFolders(): string[] {
  const home = homedir();
  const folders = [home, tmpdir(), ...["Desktop", "Documents", "Downloads"].map((name) => join(home, name))];
  return folders.filter((folder) => existsSync(folder)).map((folder) => realpathSync(folder));
}

function hasTopFile(folder: string): boolean {
  try {
    return readdirSync(folder).some((name) => TOP_FILE.test(name));
  } catch {
    return false;
  }
}

/** The nearest folder with `.git`; or the outermost nearby one that looks like a repository's top; or the package. */
export function repositoryAround(folder: string): string {
  const general = generalFolders();
  const holdsGeneral = (path: string): boolean =>
    general.some((other) => (other + sep).startsWith(path + sep));
  const own = realpathSync(folder);
  const chain = [own];
  for (let above = dirname(own); above !== dirname(above) && !holdsGeneral(above); above = dirname(above))
    chain.push(above);
  return (
    chain.find((path) => existsSync(join(path, ".git"))) ??
    chain.slice(0, MOST_LEVELS_WITHOUT_GIT + 1).findLast(hasTopFile) ??
    own
  );
}
