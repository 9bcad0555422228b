import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { eventually } from "../runner.testkit.ts";
import { Clock } from "./clock.ts";

function start(context, script) {
  if (process.platform !== "linux") context.skip("only Linux tells sleeping from waiting for input");
  const child = spawn("/bin/sh", ["-c", script]);
  context.onTestFinished(() => child.kill("SIGKILL"));
  return { child, clock: new Clock(child.pid) };
}

test("a program that naps, ends and waits to be reaped never seems to be reading", async (context) => {
  const { child, clock } = start(context, `${"sleep 0.001; ".repeat(50)}exit`);
  const seen = new Set();
  // Node reaps nothing while this loop runs.
  while (clock.wallMs < 500) seen.add(clock.sample(true));
  await once(child, "exit");
  seen.add(clock.sample(true));
  expect(seen).not.toContain("reading");
});

test("a program that waits for input is reading, and one that waits for a timer is asleep", async (context) => {
  const { child, clock } = start(context, "read line; exec sleep 19");
  await eventually(() => clock.sample(true)).toBe("reading");
  child.stdin.write("\n");
  await eventually(() => clock.sample(true)).toBe("asleep");
});
