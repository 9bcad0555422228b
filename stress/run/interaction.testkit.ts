import { readFileSync } from "node:fs";
import { built, fixture, ROOMY, runnerFor, write } from "./runner.testkit.ts";

/** Both sides are fixtures/talker.c. The solution's steps are built in; `talk` takes the interactor's. */
export async function interactionFor(context, mode, solutionSteps) {
  const runner = await runnerFor(context, mode, { jobs: 1 });
  const words = ["talker", ...solutionSteps.split(" ")].map((word) => `(char[]){"${word}"}`);
  const source = `#define main talk\n${readFileSync(fixture("talker.c"))}\n#undef main
    int main(void) { return talk(${words.length}, (char *[]){${words}}); }`;
  const solution = await built(runner, write({ "solution.c": source }));
  const interactor = await built(runner, fixture("talker.c"));
  return (steps, { timeMs = ROOMY.timeMs, outputMb, ...options } = {}) =>
    solution.interact(
      interactor,
      { ...ROOMY, timeMs, outputMb },
      { limits: ROOMY, args: steps.split(" "), ...options },
    );
}
