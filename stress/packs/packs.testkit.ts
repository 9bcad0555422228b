import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { zipSync } from "fflate";
import { stormOutline } from "../problems/storm/assets.ts";
import { scratchFolder } from "../toolchain.testkit.ts";

export const bytes = (data) => (typeof data === "string" ? Buffer.from(data) : data);
export const text = (data) => (data === undefined ? undefined : Buffer.from(data).toString());

/** A legal pack with a sample and this many tests in each subtask, no two alike. */
export function smallPack(counts = [2, 2, 2], seed = 7) {
  const groups = ["sample", ...counts.flatMap((count, at) => Array(count).fill(at + 1))];
  const tests = groups.map((group, at) => ({
    name: `${String(at).padStart(2, "0")}-${group === "sample" ? "sample" : "pair"}`,
    sample: group === "sample",
    subtasks: group === "sample" ? [] : [group],
    purpose: `Purpose ${at}`,
    remake: `storm gen --seed ${at}`,
    input: bytes(`1\n2 1 1\n${at} ${seed}\n1 2 0\n`),
    answer: bytes(`${at + seed}\n`),
  }));
  return { ...stormOutline(), seed, tests };
}

/** A new folder with these files, given by path. */
export function folderWith(files, root = scratchFolder()) {
  for (const [path, data] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), data);
  }
  return root;
}

/** A value is the file's data, or its data and fflate's options. */
export function zipBytes(files) {
  const entry = (data) => (Array.isArray(data) ? [bytes(data[0]), data[1]] : bytes(data));
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([path, data]) => [path, entry(data)]))),
  );
}

export function zipWith(files) {
  return join(folderWith({ "pack.zip": zipBytes(files) }), "pack.zip");
}

/** A symbolic link, for `zipWith`. */
export const zipLink = (target) => [target, { os: 3, attrs: 0o120777 << 16 }];

/** The text of every file under a folder, by path. */
export function filesIn(root) {
  const paths = readdirSync(root, { recursive: true }).filter((path) => statSync(join(root, path)).isFile());
  return Object.fromEntries(paths.sort().map((path) => [path, readFileSync(join(root, path), "utf8")]));
}

/** Files that each hold their own path, so that a test shows where its data came from. */
export const named = (...paths) => Object.fromEntries(paths.map((path) => [path, path]));

/** `NAME.in` and `NAME.ans` for each name. */
export const pairs = (...stems) => named(...stems.flatMap((stem) => [`${stem}.in`, `${stem}.ans`]));

/** Each test's name, and its subtasks. */
export const placements = ({ tests }) =>
  tests.map(
    ({ name, sample, subtasks }) => `${name} ${sample ? "sample" : (JSON.stringify(subtasks) ?? "?")}`,
  );
