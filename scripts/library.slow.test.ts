import { readFileSync } from "node:fs";
import { execa } from "execa";
import { transform } from "sucrase";
import { expect, test } from "vitest";
import { shippedPath } from "../stress/files/shipped.ts";
import { requireTools } from "../stress/toolchain.testkit.ts";
import { known, workspace } from "./cli/cli.testkit.ts";

test("the example in the docs runs", async (context) => {
  requireTools(context, "g++");
  const { code } = transform(readFileSync(shippedPath("docs", "example.ts"), "utf8"), {
    transforms: ["typescript"],
  });
  const built = JSON.stringify(shippedPath("dist", "scripts", "library.js"));
  const { folder } = workspace({ "example.mjs": code.replace('"storm-harness"', built) });
  const { stdout } = await execa(process.execPath, ["example.mjs", known("WA-0/exactly-k.cpp")], {
    cwd: folder,
  });
  expect(stdout).toMatch(/^validate: .*true.*\nsolve: \d+ .*\nstress: WA, see .*minimal.in\njudge: WA 0$/s);
});
