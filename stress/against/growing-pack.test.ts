import { join } from "node:path";
import { expect, test } from "vitest";
import { bruteInC } from "../../scripts/cli/cli.testkit.ts";
import { bytes, folderWith, smallPack, text } from "../packs/packs.testkit.ts";
import { StormProblem } from "../problems/storm/storm.ts";
import { withBuilder } from "../settings.ts";
import { requireTools } from "../toolchain.testkit.ts";
import { Examiner } from "./examiner.ts";
import { GrowingPack } from "./growing-pack.ts";

const caseWorth = (answer) => `2 1 1\n${answer} 0\n1 2 0\n`;

test("at LibreOJ's cap, the case that fails joins a file of its subtask that has room", async (context) => {
  requireTools(context, "gcc");
  const victim = {
    command: { path: join(folderWith({ "a.c": bruteInC("best += best == 500;") }), "a.c"), args: [] },
  };
  const small = smallPack([2, 9, 9]);
  const full = {
    ...small.tests[2],
    input: bytes(`5\n${caseWorth(1).repeat(5)}`),
    answer: bytes("1\n".repeat(5)),
  };
  const pack = { ...small, tests: small.tests.with(2, full) };
  const found = {
    name: "found",
    subtasks: [1],
    against: { programs: ["a.c"], origins: ["here"] },
    input: bytes(`3\n${[400, 500, 600].map(caseWorth).join("")}`),
    answer: bytes("400\n500\n600\n"),
  };
  const { tests } = await withBuilder({}, async (builder) => {
    const problem = new StormProblem(builder, {});
    const examiner = new Examiner(problem, pack.limits, {});
    const growth = {
      problem,
      source: await problem.packSource(),
      examiner,
      format: "loj",
      given: [victim],
      jobs: 1,
    };
    const growing = new GrowingPack({ pack, spares: [] }, growth);
    await growing.add(found, victim);
    return growing.pack;
  });
  expect(tests.toSpliced(1, 1)).toEqual(pack.tests.toSpliced(1, 1));
  expect({ ...tests[1], input: text(tests[1].input), answer: text(tests[1].answer) }).toMatchObject({
    input: `2\n2 1 1\n1 7\n1 2 0\n${caseWorth(500)}`,
    answer: "8\n500\n",
    remake: undefined,
    against: { programs: ["a.c"], origins: ["storm gen --seed 1", "here"] },
  });
});
