import { expect, test } from "vitest";
import { Inputs } from "./inputs.ts";
import { searchProgram } from "./search.ts";

/** Iteration 2 fails at once. Iteration 1 ends only afterwards, as `endOfFirst` says. */
function search(endOfFirst, options) {
  async function* inputs(iterations) {
    for (const iteration of iterations) yield { iteration, test: iteration };
  }
  const firstFinding = async (iteration) =>
    iteration === 1
      ? new Promise(setImmediate).then(endOfFirst)
      : iteration === 2
        ? { verdict: "WA" }
        : undefined;
  return searchProgram(
    new Inputs({ inputs }, [1, 2, 3, 4]),
    { firstFinding },
    { jobs: 2, ...options },
    { iterations: 0, add() {} },
  );
}

test("a failure whose turn has not come is kept on Ctrl-C, when time is up, and when the machine fails", async () => {
  const interruption = new AbortController();
  const interrupt = () => {
    interruption.abort();
    interruption.signal.throwIfAborted();
  };
  const caught = await Promise.all([
    search(interrupt, { signal: interruption.signal }),
    search(() => undefined, { timeMs: 0 }),
    search(() => Promise.reject(new Error("no more processes"))),
  ]);
  expect(caught.map((failing) => failing?.iteration)).toEqual([2, 2, 2]);
});

test("an earlier failure that ends later is the one reported", async () => {
  expect(await search(() => ({ verdict: "TLE" }))).toMatchObject({
    iteration: 1,
    finding: { verdict: "TLE" },
  });
});
