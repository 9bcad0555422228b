import { expect, test } from "vitest";
import { Inputs } from "./inputs.ts";

const NEVER = new Promise(() => {});
const numbers = Array.from({ length: 100 }, (_, at) => at + 1);

function counting(bytes, faulty) {
  const made = [];
  async function* inputs(iterations) {
    for (const iteration of iterations) {
      if (iteration === faulty) throw new Error("the generator fails");
      made.push(iteration);
      yield { iteration, test: { input: { length: bytes }, answer: [] } };
    }
  }
  return { made, inputs: new Inputs({ inputs }, numbers) };
}

test.each([
  ["while it compiles", 1, NEVER, 16],
  ["when they are large", 2 ** 24, NEVER, 2],
  ["when the build is in the cache", 1, Promise.resolve(), 0],
])("only so many inputs are made early %s, and all come in order", async (_, bytes, compiled, early) => {
  const { made, inputs } = counting(bytes);
  await inputs.makeEarly(Promise.resolve(), compiled);
  expect(made).toHaveLength(early);
  const taken = [];
  for await (const { iteration } of inputs) taken.push(iteration);
  expect(taken).toEqual(numbers);
});

test("an early fault waits its turn", async () => {
  const { inputs } = counting(1, 2);
  await inputs.makeEarly(Promise.resolve(), NEVER);
  const source = inputs[Symbol.asyncIterator]();
  expect((await source.next()).value.iteration).toBe(1);
  await expect(source.next()).rejects.toThrow("the generator fails");
});
