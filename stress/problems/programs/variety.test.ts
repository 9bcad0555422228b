import { expect, test } from "vitest";
import { Variety } from "./variety.ts";

test.each([
  [undefined, 200],
  [60_000, 20],
])("with the time %s, a generator that repeats itself is noticed after %i inputs", (timeMs, count) => {
  const variety = new Variety({ generators: [{ path: "gen.py" }] }, { timeMs });
  const add = () => variety.add({ features: 7, test: { answer: Buffer.from("1") } });
  for (let added = 1; added < count; added++) add();
  expect(add).toThrow("gen.py repeats itself");
});
