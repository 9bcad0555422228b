import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { requireTools } from "../../toolchain.testkit.ts";
import { SUPERVISOR_SOURCES } from "./setup.ts";

test.for(["gcc", "clang", "musl-gcc"])(
  "%s finds nothing to warn of in the supervisor",
  (compiler, context) => {
    requireTools(context, compiler);
    const flags = ["-std=gnu11", "-O2", "-Wall", "-Wextra", "-Wpedantic", "-Wshadow", "-fsyntax-only"];
    const { status, stderr } = spawnSync(compiler, [...flags, ...SUPERVISOR_SOURCES], { encoding: "utf8" });
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  },
);
