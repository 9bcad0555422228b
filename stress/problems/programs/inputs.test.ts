import { expect, test } from "vitest";
import { InputSources } from "./inputs.ts";
import { EMPTY_PACKAGE } from "./roles.ts";

test("the shrinker's examples leave time for shrinking, but are never too few", async () => {
  const sources = new InputSources(
    { ...EMPTY_PACKAGE, generators: [{ path: "gen.c", args: [] }] },
    undefined,
  );
  const generators = { run: async (_command, _seed, number) => ({ bytes: Buffer.from(`${number}\n`) }) };
  const counts = [0, 60_000].map(
    async (hurryMs) => (await sources.examples(generators, 1, 2, hurryMs)).length,
  );
  expect(await Promise.all(counts)).toEqual([24, 200]);
});
