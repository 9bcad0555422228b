import { spawn, spawnSync } from "node:child_process";
import { describe, expect, onTestFinished, test } from "vitest";
import { requireTools } from "../toolchain.testkit.ts";
import { cacheFolder } from "./cache.ts";
import { interactionFor } from "./interaction.testkit.ts";
import {
  actorFor,
  built,
  fixture,
  MODES,
  NOTHING,
  ROOMY,
  runnerFor,
  startHarness,
  write,
} from "./runner.testkit.ts";

describe.each(MODES)("%s", (mode) => {
  test("threads and children that wait for a core are not late", async (context) => {
    requireTools(context, "taskset");
    await actorFor(context, mode);
    const core = /(\d+)\s*$/.exec(
      spawnSync("taskset", ["-cp", `${process.pid}`], { encoding: "utf8" }).stdout,
    )[1];
    for (let i = 0; i < 8; i++) {
      // Each in a session of its own, as the program is: Linux shares a core among sessions first.
      const spinner = "end=$((SECONDS + 60)); while ((SECONDS < end)); do :; done";
      const rival = spawn("taskset", ["-c", core, "bash", "-c", spinner], {
        detached: true,
        stdio: "ignore",
      });
      onTestFinished(() => void rival.kill("SIGKILL"));
    }
    const harness = startHarness(
      `const runner = await openRunner({ jobs: 1, sandbox: "${mode === "sandbox" ? "require" : "off"}" });
       const { program } = await runner.build(${JSON.stringify(fixture("actor.c"))});
       const { execFileSync } = await import("node:child_process");
       execFileSync("taskset", ["-cp", "${core}", String(process.pid)]);
       const run = await program.run(new Uint8Array(), { timeMs: 400, memoryMb: 64 }, { args: ["burn-everywhere", "130"] });
       console.log(run.verdict, run.wallMs > 1800);
       await runner.close();`,
      { STORM_CACHE_DIR: cacheFolder() },
    );
    expect(await harness.printed).toBe("undefined true\n");
  });

  test("many round trips stay within a usual limit", async (context) => {
    const rounds = mode === "fallback" ? 5000 : 20_000;
    const talk = await interactionFor(context, mode, `ask=${rounds}`);
    const { solution, interactor, dialogue } = await talk(`answer=${rounds}`, { timeMs: 2000 });
    expect([solution.verdict, interactor.verdict, `${dialogue.at(-1).bytes}`]).toEqual([
      undefined,
      undefined,
      `${1 - rounds}\n`,
    ]);
  });
});

describe.each(["supervisor", "fallback"])("%s", (mode) => {
  test.for(["while :; do :; done", "sleep 19"])(
    "a run that does `%s` only once is TLE",
    async (hang, context) => {
      const runner = await runnerFor(context, mode);
      const script = `#!/bin/sh\n[ -n "$1" ] && [ ! -s "$1" ] || exit 0\necho > "$1"; ${hang}`;
      const program = await built(runner, write({ script }));
      const limits = { ...ROOMY, timeMs: 300 };
      const runs = await Promise.all(
        [[write({ note: "" })], []].map((args) => program.run(NOTHING, limits, { args })),
      );
      expect(runs.map(({ verdict }) => verdict)).toEqual(["TLE", undefined]);
    },
  );
});
