import { createHash } from "node:crypto";
import { cpSync, readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { plannedInput, plannedTest } from "../../stress/problems/storm/pack-tests.ts";
import { requireTools } from "../../stress/toolchain.testkit.ts";
import { workspace } from "../cli/cli.testkit.ts";
import { loadCommand } from "../cli/commands/table.ts";
import { generate, judge } from "../library.ts";
import { expectAsReleased, fixture, isSlow, recorded, ZERO_C } from "./release.testkit.ts";

const { commands, flags } = recorded("commands.json");
const { draws, families, tests } = recorded("bytes.json");

function hashOf(parts) {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part);
  return hash.digest("hex").slice(0, 12);
}
const mapValues = (object, compute) =>
  Object.fromEntries(Object.keys(object).map((key) => [key, compute(key)]));

test.for(commands.filter((command) => !isSlow(command)))(
  "storm $line keeps its exit code, JSON keys and types",
  async (command, context) => {
    requireTools(context, "gcc");
    await expectAsReleased(command);
  },
);

test.each(Object.entries(flags))("storm %s keeps its flags", async (name, released) => {
  const now = [...Object.keys((await loadCommand(name)).flags), "help", "version"].map((flag) => `--${flag}`);
  expect(now).toEqual(expect.arrayContaining(released.split(" ")));
});

test("each named family keeps its bytes", () => {
  const bytesOf = (name) => hashOf(draws.map((draw) => generate({ ...draw, families: [name] })));
  expect(mapValues(families, bytesOf)).toEqual(families);
});

test("each test id keeps its bytes", () => {
  expect(mapValues(tests, (id) => hashOf([plannedInput(plannedTest(id), 1)]))).toEqual(tests);
});

test.for(["plain", "uoj", "kattis", "hydro", "dmoj"])(
  "a released %s pack opens whole, zipped or unpacked",
  async (format, context) => {
    requireTools(context, "gcc");
    const zip = fixture("1.0.0", "packs", `${format}.zip`);
    for (const pack of [zip, workspace(unzipSync(readFileSync(zip))).folder]) {
      const warnings = [];
      const onWarning = (message) => warnings.push(message);
      const { packFaults, results } = await judge({ programs: [fixture("zero.c")], pack, onWarning });
      expect(results[0].tests.map(({ name, subtasks, verdict }) => [name, subtasks, verdict])).toEqual([
        ["sample/00-sample", [], "AC"],
        ["subtask1/01-deep", [1], "AC"],
        ["subtask2/02-wide", [2], "AC"],
        ["subtask3/03-both", [3], "WA"],
      ]);
      expect(results[0].score).toBe(60);
      expect([...packFaults, ...warnings.filter((warning) => !/sandbox/.test(warning))]).toEqual([]);
    }
  },
);

test("a released failure is retried first, and its files stay as they are", async (context) => {
  requireTools(context, "gcc");
  const { json, path } = workspace({ "zero.c": ZERO_C });
  cpSync(fixture("1.0.0", "failures"), path("storm-failures"), { recursive: true });
  const name = "zero.c-seed-1-iteration-1";
  const { failure, iterations, stderr } = await json("stress", "zero.c");
  expect({ iterations, ...failure }).toMatchObject({
    iterations: 0,
    iteration: 1,
    verdict: "WA",
    retriedFrom: `storm-failures/${name}`,
  });
  expect(stderr).not.toMatch(/failure\.json|illegal/);
  for (const file of ["original.in", "original.ans", "minimal.in", "minimal.ans", "failure.json"]) {
    expect(readFileSync(path(`storm-failures/${name}/${file}`))).toEqual(
      readFileSync(fixture("1.0.0", "failures", name, file)),
    );
  }
});
