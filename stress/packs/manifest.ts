/**
 * `manifest.json`: what a pack holds, with a hash of every file. Released keys never change their meaning;
 * readers ignore keys that they do not know, so only a change that would mislead them raises the version.
 */
import { sha256 } from "../files/hash.ts";
import type { Subtask } from "../problem.ts";
import { asciiJson } from "./adapt/templates.ts";
import type { Draft, LaidFile, PlacedTest } from "./formats/format.ts";
import type { PackFormat } from "./formats/names.ts";
import { idOf, type Pack, type Provenance } from "./pack.ts";

export const MANIFEST_PATH = "manifest.json";

/** Starts the manifest where it is the last line of another file. */
export const MANIFEST_COMMENT = `# ${MANIFEST_PATH}: `;

export const FORMAT_VERSION = 1;

export const WRITER = "storm";

export interface ManifestFile {
  /** From the folder that holds the manifest, with forward slashes. */
  readonly path: string;
  readonly sha256: string;
}

export interface ManifestTest {
  readonly name: string;
  readonly sample: boolean;
  /** The first of `subtasks`, or null. */
  readonly subtask: number | null;
  /** As the problem numbers them. */
  readonly subtasks: readonly number[];
  readonly purpose: string;
  readonly remake?: string;
  readonly against?: Provenance;
  readonly input: ManifestFile;
  readonly answer: ManifestFile;
}

interface Manifest {
  readonly formatVersion: number;
  /** Tells this file from the many others that are called manifest.json. */
  readonly writtenBy: typeof WRITER;
  /** The short name. Release 1.0.0 passes over a manifest unless this is "storm". */
  readonly problem: string;
  readonly name: string;
  readonly limits: Pack["limits"];
  /** As this pack numbers and scores them. */
  readonly subtasks: readonly Subtask[];
  readonly format: PackFormat;
  readonly seed: Pack["seed"];
  readonly tests: readonly ManifestTest[];
  /** With these the manifest names every file of the pack, so that anything else is known to be the user's. */
  readonly otherFiles: readonly ManifestFile[];
}

/** The files that are not `tests`, and the manifest: as a file of its own, or at the end of `carrier`. */
export function withManifest(
  otherFiles: readonly LaidFile[],
  { pack, groups }: Draft,
  tests: readonly PlacedTest[],
  format: PackFormat,
  carrier: string | undefined,
): LaidFile[] {
  const manifest: Manifest = {
    formatVersion: FORMAT_VERSION,
    writtenBy: WRITER,
    problem: idOf(pack),
    name: pack.name,
    limits: { timeMs: pack.limits.timeMs, memoryMb: pack.limits.memoryMb },
    subtasks: pack.subtasks.length > 0 ? groups.map(({ id, points, needs }) => ({ id, points, needs })) : [],
    format,
    seed: pack.seed,
    tests: tests.map(describeTest),
    otherFiles: otherFiles.map(({ path, data }) => ({ path, sha256: sha256(data) })),
  };
  if (carrier === undefined) {
    return [
      ...otherFiles,
      { path: MANIFEST_PATH, data: Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`) },
    ];
  }
  const comment = Buffer.from(`${MANIFEST_COMMENT}${asciiJson(manifest)}\n`);
  return otherFiles.map((file) =>
    file.path === carrier ? { ...file, data: Buffer.concat([file.data, comment]) } : file,
  );
}

function describeTest({ test, input, answer }: PlacedTest): ManifestTest {
  const { name, sample, subtasks, purpose, remake, against } = test;
  return {
    name,
    sample,
    subtask: subtasks[0] ?? null,
    subtasks,
    purpose,
    remake,
    against,
    input: { path: input, sha256: sha256(test.input) },
    answer: { path: answer, sha256: sha256(test.answer) },
  };
}
