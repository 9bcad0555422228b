import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { requireThat, scratchFolder } from "../toolchain.testkit.ts";
import { actorFor, fixture, MODES, marker, onlyOnLinux, SUPERVISED_MODES } from "./runner.testkit.ts";

const MB = 1024 * 1024;

describe.each(MODES)("%s", (mode) => {
  test("400 MB is accepted; 600 MB is MLE where memory is measured", async (context) => {
    const { act } = await actorFor(context, mode);
    expect((await act("touch 400")).verdict).toBeUndefined();
    expect(await act("touch 600")).toMatchObject(
      mode === "fallback"
        ? { verdict: undefined, memoryKb: null, cpuMs: null }
        : { verdict: "MLE", detail: expect.stringMatching(/^used \d+ MB of 512 MB$/) },
    );
  });

  test("a sleeper is TLE by the wall clock", async (context) => {
    const { act } = await actorFor(context, mode);
    expect(await act("sleep 19000", { timeMs: 30 })).toMatchObject({
      verdict: "TLE",
      detail: expect.stringContaining("wall clock"),
    });
  });

  test("a child in a new session survives neither an exit nor a timeout", async (context) => {
    onlyOnLinux(context);
    const { act } = await actorFor(context, mode);
    const { word, alive } = marker();
    expect((await act(`orphan ${word}`)).verdict).toBeUndefined();
    expect(alive()).toBe(0);
    expect((await act(`orphan-and-wait ${word}`, { timeMs: 30 })).verdict).toBe("TLE");
    expect(alive()).toBe(0);
  });
});

describe.each(SUPERVISED_MODES)("measuring, %s", (mode) => {
  test("a tiny program is tiny beside a large harness, and after a large input", async (context) => {
    const ballast = Buffer.alloc(300 * MB, 1);
    const { act } = await actorFor(context, mode, { jobs: 1 });
    await act("echo", {}, ballast.subarray(0, 15 * MB));
    expect((await act("exit 0")).memoryKb).toBeLessThan(4096);
  });
});

test("CPU time and memory agree with /usr/bin/time", async (context) => {
  onlyOnLinux(context);
  requireThat(context, existsSync("/usr/bin/time"), "/usr/bin/time is not installed");
  const { act } = await actorFor(context, "sandbox");
  const binary = join(scratchFolder(), "actor");
  spawnSync("cc", ["-O2", "-pthread", fixture("actor.c"), "-o", binary]);
  const timed = (format, ...args) =>
    spawnSync("/usr/bin/time", ["-f", format, binary, ...args], { encoding: "utf8" }).stderr;
  const [user, system] = timed("%U %S", "burn", "500").split(" ").map(Number);
  expect(Math.abs((await act("burn 500")).cpuMs / (1000 * (user + system)) - 1)).toBeLessThan(0.1);
  expect(Math.abs((await act("touch 60")).memoryKb / Number(timed("%M", "touch", "60")) - 1)).toBeLessThan(
    0.1,
  );
});
