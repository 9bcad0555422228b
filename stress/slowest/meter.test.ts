import { expect, test } from "vitest";
import { inC } from "../../scripts/cli/any-problem.testkit.ts";
import { workspace } from "../../scripts/cli/cli.testkit.ts";
import { withProblem } from "../../scripts/library/problem.ts";
import { requireThat, requireTools } from "../toolchain.testkit.ts";
import { buildCounter } from "./meter.ts";

/** It reads the number of trials and the length of each, and seeds itself from the clock. */
const TRIALS = inC(`long trials, length; volatile int sum = 0; struct timespec now;
  clock_gettime(CLOCK_REALTIME, &now); srand(now.tv_nsec); scanf("%ld %ld", &trials, &length);
  if (length < 0) abort();
  while (trials--) for (long step = 0; step < length; step++) if (rand() % 2) sum++;`);

test("a count repeats, follows the work, and stops after the first trials", async (context) => {
  requireTools(context, "gcc");
  requireThat(context, process.platform === "linux", "work is counted on Linux only");
  const program = workspace({ "trials.c": TRIALS }).path("trials.c");
  const { signal } = new AbortController();
  await withProblem({ program }, async (problem) => {
    const counter = await buildCounter(problem, program, {});
    const costsOf = async (...texts) => {
      const meter = await counter.meterFor(Buffer.from(texts[0]), 1, 7, signal);
      return Promise.all(texts.map((text) => meter.cost(Buffer.from(text), signal)));
    };
    const [once, again, double, crash] = await costsOf("500 100", "500 100", "1000 100", "1 -1");
    expect(again).toBe(once);
    expect(double / once).toBeCloseTo(2, 1);
    expect(crash).toBe(Infinity);

    await counter.findTrials([Buffer.from("200 30"), Buffer.from("200 70")], signal);
    const [few, endless, longer] = await costsOf("500 100", "1000000000000 100", "500 200");
    expect(few).toBeLessThan(once / 5);
    expect(endless).toBe(few);
    expect(longer / few).toBeGreaterThan(1.8);
  });
});
