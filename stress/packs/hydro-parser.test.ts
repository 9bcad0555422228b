// Loads a written pack with Hydro's own parser, which is TypeScript for CommonJS and so runs in a child process.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { shippedPath } from "../files/shipped.ts";
import { scratchFolder } from "../toolchain.testkit.ts";
import { smallPack } from "./packs.testkit.ts";
import { writePack } from "./write.ts";

const LOADER = `
  require("@hydrooj/utils/lib/register");
  const { existsSync, readFileSync } = require("node:fs");
  const readCases = require("@hydrooj/utils/lib/cases").default;
  const { normalizeSubtasks } = require("@hydrooj/utils/lib/utils");
  function checkFile(name, message) {
    if (!existsSync(process.argv[1] + "/" + name)) throw new Error(message.replace("{0}", name));
    return name;
  }
  readCases(JSON.parse(readFileSync(0, "utf8")), checkFile).then((config) => {
    const subtasks = normalizeSubtasks(config.subtasks, checkFile, config.time, config.memory);
    process.stdout.write("\\n" + JSON.stringify({ ...config, subtasks }));
  });
`;

test("Hydro's parser finds the limits, scores, dependencies and every file", async () => {
  const pack = smallPack([10, 11, 8]);
  const testdata = join(scratchFolder(), "testdata");
  await writePack(pack, join(testdata, ".."), { format: "hydro", force: false });
  const printed = execFileSync(process.execPath, ["--input-type=commonjs", "-e", LOADER, testdata], {
    cwd: shippedPath(),
    input: JSON.stringify(parse(readFileSync(join(testdata, "config.yaml"), "utf8"))),
    encoding: "utf8",
  });
  const subtask = (id, score, needs) => ({
    id,
    score,
    type: "min",
    if: needs,
    cases: pack.tests
      .filter(({ subtasks }) => subtasks.includes(id))
      .map(({ name }) => ({ input: `${name}.in`, output: `${name}.ans`, time: 2000, memory: 512 })),
  });
  expect(JSON.parse(printed.split("\n").at(-1))).toMatchObject({
    time_limit_rate: { java: 1, "kt.jvm": 1 },
    checker_type: "testlib",
    checker: "chk.cpp",
    validator: "val.cpp",
    subtasks: [subtask(1, 30, []), subtask(2, 30, []), subtask(3, 40, [1, 2])],
  });
});
