import { execFileSync } from "node:child_process";
import { linkSync, lstatSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../toolchain.testkit.ts";
import { writeThrough } from "./write-through.ts";

const { signal } = new AbortController();

function paths(...names) {
  const folder = scratchFolder();
  return names.map((name) => join(folder, name));
}

test("a link stays a link, whether or not its file exists yet", async () => {
  const [outer, inner, file] = paths("outer", "inner", "file");
  symlinkSync("inner", outer);
  symlinkSync("file", inner);
  for (const text of ["first", "second"]) {
    await writeThrough(outer, text, signal);
    expect([
      lstatSync(outer).isSymbolicLink(),
      lstatSync(inner).isSymbolicLink(),
      readFileSync(file, "utf8"),
    ]).toEqual([true, true, text]);
  }
});

test("both names of a hard link see the new text", async () => {
  const [one, other] = paths("one", "other");
  writeFileSync(one, "old");
  linkSync(one, other);
  await writeThrough(one, "new", signal);
  expect(readFileSync(other, "utf8")).toBe("new");
});

test("a pipe gets all the text, and a wait for its reader can be interrupted", async () => {
  const [pipe] = paths("pipe");
  execFileSync("mkfifo", [pipe]);
  await expect(writeThrough(pipe, "lost", AbortSignal.timeout(50))).rejects.toThrow(/abort/);
  const text = "x".repeat(300_000);
  const [, read] = await Promise.all([writeThrough(pipe, text, signal), readFile(pipe, "utf8")]);
  expect([read === text, lstatSync(pipe).isFIFO()]).toEqual([true, true]);
});

test("a link that leads back to itself is an error", async () => {
  const [loop] = paths("loop");
  symlinkSync("loop", loop);
  await expect(writeThrough(loop, "", signal)).rejects.toMatchObject({ code: "ELOOP" });
});
