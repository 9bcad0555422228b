import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { requireTools, scratchFolder } from "../../toolchain.testkit.ts";
import { eventually, outputOf, runnerFor, setEnv, write } from "../runner.testkit.ts";

const INCLUDE = "#include <bits/stdc++.h>\n";

/** A g++ whose bits/stdc++.h is tiny. It logs its commands, and runs `before` first. */
async function setUp(context, before = "", options = {}) {
  requireTools(context, "g++");
  const runner = await runnerFor(context, "supervisor", options);
  const cache = scratchFolder();
  setEnv("STORM_CACHE_DIR", cache);
  const folder = dirname(write({ log: "", "bits/stdc++.h": "#pragma once\n#include <stdio.h>" }));
  const log = join(folder, "log");
  const script = `#!/bin/sh\necho "$*" >> '${log}'\n${before}\nexec g++ -I'${folder}' "$@"`;
  const compiler = write({ compiler: script }, folder);
  let edits = 0;
  const count = (word) => readFileSync(log, "utf8").split(word).length - 1;
  const files = (name) =>
    readdirSync(join(cache, "headers"))
      .map((key) => join(cache, "headers", key, name))
      .filter(existsSync);
  /** Builds and runs a new source, and tells whether the precompiled header was tried. */
  const usesHeader = async (head = INCLUDE, more = {}, beside = {}) => {
    const [earlier, value] = [count("-include"), `${++edits}`];
    const source = write({ "a.cpp": `${head}int main() { printf("${value}"); }`, ...beside });
    expect(await outputOf(runner, source, { compiler, fast: true, ...more })).toBe(value);
    return count("-include") > earlier;
  };
  const ready = (number = 1) => eventually(() => files("ready").length).toBe(number);
  return { runner, compiler, usesHeader, count, files, ready };
}

test("a header is precompiled once, and used only where that is sound", async (context) => {
  const { usesHeader, count, ready } = await setUp(context);
  await Promise.all([usesHeader(), usesHeader()]);
  await ready();
  expect(await usesHeader(`/* a */ // b \\o/\r\n#include <cstdio>\n${INCLUDE}#define X\n`)).toBe(true);
  expect(await usesHeader(INCLUDE, { fast: false })).toBe(false);
  for (const head of [
    "#define _GLIBCXX_DEBUG\n",
    '#pragma GCC optimize("O3")\n',
    "#include <cstdio>\n// \\\n",
  ])
    expect(await usesHeader(head + INCLUDE), head).toBe(false);
  const own = { "bits/stdc++.h": "#include <cstdio>" };
  expect(await usesHeader('#include "bits/stdc++.h"\n', {}, own)).toBe(false);
  expect(count("c++-header")).toBe(1);
});

test("each set of flags has its own header, and the three last used stay", async (context) => {
  const { usesHeader, files, ready } = await setUp(context);
  for (const number of [1, 2, 3, 4]) {
    expect(await usesHeader(INCLUDE, { flags: [`-DN=${number}`] })).toBe(false);
    await ready(Math.min(number, 3));
  }
  expect(files("standard.h")).toHaveLength(3);
});

test("a damaged header is never CE", async (context) => {
  const { usesHeader, files, ready } = await setUp(context);
  await usesHeader();
  await ready();
  const damage = () => files("standard.h.gch").map((path) => writeFileSync(path, readFileSync(path).fill(1)));
  await new Promise((resolve) => setTimeout(resolve, 20));
  damage();
  expect(await usesHeader()).toBe(false);
  await ready();

  // Damage that the times and the size do not give away.
  damage();
  for (const path of files("ready")) writeFileSync(path, readFileSync(path));
  expect(await usesHeader()).toBe(true);
  expect(await usesHeader()).toBe(false);
});

test("an error in the source is reported as the ordinary build reports it", async (context) => {
  const { runner, compiler, usesHeader, ready } = await setUp(context);
  await usesHeader();
  await ready();
  const source = write({ "a.cpp": `${INCLUDE}#include "absent.h"` });
  expect(await runner.build(source, { compiler, fast: true })).toEqual(
    await runner.build(source, { compiler }),
  );
  expect(await usesHeader()).toBe(true);
});

test("nobody waits for the header, and an interruption stops its making", async (context) => {
  const interruption = new AbortController();
  const slow = 'case "$*" in *c++-header*) sleep 19; esac';
  const { usesHeader, files } = await setUp(context, slow, { signal: interruption.signal });
  await usesHeader();
  expect(files("ready")).toEqual([]);
  const builder = Number(readFileSync(files("builder")[0], "utf8"));
  interruption.abort();
  await eventually(() => existsSync(`/proc/${builder}`)).toBe(false);
  expect(files("standard.h")).toEqual([]);
});
