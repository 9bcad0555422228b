import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../toolchain.testkit.ts";
import { MAX_TASKS } from "../limits.ts";
import { fixture, ROOMY, runnerFor, startHarness, write } from "../runner.testkit.ts";

test("when the tests run as root, the sandbox also holds for an ordinary user", async (context) => {
  if (process.getuid() !== 0) context.skip("the other tests already run as an ordinary user");
  if (MAX_TASKS >= 100) context.skip("with this many cores, the cap is above what a test may start");
  await runnerFor(context, "sandbox");
  const user = { uid: 54321, gid: 54321 };
  if (spawnSync("cat", [fixture("actor.c")], user).status !== 0)
    context.skip("an ordinary user cannot read this checkout");
  const home = scratchFolder();
  chmodSync(home, 0o777);
  const files = { locker: "#!/bin/sh\nls -A; mkdir -p a/b; echo > a/b/c; chmod 0 a/b a ." };
  for (const name of ["actor.c", "trespasser.c"]) files[name] = readFileSync(fixture(name));
  write(files, home);
  const harness = startHarness(
    `process.chdir(${JSON.stringify(home)});
     process.setgroups([]); process.setgid(${user.gid}); process.setuid(${user.uid});
     const runner = await openRunner({ jobs: 1, sandbox: "require" });
     for (const [name, ...args] of [["actor.c", "spawn"], ["trespasser.c"], ["locker"]]) {
       const { program } = await runner.build(name);
       await program.run(new Uint8Array(), ${JSON.stringify(ROOMY)}, { args });
       const run = await program.run(new Uint8Array(), ${JSON.stringify(ROOMY)}, { args });
       process.stdout.write(run.detail + run.stdout);
     }
     await runner.close();`,
    { HOME: home, TMPDIR: home, STORM_CACHE_DIR: join(home, "cache"), PATH: "/usr/bin:/bin" },
  );
  expect(await harness.printed).toBe(`${MAX_TASKS - 1}\ndone\n`);
});
