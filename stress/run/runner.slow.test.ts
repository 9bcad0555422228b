import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../toolchain.testkit.ts";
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
  ROOMY,
  runnerFor,
  startHarness,
  write,
} from "./runner.testkit.ts";

describe.each(MODES)("%s", (mode) => {
  const [lingering, processes] = lingerer(mode);

  test("Ctrl-C does not reach a program, and killing Node leaves nothing behind", async (context) => {
    await actorFor(context, mode);
    const temporary = scratchFolder();
    const [first, second] = [marker(), marker()];
    const harness = startHarness(
      `process.on("SIGINT", () => console.log("interrupted"));
       // In a handler, so that it never dies in the moment between starting a program and telling the janitor.
       process.on("SIGUSR2", () => process.kill(process.pid, "SIGKILL"));
       const runner = await openRunner({ jobs: 2, sandbox: "${mode === "sandbox" ? "require" : "off"}" });
       const { program } = await runner.build(${JSON.stringify(fixture("actor.c"))});
       const act = (words) => program.run(new Uint8Array(), ${JSON.stringify(ROOMY)}, { args: words.split(" ") });
       process.on("SIGINT", () => act("${lingering} ${second.word}"));
       console.log(await act("${lingering} ${first.word}"));`,
      { TMPDIR: temporary, STORM_CACHE_DIR: cacheFolder() },
    );
    await eventually(first.alive).toBe(processes);
    process.kill(-harness.pid, "SIGINT");
    await eventually(second.alive).toBe(processes);
    expect(first.alive()).toBe(processes);
    process.kill(harness.pid, "SIGUSR2");
    expect(await harness.printed).toBe("interrupted\n");
    await eventually(() => [first.alive(), second.alive(), readdirSync(temporary)]).toEqual([0, 0, []]);
  });
});

test.for(["supervisor", "fallback"])("%s: only a timeout in company is run again", async (mode, context) => {
  const runner = await runnerFor(context, mode);
  const log = write({ log: "" });
  const program = await built(
    runner,
    write({ idler: `#!/bin/sh\necho $1 >> '${log}'; [ $1 = b ] || sleep 19` }),
  );
  const run = (name, timeMs) => program.run(NOTHING, { ...ROOMY, timeMs }, { args: [name] });
  const limit = mode === "fallback" ? 900 : 50;
  const runs = [...(await Promise.all([run("a", limit), run("b", ROOMY.timeMs)])), await run("c", limit)];
  expect(runs.map(({ verdict }) => verdict)).toEqual(["TLE", undefined, "TLE"]);
  expect(readFileSync(log, "utf8").trim().split("\n").sort()).toEqual(["a", "a", "b", "c"]);
});
