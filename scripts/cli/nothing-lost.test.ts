import { readFileSync, symlinkSync } from "node:fs";
import { beforeEach, expect, test } from "vitest";
import { requireTools } from "../../stress/toolchain.testkit.ts";
import { bruteInC, printed, SAMPLE_TEXT, STORM, workspace } from "./cli.testkit.ts";

const WRONG = bruteInC("best++;");
const QUICK = ["--size", "tiny", "--shrink-time", 0];
beforeEach((context) => requireTools(context, "gcc"));

test("an output folder that cannot be made sends the failure to the temporary folder", async () => {
  const { shell, path, folder } = workspace({ "a.c": WRONG, "tmp/.keep": "" });
  const { stdout, stderr, exitCode } = await shell(
    `TMPDIR=${path("tmp")} node "$STORM" stress a.c --out /proc/nope/o --json ${QUICK.join(" ")}`,
  );
  const { minimal } = JSON.parse(stdout).failure;
  expect([exitCode, minimal.startsWith(`${folder}/tmp/`), readFileSync(minimal).length > 0]).toEqual([
    1,
    true,
    true,
  ]);
  expect(stderr).toContain("warning: cannot write in /proc/nope/o");
});

test("when nothing can be saved, the failure is shown and then the error", async () => {
  const fullDisk = `import fs from "node:fs/promises"; import { syncBuiltinESMExports } from "node:module";
    const { writeFile } = fs;
    fs.writeFile = (path, ...rest) =>
      /failure\\.json|\\.ans/.test(path) ? Promise.reject(Object.assign(new Error(), { code: "ENOSPC" })) : writeFile(path, ...rest);
    syncBuiltinESMExports();`;
  const { shell } = workspace({ "a.c": WRONG, "full.mjs": fullDisk });
  const { stdout, stderr, exitCode } = await shell(
    `node --import ./full.mjs ${STORM} stress a.c --size tiny; echo "[$?]"; ls storm-failures`,
  );
  expect(stdout).toMatch(
    /^WA on iteration 1.*Smallest input\n {2}1\n {2}2 1 1\n.*Replay\n.*--iteration 1.*\[2\]\n$/s,
  );
  expect([exitCode, stderr]).toEqual([
    0,
    expect.stringContaining("error: cannot write in storm-failures: the disk is full"),
  ]);
});

test("a report goes through to standard error, as a shell's > would send it", async () => {
  const { shell, path } = workspace({ "a.in": SAMPLE_TEXT });
  symlinkSync("/dev/stderr", path("report"));
  expect(
    (await shell('node "$STORM" solve a.in --report report 2>>log; cat log; test -L report && echo link'))
      .stdout,
  ).toMatch(/^27\n<!doctype html>.*link\n$/s);
});

test("a file called help is a file", async () => {
  const { storm } = workspace({ help: SAMPLE_TEXT });
  for (const more of [[], ["--solver=brute"]])
    expect((await storm("solve", ...more, "help")).stdout).toBe("27\n");
  expect((await workspace().storm("solve", "help")).stdout).toContain("Examples:");
});

test("--watch follows the headers that the build used, beside a link that loops", async () => {
  const { storm, write, path } = workspace({
    "a.c": `#include "lib/extra.h"\n${bruteInC("best += EXTRA;")}`,
    "lib/extra.h": "#define EXTRA 1\n",
  });
  symlinkSync("loop.h", path("loop.h"));
  const running = storm("stress", "a.c", ...QUICK, "--iters", 5, "--watch");
  await printed(running.stderr, /Watching/);
  write("lib/extra.h", "#define EXTRA 0\n");
  await printed(running.stdout, /No failure/);
  running.kill("SIGINT");
  expect(await running).toMatchObject({
    exitCode: 130,
    stdout: expect.stringMatching(/^WA.*No failure in 5.*earlier failures? passed/s),
  });
});

test("a report that cannot be written leaves one JSON object, with the failure in it", async () => {
  expect(
    await workspace({ "a.c": WRONG }).json("stress", "a.c", ...QUICK, "--report", "/proc/nope/r.html"),
  ).toMatchObject({
    exitCode: 2,
    failure: { verdict: "WA" },
    error: expect.stringContaining("cannot write /proc/nope/r.html"),
  });
});
