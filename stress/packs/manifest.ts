/**
 * `manifest.json`: what a pack holds, with a hash of every file. Released keys never change their meaning;
 * readers ignore keys that they do not know, so only a change that would mislead them raises the version.
 */

import type { SubtaskId } from "../../solver/subtasks.ts";
import { sha256 } from "../files/hash.ts";
import {
  answerPath,
  inputPath,
  type PackFile,
  type PlacedTest,
  PROBLEM_ID,
  textFile,
} from "./formats/format.ts";
import type { PackFormat } from "./formats/names.ts";
import type { Pack } from "./pack.ts";

export const MANIFEST_PATH = "manifest.json";

export const FORMAT_VERSION = 1;

export interface ManifestFile {
  /** From the folder that holds the manifest, with forward slashes. */
  readonly path: string;
  readonly sha256: string;
}

export interface ManifestTest {
  readonly name: string;
  readonly sample: boolean;
  /** Null for a sample. */
  readonly subtask: SubtaskId | null;
  readonly purpose: string;
  readonly remake: string;
  readonly input: ManifestFile;
  readonly answer: ManifestFile;
}

export interface Manifest {
  readonly formatVersion: number;
  /** Tells this file from the many others that are called manifest.json. */
  readonly problem: typeof PROBLEM_ID;
  readonly format: PackFormat;
  readonly seed: Pack["seed"];
  readonly tests: readonly ManifestTest[];
  /** With these the manifest names every file of the pack, so that anything else is known to be the user's. */
  readonly otherFiles: readonly ManifestFile[];
}

export function manifestFile(
  format: PackFormat,
  seed: Pack["seed"],
  placed: readonly PlacedTest[],
  otherFiles: readonly PackFile[],
): PackFile {
  const manifest: Manifest = {
    formatVersion: FORMAT_VERSION,
    problem: PROBLEM_ID,
    format,
    seed,
    tests: placed.map(describeTest),
    otherFiles: otherFiles.map(({ path, data }) => ({ path, sha256: sha256(data) })),
  };
  return textFile(MANIFEST_PATH, `${JSON.stringify(manifest, null, 2)}\n`);
}

function describeTest(placed: PlacedTest): ManifestTest {
  const { name, group, purpose, remake, input, answer } = placed.test;
  return {
    name,
    sample: group === "sample",
    subtask: group === "sample" ? null : group,
    purpose,
    remake,
    input: { path: inputPath(placed), sha256: sha256(input) },
    answer: { path: answerPath(placed), sha256: sha256(answer) },
  };
}
