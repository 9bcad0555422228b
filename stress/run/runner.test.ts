import { readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../toolchain.testkit.ts";
import { findOnPath } from "./build/toolchain.ts";
import { cacheFolder } from "./cache.ts";
import {
  actorFor,
  built,
  eventually,
  fixture,
  lingerer,
  MODES,
  marker,
  NOTHING,
  outputOf,
  ROOMY,
  runnerFor,
  setEnv,
  text,
  write,
} from "./runner.testkit.ts";
import { openRunner } from "./runner.ts";

describe.each(MODES)("%s", (mode) => {
  const [lingering, processes] = lingerer(mode);

  test("many runs at once each get their own output", async (context) => {
    const { act } = await actorFor(context, mode);
    const inputs = Array.from({ length: mode === "fallback" ? 20 : 400 }, (_, i) =>
      `${i} `.repeat(i % 7 === 0 ? 5000 : i),
    );
    const runs = await Promise.all(
      inputs.map((input, i) =>
        i % 100 === 50
          ? act("sleep 40").then(() => act("echo", {}, Buffer.from(input)))
          : act("echo", {}, Buffer.from(input)),
      ),
    );
    expect(runs.map(({ stdout }) => text(stdout))).toEqual(inputs);
  });

  test("an abort rejects every run and build, and leaves no process and no file", async (context) => {
    const temporary = scratchFolder();
    const source = write({ "slow.c": "int main(void) { return MISSING; }" });
    setEnv("STORM_CACHE_DIR", cacheFolder());
    setEnv("TMPDIR", temporary);
    const controller = new AbortController();
    const { act, runner } = await actorFor(context, mode, { signal: controller.signal });
    const { word, alive } = marker();
    const outcomes = Promise.allSettled([
      ...[1, 2, 3, 4].map(() => act(`${lingering} ${word}`)),
      runner.build(source),
    ]);
    await eventually(alive).toBe(2 * processes);
    controller.abort("stop");
    expect(await outcomes).toEqual(Array(5).fill({ status: "rejected", reason: "stop" }));
    await runner.close();
    expect([alive(), readdirSync(temporary)]).toEqual([0, []]);
    await expect(act("exit 0")).rejects.toBe("stop");
  });

  test("closing one program ends its runs and spares the others", async (context) => {
    const { act, runner, program } = await actorFor(context, mode, { jobs: 1 });
    const other = await built(runner, fixture("actor.c"));
    const { word, alive } = marker();
    const outcomes = Promise.allSettled([
      act(`${lingering} ${word}`),
      act("exit 0"),
      other.run(NOTHING, ROOMY),
    ]);
    await eventually(alive).toBe(processes);
    await program.close();
    expect(alive()).toBe(0);
    expect((await outcomes).map(({ status }) => status)).toEqual(["rejected", "rejected", "fulfilled"]);
  });
});

test("a supervisor that dies is a fault, and the next run gets a new one", async (context) => {
  const runner = await runnerFor(context, "supervisor", { jobs: 1 });
  const program = await built(runner, write({ rebel: '#!/bin/sh\n[ -z "$1" ] || kill -s KILL "$PPID"' }));
  await expect(program.run(NOTHING, ROOMY, { args: ["now"] })).rejects.toThrow(
    "the supervisor stopped (SIGKILL)",
  );
  expect((await program.run(NOTHING, ROOMY)).verdict).toBeUndefined();
});

async function openWithWarnings(sandbox) {
  const warnings = [];
  const runner = await openRunner({ jobs: 1, sandbox, onWarning: (message) => warnings.push(message) });
  onTestFinished(() => runner.close());
  return { runner, warnings };
}

test("with no C compiler, the fallback runs and says once what it does not measure", async () => {
  setEnv("STORM_CACHE_DIR", scratchFolder());
  setEnv("PATH", scratchFolder());
  const { runner, warnings } = await openWithWarnings("auto");
  expect(await outputOf(runner, write({ "a.js": "console.log(1)" }))).toBe("1\n");
  expect([runner.supervised, runner.sandboxed]).toEqual([false, false]);
  expect(warnings).toEqual([
    expect.stringMatching(/no C compiler.*CPU time and memory are not measured.*no sandbox/),
  ]);
  await expect(openWithWarnings("require")).rejects.toThrow(/sandbox is required.*no C compiler/);
});

test("with no working bubblewrap, auto warns once, require refuses, and off says nothing", async (context) => {
  await runnerFor(context, "sandbox");
  const folder = scratchFolder();
  symlinkSync(findOnPath("cc"), join(folder, "cc"));
  setEnv("PATH", folder);
  const { runner, warnings } = await openWithWarnings("auto");
  expect([runner.supervised, runner.sandboxed]).toEqual([true, false]);
  expect(warnings).toEqual([expect.stringContaining("install the package bubblewrap")]);
  expect((await openWithWarnings("off")).warnings).toEqual([]);
  write({ bwrap: "#!/bin/sh\necho 'bwrap: no namespaces' >&2; exit 1" }, folder);
  await expect(openWithWarnings("require")).rejects.toThrow(/sandbox is required.*no namespaces/);
});
