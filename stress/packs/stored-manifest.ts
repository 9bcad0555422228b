/** Finds and reads the manifest of a pack that `storm pack` wrote. */

import { decodeText } from "../../checkers/encoding.ts";
import { sha256 } from "../files/hash.ts";
import type { Subtask } from "../problem.ts";
import {
  FORMAT_VERSION,
  MANIFEST_COMMENT,
  MANIFEST_PATH,
  type ManifestFile,
  type ManifestTest,
  WRITER,
} from "./manifest.ts";
import { someOf } from "./messages.ts";
import type { Package } from "./package.ts";
import { baseOf, type FileTree, folderOf, shallowest } from "./tree.ts";

/** The part of a manifest that reading relies on. Its paths are from the root of the tree. */
export interface StoredManifest {
  readonly path: string;
  /** Release 1.0.0 wrote neither of these. */
  readonly name: string | undefined;
  readonly limits: Package["limits"] | undefined;
  /** Empty for release 1.0.0. */
  readonly subtasks: readonly Subtask[];
  readonly tests: readonly Pick<ManifestTest, "name" | "input" | "answer">[];
  readonly otherFiles: readonly ManifestFile[];
}

function fieldOf(value: unknown, key: string): unknown {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>)[key] : undefined;
}

function textAt(value: unknown, key: string): string {
  const text = fieldOf(value, key);
  if (typeof text !== "string") throw new SyntaxError(`"${key}" is not text`);
  return text;
}

function listAt(value: unknown, key: string): unknown[] {
  const list = fieldOf(value, key);
  if (!Array.isArray(list)) throw new SyntaxError(`"${key}" is not a list`);
  return list;
}

/** The file that ends with the manifest, for a judge that allows no file of ours. */
const CARRIER = "config.yml";

export const MANIFEST_FILES: readonly string[] = [MANIFEST_PATH, CARRIER];

/** A file's own content, and the manifest that it is or ends with. */
function split(tree: FileTree, path: string): { content: Uint8Array; manifest: Uint8Array | undefined } {
  const stored = tree.read(path);
  if (baseOf(path) !== CARRIER) return { content: stored, manifest: stored };
  const content = decodeText(stored);
  const start = Buffer.from(content).lastIndexOf(MANIFEST_COMMENT);
  if (start < 0) return { content, manifest: undefined };
  const end = content.indexOf(10, start) + 1 || content.length;
  return {
    content: Buffer.concat([content.subarray(0, start), content.subarray(end)]),
    manifest: content.subarray(start + MANIFEST_COMMENT.length, end),
  };
}

function subtaskOf(value: unknown): Subtask {
  const [id, points] = ["id", "points"].map((key) => Number(fieldOf(value, key)));
  if (!(id >= 1 && points >= 0)) throw new SyntaxError("a subtask has no number or no points");
  return { id, points, needs: listAt(value, "needs").map(Number) };
}

/** Undefined for some other tool's manifest; a `SyntaxError` for a damaged one. */
function parseManifest(tree: FileTree, path: string): StoredManifest | undefined {
  const { manifest } = split(tree, path);
  const json: unknown = manifest && JSON.parse(new TextDecoder().decode(decodeText(manifest)));
  if ((fieldOf(json, "writtenBy") ?? fieldOf(json, "problem")) !== WRITER) return undefined;
  const version = fieldOf(json, "formatVersion");
  if (typeof version !== "number") throw new SyntaxError('"formatVersion" is not a number');
  if (version > FORMAT_VERSION) {
    throw new Error(
      `${path} has formatVersion ${version}, and this storm reads up to ${FORMAT_VERSION}; upgrade storm`,
    );
  }
  const fileOf = (file: unknown): ManifestFile => ({
    path: folderOf(path) + textAt(file, "path"),
    sha256: textAt(file, "sha256"),
  });
  const tests = listAt(json, "tests").map((test) => ({
    name: textAt(test, "name"),
    input: fileOf(fieldOf(test, "input")),
    answer: fileOf(fieldOf(test, "answer")),
  }));
  const name = fieldOf(json, "name");
  const [timeMs, memoryMb] = ["timeMs", "memoryMb"].map((key) =>
    Number(fieldOf(fieldOf(json, "limits"), key)),
  );
  return {
    path,
    name: typeof name === "string" ? name : undefined,
    limits: timeMs > 0 && memoryMb > 0 ? { timeMs, memoryMb } : undefined,
    subtasks: fieldOf(json, "subtasks") === undefined ? [] : listAt(json, "subtasks").map(subtaskOf),
    tests,
    otherFiles: listAt(json, "otherFiles").map(fileOf),
  };
}

export function findManifest(tree: FileTree, warnings: string[]): StoredManifest | undefined {
  const manifests = shallowest(tree.paths.filter((path) => MANIFEST_FILES.includes(baseOf(path)))).flatMap(
    (path) => {
      try {
        return parseManifest(tree, path) ?? [];
      } catch (error) {
        if (!(error instanceof SyntaxError)) throw error;
        warnings.push(`${path} is damaged (${error.message}), so the tests are not checked against it`);
        return [];
      }
    },
  );
  if (manifests.length > 1) {
    throw new Error(
      `it holds several packs (${someOf(manifests.map(({ path }) => path))}); give one of them`,
    );
  }
  return manifests[0];
}

export function testFilesOf(manifest: StoredManifest): ManifestFile[] {
  return manifest.tests.flatMap(({ input, answer }) => [input, answer]);
}

/** The paths of those files that are in the tree with other contents than the manifest records. */
export function changedFiles(tree: FileTree, files: readonly ManifestFile[]): string[] {
  const present = new Set(tree.paths);
  return files
    .filter((file) => present.has(file.path) && sha256(split(tree, file.path).content) !== file.sha256)
    .map(({ path }) => path);
}
