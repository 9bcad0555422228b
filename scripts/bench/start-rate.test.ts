import { expect, test } from "vitest";
import { fixture, write } from "../../stress/run/runner.testkit.ts";
import { requireTools } from "../../stress/toolchain.testkit.ts";
import { measureStartRate } from "./start-rate.ts";

test("the start rate is that of clean runs only", async (context) => {
  requireTools(context, "cc");
  const options = { jobs: 2, runs: 20, sandbox: "off" };
  expect(await measureStartRate(fixture("actor.c"), options)).toBeGreaterThan(0);
  await expect(measureStartRate(write({ crash: "#!/bin/sh\nexit 4" }), options)).rejects.toThrow(
    "exit code 4",
  );
});
