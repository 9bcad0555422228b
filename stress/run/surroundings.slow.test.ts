import { expect, test } from "vitest";
import { scratchFolder } from "../toolchain.testkit.ts";
import { findOnPath } from "./build/toolchain.ts";
import { cacheFolder } from "./cache.ts";
import { fixture, runnerFor, startHarness, write } from "./runner.testkit.ts";

test("a full disk is an error that names it, and never a verdict", async (context) => {
  await runnerFor(context, "sandbox");
  const disk = scratchFolder();
  const script = write({ script: "#!/bin/sh\necho 1 > note && cat note" });
  const harness = startHarness(
    `const { rmSync, writeFileSync } = await import("node:fs");
     const fill = () => { try { writeFileSync("${disk}/ballast", Buffer.alloc(9 << 20)); } catch {} };
     const tell = (work) => work.then((run) => console.log(run.verdict ?? "ran"), ({ message }) => console.log(message));
     const limits = { timeMs: 15000, memoryMb: 64 };
     for (const supervisor of ["", "off"]) {
       process.env.STORM_SUPERVISOR = supervisor;
       const runner = await openRunner({ jobs: 1, sandbox: "off" });
       const { program } = await runner.build(${JSON.stringify(script)});
       fill();
       await tell(program.run(new Uint8Array(), limits));
       await tell(program.run(new Uint8Array(9), limits, { files: new Map([["a", new Uint8Array(9)]]) }));
       await tell(runner.build(${JSON.stringify(fixture("actor.c"))}));
       if (!supervisor) await tell(openRunner({ jobs: 1, sandbox: "auto" }));
       rmSync("${disk}/ballast");
       await tell(program.run(new Uint8Array(), limits));
       await runner.close();
     }`,
    { TMPDIR: disk, STORM_CACHE_DIR: cacheFolder() },
    [
      findOnPath("bwrap"),
      "--dev-bind",
      "/",
      "/",
      "--die-with-parent",
      "--size",
      `${8 << 20}`,
      "--tmpfs",
      disk,
    ],
  );
  const printed = await harness.printed;
  if (printed.includes("--size")) context.skip("this bubblewrap cannot make a small disk");
  const full = expect.stringMatching(/^the disk that holds .* is full/);
  expect(printed.trim().split("\n")).toEqual([full, full, full, full, "ran", full, full, full, "ran"]);
});
