/** Reads a pack or a package in any judge's format, or loose tests, from a folder or a zip. */
import { realpathSync, statSync } from "node:fs";
import { basename, isAbsolute, join, resolve, sep } from "node:path";
import { TOKENS } from "../../checkers/compare/compare.ts";
import type { Listing } from "./formats/listing.ts";
import { type Contents, listContents } from "./formats/readers.ts";
import { failure, printable, someOf } from "./messages.ts";
import { openTree } from "./open-tree.ts";
import type { Checker, Command, Package, PackageSubtask } from "./package.ts";
import { repositoryAround } from "./repository.ts";
import { changedFiles, findManifest, type StoredManifest, testFilesOf } from "./stored-manifest.ts";
import { baseOf, type FileTree, isHidden } from "./tree.ts";
import { unpack } from "./unpack.ts";

/** Paths are the tree's. */
export async function readContents(
  files: FileTree,
): Promise<Contents & { readonly manifest: StoredManifest | undefined }> {
  const warnings = [...files.warnings];
  const manifest = findManifest(files, warnings);
  const contents = await listContents(files, manifest);
  warnings.push(...contents.warnings, ...(manifest ? manifestWarnings(contents, manifest) : []));
  return { ...contents, manifest, warnings: [...new Set(warnings)].map(printable) };
}

/**
 * Every path in the result is a real one. Throws one line that names the place, the cause and the cure.
 * `readOwn` reads the `storm.yaml` of a zip that has one.
 */
export async function openPackage(
  path: string,
  readOwn?: (file: string) => Promise<Package>,
): Promise<Package> {
  try {
    const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
    const reach = isFolder ? repositoryAround(path) : undefined;
    const files = await openTree(path, isHidden, reach);
    const own = files.paths.find((file) => /^([^/]+\/)?storm\.yaml$/.test(file));
    if (own && readOwn && !isFolder) {
      const root = unpackLoose(files);
      return confined(await readOwn(join(root, own)), root);
    }
    const { tree, root, listing, warnings, programWarnings, refusals, manifest } = await readContents(files);
    if (refusals.length > 0) throw new Error(refusals[0]);
    const unpacked = unpackLoose(tree);
    const locate = (file: string): string =>
      isAbsolute(file) ? file : (tree.locate(file) ?? join(unpacked, file));
    const name = baseOf(root.slice(0, -1)) || basename(realpathSync(path)).replace(/\.zip$/i, "");
    const described = complete(
      { ...listing, name: listing.name ?? manifest?.name, limits: listing.limits ?? manifest?.limits },
      name,
      [...warnings, ...new Set(programWarnings.map(printable))],
    );
    return { ...withPaths(described, locate), root: reach ?? unpacked };
  } catch (error) {
    throw failure(
      `cannot read the package ${path}`,
      error,
      "check the path, its permissions and the cache's disk",
    );
  }
}

function confined(described: Package, root: string): Package {
  withPaths(described, (path) => {
    if (resolve(path).startsWith(root + sep)) return path;
    throw new Error(`its storm.yaml names ${path}, which is outside the zip; use relative paths`);
  });
  return { ...described, root };
}

/** The folder that holds the tree's files that had no place on disk; "" if there are none. */
function unpackLoose(tree: FileTree): string {
  const paths = tree.paths.filter((path) => tree.locate(path) === undefined);
  return paths.length === 0 ? "" : unpack(new Map(paths.map((path) => [path, tree.read(path)])));
}

function complete({ passFail, ...listing }: Listing, folderName: string, warnings: string[]): Package {
  const priced = listing.subtasks.every(({ points }) => points !== undefined);
  if (!priced && !passFail)
    warnings.push("the subtasks' points are not stated, so a program only passes or fails");
  const scored = priced && !passFail;
  const garbled = listing.name?.includes("\ufffd");
  if (garbled) warnings.push(`the problem's name is not in UTF-8, so it is called ${printable(folderName)}`);
  return {
    ...listing,
    name: printable((garbled ? undefined : listing.name) ?? folderName),
    limits: listing.limits ?? {},
    generators: listing.generators ?? [],
    validators: listing.validators ?? [],
    validatorArgs: listing.validatorArgs ?? [],
    checker: listing.checker ?? TOKENS,
    subtasks: scored ? (listing.subtasks as PackageSubtask[]) : [],
    tests: listing.tests.map((test) => (scored ? test : { ...test, subtasks: [] })),
    warnings,
  };
}

function withPaths(described: Package, locate: (path: string) => string): Package {
  const program = <Kind extends Command>(command: Kind): Kind => ({
    ...command,
    path: locate(command.path),
    ...(command.includeFolders && { includeFolders: command.includeFolders.map(locate) }),
  });
  const checker = (given: Checker): Checker => ("path" in given ? program(given) : given);
  const { statement, solution, interactor, grader, submissions, includes } = described;
  return {
    ...described,
    statement: statement && locate(statement),
    solution: solution && program(solution),
    generators: described.generators.map(program),
    validators: described.validators.map(program),
    checker: checker(described.checker),
    interactor: interactor && program(interactor),
    grader: grader && program(grader),
    submissions: submissions?.map(program),
    includes: includes && Object.fromEntries(Object.entries(includes).map(([key, at]) => [key, locate(at)])),
    tests: described.tests.map((test) => ({
      ...test,
      input: typeof test.input === "string" ? locate(test.input) : program(test.input),
      answer: test.answer && locate(test.answer),
      checker: test.checker && checker(test.checker),
    })),
  };
}

/** The judge follows its own configuration, so the manifest only points out what changed since it was written. */
function manifestWarnings({ tree, listing }: Contents, manifest: StoredManifest): string[] {
  const recorded = testFilesOf(manifest);
  const known = new Set([...recorded, ...manifest.otherFiles].map(({ path }) => path));
  const present = new Set(tree.paths);
  const inputs = listing.tests.flatMap(({ input }) => (typeof input === "string" ? [input] : []));
  const findings = {
    "changed since the pack was written, by the hashes in": changedFiles(tree, recorded),
    "missing, though listed in": recorded.map(({ path }) => path).filter((path) => !present.has(path)),
    "read, though not listed in": inputs.filter((path) => !known.has(path)),
  };
  return Object.entries(findings)
    .filter(([, paths]) => paths.length > 0)
    .map(([finding, paths]) => `${finding} ${manifest.path}: ${someOf(paths)}`);
}
