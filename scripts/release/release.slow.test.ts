import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { execa } from "execa";
import { expect, test } from "vitest";
import { shippedPath } from "../../stress/files/shipped.ts";
import { requireTools } from "../../stress/toolchain.testkit.ts";
import { workspace } from "../cli/cli.testkit.ts";
import { expectAsReleased, fixture, isSlow, recorded } from "./release.testkit.ts";

test.for(recorded("commands.json").commands.filter(isSlow))(
  "storm $line keeps its exit code, JSON keys and types",
  async (command, context) => {
    requireTools(context, "g++");
    await expectAsReleased(command);
  },
);

test("the released example of the library still compiles in strict mode, and runs", async (context) => {
  requireTools(context, "gcc");
  const { folder, path } = workspace({ "package.json": '{ "type": "module" }' });
  mkdirSync(path("node_modules"));
  symlinkSync(shippedPath(), path("node_modules/storm-harness"));
  cpSync(fixture("1.0.0", "example.ts"), path("example.ts"));
  const types = ["--typeRoots", shippedPath("node_modules", "@types"), "--types", "node"];
  const run = execa({ cwd: folder });
  await run`${shippedPath("node_modules", ".bin", "tsc")} --strict --module nodenext ${types} example.ts`;
  const { stdout } = await run`${process.execPath} example.js ${fixture("zero.c")}`;
  expect(stdout).toMatch(
    /^validate: { ok: true.*^solve: \d+.*^stress: WA, see .*minimal\.in$.*^judge: WA 0$/ms,
  );
});
