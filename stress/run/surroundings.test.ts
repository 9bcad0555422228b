import { spawnSync } from "node:child_process";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { requireTools } from "../toolchain.testkit.ts";
import { findOnPath } from "./build/toolchain.ts";
import { fixture, MODES, outputOf, runnerFor, setEnv, write } from "./runner.testkit.ts";

test.for(MODES)("%s: a program finds what it would in the user's shell", async (mode, context) => {
  requireTools(context, "python3");
  setEnv("TZ", "Asia/Tokyo");
  const inShell = spawnSync("python3", [fixture("surroundings.py")], { encoding: "utf8" });
  expect(inShell.stdout).toContain("[1, 2]");
  expect(await outputOf(await runnerFor(context, mode), fixture("surroundings.py"))).toBe(inShell.stdout);
});

test("bubblewrap before 0.7 gives a sandbox with a bounded scratch folder and no privileges", async (context) => {
  await runnerFor(context, "sandbox");
  const refusing = `#!/bin/sh
    for word; do case $word in
      --size | --disable-userns | --assert-userns-disabled | --argv0 | --*overlay* | --*bind-fd | --level-prefix)
        echo "bwrap: Unknown option $word" >&2; exit 1
    esac; done
    exec '${findOnPath("bwrap")}' "$@"`;
  setEnv("PATH", `${dirname(write({ bwrap: refusing }))}:${process.env.PATH}`);
  const script = `#!/bin/sh
    head -c 40000000 /dev/zero > a && echo written; head -c 40000000 /dev/zero > b || echo full
    grep -h -e CapPrm -e CapEff -e CapAmb /proc/self/status /proc/1/status | cut -f 2 | sort -u`;
  const runner = await runnerFor(context, "sandbox", { sandbox: "require" });
  expect(await outputOf(runner, write({ script }))).toBe("written\nfull\n0000000000000000\n");
});
