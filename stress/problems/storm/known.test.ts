import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { judge, stress } from "../../../scripts/library.ts";
import { writePack } from "../../packs/write.ts";
import { requireTools, scratchFolder } from "../../toolchain.testkit.ts";
import { knownSubmissions } from "./known.ts";
import { generatePack } from "./pack.ts";

const submissions = knownSubmissions();
const wrong = submissions.filter(({ verdict }) => verdict !== "AC");

beforeEach((context) => requireTools(context, "g++", "gcc", "python3", "javac"));

test.each([1, 2, 3])(
  "the pack of seed %i gives each its verdict and score",
  { timeout: 400_000 },
  async (seed) => {
    const pack = join(scratchFolder(), "pack");
    await writePack(await generatePack(seed, 0, {}), pack, { format: "plain", force: false });
    // The accepted ones take longest, and do not depend on the pack's luck.
    const judged = seed === 1 ? submissions : wrong;
    const { results, packFaults } = await judge({
      programs: judged.map(({ path }) => path),
      pack,
      failFast: true,
    });
    expect(packFaults).toEqual([]);
    const outcome = ({ verdict, score }, at) => `${judged[at].name}: ${verdict} ${score}`;
    expect(results.map(outcome)).toEqual(judged.map(outcome));
    expect(results.filter(({ tests }) => tests[0].verdict !== "AC").map(({ program }) => program)).toEqual(
      [],
    );
    const earned = results.map(({ subtasks }) => subtasks.map(({ score }) => score).join());
    expect(earned).toEqual(expect.arrayContaining(["30,0,0", "0,30,0", "30,30,0"]));
  },
);

test.each(wrong)("stress catches $name within 2,000 iterations", async ({ path, verdict }) => {
  const { failure } = await stress({
    program: path,
    iterations: 2000,
    shrinkTimeMs: 0,
    out: scratchFolder(),
  });
  expect(failure?.verdict).toBe(verdict);
});
